import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { wordedFleetDoubts } from "../../src/steps/vms/fleet-warnings.js";
import { fishingEffort } from "../../src/vms/fishing-effort.js";
import { seasonDoubts } from "../../src/vms-depletion/seasons.js";

const KNOT = 1852 / 3600;
/** Degrees of latitude in a metre, at 55°N. */
const NORTH = 1 / 111_323;

/** A vessel that tows north at 3 kn, with a ping every 10 minutes. `east` and `north` are in metres. */
function track(vessel, { count = 13, start = 0, east = 0, north = 0, way = 1, reports = 3, every = 600 } = {}) {
  return Array.from({ length: count }, (_, i) => ({
    vessel,
    time: new Date(1.68e12 + 1000 * (start + every * i)),
    lon: 3 + east / 63_994,
    lat: 55 + NORTH * (north + way * 3 * KNOT * (start + every * i)),
    speed: reports * KNOT,
  }));
}

function effortOf(rows, options = {}) {
  const columns = Object.fromEntries(Object.keys(rows[0]).map((key) => [key, rows.map((row) => row[key])]));
  return fishingEffort(columns, { bottomTime: 1, ...options });
}
const codesOf = (rows, options = {}) => effortOf(rows, options).doubts.map(({ code }) => code);
const REPORTED = { speedSource: "reported" };

describe("vessels", () => {
  test("spellings that fit one track are one vessel, whether their pings repeat, alternate or follow", () => {
    const others = [
      track("ab 012"),
      track("ab12", { start: 300, count: 12 }),
      track("AB.12", { start: 7800, count: 6 }),
    ];
    const effort = effortOf([track("AB-12"), ...others].flat());
    expect([effort.pings.vessel.labels.length, effort.fishingMinutes]).toEqual([1, 180]);
    expect(effort.doubts).toMatchObject([{ code: "merged-spellings" }]);
  });

  test("007 and 7 are two where they are far apart at one time", () => {
    const effort = effortOf([...track("007"), ...track("7", { east: 20_000 })]);
    expect([effort.fishingMinutes, effort.doubts]).toEqual([240, []]);
  });

  test("five ids on one track are four too many, and not ten pairs", () => {
    const [doubt] = effortOf(["A", "B", "C", "D", "E"].flatMap((name) => track(name))).doubts;
    expect(doubt).toMatchObject({ code: "same-track", pairs: ["B", "C", "D", "E"].map((name) => ["A", name]) });
    expect(Math.abs(doubt.minutes - 4 * 120)).toBeLessThanOrEqual(20);
  });

  test.each([
    ["same-track", { start: 120 }, 115],
    ["pair-fishing", { east: 300 }, 120],
  ])("%s is reported with the effort at stake", (code, second, minutes) => {
    const [doubt] = effortOf([...track("Anna"), ...track("219000001", second)]).doubts;
    expect(doubt).toMatchObject({ code, pairs: [["219000001", "Anna"]] });
    expect(Math.abs(doubt.minutes - minutes)).toBeLessThanOrEqual(5);
    expect(JSON.stringify(wordedFleetDoubts([doubt], 3))).not.toMatch(/Anna|219/);
  });

  test.each([
    ["pass on opposite courses", { east: 200, north: 11_000, way: -1 }],
    ["keep a mile apart", { east: 1852 }],
    ["are together for a quarter of one's time", { east: 300, count: 4 }],
  ])("vessels that %s are no pair", (_, second) => {
    expect(codesOf([...track("A"), ...track("B", second)])).toEqual([]);
  });

  test.each([
    ["in turn", { start: 300 }, "shared-id"],
    ["in turn, hourly", { start: 1800, every: 3600 }, "shared-id"],
    ["at the same instants", {}, "conflicting-duplicates"],
  ])("two vessels that send one id %s are reported", (_, second, code) => {
    const rows = [...track("A", { every: second.every }), ...track("A", { east: 33_000, ...second })];
    expect(codesOf(rows)).toContain(code);
  });
});

describe("positions and speeds", () => {
  const withSpike = (first, length) =>
    track("A", { count: 30, every: 60 }).map((ping, i) =>
      i >= first && i < first + length ? { ...ping, lon: 4 } : ping,
    );

  test("a spike of up to three pings is reported, and maxSpeed drops just those", () => {
    const property = fc.property(fc.integer({ min: 2, max: 24 }), fc.integer({ min: 1, max: 3 }), (first, length) => {
      expect(effortOf(withSpike(first, length), REPORTED).doubts).toMatchObject([{ code: "leaps", leaps: 2 }]);
      const cleaned = effortOf(withSpike(first, length), { ...REPORTED, maxSpeed: "20kn" });
      expect([cleaned.dropped["jumped away and back"], cleaned.doubts, cleaned.fishingMinutes]).toEqual([
        length,
        [],
        29,
      ]);
    });
    fc.assert(property, { numRuns: 25 });
  });

  test.each([
    ["m/s", 3 * KNOT],
    ["km/h", 3 * 1.852],
    ["0.1kn", 30],
  ])("speeds in %s are told from the positions, even in one vessel of three", (unit, reports) => {
    const rows = [track("A", { reports }), track("B", { east: 9000 }), track("C", { east: 18_000 })].flat();
    const [doubt] = effortOf(rows, REPORTED).doubts;
    expect(doubt).toMatchObject({ code: "speed-unit", unit, share: 1 / 3 });
  });

  test("a vessel whose turns shorten its legs reports knots", () => {
    const rows = track("A", { count: 40, every: 3600 });
    let north = 0;
    for (const [i, ping] of rows.entries()) {
      north += 3 * 1852 * (0.35 + 0.65 * ((i * 0.618) % 1));
      ping.lat = 55 + NORTH * north;
    }
    expect(codesOf(rows, REPORTED)).toEqual([]);
  });

  test("speeds on the top of the range are reported with what they would add", () => {
    const rows = [...track("A", { reports: 2.9 }), ...track("B", { east: 9000 })];
    expect(effortOf(rows, { ...REPORTED, fishingSpeed: "1..3kn" }).doubts).toMatchObject([
      { code: "speeds-on-limit", pings: 12, minutes: 120 },
    ]);
    expect(codesOf(rows, { ...REPORTED, fishingSpeed: "1..3.05kn" })).toEqual([]);
  });
});

describe("seasons", () => {
  const doubtsOf = (...spans: [number, number][]) => {
    const days = spans.flatMap(([first, last]) => Array.from({ length: last - first }, (_, i) => first + i));
    return seasonDoubts(
      Float64Array.from(days, (day) => 86_400 * day),
      undefined,
    );
  };

  test("a long pause, or years of fishing, are more than one", () => {
    expect(doubtsOf([0, 100], [365, 665])).toMatchObject([{ from: 99 * 86_400, to: 365 * 86_400, shareBefore: 0.25 }]);
    expect(doubtsOf([0, 730])).toMatchObject([{ isPause: false }]);
  });

  test("a closure, a whole year or a stray day are not", () => {
    expect([doubtsOf([0, 90], [120, 200]), doubtsOf([0, 365]), doubtsOf([0, 1], [300, 400])]).toEqual([[], [], []]);
  });
});
