import { expect, test } from "vitest";
import { roundCellSize } from "../../src/geo/cell-size.js";

test("a default cell is round, gives 200 along the longer side, and grows for coarse data until 50 are left", () => {
  expect(roundCellSize([0, 0, 30_000, 55_000])).toBe(250);
  expect(roundCellSize([0, 0, 30_000, 55_000], 530)).toBe(500);
  expect(roundCellSize([0, 0, 5000, 4000], 530)).toBe(100);
});
