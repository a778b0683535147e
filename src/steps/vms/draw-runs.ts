import type { LineString } from "geojson";
import { countOf, formatNumber } from "../../base/text.js";
import type { XY } from "../../geo/projection.js";
import type { VectorProduct } from "../../products/layer.js";
import type { Column } from "../../products/table.js";
import { distanceBetween } from "../../vms/pings.js";
import { straightLegs, trackThrough } from "../../vms/tracks.js";
import { fishingRuns, type Stretch, sumOverFishing, type Trip } from "../../vms/trips.js";
import { NOTHING } from "../kinds.js";
import { option } from "../option.js";
import { defineStep } from "../step.js";
import { type FishingEffort, TRIPS } from "./kinds.js";
import { stretchColumns } from "./stretch-columns.js";

interface Run extends Stretch {
  trip: Trip;
}

/** Metres. Anything shorter would round to a point in GeoJSON. */
const MIN_RUN_LENGTH = 0.1;

export default defineStep({
  summary: "Draws each unbroken run of fishing as a line and, with a gear width, as the polygon that it swept.",
  inputs: { trips: TRIPS },
  options: {
    maxDrawnPings: option.integer({
      help: "With more fishing pings than this, no lines or swept polygons are written. Rasters and tables have no such limit.",
      min: 0,
      default: "200000",
    }),
  },
  output: NOTHING,
  async run({ trips: { effort, trips, fishingPings } }, { maxDrawnPings }, context) {
    if (effort.minVessels > 1) {
      context.warn("No trips, fishing runs or swept polygons are written, since each is a single vessel's.");
    }
    if (effort.minVessels > 1 || fishingPings === 0) return { value: null };
    if (fishingPings > maxDrawnPings) {
      context.warn(
        `Skipped runs.geojson${effort.widthAt ? " and swept.geojson" : ""}: ${countOf(fishingPings, "fishing ping")} are over the ` +
          `limit of ${formatNumber(maxDrawnPings)}. Raise --max-drawn-pings, or pick fewer with --vessel, --area or --from.`,
      );
      return { value: null };
    }
    const { minutes, widthAt } = effort;
    // A run in which the vessel never moved has effort, but no line.
    const runs = trips
      .flatMap((trip) => fishingRuns(effort, trip).map((run): Run => ({ ...run, trip })))
      .filter((run) => sumOverFishing(effort, run, (row) => distanceBetween(effort, row - 1, row)) > MIN_RUN_LENGTH);
    const products = [lineLayer(effort, runs)];
    if (widthAt) {
      const { sweptPolygons } = await import("../../geo/swept.js");
      const widthOf = (run: Run): number =>
        sumOverFishing(effort, run, (row) => widthAt(row) * minutes[row]) /
        sumOverFishing(effort, run, (row) => minutes[row]);
      const sweeping = runs.filter((run) => widthOf(run) > 0);
      const width: Column = {
        name: "gearWidth",
        type: "number",
        title: "Gear width",
        unit: "m",
        values: sweeping.map(widthOf),
      };
      products.push({
        ...runLayer(effort, sweeping, width),
        name: "swept",
        title: "Ground swept",
        geometryType: "polygon",
        geometry: (i) => ({
          type: "MultiPolygon",
          coordinates: sweptPolygons(trackOf(effort, sweeping[i]), widthOf(sweeping[i])),
        }),
        style: { type: "plain", colour: "#1b9e77", filled: true },
      });
    }
    return { value: null, products: products.filter((layer) => layer.rowCount > 0) };
  },
});

function trackOf(effort: FishingEffort, { first, last }: Run): XY {
  return trackThrough(effort, effort.legs ?? straightLegs(effort), first - 1, last);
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
  const { length } = effort.legs ?? straightLegs(effort);
  const values = (i: number): number => sumOverFishing(effort, runs[i], length);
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
