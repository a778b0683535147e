import { countOf, formatNumber, formatPercent } from "../../base/text.js";
import { sum } from "../../numerics/statistics.js";
import { publicTest } from "../../vms/confidentiality.js";
import type { CellTotals } from "../../vms/tally.js";
import type { StepContext } from "../step.js";

export interface Published {
  cells: CellTotals[];
  withheldMinutes: number;
}

export interface Withholding {
  minVessels: number;
  /** What the cells are withheld from, in words. */
  outputs: string;
  /** The part of each cell that effort-cells.csv withholds. */
  remainders?: CellTotals[];
}

/** The cells that enough vessels fished. Warns of how much effort the others hold, and of nothing else about them. */
export function withholdSmallCells(
  all: CellTotals[],
  { minVessels, outputs, remainders }: Withholding,
  context: StepContext,
): Published {
  const minutesIn = (cells: CellTotals[]): number => sum(cells.map((cell) => cell.minutes));
  const isPublic = publicTest(minVessels, remainders);
  const withheldMinutes = minutesIn(all.filter((cell) => !isPublic(cell)));
  const cells = all.filter(isPublic);
  if (withheldMinutes > 0) {
    context.warn(
      `${formatPercent(withheldMinutes / minutesIn(all))} of the effort (${formatNumber(withheldMinutes)} min) is withheld ` +
        `from ${outputs}, where fewer than ${countOf(minVessels, "vessel")} fished` +
        (remainders ? " or a cell would give away what effort-cells.csv withholds." : ".") +
        (cells.length === 0 ? " Nothing is left to show there; larger cells or longer periods hold more vessels." : ""),
    );
  }
  return { cells, withheldMinutes };
}
