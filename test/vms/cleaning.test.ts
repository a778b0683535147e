import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { parseCrs } from "../../src/geo/crs.js";
import { project } from "../../src/geo/projection.js";
import { KNOT } from "../../src/numerics/units.js";
import { clearHarbourSteaming, fishingMinutes } from "../../src/vms/activity.js";
import { jumps, tooSoon } from "../../src/vms/cleaning.js";
import { markStays, nearPorts } from "../../src/vms/ports.js";
import { dropWhere, Sieve } from "../../src/vms/sieve.js";
import { reorderInPlace, trackOrder } from "../../src/vms/track-order.js";
import { fishingRuns, splitTrips } from "../../src/vms/trips.js";
import { droppedBy, pingsOf } from "./support.js";

const hourly = (xs: number[]) => pingsOf(xs.map((x, hour) => [0, 60 * hour, x]));
const PAPER = { speeds: { ranges: [[0, 5.5 * KNOT]] }, speedSource: "derived", maxGap: 10_800, bottomTime: 0.75 };
const minutesOf = (pings) => fishingMinutes(pings, PAPER);

test("pings are gathered by vessel in rising time, with ties in file order", () => {
  fc.assert(
    fc.property(fc.array(fc.tuple(fc.nat(3), fc.nat(6)), { maxLength: 30 }), (keys) => {
      const rows = keys.map((key, line) => [...key, line]);
      const pings = pingsOf(rows);
      const order = trackOrder(pings.vessel, pings.time);
      if (order) reorderInPlace(pings, order);
      const byTime = rows.toSorted((a, b) => a[1] - b[1]);
      const expected = [...new Set(pings.vessel.codes)].flatMap((code) => byTime.filter((row) => row[0] === code));
      expect(pings).toEqual(pingsOf(expected));
    }),
  );
});

test("fleets that follow one another in a long file are each put in order", () => {
  const rows = Array.from({ length: 150_000 }, (_, line) => [3 * Math.floor(line / 50_000) + (line % 3), line, line]);
  const pings = pingsOf(rows);
  reorderInPlace(pings, trackOrder(pings.vessel, pings.time));
  const expected = rows.toSorted((a, b) => a[0] - b[0]);
  expect(expected.every(([code, , x], i) => pings.vessel.codes[i] === code && pings.x[i] === x)).toBe(true);
});

test("a duplicate is the same vessel at the same time, and thinning counts from the last ping kept", () => {
  const pings = pingsOf([0, 0, 3, 4, 5, 9, 10].map((minute) => [0, minute]).concat([[1, 10]]));
  expect(droppedBy(pings, tooSoon(pings))).toEqual([1]);
  expect(droppedBy(pings, tooSoon(pings, 300))).toEqual([1, 2, 3, 5]);
});

describe("jumps", () => {
  const dropped = (pings) => droppedBy(pings, jumps(pings, { maxSpeed: 20 * KNOT, minDistance: 200 }));

  test("one wrong position is dropped wherever it is in the track, and nothing else", () => {
    for (const wrong of [0, 1, 2, 3, 4, 5]) {
      expect(dropped(hourly([0, 1, 2, 3, 4, 5].map((i) => (i === wrong ? 9e5 : 5000 * i))))).toEqual([wrong]);
    }
  });

  test("a vessel that moves and stays has not jumped away and back", () => {
    expect(dropped(hourly([0, 5000, 9e5, 9.05e5, 9.1e5]))).toEqual([]);
  });

  test("a wrong position after a long silence is still dropped", () => {
    const rows = [
      [0, 0, 0],
      [0, 60, 5000],
      [0, 9000, 9e5],
      [0, 9060, 0],
      [0, 9120, 5000],
    ];
    expect(dropped(pingsOf(rows))).toEqual([2]);
  });

  test("the jitter of positions a second apart is no jump", () => {
    expect(dropped(pingsOf([0, 0, 50, 0, 0].map((x, second) => [0, second / 60, x])))).toEqual([]);
  });
});

test("the port radius is in true metres, in a CRS that doubles distances and across the 180th meridian", () => {
  const crs = parseCrs("+proj=merc +lon_0=180 +datum=WGS84");
  // At 60°N a degree of longitude is 55,800 m on WGS 84.
  const lon = Float64Array.from([2990, 3010], (metres) => 179.99 + metres / 55_800 - 360);
  const pings = { ...hourly([0, 0]), ...project({ lon, lat: Float64Array.of(60, 60) }, crs) };
  const port = { lon: Float64Array.of(179.99), lat: Float64Array.of(60) };
  expect(droppedBy(pings, nearPorts(pings, crs, port, 3000))).toEqual([0]);
});

test("effort is three quarters of an interval of up to 3 h at under 5.5 kn", () => {
  const rows = [
    [0, 0, 0],
    [0, 60, 10_185],
    [0, 120, 20_372],
    [0, 300, 20_372],
    [0, 481, 20_372],
    [1, 500, 20_372],
  ];
  expect([...minutesOf(pingsOf(rows))]).toEqual([0, 45, 0, 135, 0, 0]);
});

describe("a port call", () => {
  // Every 20 minutes: towing, creeping in, two pings in port, creeping out, steaming, then towing twice.
  const xs = [9000, 7000, 4000, 2000, 0, 0, 2000, 4000, 10_000, 12_000, 14_000];
  const all = pingsOf(xs.map((x, i) => [0, 20 * i, x]));
  const sieve = new Sieve(xs.length);
  sieve.apply(
    "port",
    dropWhere((row) => xs[row] === 0),
  );
  const pings = sieve.keep({ ...all, marks: markStays(all, sieve.fate, { port: [1], land: [] }, 5000) });
  const minutes = minutesOf(pings);

  test("is no effort, nor is slow steaming on either side of it", () => {
    expect(clearHarbourSteaming(pings, minutes)).toBe(3);
    expect([...minutes]).toEqual([0, 15, 0, 0, 0, 0, 0, 15, 15]);
  });

  test("ends a trip, as a long gap does", () => {
    const trips = splitTrips(pings, 6 * 3600);
    expect(trips).toEqual([
      { first: 0, last: 3, number: 1 },
      { first: 4, last: 8, number: 2 },
    ]);
    expect(fishingRuns({ minutes: (row) => minutes[row] }, trips[1])).toEqual([{ first: 7, last: 8 }]);
    const silent = pingsOf([
      [0, 0],
      [0, 360],
      [0, 721],
      [1, 722],
    ]);
    expect(splitTrips(silent, 6 * 3600).map((trip) => trip.number)).toEqual([1, 2, 1]);
  });
});
