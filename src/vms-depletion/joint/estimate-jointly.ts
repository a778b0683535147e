import type { FeatureCollection, Point } from "geojson";
import { checkEqualLengths, checkedColumn, checkedNumber, checkOptionNames, type Numbers } from "../../base/checks.js";
import { InputError } from "../../base/errors.js";
import type { Estimate } from "../../base/estimate.js";
import { checkedLabels, type Labels } from "../../base/labels.js";
import { checkedArea, type PolygonGeoJson } from "../../geo/checked-geometry.js";
import { coreHull } from "../../geo/core-hull.js";
import { cellCentres } from "../../geo/grid.js";
import { polygonsArea } from "../../geo/polygons.js";
import { unproject } from "../../geo/projection.js";
import {
  checkedQuantity,
  checkedRange,
  checkedTimes,
  type Quantity,
  type Time,
} from "../../numerics/checked-quantities.js";
import { DAY, NAUTICAL_MILE } from "../../numerics/units.js";
import type { Sweeps } from "../../vms/sweeps.js";
import { fishedOutline } from "../fished-outline.js";
import { checkedTows, type PlainTows, type TowOptions } from "../plain-tows.js";
import type { NodeDensities } from "../survey-comparison/compare-survey.js";
import type { CatchLog } from "./catches.js";
import type { JointDoubt } from "./doubts.js";
import { fitSeason } from "./fit-season.js";
import type { JointSettings } from "./joint-fit.js";
import { cellsIn, onGrid, valuesAtNodes } from "./places.js";

/** What vessels caught in each haul, day or trip, as columns. Vessels are named as in the pings. */
export interface JointLogbook {
  vessel: Labels;
  startTime: ArrayLike<Time>;
  /** Without it, each line is the 24 hours from its start. */
  endTime?: ArrayLike<Time>;
  catch: Numbers;
}

/** The catches of a joint estimate: either, or both in the same unit. */
export interface JointCatches {
  tows?: PlainTows;
  logbook?: JointLogbook;
}

/** The options of `estimateJointly`. */
export interface JointOptions extends TowOptions {
  /** The reported speeds that are towing. By default they are learned; with "none", the effort's bottom time decides. */
  towingSpeeds?: string | readonly [low: Quantity, high: Quantity];
  /** The season's whole catch from the area, in the unit of the catches. It fixes the scale of the effort. */
  removals?: number;
  /** The relative standard error of the area that the fleet swept; 0.04 by default. */
  sweptAreaError?: number;
  /** A catch this many standard deviations from the fit is left out; 4 by default. */
  wildLimit?: number;
  /** The side of the map's cells. By default, about 200 lie along the area's longer side. */
  cellSize?: Quantity;
}

/** A cell of the joint map. Densities are catch per nautical mile of a perfect gear's path. */
export interface JointCell {
  density: number;
  standardError: number;
  /** The share of the density that the season took. */
  exploitation: number;
}

/** What the joint method finds. An estimate is null where the data give none, and the first doubt says why. */
export interface JointEstimate {
  efficiency: Estimate | null;
  /** The stock in the area before the season, in the unit of the catch. */
  total: Estimate | null;
  /** The sweeping that the removals imply ÷ that which the pings show. Null without removals. */
  effortScale: number | null;
  /** The centre of each cell of the area, in degrees. Empty where there is no estimate. */
  map: FeatureCollection<Point, JointCell>;
  /** The initial densities near the catches, for `compareSurvey`. */
  densities: NodeDensities;
  /** How many tows could not be used, by reason. */
  droppedTows: Record<string, number>;
  doubts: JointDoubt[];
}

const SHARE_IN_AREA = 0.99;

/**
 * Gear efficiency and abundance from one model of all catches, integrated along the paths that the pings show. The
 * total is over `area`, in degrees, or else over the convex polygon around 99% of the tows or of the fishing.
 *
 * @example
 * // Synthetic: one vessel sweeps a square kilometre back and forth, 0.1 times a day, with an efficiency of 0.5.
 * const minutes = Array.from({ length: 40 * 24 * 60 }, (_, minute) => minute);
 * const across = (turns: number) => Math.abs((turns % 2) - 1);
 * const pings = {
 *   vessel: minutes.map(() => "A"),
 *   time: minutes.map((minute) => 60 * minute),
 *   lon: minutes.map((minute) => 3 + across(minute / 14.3) / 111.32),
 *   lat: minutes.map((minute) => across(minute / 23.7) / 110.57),
 *   speed: minutes.map(() => 100_000 / 86_400),
 * };
 * const days = Array.from({ length: 40 }, (_, day) => day);
 * const logbook = {
 *   vessel: days.map(() => "A"),
 *   startTime: days.map((day) => 86_400 * day),
 *   catch: days.map((day) => 1000 * (Math.exp(-0.05 * day) - Math.exp(-0.05 * (day + 1)))),
 * };
 * const { efficiency, total } = estimateJointly(fishingEffort(pings, { gearWidth: "1m" }), { logbook });
 * efficiency?.value; // => 0.5
 * (total?.value ?? 0) / 1000; // => 1.0
 */
