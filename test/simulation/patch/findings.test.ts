import { expect, test } from "vitest";
import { mean, variance } from "../../../src/numerics/statistics.js";
import { pointHitMatrix } from "../../../src/patch/point-hits.js";
import { accuracyOf } from "../../../src/simulation/patch/accuracy.js";
import appendixStudy from "../../../src/simulation/patch/appendix-study.js";
import { estimate } from "../../../src/simulation/patch/estimate.js";
import { findingsOf, studyDoubts, troubleShares } from "../../../src/simulation/patch/findings.js";
import hennenStudy from "../../../src/simulation/patch/hennen-study.js";
import { runReplicates } from "../../../src/simulation/replicates.js";

const LINE = { x: [10, 10], y: [0, 100] };
const SITE = { name: "A", gearWidth: 3, width: 20, length: 100, tows: [LINE, LINE, LINE] };
const FIT = { sites: [SITE], maxK: 50, coverage: false, wavelength: [36, 360], errorPhase: "zero" };

test("errors, coverage and poor shares are those worked by hand", () => {
  const given = {
    site: [0, 0, 0, 0, 0, 0],
    outcome: [0, 0, 0, 0, 1, 2],
    density: [2, 2, 2, 2, 2, 2],
    densityEstimate: [0.1, 1, 2, 3, 6, Number.NaN],
    densityLow: [0, 0.5, 1, 2.5, 1, Number.NaN],
    densityHigh: [0.2, 3, 3, 4, Infinity, Number.NaN],
    efficiency: [0.5, 0.5, 0.5, 0.5, 0.5, 0.5],
    efficiencyEstimate: [0.5, 1, 0.5, 0.5, 0.5, Number.NaN],
    efficiencyLow: [0, 0, 0, 0, 0, Number.NaN],
    efficiencyHigh: [1, 1, 1, 1, 1, Number.NaN],
  };
  const columns = Object.fromEntries(Object.entries(given).map(([key, values]) => [key, Float64Array.from(values)]));
  const findings = findingsOf({ sites: [SITE], poorError: 0.9 }, { first: 0, count: 6, columns });
  // The errors in density are −0.95, −0.5, 0, 0.5 and 2.
  expect(accuracyOf(findings.density, findings.all)).toMatchObject({
    median: 0,
    iqr: 1,
    medianAbsolute: 0.5,
    poorShare: 0.4,
    coverage: 0.6,
  });
  expect(troubleShares(findings, findings.all)).toEqual({
    failedShare: 1 / 6,
    noDepletionShare: 1 / 6,
    poorShare: 0.6,
  });
  expect(studyDoubts(findings).map(({ code }) => code)).toEqual(["few-replicates", "failed-fits", "no-depletion"]);
});

test("an interval that ends on a bound is open on that side alone", () => {
  const found = estimate(pointHitMatrix(SITE.tows, 3), Float64Array.of(30, 27, 26), { maxK: 50, coverage: true });
  expect([found.densityHigh, found.efficiencyLow]).toEqual([Infinity, 0]);
  expect(found.densityLow).toBeGreaterThan(83 / 300);
});

test("evenly spread clams are as dense under the tows as over the site", async () => {
  const conditions = { density: [2, 2], efficiency: [0.6, 0.6], spread: [1000, 1000], amplitude: [0, 0] };
  const design = { ...FIT, ...conditions, positionError: "off", hitMatrix: "points", pointSpacing: 0.1, gridWidths: 1 };
  const { columns } = await runReplicates(hennenStudy, design, { seed: 1, replicates: 40, threads: 1 });
  expect(mean(columns.sweptDensity) / 2).toBeCloseTo(1, 1);
});

test("in the appendix's study, k is that of the ground of one tow", async () => {
  const species = { name: "clam", density: 0.5, efficiency: 1, k: 5 };
  const scenarios = [{ species, gridWidths: 1, shift: "none", positionError: false }];
  const design = { ...FIT, scenarios, cellSize: 0.25, amplitude: [0, 0] };
  const { columns } = await runReplicates(appendixStudy, design, { seed: 1, replicates: 200, threads: 1 });
  // A perfect gear takes all of the 300 m², which holds 150 clams on average.
  expect(variance(columns.catch) / (150 + 150 ** 2 / 5)).toBeCloseTo(1, 0.3);
});
