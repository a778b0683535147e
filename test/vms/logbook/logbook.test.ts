import fc from "fast-check";
import { expect, test } from "vitest";
import { checkedLabels } from "../../../src/base/labels.js";
import { parseCrs } from "../../../src/geo/crs.js";
import { project } from "../../../src/geo/projection.js";
import { sum } from "../../../src/numerics/statistics.js";
import { squareKeys } from "../../../src/vms/logbook/c-square-keys.js";
import { shareByLadder } from "../../../src/vms/logbook/catch-ladder.js";
import { logbookLines } from "../../../src/vms/logbook/lines.js";
import { linkPings } from "../../../src/vms/logbook/link-pings.js";
import { cleanLogbook } from "../../../src/vms/logbook/trip-log.js";

const DAY = 86_400;

/** Times are in days. */
function logOf(rows) {
  const labels = (of) => checkedLabels("", rows.map(of));
  const numbers = (of) => Float64Array.from(rows, of);
  const lines = logbookLines({
    vessel: labels(({ vessel = "A" }) => vessel),
    trip: labels(({ from, to, trip = `${from} ${to}` }) => trip),
    id: labels((_, line) => line),
    gear: labels(({ gear = "OTB" }) => gear),
    rectangle: labels(({ rectangle = "none" }) => rectangle),
    departure: numbers(({ from }) => from * DAY),
    landing: numbers(({ to }) => to * DAY),
    day: numbers(({ from, day = Math.floor(from) }) => day),
    weight: numbers(({ weight = 1 }) => weight),
  });
  return cleanLogbook(lines, { forIces: false });
}

/** One vessel's pings as [day, column of the rectangles 37F0 to 37F9, minutes of fishing]. */
function linked(tripLog, rows) {
  const crs = parseCrs("EPSG:32631");
  const lon = Float64Array.from(rows, ([, column = 0]) => column + 0.5);
  const pings = {
    ...project({ lon, lat: lon.map(() => 54.2) }, crs),
    vessel: checkedLabels(
      "",
      rows.map(() => "A"),
    ),
    time: Float64Array.from(rows, ([day]) => day * DAY),
  };
  const logbookLine = linkPings(pings, tripLog);
  const minutes = Float64Array.from(rows, ([, , fished = 60]) => fished);
  return { logbookLine, ...shareByLadder({ ...pings, tripLog, logbookLine }, minutes, squareKeys(pings, crs)) };
}

const span = fc
  .tuple(fc.constantFrom("A", "B"), fc.nat(12), fc.nat(3))
  .map(([vessel, from, days]) => ({ vessel, from, to: from + days }));

test("trips are set aside, and pings linked, as a search of every pair finds", () => {
  fc.assert(
    fc.property(fc.array(span, { minLength: 1, maxLength: 8 }), (rows) => {
      const log = logOf(rows.map((row, i) => ({ ...row, trip: i })));
      const overlap = (a, b) =>
        a.vessel === b.vessel && (a.from !== b.from || a.to !== b.to) && a.from < b.to && b.from < a.to;
      const isKept = rows.map((a) => !rows.some((b) => overlap(a, b)));
      expect([...log.tripOf].map((trip) => trip >= 0)).toEqual(isKept);
      const days = Array.from({ length: 32 }, (_, i) => i / 2);
      const holding = (day) =>
        rows
          .filter(({ vessel, from, to }, i) => isKept[i] && vessel === "A" && from <= day && day <= to)
          .sort((a, b) => a.from - b.from || a.to - b.to)
          .at(-1);
      const { logbookLine } = linked(
        log,
        days.map((day) => [day]),
      );
      expect([...logbookLine].map((line) => rows[line])).toEqual(days.map(holding));
    }),
  );
});

test("a ping takes the day's heaviest gear, the earlier on a tie, or else the trip's", () => {
  const catches = [
    [0, "OTB", 5],
    [0, "TBB", 3],
    [0, "TBB", 3],
    [1, "GNS", 0.3],
    [1, "OTB", 0.1],
    [1, "OTB", 0.2],
    [2, "OTB", 9],
  ];
  const log = logOf(catches.map(([day, gear, weight]) => ({ from: 0, to: 4, day, gear, weight })));
  expect([...linked(log, [[0.5], [1.5], [3.5]]).logbookLine]).toEqual([1, 3, 0]);
});

test("each line goes to the first rung that has a fishing ping, by minutes", () => {
  const fished = { from: 0, to: 2 };
  const idle = { from: 3, to: 4 };
  const log = logOf([
    { ...fished, day: 0, rectangle: "37F0", weight: 1 },
    { ...fished, day: 2, rectangle: "37F0", weight: 40 },
    { ...fished, day: 0, weight: 600 },
    { ...idle, day: 1, rectangle: "37F0", weight: 1000 },
    { ...idle, day: 3, rectangle: "37F1", weight: 10_000 },
    { ...idle, day: 3, rectangle: "37F9", weight: 600_000 },
    { ...idle, day: 400, rectangle: "37F0" },
    { from: 8, to: 9 },
  ]);
  const { weight, rungs } = linked(log, [
    [0.2, 0, 10],
    [0.6, 1, 20],
    [1.2, 0, 30],
    [3.5, 0, 0],
  ]);
  expect([...rungs]).toEqual([1, 2, 3, 4, 5, 6, 0, -1]);
  expect([...weight]).toEqual([100_111, 210_200, 301_330, 0].map((kg) => expect.closeTo(kg, 6)));
});

test("the ladder neither loses nor makes catch", () => {
  const entry = fc.tuple(span, fc.nat(14), fc.constantFrom("37F0", "37F1", "none"), fc.nat(1000));
  const pings = fc.array(fc.tuple(fc.nat(1), fc.nat(2)), { minLength: 1, maxLength: 30 });
  fc.assert(
    fc.property(fc.array(entry, { minLength: 1, maxLength: 6 }), pings, (entries, rows) => {
      const log = logOf(entries.map(([trip, day, rectangle, weight]) => ({ ...trip, day, rectangle, weight })));
      const { weight, rungs } = linked(
        log,
        rows.map(([column, minutes], i) => [i / 2, column, minutes]),
      );
      expect(sum(weight)).toBeCloseTo(sum(log.lines.weight.filter((_, line) => rungs[line] > 0)), 8);
    }),
  );
});
