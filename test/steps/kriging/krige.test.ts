import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { readGeoTiff } from "../../../src/formats/raster/read-geotiff.js";
import { parseCrs } from "../../../src/geo/crs.js";
import { unproject } from "../../../src/geo/projection.js";
import { varianceInflation } from "../../../src/kriging/calibration.js";
import { normalQuantile } from "../../../src/numerics/distributions.js";
import { randomStream } from "../../../src/numerics/random.js";
import { variance } from "../../../src/numerics/statistics.js";
import { runPipeline } from "../../../src/pipeline/run-pipeline.js";
import { at, expectClose, fieldSampler, gstat, points } from "../../kriging/survey.js";
import { fixture, run, scratchFile } from "../../support/command.js";

const CRS = "EPSG:32619";
const inDegrees = (x: ArrayLike<number>, y: ArrayLike<number>) =>
  unproject(
    { x: Float64Array.from(x, (east) => east + 480_000), y: Float64Array.from(y, (north) => north + 4_500_000) },
    parseCrs(CRS),
  );

function table(x: ArrayLike<number>, y: ArrayLike<number>, values: ArrayLike<number>, extra = "") {
  const { lon, lat } = inDegrees(x, y);
  return scratchFile(
    "points.csv",
    `lat,lon,value\n${Array.from(values, (value, i) => `${lat[i]},${lon[i]},${value}\n`).join("")}${extra}`,
  );
}

function boxes(named: Record<string, [west: number, south: number, east: number, north: number]>) {
  const features = Object.entries(named).map(([name, [west, south, east, north]]) => {
    const { lon, lat } = inDegrees([west, east, east, west, west], [south, south, north, north, south]);
    return {
      type: "Feature",
      properties: { name },
      geometry: { type: "Polygon", coordinates: [Array.from(lon, (x, i) => [x, lat[i]])] },
    };
  });
  return scratchFile("boxes.geojson", JSON.stringify({ type: "FeatureCollection", features }));
}

function lattice(count: number) {
  const nodes = Array.from({ length: count }, (_, i) => i);
  return table(
    nodes.map((i) => 500 * (i % 80)),
    nodes.map((i) => 500 * Math.floor(i / 80)),
    nodes.map(Math.sin),
  );
}

const survey = () => table(points.x, points.y, points.values);
const MODEL = ["--model", "spherical", "--nugget", 0.5, "--partial-sill", 3, "--range", "12km"];
const krige = async (params: Record<string, string>) =>
  (await runPipeline("krige", { params: { "cell-size": "2km", ...params } })).results;

test("the command gives gstat's predictions in the order asked, and a raster that agrees with them", async () => {
  const [x, y] = [
    [...at.x, 20_500],
    [...at.y, 15_500],
  ];
  const done = run("krige", "--points", survey(), "--at", table(x, y, x), "--cell-size", "1km", "--crs", CRS, ...MODEL);
  const rows = done.csv("predictions.csv");
  for (const [band, column] of ["prediction", "variance"].entries()) {
    const found = rows.map((row) => Number(row[column]));
    expectClose(found.slice(0, -1), gstat.global.spherical[column], 1e-6);
    const raster = await readGeoTiff(join(done.out, "kriged.tif"), { band: band + 1 });
    const cells = await raster.valuesAt({ x: Float64Array.of(500_500), y: Float64Array.of(4_515_500) }, parseCrs(CRS));
    expectClose(cells, found.slice(-1), 1e-6);
  }
  const errors = gstat.crossValidation.global.prediction.map((value: number, i: number) => value - points.values[i]);
  expect(done.results.crossValidationRmse).toBeCloseTo(Math.hypot(...errors) / Math.sqrt(errors.length), 6);
});

test("strata have block-kriged totals that add up to the whole", () => {
  const strata = boxes({ block: [10_000, 8000, 26_000, 20_000], outer: [41_000, 0, 45_000, 4000] });
  const done = run("krige", "--points", survey(), "--strata", strata, "--per-area", "2km2", "--crs", CRS, ...MODEL);
  const [block, outer] = done.csv("strata-estimates.csv");
  // gstat had 300 nodes for this block, and the command takes ten times as many.
  expect(Number(block.total) / (96 * gstat.block.spherical.prediction[0])).toBeCloseTo(1, 2);
  expect(Number(block.totalStandardError) / (96 * Math.sqrt(gstat.block.spherical.variance[0]))).toBeCloseTo(1, 1);
  expect(done.results.total).toBeCloseTo(Number(block.total) + Number(outer.total), 4);
  expect(done.results.totalStandardError).toBeLessThan(
    Number(block.totalStandardError) + Number(outer.totalStandardError),
  );
  expect(done.stderr).toMatch(/hold no point.*"outer"/);
});

const drawField = fieldSampler(points.x, points.y, (dx, dy) =>
  dx === 0 && dy === 0 ? 1 : 0.8 * Math.exp(-Math.hypot(dx, dy) / 6000),
);

