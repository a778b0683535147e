import { expect, test } from "vitest";
import { KNOT } from "../../src/numerics/units.js";
import { hermiteLegs, trackThrough } from "../../src/vms/tracks.js";
import { pingsOf } from "./support.js";

const SETTINGS = { northOffset: () => 0, maxGap: 10_800, maxSpeed: () => 5.5 * KNOT };
const lengthOf = (legs, rows: number[]) => rows.reduce((metres, row) => metres + legs.length(row), 0);

test.each(["reported", "neighbours"])("an unevenly polled straight tow stays straight (%s)", (source) => {
  const pings = pingsOf([0, 5, 35, 40, 120].map((minute) => [0, minute, 3 * KNOT * 60 * minute, 0]));
  const reports = { speed: new Float64Array(5).fill(3 * KNOT), heading: new Float64Array(5).fill(90) };
  const legs = hermiteLegs(source === "reported" ? { ...pings, ...reports } : pings, SETTINGS);
  expect(lengthOf(legs, [1, 2, 3, 4])).toBeCloseTo(11_112, 6);
  expect(trackThrough(pings, legs, 0, 4)).toEqual({ x: pings.x, y: pings.y });
});

test("a turn polled every 60° is recovered within 0.5%, where straight lines lose 4.5%", () => {
  const radius = (3 * KNOT * 1800) / (Math.PI / 3);
  const angles = [0, 1, 2, 3].map((i) => (i * Math.PI) / 3);
  const pings = {
    ...pingsOf(angles.map((angle, i) => [0, 30 * i, radius * Math.sin(angle), radius * Math.cos(angle)])),
    speed: new Float64Array(4).fill(3 * KNOT),
    heading: Float64Array.of(90, 150, 210, 270),
  };
  const legs = hermiteLegs(pings, SETTINGS);
  expect(Math.abs(lengthOf(legs, [1, 2, 3]) / (Math.PI * radius) - 1)).toBeLessThan(0.005);
  const { x, y } = trackThrough(pings, legs, 0, 3);
  expect(x.length).toBeGreaterThan(20);
  for (const [i, east] of x.entries()) expect(Math.abs(Math.hypot(east, y[i]) / radius - 1)).toBeLessThan(0.005);
});

test("a steaming speed at the start of a tow does not make it overshoot and turn back", () => {
  const pings = {
    ...pingsOf([
      [0, 0, 0],
      [0, 60, 2 * 1852],
    ]),
    speed: Float64Array.of(12 * KNOT, 2 * KNOT),
    heading: Float64Array.of(90, 90),
  };
  expect(hermiteLegs(pings, SETTINGS).length(1)).toBeCloseTo(2 * 1852, 6);
});
