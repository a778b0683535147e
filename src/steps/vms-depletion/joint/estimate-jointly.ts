import { InputError } from "../../../base/errors.js";
import { countOf, formatNumber, listOf } from "../../../base/text.js";
import { pick } from "../../../numerics/arrays.js";
import { sum } from "../../../numerics/statistics.js";
import { type ObservedTows, sweepsOf } from "../../../vms-depletion/joint/data.js";
import { estimateJointly, MIN_TOWS } from "../../../vms-depletion/joint/estimate.js";
import { AREA } from "../../kinds.js";
import { RASTER } from "../../kriging/kinds.js";
import { option } from "../../option.js";
import { defineStep, optional } from "../../step.js";
import { FISHING_EFFORT } from "../../vms/kinds.js";
import { densityUnit, TOWS, type Tows } from "../kinds.js";
import { jointDoubts } from "./joint-doubts.js";
import { fittedTows, jointFigures } from "./joint-figures.js";
import { jointMaps } from "./joint-maps.js";
import { jointResults } from "./joint-results.js";
import { JOINT_STOCK } from "./kinds.js";
import { mapCells, onGrid } from "./map-cells.js";

export default defineStep({
  summary: "Estimates efficiency, density and abundance from one model of all tows, with intervals.",
  inputs: { effort: FISHING_EFFORT, tows: TOWS, area: AREA, mask: optional(RASTER) },
  options: {
    gearWidth: option.quantity("length", { help: "The width of all the gear that a vessel tows." }),
    sweptAreaError: option.number({
      help: "The relative standard error of the area that the fleet swept, which widens the joint intervals. The default covers only rebuilding it from pings; add your doubt about speed, bottom time and missing vessels.",
      default: "4%",
      min: 0,
      max: 0.3,
    }),
    wildLimit: option.number({
      help: "The joint fit leaves out a tow whose ln(catch rate) is this many standard deviations from it.",
      default: "4",
      min: 2.5,
    }),
    cellSize: option.quantity("length", {
      help: "The side of the maps' cells. By default, about a 200th of the area's longer side.",
      optional: true,
    }),
  },
  output: JOINT_STOCK,
  async run({ effort, tows, area, mask }, options, context) {
    const { map, places } = await mapCells(area, mask, options.cellSize);
    const sweeps = sweepsOf(effort, tows.towSpeed);
    if (sweeps.time.length > 0 && !sweeps.endX.some((x, i) => places.contains(x, sweeps.endY[i]))) {
      const cure = "Check the file given for --area: its CRS, its signs, and the order of longitude and latitude.";
      throw new InputError("No fishing ping is inside the area.", cure, area.place);
    }
    const { unusable, fit } = estimateJointly(sweeps, observed(tows), places, options);

    const dropped: Record<string, number> = {};
    const rejected = unusable.flatMap((reason, row) => {
      if (reason === undefined) return [];
      dropped[reason] = (dropped[reason] ?? 0) + 1;
      return { file: tows.place.file, reason: `tow ${tows.ids[row]}, joint fit: ${reason}` };
    });
    const usable = unusable.length - rejected.length;
    if (rejected.length > 0) {
      const reasons = listOf(Object.entries(dropped).map(([reason, count]) => `${reason} (${formatNumber(count)})`));
      context.warn(`The joint fit cannot use ${countOf(rejected.length, "tow")}: ${reasons}. See rejected.csv.`);
    }
    for (const doubt of fit ? jointDoubts(fit, tows, places.area) : [whyNoFit(usable)]) context.warn(doubt);
    const wild = sum(fit?.wild ?? []);
    if (wild > 0) dropped["wild catch rate"] = wild;

    const stock = fit?.stock;
    const left = stock?.density.map((density, i) => density * (1 - stock.exploitation[i])) ?? new Float64Array();
    const fitted = fit?.rows ?? [];
    return {
      value: {
        total: stock?.total ?? null,
        interval: stock?.interval ?? null,
        crs: map.crs,
        grid: map.grid,
        density: onGrid(map, stock?.density ?? []),
        towed: { x: pick(tows.x, fitted), y: pick(tows.y, fitted) },
        catchUnit: tows.catchUnit,
      },
      results: jointResults(fit, left, places.area, tows.catchUnit),
      products: [
        ...(stock ? jointMaps(map, stock, left, densityUnit(tows.catchUnit)) : []),
        ...(fit ? [...jointFigures(fit, tows), fittedTows(fit, tows)] : []),
      ],
      rows: [{ of: "tows", in: unusable.length, out: usable - wild, dropped }],
      rejected,
    };
  },
});

function observed({ start, end, startTime, distance, catchRate, vessel }: Tows): ObservedTows {
  const segments = { startX: start.x, startY: start.y, endX: end.x, endY: end.y };
  return {
    ...segments,
    time: startTime,
    distance,
    catchRate,
    vessel: vessel?.codes ?? new Uint32Array(distance.length),
  };
}

function whyNoFit(usable: number): string {
  return usable < MIN_TOWS
    ? `There is no joint estimate: it needs at least ${MIN_TOWS} usable tows, and has ${usable}.`
    : "There is no joint estimate: the tows do not differ enough in place and in the fishing before them to tell efficiency from density.";
}
