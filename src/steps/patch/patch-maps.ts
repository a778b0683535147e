import type { Position } from "geojson";
import type { Crs } from "../../geo/crs.js";
import { coveredGround } from "../../geo/overlay.js";
import { type Polygons, polygonsArea, toXY } from "../../geo/polygons.js";
import { project, unproject, type XY } from "../../geo/projection.js";
import { sweptPolygons } from "../../geo/swept.js";
import { siteBounds } from "../../patch/study-site.js";
import { mapCellSize, timesSwept } from "../../patch/times-swept.js";
import type { RasterProduct, VectorProduct } from "../../products/layer.js";
import { rowsOf } from "../../products/table.js";
import { NOTHING } from "../kinds.js";
import { option } from "../option.js";
import { defineStep } from "../step.js";
import { onlyExperiment } from "./experiments.js";
import { fitFigures } from "./fit-figures.js";
import { allTows, PER_AREA, towRows } from "./fit-results.js";
import { type FittedExperiment, PATCH_FITS } from "./kinds.js";
import { strayFigures } from "./stray-products.js";

export default defineStep({
  summary: "Maps depletion experiments: tracks, swept polygons, times swept and the study site.",
  inputs: { fits: PATCH_FITS },
  options: {
    cellSize: option.quantity("length", {
      help: "The cell size of the map of times swept, on which no estimate depends. By default, a tenth of the gear's width, or more on a large site.",
      optional: true,
    }),
    dissolve: option.switch({
      help: "Also writes swept-ground.geojson: the ground swept at least once, and at least twice. It takes seconds for each experiment.",
    }),
  },
  output: NOTHING,
  run({ fits }, { cellSize, dissolve }, { warn }) {
    const { experiments, crs } = fits;
    const alone = onlyExperiment(fits) !== undefined;
    const rasterNames = alone ? ["hits"] : fileNames(experiments);
    const ground = experiments.map(({ tows, gearWidth }) => tows.map((tow) => sweptPolygons(tow, gearWidth)));
    const rasters = experiments.map(({ name, tows, gearWidth, crs: own }, i): RasterProduct => {
      const bounds = siteBounds(tows, gearWidth / 2);
      const { grid, values } = timesSwept(ground[i], bounds, cellSize ?? mapCellSize(bounds, gearWidth));
      if (grid.cellSize > gearWidth) {
        warn(
          `The cells of ${rasterNames[i]}.tif are wider than the gear, so it shows the tows in patches. Use swept.geojson.`,
        );
      }
      return {
        kind: "raster",
        name: rasterNames[i],
        title: alone ? "Times swept" : `Times swept, ${name}`,
        group: alone ? "Effort" : `Experiment ${name}`,
        crs: own,
        grid,
        bands: [{ name: "Times swept", values }],
        scale: { ramp: "magma", breaks: "counts" },
      };
    });
    const tows = allTows(experiments);
    const perTow = { kind: "vector", group: "Data", crs, ...towRows(experiments) } as const;
    const tracks: VectorProduct = {
      ...perTow,
      name: "tracks",
      title: "Tracks of the gear",
      geometryType: "line",
      geometry: (row) => {
        const { of, tow } = tows[row];
        return { type: "LineString", coordinates: positionsIn(crs, of.crs, of.tows[tow]) };
      },
      style: { type: "plain", colour: "#1c4f6b" },
    };
    const swept: VectorProduct = {
      ...perTow,
      name: "swept",
      title: "Ground swept by each tow",
      hidden: true,
      geometryType: "polygon",
      geometry: (row) => {
        const { of, tow } = tows[row];
        return {
          type: "MultiPolygon",
          coordinates: polygonsIn(crs, of.crs, ground[experiments.indexOf(of)][tow]),
        };
      },
      style: { type: "plain", colour: "#1f6f8b", filled: true },
    };
    const dissolved = dissolve ? [groundLayer(experiments, ground, crs)] : [];
    return { value: null, products: [...rasters, ...dissolved, swept, tracks, ...siteLayers(experiments, crs, alone)] };
  },
});

