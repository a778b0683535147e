import { InputError } from "../../../base/errors.js";
import { listOf } from "../../../base/text.js";
import { cellCentres } from "../../../geo/grid.js";
import { containsTest, polygonsArea } from "../../../geo/polygons.js";
import { KNOT, parseQuantity, parseRange } from "../../../numerics/units.js";
import type { EffortRule } from "../../../vms/activity.js";
import { fitSeason } from "../../../vms-depletion/joint/fit-season.js";
import type { JointSettings } from "../../../vms-depletion/joint/joint-fit.js";
import { cellsIn, type MapCells, onGrid } from "../../../vms-depletion/joint/places.js";
import type { Towing } from "../../../vms-depletion/joint/towing.js";
import { AREA, type Area } from "../../kinds.js";
import { RASTER, type Surface } from "../../kriging/kinds.js";
import { option } from "../../option.js";
import { defineStep, optional, type StepContext } from "../../step.js";
import { sweepsWithWidths } from "../../vms/gear-widths.js";
import { FISHING_EFFORT } from "../../vms/kinds.js";
import { worded } from "../../wording.js";
import { densityUnit, TOWS } from "../kinds.js";
import { USUAL_KNOTS } from "../tows/tow-doubts.js";
import { JOINT_WORDING } from "./joint-doubts.js";
import { jointFigures } from "./joint-figures.js";
import { jointMaps } from "./joint-maps.js";
import { jointResults } from "./joint-results.js";
import { catchLedger, fittedCatches } from "./joint-tables.js";
import { JOINT_STOCK, LOGBOOK } from "./kinds.js";

const USUAL_BOTTOM_TIME = 0.75;

export default defineStep({
  summary: "Estimates efficiency, density and abundance from one model of all catches, with intervals.",
  inputs: {
    effort: FISHING_EFFORT,
    tows: optional(TOWS),
    logbook: optional(LOGBOOK),
    area: AREA,
    mask: optional(RASTER),
  },
  options: {
    gearWidth: option.quantity("length", {
      help: "The width of all the gear that a vessel tows, where no earlier step has set it.",
      optional: true,
    }),
    towSpeed: option.quantity("speed", {
      help: "The towing speed, where neither tows nor pings give one.",
      default: `${USUAL_KNOTS}kn`,
    }),
    towingSpeeds: option.custom("speeds", parseTowingSpeeds, {
      help: "The speeds of a ping that are towing, such as 3..6kn. With auto they are learned from the pings; with none, --bottom-time and --tow-speed decide.",
      default: "auto",
    }),
    removals: option.number({
      help: "The season's whole catch from the area, in the unit of the catches. Like a logbook, it fixes the scale of the effort.",
      above: 0,
      optional: true,
    }),
    sweptAreaError: option.number({
      help: "The relative standard error of the area that the fleet swept, which widens the joint intervals. The default covers only rebuilding it from pings; add your doubt about speed, bottom time and missing vessels.",
      default: "4%",
      min: 0,
      max: 0.3,
    }),
    wildLimit: option.number({
      help: "The joint fit leaves out a catch that is this many standard deviations from it.",
      default: "4",
      min: 2.5,
    }),
    cellSize: option.quantity("length", {
      help: "The side of the maps' cells. By default, about a 200th of the area's longer side.",
      optional: true,
    }),
  },
  output: JOINT_STOCK,
  async run({ effort, tows, logbook, area, mask }, options, context) {
    const catchUnit = (tows ?? logbook)?.catchUnit;
    if (catchUnit === undefined) {
      throw new InputError("The joint method has no catches.", "Give --tows, or a --logbook by day or haul, or both.");
    }
    const sweeps = sweepsWithWidths(effort, options.gearWidth, context);
    const isInArea = containsTest(area.polygons);
    if (sweeps.rows.length > 0 && !sweeps.rows.some((row) => isInArea(effort.x[row], effort.y[row]))) {
      const cure = "Check the file given for --area: its CRS, its signs, and the order of longitude and latitude.";
      throw new InputError("No fishing ping is inside the area.", cure, area.place);
    }
    const { map, squareMetres } = await maskedCells(area, mask, options.cellSize);
    const places = { ...cellCentres(map.grid, map.cells), area: squareMetres };
    const isTowSpeedGiven = options.towSpeed !== USUAL_KNOTS * KNOT;
    const settings = {
      ...options,
      towSpeed: tows?.towSpeed ?? options.towSpeed,
      isTowSpeedGuessed: !tows && !isTowSpeedGiven,
    };
    const outcome = fitSeason(sweeps, { tows, log: logbook }, area.polygons, places, settings);
    const { season, fit, stock, doubts } = outcome;
    if (season) warnOfIdleSettings(season.towing, sweeps.rule, !tows && isTowSpeedGiven, context);

    const nowhere = new Float64Array();
    return {
      value: {
        total: stock?.total.value ?? null,
        interval: stock?.total.interval ?? null,
        crs: area.crs,
        grid: map.grid,
        density: onGrid(map, stock?.density ?? []),
        towed: { x: fit?.x ?? nowhere, y: fit?.y ?? nowhere },
        catchUnit,
      },
      results: jointResults(outcome, squareMetres, catchUnit),
      products: [
        ...(stock ? jointMaps(area.crs, map, stock, densityUnit(catchUnit)) : []),
        ...(season && fit
          ? [...jointFigures(season, fit, catchUnit), ...fittedCatches(season, fit, { tows, logbook }, catchUnit)]
          : []),
      ],
      ...catchLedger(outcome, { tows, logbook }),
      doubts: worded(doubts, JOINT_WORDING),
    };
  },
});

function warnOfIdleSettings(
  { source }: Towing,
  { bottomTime, speeds }: EffortRule,
  isTowSpeedGiven: boolean,
  { warn }: StepContext,
): void {
  const isBottomTimeGiven = bottomTime !== USUAL_BOTTOM_TIME && !speeds.bottomTimes;
  const idle = [isBottomTimeGiven ? "--bottom-time" : [], isTowSpeedGiven ? "--tow-speed" : []].flat();
  if (source === "bottom time" || idle.length === 0) return;
  warn(
    `The joint fit does not use ${listOf(idle, "or")}: ${source} tell it when and how fast the gear was towed. To set those speeds aside, add --towing-speeds none.`,
  );
}

function parseTowingSpeeds(text: string): JointSettings["towingSpeeds"] {
  const word = text.trim().toLowerCase();
  if (word === "auto" || word === "none") return word;
  const [low, high] = parseRange(text, (end) => parseQuantity(end, "speed"));
  if (low > 0 && high > low) return [low, high];
  throw new InputError(
    `"${text}" is no range of towing speeds.`,
    "Give one above 0, such as 3..6kn, or auto, or none.",
  );
}

/** The cells of the area that the mask leaves. */
async function maskedCells(
  { crs, polygons }: Area,
  mask: Surface | undefined,
  cellSize: number | undefined,
): Promise<{ map: MapCells; squareMetres: number }> {
  const { grid, cells: all } = cellsIn(polygons, cellSize);
  const masking = await mask?.valuesAt(cellCentres(grid, all), crs);
  const cells = masking ? all.filter((_, i) => !Number.isNaN(masking[i])) : all;
  if (cells.length === 0) {
    const cure = "Check that it covers the area, and --mask-range.";
    throw new InputError("The mask leaves no cell of the area.", cure, mask?.place);
  }
  return { map: { grid, cells }, squareMetres: (polygonsArea(polygons) * cells.length) / all.length };
}
