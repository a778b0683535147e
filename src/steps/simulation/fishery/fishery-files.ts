import { gzipSync } from "node:zlib";
import { formatTime } from "../../../base/text.js";
import { csvLines } from "../../../formats/write/csv.js";
import { parseCrs } from "../../../geo/crs.js";
import { RADIANS_PER_DEGREE } from "../../../geo/ellipsoid.js";
import { trueNorthBearing } from "../../../geo/grid-north.js";
import { unproject } from "../../../geo/projection.js";
import { mean } from "../../../numerics/statistics.js";
import { KNOT } from "../../../numerics/units.js";
import type { Product } from "../../../products/product.js";
import { type Column, type Rows, rowsOf, type TableProduct } from "../../../products/table.js";
import type { FisheryDesign, Ping } from "../../../simulation/fishery/design.js";
import type { SimulatedFishery } from "../../../simulation/fishery/season.js";

export const FISHERY_CRS = parseCrs("EPSG:32619");
const OPENING = Date.UTC(2000, 5, 15) / 1000;
const TRUTH_FORMAT_VERSION = 1;
/** truth-density.csv has the means of blocks of this many cells a side. */
const CELLS_PER_BLOCK = { smooth: 4, rough: 8 };

/** Which of the records to write. */
export interface FileChoices {
  seed: number;
  reportSpeeds: boolean;
  logbook?: ("trip" | "day")[];
}

/** The south-west corner of the square: in the open Atlantic, astride the meridian of its UTM zone. */
export function cornerOf({ side }: FisheryDesign): [x: number, y: number] {
  return [500_000 - side / 2, 3_800_000];
}

/** The files that a real fishery would leave, and the truth. */
export function fisheryFiles(fishery: SimulatedFishery, design: FisheryDesign, choices: FileChoices): Product[] {
  const { tows, survey, logbooks } = fishery;
  const [west, south] = cornerOf(design);
  const positions = (points: { x: number; y: number }[], prefix = ""): Column[] => {
    const [x, y] = [Float64Array.from(points, (p) => west + p.x), Float64Array.from(points, (p) => south + p.y)];
    const degrees = unproject({ x, y }, FISHERY_CRS);
    return (["lat", "lon"] as const).map((axis) => ({
      name: prefix + axis,
      type: "number",
      values: (row) => Math.round(degrees[axis][row] * 1e5) / 1e5,
    }));
  };
  const measured = (name: string, value: (row: number) => number): Column => ({
    name,
    type: "number",
    values: (row) => Number(value(row).toPrecision(5)),
  });
  const table = (name: string, title: string, rowCount: number, columns: Column[]): TableProduct => ({
    kind: "table",
    name,
    title,
    csvOnly: true,
    rowCount,
    columns,
  });

  const pings = fishery.pings.flatMap((track, vessel) => track.map((fix) => ({ ...fix, vessel })));
  pings.sort((a, b) => a.time - b.time);
  const pingRows: Rows = rowsOf(pings, [
    { name: "vessel", type: "text", value: ({ vessel }) => vesselName(vessel) },
    { name: "time", type: "time", value: clockTime },
  ]);
  pingRows.columns.push(...positions(pings));
  if (choices.reportSpeeds) pingRows.columns.push(...velocityColumns(pings, design));
  const starts = tows.map((tow) => tow.start);
  const ends = tows.map((tow) => tow.end);
  const blocks = densityBlocks(fishery, CELLS_PER_BLOCK[design.roughness ? "rough" : "smooth"]);
  const logbookTable = (by: "trip" | "day"): TableProduct => {
    const lines = logbooks[by];
    const trip: Column[] = [
      { name: "start", type: "time", values: (row) => OPENING + Math.floor(lines[row].start) },
      { name: "end", type: "time", values: (row) => OPENING + Math.ceil(lines[row].end) },
    ];
    const date = (row: number): string => formatTime(OPENING + lines[row].start).slice(0, 10);
    return table(`logbook-${by}s`, `Synthetic logbook, by ${by}`, lines.length, [
      { name: "vessel", type: "text", values: (row) => vesselName(lines[row].vessel) },
      ...(by === "trip" ? trip : [{ name: "date", type: "text", values: date } as const]),
      measured("catch", (row) => lines[row].catch),
    ]);
  };
  const truth = {
    formatVersion: TRUTH_FORMAT_VERSION,
    synthetic: true,
    seed: choices.seed,
    crs: FISHERY_CRS.name,
    efficiency: design.efficiency,
    surveyEfficiency: design.surveyEfficiency,
    gearWidth: design.gearWidth,
    initialBushels: fishery.initialAbundance,
    landedBushels: fishery.landed,
    pings: pings.length,
    tows: tows.length,
  };
  return [
    {
      kind: "file",
      name: "vms.csv.gz",
      title: "Synthetic pings",
      rows: pingRows,
      content: () => gzipSync([...csvLines(pingRows)].join("")),
    },
    table("tows", "Synthetic observed tows", tows.length, [
      { name: "tow", type: "integer", values: (row) => row + 1 },
      { name: "vessel", type: "text", values: (row) => vesselName(tows[row].vessel) },
      { name: "start_time", type: "time", values: starts.map(clockTime) },
      { name: "end_time", type: "time", values: ends.map(clockTime) },
      ...positions(starts, "start_"),
      ...positions(ends, "end_"),
      measured("catch", (row) => tows[row].catch),
    ]),
    ...[...new Set(choices.logbook)].map(logbookTable),
    table("survey", "Synthetic survey, in bushels per nautical mile", survey.length, [
      { name: "station", type: "integer", values: (row) => row + 1 },
      ...positions(survey),
      measured("cpue", (row) => survey[row].catchRate),
    ]),
    table("truth-density", "True density at the opening", blocks.length, [
      ...positions(blocks),
      measured("bushels_per_nmi", (row) => blocks[row].density),
    ]),
    { kind: "file", name: "truth.json", title: "The truth", content: () => `${JSON.stringify(truth, null, 2)}\n` },
  ];
}

