// What a copy of Towpath answers to fixed questions. scripts/record-release.mjs stores a release's answers, and
// values.test.ts asks today's code the same. A case may be added here, but one that is stored must not change.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import Papa from "papaparse";

const SEASON = { side: "24km", vessels: 16, observerCoverage: "40%", surveyStations: 120 };
const FISHERY = {
  pings: "@season/vms.csv.gz",
  tows: "@season/tows.csv",
  area: "@season/area.geojson",
  gearWidth: "30ft",
};
const inFixtures = (folder, files) =>
  Object.fromEntries(Object.entries(files).map(([flag, file]) => [flag, `@fixtures/${folder}/${file}`]));

/** By name: a pipeline and its params. A path starts with the fixtures, or with the output of an earlier case. */
export const CASES = {
  season: ["simulate-fishery", SEASON],
  cells: ["vms-depletion", { ...FISHERY, survey: "@season/survey.csv", unitWeight: "7.5lb" }],
  joint: ["vms-depletion", { ...FISHERY, method: "joint" }],
  effort: ["vms", { pings: "@season/vms.csv.gz", gearWidth: "30ft", grid: "c-squares", maxDrawnPings: 1 }],
  kriging: [
    "krige",
    { ...inFixtures("krige", { points: "points.csv", at: "at.csv" }), estimator: "robust", cellSize: "1km" },
  ],
  sites: [
    "patch",
    {
      ...inFixtures("patch/sites", { tracks: "tracks.csv", catches: "catches.csv", setupTows: "setup.csv" }),
      stockArea: "1200nmi2",
      meanCatch: 45,
      meanWeight: "150g",
      mapCellSize: "2m",
    },
  ],
  sizes: [
    "patch",
    {
      ...inFixtures("patch/logged", { tracks: "gps.csv", catches: "tows.csv", lengths: "lengths.csv" }),
      gearWidth: "10ft",
      minLength: "140mm",
      hitMatrix: "cells",
      layback: "20m",
    },
  ],
  delury: ["depletion", { catches: "@fixtures/depletion/pots.csv", method: "delury", ricker: true }],
  power: ["warp", { tows: "@fixtures/warp/tows.csv", model: "power", theta: 2 }],
  clams: ["simulate-patch", { replicates: 20, sites: 2, tows: "8..12", coverage: true }],
  appendix: ["simulate-patch", { replicates: 24, sites: 1, tows: 8, study: "appendix" }],
  crabs: ["simulate-tracks", { replicates: 20, tracks: "1..3", towError: "50%" }],
};

/** Runs a case into its own folder within `folder`. Gives its results, its files, and the sums of its tables. */
export async function observeRun({ runPipeline }, name, pipeline, { folder, fixtures }) {
  const placed = (value) =>
    typeof value === "string" && value.startsWith("@")
      ? value.replace(/^@fixtures|^@/, (start) => (start === "@" ? `${folder}/` : fixtures))
      : value;
  const params = Object.fromEntries(Object.entries(CASES[name][1]).map(([key, value]) => [key, placed(value)]));
  const out = join(folder, name);
  const { results } = await runPipeline(pipeline, { params, out, report: false, settings: { threads: 1 } });
  const files = readdirSync(out).sort();
  const tables = files.filter((file) => file.endsWith(".csv")).map((file) => [file, columnSums(join(out, file))]);
  return {
    results: withoutProse(results),
    files: Object.fromEntries(files.map((file) => [file, true])),
    tables: Object.fromEntries(tables),
  };
}

/** Warnings are sentences, which any release may reword. */
export function withoutProse({ warnings, doubts, ...results }) {
  return results;
}

function columnSums(file) {
  const { data, meta } = Papa.parse(readFileSync(file, "utf8"), { header: true, skipEmptyLines: true });
  const sumOf = (column) => data.reduce((sum, row) => sum + (Math.abs(Number(row[column])) || 0), 0);
  return { rows: data.length, sums: Object.fromEntries(meta.fields.map((column) => [column, sumOf(column)])) };
}

