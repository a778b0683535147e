import type { FeatureCollection, Point } from "geojson";
import { checkOptionNames } from "../../base/checks.js";
import { InputError } from "../../base/errors.js";
import { type Estimate, finiteOrNull } from "../../base/estimate.js";
import { roundCellSize } from "../../geo/cell-size.js";
import { checkedArea, type PolygonGeoJson } from "../../geo/checked-geometry.js";
import { coreHull } from "../../geo/core-hull.js";
import type { Crs } from "../../geo/crs.js";
import { cellCentres, gridCovering } from "../../geo/grid.js";
import { maskGrid, type Polygons, polygonsArea, polygonsBounds } from "../../geo/polygons.js";
import { projector } from "../../geo/projection.js";
import { fitKriging } from "../../kriging/fit-kriging.js";
import { predictAt } from "../../kriging/predict.js";
import { indicesWhere } from "../../numerics/arrays.js";
import { mean, median } from "../../numerics/statistics.js";
import type { Sweeps } from "../../vms/sweeps.js";
import { checkedTows, type PlainTows } from "../plain-tows.js";
import type { NodeDensities } from "../survey-comparison/compare-survey.js";
import type { JudgedCell } from "./acceptance.js";
import { checkedBootstrap } from "./block-bootstrap.js";
import { CELL_OPTION_NAMES, type CellOptions, checkedCellSettings } from "./cell-options.js";
import type { CellDoubt } from "./doubts.js";
import { fitCells } from "./fit-cells.js";
import {
  cellValues,
  type DensityMap,
  MAP_CELLS_PER_SPACING,
  MIN_KRIGED_CELLS,
  type TotalDoubt,
  totalStock,
} from "./total-stock.js";

type Figures =
  "effort" | "q" | "intercept" | "p" | "r2" | "effectiveArea" | "nominalEfficiency" | "efficiency" | "density";

/** A cell's row of cells.csv. What cannot be estimated is null. */
export type CellProperties = Record<Figures, number | null> & {
  tows: number;
  accepted: boolean;
  reason: string | null;
};

/** What the cell method finds. An estimate is null where the data give none, and a doubt says why. */
export interface CellDepletion {
  /** The median of the accepted cells. It has no interval. */
  efficiency: Estimate | null;
  /** The stock in the area before the season, in the unit of the catch. */
  total: Estimate | null;
  /** Every candidate cell as a point in degrees. */
  cells: FeatureCollection<Point, CellProperties>;
  /** The initial densities of the cells that make the total, for `compareSurvey`. */
  densities: NodeDensities;
  /** How many tows could not be used, by reason. */
  droppedTows: Record<string, number>;
  doubts: (CellDoubt | TotalDoubt | NoAnswerDoubt)[];
}

type NoAnswerDoubt =
  | { code: "most-tows-dropped"; share: number }
  | { code: "no-cell-accepted"; rejections: Record<string, number> }
  | { code: "too-few-cells-to-krige"; cells: number; needed: number };

const TOW_SHARE_IN_AREA = 0.99;
/** Walter et al. lost 28% of their tows. */
const MAX_QUIET_LOSS = 1 / 3;

/**
 * Gear efficiency and abundance by the cell method of Walter, Hoenig & Gedamke (2007). The total is over `area`, in
 * degrees, or else over the convex polygon around 99% of the tows.
 *
 * @example
 * // Synthetic: one vessel circles for 1,200 hours, and its catches fall by 2% from one logged tow to the next.
 * const hours = Array.from({ length: 1200 }, (_, hour) => hour);
 * const lon = hours.map((hour) => -67 + 0.03 * Math.cos(0.23 * hour));
 * const lat = hours.map((hour) => 41 + 0.02 * Math.sin(0.37 * hour));
 * const pings = { vessel: hours.map(() => "A"), time: hours.map((hour) => 3600 * hour), lon, lat };
 * const logged = hours.filter((hour) => hour % 10 === 5);
 * const { efficiency, total } = await depleteCells(fishingEffort(pings, { gearWidth: "30ft" }), {
 *   startTime: logged.map((hour) => 3600 * hour),
 *   duration: logged.map(() => 1800),
 *   startLon: logged.map((hour) => lon[hour]),
 *   startLat: logged.map((hour) => lat[hour]),
 *   catch: logged.map((_, tow) => 50 * 0.98 ** tow),
 * });
 * efficiency?.value; // => 0.82
 * (total?.value ?? 0) / 1000; // => 33
 */