test("the standard error of a mean of skewed noise is near s ÷ √n, unless the sill is given", async () => {
  const random = randomStream(2);
  const values = points.x.map(() => Math.exp(1.5 * normalQuantile(random())));
  const params = { points: table(points.x, points.y, values), "area-mean": "true", "partial-sill": "0" };
  const fitted = await krige({ ...params, estimator: "robust" });
  for (const { meanStandardError } of [fitted, await krige(params)]) {
    expect(Number(meanStandardError) / Math.sqrt(variance(values) / values.length)).toBeCloseTo(1, 1);
  }
  expect(fitted.varianceInflation).toBeGreaterThan(2);
  const given = await krige({ ...params, nugget: "2" });
  expect(given.meanStandardError).toBeCloseTo(Math.sqrt(2 / values.length), 8);
});

test("a stratum whose values vary more gets the wider interval, and none gets less than the model's", () => {
  const random = randomStream(3);
  const values = points.x.map((x) => (x < 10_000 ? 10 : 1) * normalQuantile(random()));
  const strata = boxes({ rough: [0, 0, 10_000, 30_000], calm: [10_000, 0, 40_000, 30_000] });
  const done = run(
    "krige",
    "--points",
    table(points.x, points.y, values),
    "--strata",
    strata,
    "--partial-sill",
    0,
    "--estimator",
    "robust",
  );
  const [rough, calm] = done.csv("strata-estimates.csv");
  expect(Number(rough.meanStandardError)).toBeGreaterThan(1.5 * Number(calm.meanStandardError));
  expect(Number(calm.varianceInflation)).toBeCloseTo(done.results.crossValidationVarianceRatio, 4);
  expect(varianceInflation(Float64Array.of(0.1, Number.NaN, -0.5), [1])).toBe(1);
});

test("the fit is by likelihood unless the variogram is specified, and predictions have a band", async () => {
  const catches = drawField(randomStream(4)).map((z) => Math.max(0, Math.expm1(z)));
  const params = {
    points: table(points.x, points.y, catches),
    at: table(at.x, at.y, at.x),
    model: "spherical",
    cellSize: "2km",
  };
  const { results, tables } = await runPipeline("krige", { params });
  expect(results.fit).toMatchObject({ method: "likelihood", scale: "square roots" });
  for (const { low, prediction, high } of tables.predictions)
    expect(0 <= low && low <= prediction && prediction <= high).toBe(true);
  for (const flag of [{ estimator: "robust" }, { cutoff: "15km" }, { lags: 15 }, { fitMethod: "least-squares" }]) {
    expect((await krige({ ...params, ...flag })).fit).toMatchObject({ method: "least-squares", scale: "values" });
  }
});

test("points along one line give predictions, though no map", async () => {
  const along = Array.from({ length: 40 }, (_, i) => 500 * i);
  const params = {
    points: table(
      along,
      along,
      along.map((x) => 20 + x / 1000),
    ),
    at: table([5250], [5250], [0]),
  };
  const { results, tables, rasters } = await runPipeline("krige", { params });
  expect(tables.predictions[0].prediction).toBeCloseTo(25.25, 1);
  expect(rasters).toEqual({});
  expect(results.warnings.join()).toContain("there is no map");
});

test("a total over a hull that spans unsampled ground says so", async () => {
  const angles = Array.from({ length: 60 }, (_, i) => i / 20);
  const arc = (wave) => angles.map((angle, i) => (20_000 + 1000 * (i % 3)) * wave(angle));
  const doubts = async (file) =>
    (await krige({ points: file, perArea: "1km2", model: "spherical" })).doubts.map(({ code }) => code);
  expect(await doubts(table(arc(Math.cos), arc(Math.sin), angles))).toContain("unsampled-ground");
  expect(await doubts(survey())).not.toContain("unsampled-ground");
});

test("strata that cover part of the area say so", async () => {
  const [area, strata] = [40_000, 10_000].map((east) => boxes({ box: [0, 0, east, 30_000] }));
  expect((await krige({ points: survey(), area, strata })).warnings.join()).toMatch(/strata cover 25% of the area/);
});

test("logarithms that come back biased get a warning, and normal ones do not", async () => {
  const field = drawField(randomStream(5));
  const warnings = async (values: Float64Array) =>
    (await krige({ points: table(points.x, points.y, values), log: "true", "log-offset": "0.0001" })).warnings.join();
  expect(await warnings(field.map((z) => Math.max(0, Math.expm1(z))))).toMatch(
    /of the values are zero.*likely to be biased/,
  );
  expect(await warnings(field.map(Math.exp))).not.toMatch(/zero|biased/);
});

test("a raster is the same on one thread and on several", () => {
  const [one, three] = [1, 3].map((threads) => {
    const { out } = run(
      "krige",
      "--points",
      survey(),
      "--cell-size",
      "150m",
      "--neighbours",
      60,
      "--threads",
      threads,
      ...MODEL,
    );
    return readFileSync(join(out, "kriged.tif"));
  });
  expect(one.equals(three)).toBe(true);
});

