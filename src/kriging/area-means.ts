import { checkedNumber, checkOptionNames } from "../base/checks.js";
import { InputError } from "../base/errors.js";
import { type Estimate, scaleEstimate } from "../base/estimate.js";
import { intersectPolygons } from "../geo/overlay.js";
import { type Polygons, polygonsArea } from "../geo/polygons.js";
import { validPolygons } from "../geo/valid-polygons.js";
import { sum } from "../numerics/statistics.js";
import type { KrigingFit } from "./fit-kriging.js";
import { KRIGING_OPTIONS, type KrigingOptions } from "./krige.js";
import { areNeverNegative } from "./points.js";
import { type PolygonMean, polygonMean, withInterval } from "./polygon-mean.js";
import type { Ground } from "./usable-sites.js";

export const NO_GROUND_LEFT = "No ground is left to take a mean over.";

/** An area, strata, or strata that are clipped to an area. Polygons are in the metres of the points. */
export interface Region {
  area?: Polygons;
  strata?: readonly { name: string; polygons: Polygons }[];
}

export interface AreaMeanOptions extends KrigingOptions, Ground {
  /** The area in m² to which a value refers, such as that of a standard tow; 1 by default, for values per m². */
  perArea?: number;
}

export interface AreaEstimate extends PolygonMean {
  total: Estimate;
  totalStandardError: number;
}

export interface StratumEstimate extends AreaEstimate {
  name: string;
  /** As clipped to the area. */
  polygons: Polygons;
}

export type AreaDoubt =
  | { code: "no-standard-error-from-neighbours" }
  | { code: "strata-without-ground"; strata: string[] }
  | { code: "strata-without-points"; strata: string[] }
  | { code: "strata-cover-part"; share: number }
  | { code: "strata-held-at-zero"; strata: string[] }
  | { code: "strata-overlap" };

/** The estimate for the whole region, and for each stratum. */
export interface AreaMeans extends AreaEstimate {
  strata: StratumEstimate[];
  doubts: AreaDoubt[];
}

/**
 * The mean and the total over a region and its strata, by block kriging. Unless the fit's sill was given, standard
 * errors are scaled to the errors that cross-validation finds. None of it is below zero if none of the values is.
 *
 * @example
 * const points = { x: [0, 1000, 0, 1000], y: [0, 0, 1000, 1000], values: [2, 4, 6, 8] };
 * const fit = await fitKriging(points, { model: "spherical", nugget: 4, partialSill: 0, range: 100 });
 * const area = [[[[0, 0], [2000, 0], [2000, 1000], [0, 1000], [0, 0]]]];
 * const { mean, total } = await areaMeans(fit, { area }, { perArea: 1e6 });
 * mean; // => { value: 5.00, interval: [3.04, 6.96] }
 * total.value; // => 10.0
 */
export async function areaMeans(fit: KrigingFit, region: Region, options: AreaMeanOptions = {}): Promise<AreaMeans> {
  checkOptionNames(options, [...KRIGING_OPTIONS, "perArea", "covariateAt", "maskAt"]);
  const perArea = checkedNumber("perArea", options.perArea ?? 1, "positive");
  const { outline, strata } = clipped(region);
  const meanOver = (polygons: Polygons): Promise<PolygonMean> =>
    polygonMean(fit, polygons, { ...options, progress: undefined });
  const withTotal = (estimate: PolygonMean): AreaEstimate => ({
    ...estimate,
    total: scaleEstimate(estimate.mean, estimate.area / perArea),
    totalStandardError: estimate.standardError * (estimate.area / perArea),
  });

  let whole = await meanOver(outline);
  if (whole.area === 0) {
    throw new InputError(NO_GROUND_LEFT, "Check that the area, the strata and the rasters overlap.");
  }
  const parts: StratumEstimate[] = [];
  for (const stratum of strata) {
    parts.push({ ...stratum, ...withTotal(await meanOver(stratum.polygons)) });
    options.progress?.(parts.length, strata.length);
  }
  const overlap = sum(strata.map(({ polygons }) => polygonsArea(polygons))) > 1.001 * polygonsArea(outline);
  if (parts.length > 0 && !overlap) {
    // So that the strata add up to the whole exactly. Their errors are not independent, so their variances do not add.
    const area = sum(parts.map((part) => part.area));
    const mean = sum(parts.map((part) => (part.area > 0 ? part.area * part.mean.value : 0))) / area;
    whole = { ...whole, area, mean: withInterval(mean, whole.standardError, fit) };
  }

  const doubts: AreaDoubt[] = [];
  if (Number.isNaN(whole.standardError)) doubts.push({ code: "no-standard-error-from-neighbours" });
  const empty = parts.filter((part) => part.area === 0).map(({ name }) => name);
  if (empty.length > 0) doubts.push({ code: "strata-without-ground", strata: empty });
  const unsampled = parts.filter((part) => part.area > 0 && part.points === 0).map(({ name }) => name);
  if (unsampled.length > 0) doubts.push({ code: "strata-without-points", strata: unsampled });
  const held = parts.filter((part) => part.mean.value === 0 && areNeverNegative(fit.points)).map(({ name }) => name);
  if (held.length > 0) doubts.push({ code: "strata-held-at-zero", strata: held });
  const share = region.area ? polygonsArea(outline) / polygonsArea(region.area) : 1;
  if (share < 0.99) doubts.push({ code: "strata-cover-part", share });
  if (overlap) doubts.push({ code: "strata-overlap" });
  return { ...withTotal(whole), strata: parts, doubts };
}

function clipped({ area, strata = [] }: Region): { outline: Polygons; strata: NonNullable<Region["strata"]> } {
  const everyPolygon = strata.flatMap(({ polygons }) => polygons);
  const isPosition = (position: unknown): boolean =>
    Array.isArray(position) && Number.isFinite(position[0] + position[1]);
  if (![area ?? [], everyPolygon].flat(3).every(isPosition)) {
    throw new InputError("The region is no list of polygons.", "Give the coordinates of a MultiPolygon, in metres.");
  }
  if (strata.length === 0) {
    if (!area) throw new InputError("There is no region to take a mean over.", "Give an area, or strata.");
    return { outline: area, strata };
  }
  const clip = (polygons: Polygons): Polygons => (area ? intersectPolygons(polygons, area) : polygons);
  return {
    outline: clip(strata.length === 1 ? everyPolygon : validPolygons(everyPolygon)),
    strata: strata.map(({ name, polygons }) => ({ name, polygons: clip(polygons) })),
  };
}
