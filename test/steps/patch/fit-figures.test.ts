import { expect, test } from "vitest";
import { analysePatch } from "../../../src/patch/analysis.js";
import { pointHitMatrix } from "../../../src/patch/point-hits.js";
import { fitFigures } from "../../../src/steps/patch/fit-figures.js";
import type { FittedExperiment } from "../../../src/steps/patch/kinds.js";
import { track } from "../../patch/exact-overlay.js";

/** The marks of the density profile and of the joint region, for tows along one line. */
function marksFor(catches: number[]) {
  const hits = pointHitMatrix(
    catches.map(() => track([0, 0], [100, 0])),
    2,
  );
  const experiment = { hits, catches, model: {}, estimates: analysePatch(hits, catches) } as FittedExperiment;
  const first = (title: RegExp) =>
    fitFigures(experiment)
      .find((figure) => title.test(figure.title))
      ?.chart().marks[0];
  return { profile: first(/profile of density/) as { y: Float64Array }, region: first(/region/) };
}

test("an open interval is drawn with its one limit, and its region is said to run on", () => {
  const { profile, region } = marksFor([120, 40, 150, 60, 90, 35, 100, 50]);
  const drops = profile.y.filter(Number.isFinite);
  expect(drops[0]).toBeGreaterThan(1.92);
  expect(drops.at(-1)).toBeLessThan(1.92);
  expect(region?.label).toMatch(/runs on/);
});

test("a closed region is not", () => {
  expect(marksFor([400, 200, 100, 50, 25, 12]).region?.label).toBe("95% region");
});
