import { expect, test } from "vitest";
import { resultLines } from "../../src/products/result-text.js";

const words = (result) => Object.values(resultLines({ key: { label: "L", ...result } })[0]).slice(1, 4);

test("a result is rounded once, and no finer than its interval deserves", () => {
  expect(words({ value: 0.281539, interval: [0.1, null] })).toEqual(["0.282", "", "0.1 to no limit"]);
  expect(words({ value: 2588910.2, unit: "clams", interval: [2030031, 3290374] })).toEqual([
    "2,589,000",
    "clams",
    "2,030,000 to 3,290,000",
  ]);
});

test("large areas read in km², and a missing value says so", () => {
  expect(words({ value: 1729529092, unit: "m²" })).toEqual(["1,730", "km²", ""]);
  expect(words({ value: Number.NaN, unit: "m²" })).toEqual(["no estimate", "", ""]);
});

test("long efforts read in hours and large weights in tonnes, with their intervals", () => {
  expect(words({ value: 36_000, unit: "min" })).toEqual(["600", "h", ""]);
  expect(words({ value: 45, unit: "min" })).toEqual(["45", "min", ""]);
  expect(words({ value: 2.5e6, unit: "kg", interval: [9000, null] })).toEqual(["2,500", "t", "9 to no limit"]);
});

test("a thin density reads per km², and its variance with it", () => {
  expect(words({ value: 0.00042, unit: "kg/m²" })).toEqual(["420", "kg/km²", ""]);
  expect(words({ value: 4e-9, unit: "(kg/m²)²" })).toEqual(["4,000", "(kg/km²)²", ""]);
  expect(words({ value: 0.3, unit: "kg/m²" })).toEqual(["0.3", "kg/m²", ""]);
});