function groundLayer(experiments: FittedExperiment[], swept: Polygons[][], crs: Crs): VectorProduct {
  const parts = experiments.flatMap(({ name: experiment, crs: own }, i) =>
    Object.values(coveredGround(swept[i])).map((polygons, more) => ({ experiment, own, polygons, minTimes: more + 1 })),
  );
  return {
    kind: "vector",
    name: "swept-ground",
    title: "Ground swept at least once, and at least twice",
    group: "Effort",
    crs,
    geometryType: "polygon",
    geometry: (row) => ({ type: "MultiPolygon", coordinates: polygonsIn(crs, parts[row].own, parts[row].polygons) }),
    style: { type: "plain", colour: "#1f6f8b", filled: true },
    ...rowsOf(parts, [
      { name: "experiment", title: "Experiment", type: "text" },
      { name: "minTimes", title: "Swept at least", unit: "times", type: "integer" },
      { name: "area", title: "Area", unit: "m²", type: "number", value: ({ polygons }) => polygonsArea(polygons) },
    ]),
  };
}

/** The sites as rectangles and, since those are specks on a map of several, as points that open their figures. */
function siteLayers(experiments: FittedExperiment[], crs: Crs, alone: boolean): VectorProduct[] {
  const rows = rowsOf(experiments, [
    { name: "experiment", title: "Experiment", type: "text", value: ({ name }) => name },
    { name: "siteArea", title: "Area", unit: "m²", type: "number" },
    {
      name: "density",
      title: "Density",
      unit: PER_AREA,
      type: "number",
      value: (of) => of.estimates?.fit.density ?? null,
    },
    { name: "efficiency", title: "Efficiency", type: "number", value: (of) => of.estimates?.fit.efficiency ?? null },
    { name: "fitted", title: "Has estimates", type: "boolean", value: (of) => of.estimates !== null },
  ]);
  const outline = (row: number): Position[] => {
    const { tows, gearWidth, crs: own } = experiments[row];
    const [west, south, east, north] = siteBounds(tows, gearWidth / 2);
    const corners = {
      x: Float64Array.of(west, east, east, west, west),
      y: Float64Array.of(south, south, north, north, south),
    };
    return positionsIn(crs, own, corners);
  };
  const sites: VectorProduct = {
    kind: "vector",
    name: "study-site",
    title: "Study site",
    group: "Data",
    crs,
    ...rows,
    geometryType: "polygon",
    geometry: (row) => ({ type: "Polygon", coordinates: [outline(row)] }),
    style: { type: "plain", colour: "#666666", labelColumn: alone ? undefined : "experiment" },
  };
  const points: VectorProduct = {
    ...sites,
    name: "sites",
    title: "Efficiency at each site",
    group: "Estimates",
    geometryType: "point",
    geometry: (row) => {
      const [corner, , opposite] = outline(row);
      return { type: "Point", coordinates: corner.map((value, axis) => (value + opposite[axis]) / 2) };
    },
    style: { type: "graduated", column: "efficiency", scale: { ramp: "magma" }, mutedUnless: "fitted" },
    details: (row) =>
      [...fitFigures(experiments[row]), ...strayFigures(experiments[row])].map(({ title, chart }) => ({
        title,
        chart: chart(),
      })),
  };
  return alone ? [sites] : [sites, points];
}

/** A name for each experiment's raster that is safe on any file system, and differs from the others' in any case. */
function fileNames(experiments: readonly { name: string }[]): string[] {
  const taken = new Set<string>();
  return experiments.map(({ name }) => {
    const stem = `hits-${
      name
        .replace(/[^A-Za-z0-9]+/g, "-")
        .replace(/^-|-$/g, "")
        .slice(0, 40) || "site"
    }`;
    let unique = stem;
    for (let copy = 2; taken.has(unique.toLowerCase()); copy++) unique = `${stem}-${copy}`;
    taken.add(unique.toLowerCase());
    return unique;
  });
}

function positionsIn(crs: Crs, from: Crs, points: XY): Position[] {
  const { x, y } = from.definition === crs.definition ? points : project(unproject(points, from), crs);
  return Array.from(x, (east, i) => [east, y[i]]);
}

function polygonsIn(crs: Crs, from: Crs, polygons: Polygons): Polygons {
  return polygons.map((rings) => rings.map((ring) => positionsIn(crs, from, toXY(ring))));
}
