import type { LineString, MultiPolygon } from "geojson";
import { countOf, formatNumber } from "../../base/text.js";
import type { Polygons } from "../../geo/polygons.js";
import type { XY } from "../../geo/projection.js";
import type { VectorProduct } from "../../products/layer.js";
import type { Column } from "../../products/table.js";
import { distanceBetween } from "../../vms/pings.js";
import { countCrossings, uncrossedPieces } from "../../vms/self-crossings.js";
import { sweepsOf } from "../../vms/sweeps.js";
import { trackThrough } from "../../vms/tracks.js";
import { fishingRuns, type Stretch, sumOverFishing, type Trip } from "../../vms/trips.js";
import { NOTHING } from "../kinds.js";
import { option } from "../option.js";
import { defineStep, type StepContext } from "../step.js";
import { type FishingEffort, TRIPS } from "./kinds.js";
import { stretchColumns } from "./stretch-columns.js";

interface Run extends Stretch {
  trip: Trip;
}

/** Metres. Anything shorter would round to a point in GeoJSON. */
const MIN_RUN_LENGTH = 0.1;
const MAX_KEPT_VERTICES = 1_000_000;

export default defineStep({
  summary: "Draws each unbroken run of fishing as a line and, with a gear width, as the polygon that it swept.",
  inputs: { trips: TRIPS },
  options: {
    maxDrawnPings: option.integer({
      help: "With more fishing pings than this, no lines or swept polygons are written. Rasters and tables have no such limit.",
      min: 0,
      default: "200000",
    }),
    maxCrossings: option.integer({
      help: "If the runs cross themselves more often than this in all, their swept polygons are written in pieces.",
      min: 0,
      default: "50000",
    }),
  },
  output: NOTHING,
  async run({ trips: { effort, trips, fishingPings } }, { maxDrawnPings, maxCrossings }, context) {
    if (effort.minVessels > 1) {
      context.warn("No trips, fishing runs or swept polygons are written, since each is a single vessel's.");
    }
    if (effort.minVessels > 1 || fishingPings === 0) return { value: null };
    if (fishingPings > maxDrawnPings) {
      context.warn(
        `Skipped runs.geojson${sweepsOf(effort).hasGearWidths ? " and swept.geojson" : ""}: ${countOf(fishingPings, "fishing ping")} are over the ` +
          `limit of ${formatNumber(maxDrawnPings)}. Raise --max-drawn-pings, or pick fewer with --vessel, --area or --from.`,
      );
      return { value: null };
    }
    const runs = trips
      .flatMap((trip) => fishingRuns(sweepsOf(effort), trip).map((run): Run => ({ ...run, trip })))
      .filter((run) => moves(effort, run));
    const products = [lineLayer(effort, runs)];
    const sweeping = runs.filter((run) => widthOf(effort, run) > 0);
    if (sweeping.length > 0)
      products.push(await sweptLayer(effort, untangled(effort, sweeping, maxCrossings, context)));
    return { value: null, products: runs.length > 0 ? products : [] };
  },
});

/** A run in which the vessel never moved has effort, but no line. */
function moves(effort: FishingEffort, run: Stretch): boolean {
  return sumOverFishing(sweepsOf(effort), run, (row) => distanceBetween(effort, row - 1, row)) > MIN_RUN_LENGTH;
}

/** The gear's width, averaged over the run's effort. */
function widthOf(effort: FishingEffort, run: Stretch): number {
  const sweeps = sweepsOf(effort);
  if (!sweeps.hasGearWidths) return 0;
  const total = sumOverFishing(sweeps, run, sweeps.minutes);
  return sumOverFishing(sweeps, run, (row) => sweeps.gearWidth(row) * sweeps.minutes(row)) / total;
}

/** Each crossing leaves a hole in a swept polygon, and a season of hourly pings can have a million. */
function untangled(effort: FishingEffort, runs: Run[], maxCrossings: number, context: StepContext): Run[] {
  let left = maxCrossings;
  for (const run of runs) if (left >= 0) left -= countCrossings(effort, run, widthOf(effort, run), left);
  if (left >= 0) return runs;
  context.warn(
    `The fishing runs cross themselves over ${countOf(maxCrossings, "time")}, so swept.geojson has each in pieces that ` +
      "do not. Raise --max-crossings for one polygon a run, which can take minutes.",
  );
  return runs
    .flatMap((run) => uncrossedPieces(effort, run, widthOf(effort, run)).map((piece): Run => ({ ...run, ...piece })))
    .filter((piece) => moves(effort, piece) && widthOf(effort, piece) > 0);
}

async function sweptLayer(effort: FishingEffort, runs: Run[]): Promise<VectorProduct> {
  const { sweptPolygons } = await import("../../geo/swept.js");
  const widths = runs.map((run) => widthOf(effort, run));
  // Every writer asks for each polygon, so they are made once for as long as memory allows.
  const kept = new Map<number, Polygons>();
  let keptVertices = 0;
  return {
    ...runLayer(effort, runs, { name: "gearWidth", type: "number", title: "Gear width", unit: "m", values: widths }),
    name: "swept",
    title: "Ground swept",
    geometryType: "polygon",
    geometry(i): MultiPolygon {
      const coordinates = kept.get(i) ?? sweptPolygons(trackOf(effort, runs[i]), widths[i]);
      if (!kept.has(i) && keptVertices < MAX_KEPT_VERTICES) {
        kept.set(i, coordinates);
        for (const ring of coordinates.flat()) keptVertices += ring.length;
      }
      return { type: "MultiPolygon", coordinates };
    },
    style: { type: "plain", colour: "#1b9e77", filled: true },
  };
}

function trackOf(effort: FishingEffort, { first, last }: Run): XY {
  return trackThrough(effort, sweepsOf(effort).path, first - 1, last);
}

function runLayer(
  effort: FishingEffort,
  runs: Run[],
  own: Column,
): Pick<VectorProduct, "kind" | "group" | "crs" | "hidden" | "rowCount" | "columns"> {
  const facts = { tripOf: (i: number) => runs[i].trip, startOf: ({ first }: Stretch) => effort.time[first - 1] };
  const columns = [...stretchColumns(effort, runs, facts), own];
  return { kind: "vector", group: "Tracks", crs: effort.crs, hidden: true, rowCount: runs.length, columns };
}

function lineLayer(effort: FishingEffort, runs: Run[]): VectorProduct {
  const sweeps = sweepsOf(effort);
  const values = (i: number): number => sumOverFishing(sweeps, runs[i], sweeps.path.length);
  return {
    ...runLayer(effort, runs, { name: "length", type: "number", title: "Length", unit: "m", values }),
    name: "runs",
    title: "Fishing runs",
    geometryType: "line",
    geometry(i): LineString {
      const { x, y } = trackOf(effort, runs[i]);
      return { type: "LineString", coordinates: Array.from(x, (easting, vertex) => [easting, y[vertex]]) };
    },
    style: { type: "plain", colour: "#2b6cb0" },
  };
}
