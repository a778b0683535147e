import fc from "fast-check";
import { expect, test } from "vitest";
import { sum } from "../../src/numerics/statistics.js";
import { cellHitMatrix } from "../../src/patch/cell-hits.js";
import { hitRows } from "../../src/patch/hit-matrix.js";
import { pointHitMatrix } from "../../src/patch/point-hits.js";
import { anyTrack, exactHitAreas, track } from "./exact-overlay.js";

test("the scanlines agree with exact polygon overlay", () => {
  const experiment = fc.array(anyTrack(6), { minLength: 1, maxLength: 5 });
  fc.assert(
    fc.property(experiment, fc.constantFrom(2.44, 3.05, 12), (tracks, width) => {
      const hits = pointHitMatrix(tracks, width, 0.01);
      const exact = exactHitAreas(tracks, width);
      for (const [tow, row] of hitRows(hits).entries()) {
        for (const [j, share] of row.entries()) {
          expect(Math.abs(share - (exact[tow][j] ?? 0) / sum(exact[tow]))).toBeLessThan(5e-4);
        }
      }
      expect(hits.unionArea / sum(exact.map(([fresh]) => fresh))).toBeCloseTo(1, 3);
    }),
    { numRuns: 200 },
  );
});

test.each([0, 1.776, 45, 90, 133])("parallel and crossing tows at %d° need no fine spacing", (degrees) => {
  const [cosine, sine] = [Math.cos((degrees * Math.PI) / 180), Math.sin((degrees * Math.PI) / 180)];
  const turned = (...points: number[][]) =>
    track(...points.map(([x, y]) => [6e5 + x * cosine - y * sine, 44e5 + x * sine + y * cosine]));
  const tows = [turned([0, 0], [300, 0]), turned([300, 1.02], [0, 1.02]), turned([100, -50], [100, 50])];
  const [, second, third] = hitRows(pointHitMatrix(tows, 3.05, 0.1));
  expect(second[1]).toBeCloseTo(2.03 / 3.05, 3);
  expect(third[1]).toBeCloseTo(2.04 / 100, 3);
  expect(third[2]).toBeCloseTo(2.03 / 100, 3);
});

test("tows far apart cost no lines between them, and too many lines are refused", () => {
  const apart = [track([0, 0], [100, 0]), track([0, 5e6], [100, 5e6])];
  expect(pointHitMatrix(apart, 3, 0.001).unionArea).toBeCloseTo(600, 2);
  expect(() => pointHitMatrix(apart, 3, 1e-9)).toThrow(/Raise `pointSpacing`/);
});

test("cells give the worked row of Hennen et al.: seven fresh, one hit once and two hit twice", () => {
  const tows = [track([0, 0], [10, 0]), track([0, 0], [6, 0]), track([0, 0], [37, 0])];
  const hits = cellHitMatrix(tows, 2, 4);
  expect(hitRows(hits)[2]).toEqual([0.7, 0.1, 0.2]);
  expect(hits.gamma).toBe(0.5);
  expect(hits.areaSwept[2]).toBe(74);
});

test("a tow hits a cell once, however often it returns", () => {
  const there = track([0, 0], [17, 9]);
  const [first, second] = hitRows(cellHitMatrix([track([0, 0], [17, 9], [0, 0]), there], 2, 2));
  expect([first, second]).toEqual([
    [1, 0],
    [0, 1],
  ]);
});

test("a segment crosses one cell, and one more for each grid line", () => {
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 500 }), fc.integer({ min: 1, max: 500 }), (east, north) => {
      const [x, y] = [east / 7 + 0.001, north / 11 + 0.002];
      const { unionArea } = cellHitMatrix([track([x, 0], [0, y])], 0.6, 1);
      expect(unionArea).toBe(1 + Math.floor(x + 0.3) + Math.floor(y + 0.3));
    }),
  );
});
