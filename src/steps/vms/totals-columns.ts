import { InputError } from "../../base/errors.js";
import { HOUR, MINUTE } from "../../numerics/units.js";
import { type Column, rowsOf } from "../../products/table.js";
import { type Grouping, groupPings } from "../../vms/grouping.js";
import { sweepsOf } from "../../vms/sweeps.js";
import type { CellTotals } from "../../vms/tally.js";
import { option } from "../option.js";
import type { FishingEffort } from "./kinds.js";

export type By = ("year" | "quarter" | "month" | "gear")[];

export const BY_OPTION = option.list(option.choice(["year", "quarter", "month", "gear"], { help: "" }), {
  help: "Splits the tables of cells and zones by a period, by gear, or by both.",
  optional: true,
});

export function checkBy({ by = [] }: { by?: By }): void {
  if (by.filter((key) => key !== "gear").length > 1) {
    throw new InputError(
      "--by names more than one period.",
      "Give one of year, quarter and month, with or without gear.",
    );
  }
}

export function groupingOf(effort: FishingEffort, by: By): Grouping {
  if (by.includes("gear") && !effort.gear) {
    const cure = "Name its column with --column gear=NAME, or give each vessel's gear in --gears.";
    throw new InputError("--by gear needs each ping's gear.", cure, effort.place);
  }
  return groupPings(
    effort,
    by.find((key) => key !== "gear"),
    by.includes("gear"),
  );
}

/** The columns that tables of cells and of zones share. `areaOf` gives a row's true area in square metres. */
export function totalsColumns(
  rows: CellTotals[],
  areaOf: (row: CellTotals) => number,
  effort: FishingEffort,
  by: By,
): Column[] {
  const { periodOf, gearOf } = groupingOf(effort, by);
  const { columns } = rowsOf(rows, [
    ...[...new Set(by)].map((name) => ({
      name,
      type: "text" as const,
      value: ({ group }: CellTotals) => (name === "gear" ? gearOf(group) : periodOf(group)),
    })),
    { name: "minutes", type: "number", title: "Fishing effort", unit: "min" },
    { name: "hours", type: "number", title: "Fishing hours", unit: "h", value: (row) => (row.minutes * MINUTE) / HOUR },
    { name: "vessels", type: "integer", title: "Vessels" },
    { name: "area", type: "number", title: "Area", unit: "m²", value: areaOf },
    { name: "sweptArea", type: "number", title: "Area swept", unit: "m²" },
    { name: "sweptAreaRatio", type: "number", title: "Swept-area ratio", value: (row) => row.sweptArea / areaOf(row) },
    { name: "catch", type: "number", title: "Catch", unit: effort.catchUnit },
    {
      name: "subsurfaceRatio",
      type: "number",
      title: "Subsurface swept-area ratio",
      value: (row) => row.subsurfaceArea / areaOf(row),
    },
    { name: "value", type: "number", title: "Landed value", unit: "€" },
    {
      name: "kWHours",
      type: "number",
      title: "Power × time",
      unit: "kWh",
      value: (row) => (row.kilowattMinutes * MINUTE) / HOUR,
    },
  ]);
  const sweeps = sweepsOf(effort);
  const isKnown: Record<string, unknown> = {
    sweptArea: sweeps.hasGearWidths,
    sweptAreaRatio: sweeps.hasGearWidths,
    catch: sweeps.catch,
    subsurfaceRatio: sweeps.subsurfaceArea,
    value: sweeps.value,
    kWHours: sweeps.kilowattMinutes,
  };
  return columns.filter(({ name }) => !(name in isKnown) || isKnown[name]);
}
