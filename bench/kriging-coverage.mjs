// How often block kriging's 95% interval holds the true mean of a simulated field, when the variogram is fitted anew to
// each survey. After a build: node bench/kriging-coverage.mjs [surveys] [values]
import { polygonNodes } from "../dist/geo/polygon-nodes.js";
import { areaMeans, crossValidate, fitKriging } from "../dist/index.js";
import { indicesWhere, pick } from "../dist/numerics/arrays.js";
import { cholesky } from "../dist/numerics/cholesky.js";
import { normalQuantile } from "../dist/numerics/distributions.js";
import { randomStream } from "../dist/numerics/random.js";
import { mean } from "../dist/numerics/statistics.js";
import { dot } from "../dist/numerics/vectors.js";

const SURVEYS = Number(process.argv[2] ?? 100);
const [STATIONS, SIDE, NUGGET, PARTIAL_SILL, RANGE] = [150, 50_000, 0.2, 0.8, 6000];

const random = randomStream(1);
const square = (side) => [[[0, 1, 3, 2, 0].map((corner) => [side * (corner & 1), side * (corner >> 1)])]];
const block = polygonNodes(square(SIDE), 36 ** 2);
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
const areas = [
  { name: "whole", polygons: square(SIDE), holds: () => true },
  { name: "corner", polygons: square(SIDE / 2), holds: inCorner },
].map((area) => ({ ...area, nodes: indicesWhere(block.x.length, (i) => area.holds(block.x[i], block.y[i])) }));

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
  { values: "very skewed", estimator: "robust" },
  { values: "half zeros", logOffset: 0.1 },
].filter(({ values }) => values.includes(process.argv[3] ?? ""));
/** The truth at a node is the value's mean over the nugget. */
const NOISE = Float64Array.from({ length: 100 }, (_, i) => Math.sqrt(NUGGET) * normalQuantile((i + 0.5) / 100));

async function trial(field, { values: name, ...options }) {
  const value = VALUES[name];
  const truths = field.slice(STATIONS).map((z, i) => mean(NOISE.map((noise) => value(z + noise, STATIONS + i))));
  const fit = await fitKriging({ x, y, values: field.slice(0, STATIONS).map(value) }, options);
  const warned = (await crossValidate(fit)).doubts.some(({ code }) => code === "biased-back-transform");
  const outcomes = [];
  for (const { nodes, polygons } of areas) {
    const truth = mean(pick(truths, nodes));
    const { value: found, interval } = (await areaMeans(fit, { area: polygons })).mean;
    outcomes.push({ truth, warned, error: found - truth, covered: interval[0] <= truth && truth <= interval[1] });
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