/** Knots, and degrees clockwise from true north. */
function velocityColumns(pings: Ping[], design: FisheryDesign): Column[] {
  const [west, south] = cornerOf(design);
  const trueNorth = trueNorthBearing(FISHERY_CRS);
  const knots = ({ eastSpeed, northSpeed }: Ping): number => Math.hypot(eastSpeed, northSpeed) / KNOT;
  const heading = ({ x, y, eastSpeed, northSpeed }: Ping): number =>
    Math.atan2(eastSpeed, northSpeed) / RADIANS_PER_DEGREE - trueNorth(west + x, south + y);
  return rowsOf(pings, [
    { name: "speed", type: "number", value: (ping) => Math.round(10 * knots(ping)) / 10 },
    { name: "heading", type: "integer", value: (ping) => (Math.round(heading(ping)) + 360) % 360 },
  ]).columns;
}

function vesselName(index: number): string {
  return `SIM${String(index + 1).padStart(3, "0")}`;
}

function clockTime({ time }: { time: number }): number {
  return OPENING + Math.round(time);
}

function densityBlocks(
  { stock, initialDensity }: SimulatedFishery,
  cellsPerBlock: number,
): { x: number; y: number; density: number }[] {
  const { cellsPerSide, cellSize } = stock;
  const spans = Array.from({ length: Math.ceil(cellsPerSide / cellsPerBlock) }, (_, block) => {
    const first = block * cellsPerBlock;
    return Array.from({ length: Math.min(cellsPerBlock, cellsPerSide - first) }, (_, k) => first + k);
  });
  return spans.flatMap((columns) =>
    spans.map((rows) => ({
      x: (mean(columns) + 0.5) * cellSize,
      y: (mean(rows) + 0.5) * cellSize,
      density: mean(rows.flatMap((row) => columns.map((column) => initialDensity[row * cellsPerSide + column]))),
    })),
  );
}
