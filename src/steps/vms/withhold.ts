import { countOf, formatNumber, formatPercent } from "../../base/text.js";
import { sum } from "../../numerics/statistics.js";
import type { CellTotals } from "../../vms/tally.js";
import type { StepContext } from "../step.js";

export interface Published {
  cells: CellTotals[];
  withheldMinutes: number;
}

/** The cells that enough vessels fished. Warns of how much effort the others hold, and of nothing else about them. */
export function withholdSmallCells(
  all: CellTotals[],
  minVessels: number,
  outputs: string,
  context: StepContext,
): Published {
  const minutesIn = (cells: CellTotals[]): number => sum(cells.map((cell) => cell.minutes));
  const withheldMinutes = minutesIn(all.filter((cell) => cell.vessels < minVessels));
  const cells = all.filter((cell) => cell.vessels >= minVessels);
  if (withheldMinutes > 0) {
    context.warn(
      `${formatPercent(withheldMinutes / minutesIn(all))} of the effort (${formatNumber(withheldMinutes)} min) is withheld ` +
        `from ${outputs}, where fewer than ${countOf(minVessels, "vessel")} fished.` +
        (cells.length === 0 ? " Nothing is left to show there; larger cells or longer periods hold more vessels." : ""),
    );
  }
  return { cells, withheldMinutes };
}
