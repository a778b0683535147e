import type { Column } from "../../products/table.js";
import { sweepsOf } from "../../vms/sweeps.js";
import { type Stretch, sumOverFishing, type Trip } from "../../vms/trips.js";
import type { FishingEffort } from "./kinds.js";

export interface StretchFacts {
  /** The trip of the stretch at an index. */
  tripOf: (index: number) => Trip;
  startOf: (stretch: Stretch) => number;
}

/** The columns that trips and fishing runs share. A trip is named by the pings' own id where they have one. */
export function stretchColumns(
  effort: FishingEffort,
  stretches: Stretch[],
  { tripOf, startOf }: StretchFacts,
): Column[] {
  const sweeps = sweepsOf(effort);
  const { vessel, gear, trip, time } = sweeps.pings;
  const total =
    (of: (row: number) => number) =>
    (i: number): number =>
      sumOverFishing(sweeps, stretches[i], of);
  const columns: (Column | false | undefined)[] = [
    { name: "vessel", type: "text", title: "Vessel", values: (i) => vessel.labels[vessel.codes[stretches[i].first]] },
    {
      name: "trip",
      type: "text",
      title: "Trip",
      values: (i) => (trip ? trip.labels[trip.codes[tripOf(i).first]] : String(tripOf(i).number)),
    },
    gear && { name: "gear", type: "text", title: "Gear", values: (i) => gear.labels[gear.codes[stretches[i].first]] },
    { name: "start", type: "time", title: "Start", values: (i) => startOf(stretches[i]) },
    { name: "end", type: "time", title: "End", values: (i) => time[stretches[i].last] },
    { name: "pings", type: "integer", title: "Pings", values: (i) => stretches[i].last - stretches[i].first + 1 },
    { name: "minutes", type: "number", title: "Fishing effort", unit: "min", values: total(sweeps.minutes) },
    sweeps.hasGearWidths && {
      name: "sweptArea",
      type: "number",
      title: "Area swept",
      unit: "m²",
      values: total(sweeps.sweptArea),
    },
    sweeps.catch && {
      name: "catch",
      type: "number",
      title: "Catch",
      unit: effort.catchUnit,
      values: total(sweeps.catch),
    },
  ];
  return columns.filter((column) => typeof column === "object");
}
