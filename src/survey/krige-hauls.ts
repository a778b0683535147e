import { InputError } from "../base/errors.js";
import { countOf } from "../base/text.js";
import { roundCellSize } from "../geo/cell-size.js";
import type { Crs } from "../geo/crs.js";
import { cellCentres, type Grid, gridCovering } from "../geo/grid.js";
import { maskGrid, type Polygons, polygonsArea, polygonsBounds } from "../geo/polygons.js";
import { project } from "../geo/projection.js";
import { strayTest } from "../geo/strays.js";
import { areaMeans } from "../kriging/area-means.js";
import { fitKriging, type KrigingFit } from "../kriging/fit-kriging.js";
import type { KrigingOptions } from "../kriging/krige.js";
import { pickObservations } from "../kriging/points.js";
import { predictSurface } from "../kriging/predict.js";
import { indicesWhere } from "../numerics/arrays.js";
import { extent } from "../numerics/statistics.js";
import type { MapDoubt } from "./doubts.js";
import type { CountedHaul } from "./estimate-period.js";
import type { Design } from "./strata.js";
import type { Total } from "./stratified.js";

/** One value for each cell of the grid, and NaN outside the surveyed ground. */
export interface DensityMap {
  grid: Grid;
  /** Per m². */
  density: Float64Array;
  variance: Float64Array;
}

export interface KrigedHauls {
  fit?: KrigingFit;
  /** Null where the design has no polygons, or kriging failed. */
  total: Total | null;
  /** For each drawn stratum, by its name. */
  strata: Map<string, Total>;
  doubts: MapDoubt[];
}

/** About a gigabyte. */
const MAX_CELLS = 10_000_000;

/** Kriges the densities as `fitKriging` does by default. Hauls that cannot be kriged give a doubt, not an error. */
export async function krigeHauls(
  hauls: readonly CountedHaul[],
  { strata, outline }: Design,
  crs: Crs | undefined,
  options: KrigingOptions,
): Promise<KrigedHauls> {
  const doubts: MapDoubt[] = [];
  const failure = (reason: string): KrigedHauls => ({
    total: null,
    strata: new Map(),
    doubts: [...doubts, { code: "kriging-failed", reason }],
  });
  if (!crs) return failure("The hauls have no positions.");
  const column = (key: "lon" | "lat" | "density"): Float64Array => Float64Array.from(hauls, (haul) => haul[key]);
  const positions = project({ lon: column("lon"), lat: column("lat") }, crs);
  const isStray = strayTest(positions);
  const strays = hauls.filter((_, row) => isStray(row)).map(({ haul }) => haul);
  if (strays.length > 0) doubts.push({ code: "hauls-not-mapped", hauls: strays });
  const mapped = indicesWhere(hauls.length, (row) => !isStray(row));
  const points = pickObservations({ ...positions, values: column("density") }, mapped);
  const [least, most] = extent(points.values);
  if (!(least < most)) return failure("No two hauls differ in density.");
  try {
    const { doubts: fitDoubts, ...fit } = await fitKriging(points);
    // Two hauls at one station are usual, and how the variogram was drawn does not bear on a fit by likelihood.
    for (const doubt of fitDoubts)
      if (doubt.code === "few-points" || doubt.code === "no-spatial-structure") doubts.push(doubt);
    if (!outline) return { fit, total: null, strata: new Map(), doubts };
    const drawn = strata.flatMap(({ name, polygons }) => (polygons ? { name, polygons } : []));
    const means = await areaMeans(fit, drawn.length > 0 ? { strata: drawn } : { area: outline }, options);
    const totalOf = ({ total, totalStandardError }: Pick<typeof means, "total" | "totalStandardError">): Total => ({
      ...total,
      standardError: totalStandardError,
    });
    const byStratum = new Map(means.strata.map((stratum) => [stratum.name, totalOf(stratum)]));
    return { fit, total: totalOf(means), strata: byStratum, doubts };
  } catch (error) {
    if (error instanceof InputError) return failure(error.problem);
    throw error;
  }
}

/** Over the outline, or else the hull of the hauls. Undefined if that has no cell, as when the hauls lie on a line. */
export async function mapDensity(
  fit: KrigingFit,
  outline: Polygons | undefined,
  cellSize: number | undefined,
  options: KrigingOptions,
): Promise<DensityMap | undefined> {
  const polygons = outline ?? (await import("../geo/hull.js")).convexHull(fit.points);
  if (polygonsArea(polygons) === 0) return undefined;
  const bounds = polygonsBounds(polygons);
  const grid = gridCovering(bounds, cellSize ?? roundCellSize(bounds));
  const inside = maskGrid(polygons, grid);
  const cells = indicesWhere(inside.length, (cell) => inside[cell] === 1);
  if (cells.length === 0 && cellSize) throw new InputError("No cell has its centre in the area.", "Lower `cellSize`.");
  if (cells.length === 0) return undefined;
  if (cells.length > MAX_CELLS)
    throw new InputError(`The map would have ${countOf(cells.length, "cell")}.`, "Raise `cellSize`.");
  const kriged = await predictSurface(fit, cellCentres(grid, cells), options);
  const [density, variance] = [kriged.prediction, kriged.variance].map((values) => {
    const all = new Float64Array(inside.length).fill(Number.NaN);
    for (const [i, cell] of cells.entries()) all[cell] = values[i];
    return all;
  });
  return { grid, density, variance };
}