export function estimateJointly(
  effort: Sweeps,
  catches: JointCatches,
  area?: PolygonGeoJson,
  options: JointOptions = {},
): JointEstimate {
  checkOptionNames(options, [
    "towSpeed",
    "maxTowDuration",
    "towingSpeeds",
    "removals",
    "sweptAreaError",
    "wildLimit",
    "cellSize",
  ]);
  if (!effort?.hasGearWidths) {
    throw new InputError("The effort has no gear widths.", "Give what fishingEffort returns with its `gearWidth`.");
  }
  if (!catches?.tows && !catches?.logbook)
    throw new InputError("There are no catches.", "Give { tows }, { logbook } or both.");
  const { crs } = effort;
  const tows = catches.tows && checkedTows(catches.tows, crs, options);
  const log = catches.logbook && checkedLogbook(catches.logbook);
  const settings = checkedSettings(options);
  const outline = (): ReturnType<typeof coreHull> =>
    tows ? coreHull(tows, SHARE_IN_AREA) : fishedOutline(effort, SHARE_IN_AREA);
  const polygons = area ? checkedArea("area", area, crs) : outline();
  if (polygons.length === 0)
    throw new InputError("The fishing encloses no area to add the stock up over.", "Give `area`.");
  const map = cellsIn(
    polygons,
    options.cellSize === undefined ? undefined : checkedQuantity("cellSize", options.cellSize, "length"),
  );
  const places = { ...cellCentres(map.grid, map.cells), area: polygonsArea(polygons) };

  const { fit, stock, gearWidth, doubts } = fitSeason(effort, { tows, log }, polygons, places, {
    ...settings,
    towSpeed: tows?.towSpeed ?? settings.towSpeed,
    isTowSpeedGuessed: !tows && options.towSpeed === undefined,
  });
  const { lon, lat } = unproject(places, crs);
  const features = Array.from(stock?.density ?? [], (density, i): JointEstimate["map"]["features"][number] => ({
    type: "Feature",
    geometry: { type: "Point", coordinates: [lon[i], lat[i]] },
    properties: {
      density,
      standardError: Math.sqrt(stock?.densityVariance[i] ?? 0),
      exploitation: stock?.exploitation[i] ?? 0,
    },
  }));
  const nodes = valuesAtNodes(map.grid, onGrid(map, stock?.density ?? []), fit ?? places, NAUTICAL_MILE);
  return {
    efficiency: stock?.efficiency ?? null,
    total: stock?.total ?? null,
    effortScale: fit?.scale ? Math.exp(fit.scale.logScale.value) : null,
    map: { type: "FeatureCollection", features },
    densities: { ...nodes, crs, gearWidth, level: stock?.total },
    droppedTows: tows?.dropped ?? {},
    doubts,
  };
}

function checkedSettings({
  towingSpeeds = "auto",
  towSpeed = "5kn",
  removals,
  sweptAreaError = 0.04,
  wildLimit = 4,
}: JointOptions): JointSettings {
  return {
    towingSpeeds:
      towingSpeeds === "auto" || towingSpeeds === "none"
        ? towingSpeeds
        : checkedRange("towingSpeeds", towingSpeeds, "speed"),
    towSpeed: checkedQuantity("towSpeed", towSpeed, "speed"),
    removals: removals === undefined ? undefined : checkedNumber("removals", removals, "positive"),
    sweptAreaError: checkedNumber("sweptAreaError", sweptAreaError, "share"),
    wildLimit: checkedNumber("wildLimit", wildLimit, "positive"),
  };
}

function checkedLogbook(logbook: JointLogbook): CatchLog {
  const vessel = checkedLabels("logbook.vessel", logbook.vessel);
  const startTime = checkedTimes("logbook.startTime", logbook.startTime);
  const endTime = logbook.endTime
    ? checkedTimes("logbook.endTime", logbook.endTime)
    : startTime.map((time) => time + DAY);
  const caught = checkedColumn("logbook.catch", logbook.catch, "non-negative");
  checkEqualLengths({
    "logbook.vessel": vessel.codes,
    "logbook.startTime": startTime,
    "logbook.endTime": endTime,
    "logbook.catch": caught,
  });
  const backward = endTime.findIndex((end, line) => end <= startTime[line]);
  if (backward >= 0)
    throw new InputError(
      `logbook.endTime[${backward}] is not after its start.`,
      "Give each line's whole span of time.",
    );
  return { vessel, startTime, endTime, catch: caught };
}
