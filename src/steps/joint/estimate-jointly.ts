import { InputError } from "../../base/errors.js";
import { countOf, listOf } from "../../base/text.js";
import { type ObservedTows, sweepsOf } from "../../depletion/joint/data.js";
import { estimateJointly, MIN_TOWS } from "../../depletion/joint/estimate.js";
import { cellCentres, gridCovering } from "../../geo/grid.js";
import { containsTest, maskGrid, polygonsArea, polygonsBounds } from "../../geo/polygons.js";
import { indicesWhere, pick } from "../../numerics/arrays.js";
import { sum } from "../../numerics/statistics.js";
import { AREA, type Area } from "../kinds.js";
import { option } from "../option.js";
import { defineStep } from "../step.js";
import { FISHING_EFFORT } from "../vms/kinds.js";
import { densityUnit, TOWS, type Tows } from "../vms-depletion/kinds.js";
import { jointDoubts } from "./joint-doubts.js";
import { fittedTows, jointFigures } from "./joint-figures.js";
import { jointMaps, type MapCells, onGrid } from "./joint-maps.js";
import { jointResults } from "./joint-results.js";
import { JOINT_STOCK } from "./kinds.js";

const CELLS_PER_SIDE = 200;
const MAX_MAP_CELLS = 2_000_000;

export default defineStep({
  summary: "Estimates efficiency, density and abundance from one model of all tows, with intervals.",
  inputs: { effort: FISHING_EFFORT, tows: TOWS, area: AREA },
  options: {
    gearWidth: option.quantity("length", { help: "The width of all the gear that a vessel tows." }),
    sweptAreaError: option.number({
      help: "The relative standard error of the area that the fleet swept, which widens the joint intervals. The default covers only rebuilding it from pings; add your doubt about speed, bottom time and missing vessels.",
      default: "3%",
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
  run({ effort, tows, area }, options, context) {
    const map = mapCells(area, options.cellSize);
    const places = {
      ...cellCentres(map.grid, map.cells),
      area: polygonsArea(area.polygons),
      contains: containsTest(area.polygons),
    };
    const { unusable, fit } = estimateJointly(sweepsOf(effort, tows.towSpeed), observed(tows), places, options);

    const dropped: Record<string, number> = {};
    const rejected = unusable.flatMap((reason, row) => {
      if (reason === undefined) return [];
      dropped[reason] = (dropped[reason] ?? 0) + 1;
      return { file: tows.place.file, reason: `tow ${tows.ids[row]}, joint fit: ${reason}` };
    });
    const usable = unusable.length - rejected.length;
    if (rejected.length > 0) {
      const reasons = listOf(Object.entries(dropped).map(([reason, count]) => `${reason} (${count})`));
      context.warn(`The joint fit cannot use ${countOf(rejected.length, "tow")}: ${reasons}. See rejected.csv.`);
    }
    for (const doubt of fit ? jointDoubts(fit, tows) : [whyNoFit(usable)]) context.warn(doubt);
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

function mapCells({ crs, polygons, place }: Area, cellSize: number | undefined): MapCells {
  const bounds = polygonsBounds(polygons);
  const longerSide = Math.max(bounds[2] - bounds[0], bounds[3] - bounds[1]);
  const grid = gridCovering(bounds, cellSize ?? Number((longerSide / CELLS_PER_SIDE).toPrecision(2)));
  const mask = maskGrid(polygons, grid);
  const cells = indicesWhere(mask.length, (cell) => mask[cell] === 1);
  if (cells.length === 0) throw new InputError("No cell's centre is inside the area.", "Lower --cell-size.", place);
  if (cells.length > MAX_MAP_CELLS) {
    const problem = `The area holds ${countOf(cells.length, "cell")}; the limit is ${countOf(MAX_MAP_CELLS, "cell")}.`;
    throw new InputError(problem, "Raise --cell-size.", place);
  }
  return { crs, grid, cells };
}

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
