import { checkEqualLengths, checkedColumn, checkedColumns, checkOptionNames, type Numbers } from "../../base/checks.js";
import { InputError } from "../../base/errors.js";
import type { Estimate } from "../../base/estimate.js";
import { checkedDegrees } from "../../geo/checked-geometry.js";
import type { Crs } from "../../geo/crs.js";
import { project, type XY } from "../../geo/projection.js";
import { fitKriging } from "../../kriging/fit-kriging.js";
import { predictAt } from "../../kriging/predict.js";
import { checkedQuantity, type Quantity } from "../../numerics/checked-quantities.js";
import { type BootstrapOptions, checkedBootstrap } from "../cells/block-bootstrap.js";
import { CELL_DEFAULTS } from "../cells/cell-options.js";
import { type SurveyComparison, surveyEfficiency } from "./survey-efficiency.js";

/** Initial densities at nodes, in catch per nautical mile of a perfect gear's path. */
export interface NodeDensities {
  crs: Crs;
  x: Numbers;
  y: Numbers;
  values: Numbers;
  /** The width of that gear. */
  gearWidth: Quantity;
  /** How far from a node its data reach; "1.9nmi" by default. Blocks of four times this are resampled. */
  radius?: Quantity;
  /** The total, where an error in it is shared by all the densities, as in a joint estimate. */
  level?: Estimate;
}

/** A survey before the season: stations in WGS 84 degrees, with catch per nautical mile in the fleet's unit of catch. */
export interface PlainSurvey {
  lon: Numbers;
  lat: Numbers;
  catchRate: Numbers;
}

/** The options of `compareSurvey`. */
export interface SurveyComparisonOptions extends BootstrapOptions {
  /** The width of the survey's gear, if it is not the fleet's. */
  gearWidth?: Quantity;
}

/**
 * The efficiency of a survey's gear: the survey is kriged at the nodes and regressed on their densities.
 *
 * @example
 * const lon = Array.from({ length: 100 }, (_, i) => -67 + 0.1 * (i % 10));
 * const lat = Array.from({ length: 100 }, (_, i) => 41 + 0.1 * Math.floor(i / 10));
 * const values = lon.map((_, i) => 20 + 5 * Math.sin(9 * lon[i]) + 5 * Math.cos(9 * lat[i]));
 * const crs = parseCrs("EPSG:32619");
 * const nodes = project({ lon: Float64Array.from(lon), lat: Float64Array.from(lat) }, crs);
 * // A dredge a quarter as wide as the fleet's catches a tenth of what is in the fleet's path.
 * const survey = { lon, lat, catchRate: values.map((density) => density / 10) };
 * const { efficiency } = await compareSurvey({ ...nodes, crs, values, gearWidth: "32ft" }, survey, { gearWidth: "8ft" });
 * efficiency?.value; // => 0.400
 */
export async function compareSurvey(
  densities: NodeDensities,
  survey: PlainSurvey,
  options: SurveyComparisonOptions = {},
): Promise<SurveyComparison> {
  checkOptionNames(options, ["gearWidth", "blockSize", "replicates", "seed"]);
  const nodes = checkedColumns("densities", densities, { x: "finite", y: "finite", values: "positive" });
  const values = checkedColumn("survey.catchRate", survey?.catchRate, "non-negative");
  checkEqualLengths({ "survey.catchRate": values, "survey.lon": survey.lon, "survey.lat": survey.lat });
  if (!densities.crs?.definition) throw new InputError("densities.crs is no CRS.", "Give what parseCrs returns.");
  const stations = project(checkedDegrees(["survey.lon", "survey.lat"], survey.lon, survey.lat), densities.crs);
  const fleetWidth = checkedQuantity("densities.gearWidth", densities.gearWidth, "length");
  const krigeAt = async (sites: XY): Promise<Float64Array> => {
    const fit = await fitKriging({ ...stations, values }, { model: ["spherical", "exponential"], estimator: "robust" });
    return (await predictAt(fit, sites)).prediction;
  };
  return surveyEfficiency(
    nodes,
    { stations, krigeAt },
    {
      ...checkedBootstrap(options),
      fleetWidth,
      surveyWidth: checkedQuantity("gearWidth", options.gearWidth ?? fleetWidth, "length"),
      radius: checkedQuantity("densities.radius", densities.radius ?? CELL_DEFAULTS.radius, "length"),
      level: densities.level,
    },
  );
}
