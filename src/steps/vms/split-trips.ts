import { sum } from "../../numerics/statistics.js";
import type { Product } from "../../products/product.js";
import { sweepsOf } from "../../vms/sweeps.js";
import { fishingRuns, splitTrips } from "../../vms/trips.js";
import { option } from "../option.js";
import { defineStep } from "../step.js";
import { FISHING_EFFORT, TRIPS } from "./kinds.js";
import { stretchColumns } from "./stretch-columns.js";

const MAX_TRIPS_WRITTEN_TWICE = 20_000;

export default defineStep({
  summary: "Splits each vessel's pings into trips, at ports and gaps, and counts the fishing runs in them.",
  inputs: { effort: FISHING_EFFORT },
  options: {
    tripGap: option.quantity("duration", {
      help: "A longer silence ends a trip, as a port call does. It is never less than --max-gap.",
      default: "6h",
    }),
  },
  output: TRIPS,
  run({ effort }, { tripGap }) {
    const sweeps = sweepsOf(effort);
    const { selected, pings, rule } = sweeps;
    const trips = splitTrips(pings, Math.max(tripGap, rule.maxGap)).filter(
      ({ first, last }) => !selected || selected.subarray(first, last + 1).includes(1),
    );
    const runCounts = trips.map((trip) => fishingRuns(sweeps, trip).length);
    const table: Product = {
      kind: "table",
      name: "trips",
      title: "Trips",
      csvOnly: trips.length > MAX_TRIPS_WRITTEN_TWICE,
      rowCount: trips.length,
      columns: [
        ...stretchColumns(effort, trips, { tripOf: (i) => trips[i], startOf: ({ first }) => pings.time[first] }),
        { name: "runs", type: "integer", title: "Fishing runs", values: runCounts },
      ],
    };
    return {
      value: { effort, trips, fishingPings: sweeps.rows.length },
      results: {
        trips: { value: trips.length, label: "Trips" },
        fishingRuns: { value: sum(runCounts), label: "Fishing runs" },
      },
      products: effort.minVessels > 1 ? [] : [table],
    };
  },
});
