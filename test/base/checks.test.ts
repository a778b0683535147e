import { expect, test } from "vitest";
import {
  checkedChoice,
  checkedColumn,
  checkedColumns,
  checkedNumber,
  checkOptionNames,
} from "../../src/base/checks.js";
import { estimateOf, scaleEstimate } from "../../src/base/estimate.js";

test("plain arrays become typed ones, and a typed one is not copied", () => {
  const y = Float64Array.of(3, 4);
  const columns = checkedColumns("points", { x: [1, 2], y }, { x: "finite", y: "positive" });
  expect(columns.x).toEqual(Float64Array.of(1, 2));
  expect(columns.y).toBe(y);
});

test.each([
  ["number", [Number.NaN, -1], ["1", null]],
  ["finite", [-1], [Number.NaN, Infinity]],
  ["non-negative", [0], [-1e-9, Number.NaN, Infinity]],
  ["positive", [1e-9], [0, Number.NaN, Infinity]],
  ["share", [0, 1], [-0.1, 1.1, Number.NaN]],
  ["whole", [0, 3], [-1, 0.5]],
  ["count", [1], [0, 1.5]],
])("the rule %s", (rule, good, bad) => {
  for (const value of good) expect(checkedNumber("a", value, rule)).toBe(value);
  for (const value of bad) {
    expect(() => checkedNumber("a", value, rule)).toThrow(/^a is /);
    expect(() => checkedColumn("a", [good[0], value], rule)).toThrow(/^a\[1\] is /);
  }
});

test("a message names the argument, the fault and the cure", () => {
  const rules = { x: "finite", y: "finite" };
  expect(() => checkedColumns("at", { x: [1, 2], y: [1] }, rules)).toThrow("at.x has 2 values, but at.y has 1.");
  expect(() => checkedColumns("at", { x: [1] }, rules)).toThrow("at.y is missing. Give an array of numbers.");
  expect(() => checkedChoice("model", "liner", ["linear", "power"])).toThrow('Did you mean "linear"?');
  expect(() => checkOptionNames({ riker: true }, ["ricker"])).toThrow('no option "riker". Did you mean "ricker"?');
});

test("an infinite limit is an open end, which scaling keeps open", () => {
  expect(scaleEstimate(estimateOf(2, 1, Infinity), 10)).toEqual({ value: 20, interval: [10, null] });
  expect(scaleEstimate(estimateOf(2, -Infinity, 3), 10)).toEqual({ value: 20, interval: [null, 30] });
  expect(scaleEstimate(estimateOf(2, Number.NaN, 3), 10)).toEqual({ value: 20, interval: null });
});