test("values that are a straight line in a covariate are mapped as that line, within a mask", async () => {
  const depth = await readGeoTiff(fixture("krige/depth.tif"));
  const random = randomStream(4);
  const [lon, lat] = [-67.2, 41].map((edge) => Float64Array.from({ length: 80 }, () => edge + 0.5 * random()));
  const depths = await depth.valuesAt({ x: lon, y: lat }, depth.crs);
  const file = scratchFile(
    "line.csv",
    `lat,lon,value\n${Array.from(depths, (z, i) => `${lat[i]},${lon[i]},${5 - 2 * z}\n`).join("")}41.2,-67.3,9\n`,
  );
  const rasters = [
    "--covariate",
    fixture("krige/depth.tif"),
    "--mask",
    fixture("krige/depth.tif"),
    "--mask-range",
    "-71..-70",
  ];
  const done = run("krige", "--points", file, "--area-mean", ...rasters, ...MODEL);
  expectClose([done.results.trend.intercept, done.results.trend.slope], [5, -2]);
  expect(Math.abs(done.results.mean - 146)).toBeLessThan(1);
  expect(done.text("rejected.csv")).toMatch(/82,.*no value of the covariate/);
});

test("logarithms give a mean like the plain one, and zeros need an offset", async () => {
  const zeros = table(points.x, points.y, points.values.with(3, 0));
  await expect(krige({ points: zeros, log: "true" })).rejects.toThrow(
    /points.csv, line 5: .*no logarithm.*--log-offset/,
  );
  const [plain, logged] = [
    await krige({ points: zeros, "area-mean": "true" }),
    await krige({ points: zeros, log: "true", "log-offset": "0.5", "area-mean": "true" }),
  ];
  const [low, high] = logged.meanInterval;
  expect(plain.mean).toBeGreaterThan(Number(low));
  expect(plain.mean).toBeLessThan(Number(high));
});

test("coincident points are averaged and a stray one is set aside, each with a warning", async () => {
  const [x, y, values] = [points.x, points.y, points.values].map((column) => [...column, column[0]]);
  const [clean, messy] = [await krige({ points: survey() }), await krige({ points: table(x, y, values, "0,0,3\n") })];
  expect(messy.warnings.join()).toMatch(/Left out 1 point.*coincident points were averaged, which leaves 151 of 152/);
  expect(messy.mean).toBeCloseTo(Number(clean.mean), 6);
});

test("noise, and a small lattice, give a map with a warning", async () => {
  const random = randomStream(1);
  const noise = await krige({ points: table(points.x, points.y, points.x.map(random)), cutoff: "40km", lags: "6" });
  expect(noise.warnings.join()).toMatch(/variogram is flat/);
  const nodes = Array.from({ length: 20 }, (_, i) => i);
  const small = await krige({
    points: table(
      nodes.map((i) => 1852 * (i % 5)),
      nodes.map((i) => 1852 * Math.floor(i / 5)),
      nodes,
    ),
  });
  expect(small.warnings.join()).toMatch(/widened.*rests on 20 points/);
});

test.each([
  ["two places", () => ({ points: table([0, 0, 900], [0, 0, 0], [1, 2, 3]) }), /points.csv: .*only 2 places/],
  [
    "one value",
    () => ({
      points: table(
        points.x,
        points.y,
        points.x.map(() => 4),
      ),
    }),
    /points.csv: The values do not differ/,
  ],
  ["a line", () => ({ points: table(points.x, points.x, points.values) }), /along one line.*--area/],
  ["a short cutoff", () => ({ points: survey(), cutoff: "20m" }), /too few.*--cutoff/],
  [
    "a singular system",
    () => ({ points: survey(), model: "gaussian", nugget: "0", range: "60km" }),
    /points.csv: .*nearly singular/,
  ],
  ["logarithms past all bounds", () => ({ points: survey(), log: "true", nugget: "900" }), /too uncertain/],
  ["a range without its model", () => ({ points: survey(), range: "5km" }), /--model/],
  [
    "a far area",
    () => ({ points: survey(), area: boxes({ far: [0, 9e5, 1e4, 9.1e5] }) }),
    /boxes.geojson: The area is 870 km/,
  ],
  ["too many cells", () => ({ points: survey(), "cell-size": "9m" }), /limit for kriging is 10,000,000.*--cell-size/],
  ["too many points at once", () => ({ points: lattice(6001), neighbours: "all" }), /6,001 points.*--neighbours 64/],
  ["huge cells", () => ({ points: survey(), "cell-size": "900km" }), /Lower --cell-size/],
  ["a mask elsewhere", () => ({ points: survey(), mask: fixture("krige/depth.tif") }), /depth.tif: .*no cell/],
  [
    "a covariate elsewhere",
    () => ({ points: survey(), covariate: fixture("krige/depth.tif") }),
    /depth.tif: .*no value at any/,
  ],
])("refuses %s", async (_, params, message) => {
  await expect(krige(params())).rejects.toThrow(message);
});
