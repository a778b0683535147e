// How often block kriging's 95% interval holds the true mean of a simulated field, when the variogram is fitted anew to
// each survey. After a build: node bench/kriging-coverage.mjs [surveys]
import { polygonNodes } from "../dist/geo/polygon-nodes.js";
import { blockMean, lognormalBlockMean } from "../dist/kriging/block.js";
import { standardisedErrors, varianceInflation } from "../dist/kriging/calibration.js";
import { fitVariogram } from "../dist/kriging/fit-variogram.js";
import { Kriger } from "../dist/kriging/krige.js";
import { MODEL_NAMES } from "../dist/kriging/model.js";
import { sampleVariogram } from "../dist/kriging/sample-variogram.js";
import { indicesWhere, pick } from "../dist/numerics/arrays.js";
import { cholesky } from "../dist/numerics/cholesky.js";
import { NORMAL_975, normalQuantile } from "../dist/numerics/distributions.js";
import { randomStream } from "../dist/numerics/random.js";
import { mean } from "../dist/numerics/statistics.js";
import { dot } from "../dist/numerics/vectors.js";
import { doubtsAboutLogarithms } from "../dist/steps/kriging/doubts.js";

const SURVEYS = Number(process.argv[2] ?? 300);
const [STATIONS, SIDE, NUGGET, PARTIAL_SILL, RANGE] = [150, 50_000, 0.2, 0.8, 6000];

const random = randomStream(1);
const corners = [0, 1, 3, 2, 0].map((corner) => [SIDE * (corner & 1), SIDE * (corner >> 1)]);
const block = polygonNodes([[corners]], 36 ** 2);
const [x, y] = [0, 1].map(() => Float64Array.from({ length: STATIONS }, () => SIDE * random()));
const [allX, allY] = [Float64Array.of(...x, ...block.x), Float64Array.of(...y, ...block.y)];
const size = allX.length;
const covariances = new Float64Array(size * size);
for (let i = 0; i < size; i++) {
  for (let j = 0; j <= i; j++) {
    covariances[i * size + j] = PARTIAL_SILL * Math.exp(-Math.hypot(allX[i] - allX[j], allY[i] - allY[j]) / RANGE);
  }
  if (i < STATIONS) covariances[i * size + i] += NUGGET;
}
const { lower } = cholesky(covariances, size);

const inCorner = (east, north) => Math.max(east, north) < SIDE / 2;
const areas = Object.entries({ whole: () => true, corner: inCorner }).map(([name, holds]) => {
  const nodes = indicesWhere(block.x.length, (i) => holds(block.x[i], block.y[i]));
  const part = { x: pick(block.x, nodes), y: pick(block.y, nodes), weights: pick(block.weights, nodes) };
  return { name, nodes, part, stations: indicesWhere(STATIONS, (i) => holds(x[i], y[i])) };
});

/** From the Gaussian field at the i-th of all the sites to the value there. */
const VALUES = {
  normal: (z) => z,
  lognormal: (z) => Math.exp(z),
  "very skewed": (z) => Math.exp(1.5 * z),
  "half zeros": (z) => Math.max(0, Math.expm1(z)),
  "rich corner": (z, i) => Math.exp(z) * (inCorner(allX[i], allY[i]) ? 4 : 1),
};
const CASES = [
  ...Object.keys(VALUES).map((values) => ({ values })),
  { values: "lognormal", estimator: "classical" },
  { values: "lognormal", logOffset: 0 },
  { values: "half zeros", logOffset: 0.1 },
];
/** The truth at a node is the value's mean over the nugget. */
const NOISE = Float64Array.from({ length: 100 }, (_, i) => Math.sqrt(NUGGET) * normalQuantile((i + 0.5) / 100));

function fitted(values, estimator) {
  const sample = sampleVariogram({ x, y, values }, { estimator });
  const fits = MODEL_NAMES.map((model) => fitVariogram(sample, { model }));
  return new Kriger({ x, y, values }, fits.sort((a, b) => a.objective - b.objective)[0]);
}

async function trial(field, { values: name, estimator, logOffset }) {
  const value = VALUES[name];
  const logged = logOffset !== undefined;
  const observed = field.slice(0, STATIONS).map(value);
  const values = logged ? observed.map((z) => Math.log(z + logOffset)) : observed;
  const truths = field.slice(STATIONS).map((z, i) => mean(NOISE.map((noise) => value(z + noise, STATIONS + i))));
  const kriger = fitted(values, estimator);
  const left = await kriger.crossValidate();
  const standardised = standardisedErrors(values, left);
  const warned = logged && doubtsAboutLogarithms(values, left.prediction, left.variance, logOffset).length > 0;
  const outcomes = [];
  for (const { nodes, part, stations } of areas) {
    const truth = mean(pick(truths, nodes));
    const found = logged ? await lognormalBlockMean(kriger, part, logOffset) : blockMean(kriger, part);
    const shifted = found.mean + logOffset;
    const covers = (variance) =>
      logged
        ? Math.log(shifted / (truth + logOffset)) ** 2 < NORMAL_975 ** 2 * Math.log1p(variance / shifted ** 2)
        : (found.mean - truth) ** 2 < NORMAL_975 ** 2 * variance;
    const inflated = found.variance * varianceInflation(standardised, stations);
    outcomes.push({
      truth,
      warned,
      error: found.mean - truth,
      covered: covers(inflated),
      byModel: covers(found.variance),
    });
  }
  return outcomes;
}

const runs = CASES.map(() => []);
for (let survey = 0; survey < SURVEYS; survey++) {
  const noise = allX.map(() => normalQuantile(random()));
  const field = noise.map((_, i) => dot(lower.subarray(i * size, i * size + i + 1), noise));
  for (const [i, options] of CASES.entries()) runs[i].push(await trial(field, options));
}
const rows = CASES.flatMap((options, i) =>
  areas.map(({ name }, j) => {
    const over = (of) => mean(runs[i].map((outcomes) => Number(of(outcomes[j]))));
    const figures = {
      coverage: over(({ covered }) => covered),
      withoutInflation: over(({ byModel }) => byModel),
      warnedOfBias: over(({ warned }) => warned),
      truth: over(({ truth }) => truth),
      bias: over(({ error }) => error),
      rmse: Math.sqrt(over(({ error }) => error ** 2)),
    };
    const rounded = Object.entries(figures).map(([key, figure]) => [key, Number(figure.toFixed(3))]);
    return { ...options, area: name, ...Object.fromEntries(rounded) };
  }),
);
console.table(rows);