export async function depleteCells(
  effort: Sweeps,
  tows: PlainTows,
  area?: PolygonGeoJson,
  options: CellOptions = {},
): Promise<CellDepletion> {
  checkOptionNames(options, CELL_OPTION_NAMES);
  const settings = checkedCellSettings(options);
  const bootstrap = checkedBootstrap(options);
  if (!effort?.hasGearWidths) {
    throw new InputError("The effort has no gear widths.", "Give what fishingEffort returns with its `gearWidth`.");
  }
  const { crs } = effort;
  const observed = checkedTows(tows, crs, options);
  const given = area && checkedArea("area", area, crs);
  const { cells, rejections, gearWidth, ...fit } = fitCells(effort, observed, settings);
  const doubts: CellDepletion["doubts"] = [...fit.doubts];
  const lost = 1 - observed.rows.length / tows.catch.length;
  if (lost > MAX_QUIET_LOSS) doubts.push({ code: "most-tows-dropped", share: lost });

  const accepted = cells.filter((cell) => !cell.failed);
  const mapped = accepted.filter((cell) => !cell.extrapolated);
  const densities = { ...cellValues(mapped, "density"), crs, gearWidth, radius: settings.radius };
  const found = {
    efficiency: accepted.length > 0 ? { value: median(accepted.map((cell) => cell.efficiency)), interval: null } : null,
    total: null,
    cells: cellLayer(cells, crs),
    densities,
    droppedTows: observed.dropped,
    doubts,
  };
  if (accepted.length === 0) {
    const counts = Object.fromEntries(rejections.map(({ reason, count }) => [reason, count]));
    doubts.push({ code: "no-cell-accepted", rejections: counts });
    return found;
  }
  if (mapped.length < MIN_KRIGED_CELLS) {
    doubts.push({ code: "too-few-cells-to-krige", cells: mapped.length, needed: MIN_KRIGED_CELLS });
    return found;
  }
  const map = await densityMap(densities, given ?? coreHull(observed, TOW_SHARE_IN_AREA), settings.nodeSpacing);
  const stock = totalStock(map, { accepted: mapped, radius: settings.radius, gearWidth }, bootstrap);
  return { ...found, total: stock.total, doubts: [...doubts, ...stock.doubts] };
}

async function densityMap({ x, y, values }: NodeDensities, area: Polygons, nodeSpacing: number): Promise<DensityMap> {
  if (area.length === 0) throw new InputError("The tows enclose no area to add the stock up over.", "Give `area`.");
  const bounds = polygonsBounds(area);
  const grid = gridCovering(bounds, roundCellSize(bounds, nodeSpacing / MAP_CELLS_PER_SPACING));
  const inside = maskGrid(area, grid);
  const mapCells = indicesWhere(inside.length, (cell) => inside[cell] === 1);
  if (mapCells.length === 0) throw new InputError("The area is too small to map.", "Give a wider `area`.");
  const fit = await fitKriging({ x, y, values }, { model: ["spherical", "exponential"], estimator: "robust" });
  const kriged = await predictAt(fit, cellCentres(grid, mapCells));
  const prediction = new Float64Array(inside.length).fill(Number.NaN);
  for (const [i, cell] of mapCells.entries()) prediction[cell] = kriged.prediction[i];
  return { grid, prediction, mean: mean(kriged.prediction), area: polygonsArea(area) };
}

function cellLayer(cells: JudgedCell[], crs: Crs): CellDepletion["cells"] {
  const { inverse } = projector(crs);
  const features = cells.map((cell): CellDepletion["cells"]["features"][number] => {
    const { effort, q, intercept, p, r2, effectiveArea, nominalEfficiency, efficiency, density, failed } = cell;
    const figures = Object.entries({
      effort,
      q,
      intercept,
      p,
      r2,
      effectiveArea,
      nominalEfficiency,
      efficiency,
      density,
    });
    const properties = {
      tows: cell.tows.length,
      ...(Object.fromEntries(figures.map(([name, value]) => [name, finiteOrNull(value)])) as Record<
        Figures,
        number | null
      >),
      accepted: !failed,
      reason: failed?.reason ?? null,
    };
    return { type: "Feature", geometry: { type: "Point", coordinates: inverse(cell.x, cell.y) }, properties };
  });
  return { type: "FeatureCollection", features };
}
