import { InputError } from "../../../base/errors.js";
import { countOf, formatNumber, kebabCase, listOf } from "../../../base/text.js";
import { extent } from "../../../numerics/statistics.js";
import type { Criterion } from "../../../vms-depletion/cells/acceptance.js";
import type { StepContext } from "../../step.js";
import type { Tows } from "../kinds.js";
import type { JudgedCell } from "./cell-products.js";

const FEW_CELLS = 30;
/** With no depletion half of the slopes rise and one in 40 passes. Overlapping cells stray far from both shares. */
const LIKE_CHANCE = { rising: 1 / 3, passing: 1 / 5 };

export function noCellAccepted(
  rejections: (Criterion & { count: number })[],
  minTows: number,
  { place, ids }: Tows,
): InputError {
  if (rejections.length === 0) {
    const problem = `No cell is accepted, because none holds ${minTows} of the ${countOf(ids.length, "usable tow")}.`;
    return new InputError(
      problem,
      "Raise --radius, lower --min-tows, or try --method joint, which pools all tows.",
      place,
    );
  }
  const flags = rejections.flatMap(({ governedBy }) => (governedBy ? `--${kebabCase(governedBy)}` : []));
  return new InputError(
    `No cell is accepted. The candidates were removed by: ${listOf(rejections.map(({ reason, count }) => `${reason} (${formatNumber(count)})`))}.`,
    `If the stock was fished down at all, ${flags.length > 0 ? `loosen ${listOf(flags, "or")}, or ` : ""}try --method joint, which pools all tows.`,
    place,
  );
}

export function warnOfDoubts(cells: JudgedCell[], { warn }: StepContext): void {
  const accepted = cells.filter((cell) => !cell.failed);
  // Cells that lack tows or effort say nothing of depletion, so only those judged on their slope count.
  const rising = cells.filter(({ failed, q }) => failed && !failed.governedBy && q <= 0).length;
  const unclear = cells.filter(({ failed }) => failed?.governedBy === "significance").length;
  const judged = accepted.length + rising + unclear;
  const share = (count: number): string => `${formatNumber(count)} of the ${countOf(accepted.length, "accepted cell")}`;
  const overOne = accepted.filter((cell) => cell.efficiency > 1).length;
  const fragile = accepted.filter((cell) => cell.restsOnOneTow).length;
  if (rising > LIKE_CHANCE.rising * judged || accepted.length < LIKE_CHANCE.passing * judged) {
    warn(
      `The cells show too little depletion to tell efficiency from density: of ${countOf(judged, "cell")} with enough tows and effort, catch rates fell clearly in ${formatNumber(accepted.length)} and did not fall in ${formatNumber(rising)}. ` +
        "Those that passed may have done so by luck, so efficiency may be many times too high and abundance a small part of the truth. Do not quote either or their intervals; try --method joint.",
    );
  } else if (accepted.length < FEW_CELLS) {
    warn(
      `Only ${countOf(accepted.length, "cell")} passed. Cells that pass by luck have the steepest slopes, so efficiency is likely too high and abundance too low. Compare --method joint.`,
    );
  }
  if (overOne > 0) {
    warn(
      `Efficiency is over 1, which is impossible, in ${share(overOne)}: the area really fished there is smaller than the one used, or the slope is a fluke. They are kept, and marked overOne in cells.csv.`,
    );
  }
  if (fragile > 0)
    warn(
      `The slope rests on one tow in ${share(fragile)}. They are kept; see restsOnOneTow and influentialTow in cells.csv.`,
    );
}

export function warnOfExtrapolation(accepted: JudgedCell[], { warn }: StepContext): void {
  const factors = accepted.filter((cell) => cell.extrapolated).map((cell) => cell.extrapolation);
  if (factors.length === 0) return;
  warn(
    `In ${countOf(factors.length, "accepted cell")} the tows came late, and the line runs back to ${formatNumber(extent(factors)[1], 2)} times the best catch rate seen there at worst. ` +
      "Such cells are marked extrapolated in cells.csv, and left out of the cell method's maps and total. The mean density of cells includes them, so do not use it.",
  );
}
