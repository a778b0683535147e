// How often block kriging's 95% interval holds the true mean of a simulated field, when the variogram is fitted anew to
// each survey. After a build: node scripts/kriging-coverage.mjs [surveys]
import { polygonNodes } from "../dist/geo/polygon-nodes.js";
import { blockMean, lognormalBlockMean } from "../dist/kriging/block.js";
import { fitVariogram } from "../dist/kriging/fit-variogram.js";
import { Kriger } from "../dist/kriging/krige.js";
import { MODEL_NAMES } from "../dist/kriging/model.js";
import { sampleVariogram } from "../dist/kriging/sample-variogram.js";
import { cholesky } from "../dist/numerics/cholesky.js";
import { NORMAL_975, normalQuantile } from "../dist/numerics/distributions.js";
import { randomStream } from "../dist/numerics/random.js";
import { mean } from "../dist/numerics/statistics.js";
import { dot } from "../dist/numerics/vectors.js";

const SURVEYS = Number(process.argv[2] ?? 200);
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

function fitted(values, estimator) {
  const sample = sampleVariogram({ x, y, values }, { estimator });
  const fits = MODEL_NAMES.map((model) => fitVariogram(sample, { model }));
  return new Kriger({ x, y, values }, fits.sort((a, b) => a.objective - b.objective)[0]);
}

function plain(values, estimator, truth) {
  const { mean, variance } = blockMean(fitted(values, estimator), block);
  return { error: mean - truth, z: (mean - truth) / Math.sqrt(variance) };
}

async function logged(logarithms, truth) {
  const { mean, variance } = await lognormalBlockMean(fitted(logarithms, "robust"), block, 0);
  return { error: mean - truth, z: Math.log(mean / truth) / Math.sqrt(Math.log1p(variance / mean ** 2)) };
}

const runs = [];
while (runs.length < SURVEYS) {
  const noise = allX.map(() => normalQuantile(random()));
  const field = noise.map((_, i) => dot(lower.subarray(i * size, i * size + i + 1), noise));
  const [normal, atNodes] = [field.slice(0, STATIONS), field.subarray(STATIONS)];
  const [skewed, truth] = [normal.map(Math.exp), mean(atNodes.map((value) => Math.exp(value + NUGGET / 2)))];
  runs.push({
    "normal, robust": plain(normal, "robust", mean(atNodes)),
    "lognormal, robust": plain(skewed, "robust", truth),
    "lognormal, classical": plain(skewed, "classical", truth),
    "lognormal, --log": await logged(normal, truth),
  });
}
for (const name of Object.keys(runs[0])) {
  const over = (of) => mean(runs.map((run) => of(run[name])));
  const [coverage, bias] = [over(({ z }) => Number(Math.abs(z) < NORMAL_975)), over(({ error }) => error)];
  const rmse = Math.sqrt(over(({ error }) => error ** 2));
  console.log(`${name}: coverage ${coverage.toFixed(3)}, bias ${bias.toFixed(3)}, error ${rmse.toFixed(3)}`);
}
