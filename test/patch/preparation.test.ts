import { expect, test } from "vitest";
import { trackLength } from "../../src/geo/swept-outline.js";
import { fillUnsampled } from "../../src/patch/catch-numbers.js";
import { sensorSpells } from "../../src/patch/sensor-spells.js";
import { withoutStrays } from "../../src/patch/track-quality.js";
import { smoothTrack, trackBetween, trailingTrack } from "../../src/patch/track-shaping.js";
import { track } from "./exact-overlay.js";

const timed = (...points: number[][]) => ({ ...track(...points), time: Float64Array.from(points, (_, i) => 10 * i) });

test("a cut is interpolated between positions, and repeats none", () => {
  const path = timed([0, 0], [10, 0], [10, 20], [40, 20]);
  expect(trackBetween(path, 5, 25)).toEqual({
    ...track([5, 0], [10, 0], [10, 20], [25, 20]),
    time: Float64Array.of(5, 10, 20, 25),
  });
  expect(trackBetween(path, 0, 30)).toEqual(path);
  expect([...trackBetween(path, 11, 12).y]).toEqual([2, 4]);
});

test("smoothing keeps a straight tow whole, and takes out a zigzag", () => {
  const along = (swing: number) => timed(...Array.from({ length: 41 }, (_, i) => [5 * i, swing * (-1) ** i]));
  expect(trackLength(smoothTrack(along(0), 100))).toBeCloseTo(200, 9);
  expect(trackLength(along(2))).toBeGreaterThan(250);
  expect(trackLength(smoothTrack(along(2), 100))).toBeCloseTo(200, 0);
});

test("a gear trails straight astern, and circles at √(R² − L²) behind a circling vessel", () => {
  const { x, y } = trailingTrack(track([0, 0], [30, 40], [60, 80]), 10);
  expect([x[0], y[0], x[2], y[2]]).toEqual([-6, -8, 54, 72].map((value) => expect.closeTo(value, 9)));
  const gear = trailingTrack(
    track(...Array.from({ length: 2000 }, (_, i) => [50 * Math.cos(i / 100), 50 * Math.sin(i / 100)])),
    30,
  );
  expect(Math.hypot(gear.x[1999], gear.y[1999])).toBeCloseTo(40, 2);
});

test("a sensor's spells bridge a bounce and blank readings, but not a haul or a pause in the log", () => {
  const time = Float64Array.of(0, 5, 10, 15, 20, 25, 30, 35, 40, 45, 50, 55, 600, 605);
  const tilt = Float64Array.of(40, 2, 30, 2, Number.NaN, 2, 40, 40, 40, 40, 2, 2, 2, 2);
  expect(sensorSpells(time, tilt, { below: 10, maxBreak: 5 })).toEqual([
    { start: 5, end: 25 },
    { start: 50, end: 55 },
    { start: 600, end: 605 },
  ]);
});

test("a position far from its tow is a stray, but the ends of a long tow are not", () => {
  expect([...withoutStrays(track([0, 0], [10, 0], [4e6, 0], [30, 0], [Number.NaN, 0]))]).toEqual([0, 1, 3]);
  expect(withoutStrays(track([0, 0], [5000, 0]))).toHaveLength(2);
  const lingering = Array.from({ length: 50 }, (_, i) => [i % 3, i % 2]);
  expect(withoutStrays(track(...lingering, [600, 0], [1200, 0], [1800, 0], [2400, 0]))).toHaveLength(54);
});

test.each([
  ["mean", [70, 60, 70, 70, 70, 80, 70]],
  ["interpolate", [60, 60, 65, 70, 75, 80, 80]],
  ["previous", [60, 60, 60, 60, 60, 80, 80]],
] as const)("tows without a sample are filled by %s", (rule, filled) => {
  const none = Number.NaN;
  expect(fillUnsampled([none, 60, none, none, none, 80, none], rule)).toEqual(filled);
});