/** The exported functions' answers, as JSON. */
export async function observeFunctions(library) {
  const column = (length, value) => Float64Array.from({ length }, (_, i) => value(i));
  const series = { catches: Float64Array.of(210, 145, 118, 71, 60), effort: Float64Array.of(2, 2, 2.5, 2, 2) };
  const tracks = [0, 1, 2, 3, 4].map((tow) => ({
    x: column(9, (i) => Math.sin(tow * i)),
    y: column(9, (i) => 20 * i),
  }));
  const hits = library.pointHitMatrix(tracks, 3);
  const fit = library.fitPatch(hits, series.catches);
  const positions = { lon: column(60, (i) => -67 + ((i * 7) % 60) / 300), lat: column(60, (i) => 41 + i / 400) };
  const crs = library.crsFor(positions);
  const { x, y } = library.project(positions, crs);
  const points = { x, y, values: column(60, (i) => 5 + Math.sin(x[i] / 3000) + Math.cos(y[i] / 2000) + (i % 3) / 5) };
  const sample = library.sampleVariogram(points, { lags: 8, cutoff: 16_000 });
  const model = { model: "spherical", nugget: 0.1, partialSill: 1, range: 8000 };
  const grid = library.gridCovering([x[0], y[0], x[0] + 9000, y[0] + 9000], 5000);
  const centres = library.cellCentres(grid, [0, 1, 3]);
  const answers = {
    leslie: library.leslie(series),
    delury: library.delury(series),
    catchEffortLikelihood: library.catchEffortLikelihood(series),
    zippin: library.zippin(series.catches),
    carleStrub: library.carleStrub(series.catches),
    pointHitMatrix: hits,
    cellHitMatrix: library.cellHitMatrix(tracks, 3, 6),
    fitPatch: fit,
    patchIntervals: library.patchIntervals(hits, series.catches, fit),
    expectedCatches: library.expectedCatches(hits, 0.5, 0.4),
    polygonsArea: library.polygonsArea(library.sweptPolygons(tracks[2], 3)),
    crsFor: crs.name,
    project: [x[7], y[7]],
    unproject: library.unproject(centres, library.parseCrs("EPSG:32619")),
    gridCovering: grid,
    cSquareCode: library.cSquareCode(-66.87, 41.23, 0.05),
    icesRectangleCode: library.icesRectangleCode(3.96, 54.03),
    averageCoincident: library.averageCoincident({
      x: column(3, (i) => i >> 1),
      y: column(3, () => 0),
      values: column(3, Number),
    }),
    sampleVariogram: sample,
    fitVariogram: library.fitVariogram(sample, { model: "spherical" }),
    krige: await library.krige(points, model, centres),
  };
  return JSON.parse(JSON.stringify(answers, (_, value) => (ArrayBuffer.isView(value) ? [...value] : value)));
}

const SOURCES = {
  pings: "clean",
  fishingEffort: "fishing",
  tows: "tows",
  area: "area",
  pointValues: "cell-density",
  krigedSurface: "density-map",
  abundance: "total",
};

/** The type of each field that a step of one's own receives, by kind. `pipeline` is 0.1.0's vms-depletion.yaml. */
export async function observeKinds(library, pipeline, places) {
  const fields = {};
  const typeOf = (value) => (ArrayBuffer.isView(value) ? value.constructor.name : typeof value);
  let text = readFileSync(pipeline, "utf8");
  for (const [kind, source] of Object.entries(SOURCES)) {
    const name = `watch-${kind.toLowerCase()}`;
    const run = ({ value }) => {
      const given = Object.entries(value).filter(([, field]) => field !== undefined);
      fields[kind] = Object.fromEntries(given.map(([key, field]) => [key, typeOf(field)]));
      return { value: null };
    };
    const inputs = { value: library.KINDS[kind] };
    library.registerStep(
      name,
      library.defineStep({ summary: "", inputs, options: {}, output: library.KINDS.nothing, run }),
    );
    text += `  ${name}: { use: ${name}, inputs: { value: ${source} } }\n`;
  }
  writeFileSync(join(places.folder, "watched.yaml"), text);
  await observeRun(library, "cells", join(places.folder, "watched.yaml"), places);
  return fields;
}
