import { expect, test } from "vitest";
import { grownSize, laterCatchPerAnimal } from "../../src/gear/grow-forward.js";

const PAPER = {
  maxSize: 0.162,
  growthRate: 0.3374,
  naturalMortality: 0.1,
  years: 1,
  selectivity: () => 1,
  countScale: 1e8,
  countExponent: -2.84,
};
const heightAt = (age) => 0.162 * (1 - Math.exp(-0.3374 * (age - 1)));

test("growth follows the paper's curve of height at age, and stops at L∞", () => {
  expect(grownSize(heightAt(4), PAPER)).toBeCloseTo(heightAt(5), 10);
  expect(grownSize(0.17, PAPER)).toBe(0.17);
});

test("a scallop that is half selected now and fully selected later counts twice, less a year's deaths", () => {
  const selectivity = (size) => (size < 0.1 ? 0.5 : 1);
  expect(laterCatchPerAnimal(heightAt(3), { ...PAPER, selectivity })).toBeCloseTo(
    (2 * Math.exp(-0.1) * (1000 * heightAt(4)) ** 2.84) / 1e8,
    12,
  );
});
