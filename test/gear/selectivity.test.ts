import { expect, test } from "vitest";
import { logisticSelectivity, tabulatedSelectivity } from "../../src/gear/selectivity.js";

test("a logistic curve passes through its quartiles", () => {
  expect([90, 100, 110].map(logisticSelectivity(100, 20))).toEqual(
    [0.25, 0.5, 0.75].map((share) => expect.closeTo(share, 12)),
  );
});

test("a table is interpolated in any order, and level beyond its ends", () => {
  expect([0, 50, 75, 100, 200].map(tabulatedSelectivity([100, 50], [1, 0.5]))).toEqual([0.5, 0.5, 0.75, 1, 1]);
});

test("percentages, repeated sizes and a gear that keeps nothing are refused", () => {
  expect(() => tabulatedSelectivity([1, 2], [50, 100])).toThrow(/not percentages/);
  expect(() => tabulatedSelectivity([1, 1], [0.5, 1])).toThrow(/twice/);
  expect(() => tabulatedSelectivity([1, 2], [0, 0])).toThrow(/no size/);
});
