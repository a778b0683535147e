import { InputError } from "../../../base/errors.js";
import { countOf, formatNumber, formatPercent, kebabCase, listOf } from "../../../base/text.js";
import { KNOT } from "../../../numerics/units.js";
import type { CellDoubt } from "../../../vms-depletion/cells/doubts.js";
import type { FittedCells } from "../../../vms-depletion/cells/fit-cells.js";
import type { Wording } from "../../wording.js";
import type { Tows } from "../kinds.js";

export function noCellAccepted({ rejections, minTows, filteredTows }: FittedCells, { place, ids }: Tows): InputError {
  if (filteredTows === ids.length) {
    return new InputError("The filters leave no tow.", "Check --from, --before, --vessel and --gear.", place);
  }
  if (rejections.length === 0) {
    const problem = `No cell is accepted, because none holds ${minTows} of the ${countOf(ids.length - filteredTows, "usable tow")}.`;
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

const share = ({ cells, accepted }: { cells: number; accepted: number }): string =>
  `${formatNumber(cells)} of the ${countOf(accepted, "accepted cell")}`;

export const CELL_WORDING: Wording<CellDoubt> = {
  "empty-tows": (doubt) =>
    `${formatPercent(doubt.share)} of the tows caught nothing. The cell method leaves them out, which hides part of the fall in catch rates: ` +
    "the efficiency is then too low and the abundance too high, by more than any interval allows.",
  "vessels-left-out": (doubt) =>
    `--vessel leaves out ${formatPercent(doubt.share)} of the fishing. If those vessels took the same stock, efficiency is too high and abundance too low. ` +
    "To use only some vessels' tows, filter the tows with --where instead.",
  "idle-season-split": () => "--season-split has no effect without --criteria strict or --quadrant-share.",
  "tows-without-width": ({ tows }) =>
    `The vessels' gears differ in width, and that of ${countOf(tows, "tow")} is not known, so the fleet's mean stands in. ` +
    "Give the tows a vessel column, with the names that the pings use.",
  "bottom-time-contradicted": ({ bottomTime, towingShare, towSpeed }) =>
    `The reported speeds contradict --bottom-time ${formatNumber(bottomTime)}: ${formatPercent(towingShare)} of the fishing pings are near the towing speed of ${formatNumber(towSpeed / KNOT, 2)} kn. ` +
    (towingShare < bottomTime
      ? "If the vessels lay drifting the rest of the time, efficiency is too low and abundance too high. "
      : "If the gear was down all that time, efficiency is too high and abundance too low. ") +
    `Check --tow-speed, then give --bottom-time ${formatNumber(towingShare, 2)} or use --method joint.`,
  "little-depletion": ({ judged, accepted, rising }) =>
    `The cells show too little depletion to tell efficiency from density: of ${countOf(judged, "cell")} with enough tows and effort, catch rates fell clearly in ${formatNumber(accepted)} and did not fall in ${formatNumber(rising)}. ` +
    "Those that passed may have done so by luck, so efficiency may be many times too high and abundance a small part of the truth. Do not quote either or their intervals; try --method joint.",
  "few-cells": ({ accepted }) =>
    `Only ${countOf(accepted, "cell")} passed. Cells that pass by luck have the steepest slopes, so efficiency is likely too high and abundance too low. Compare --method joint.`,
  "efficiency-over-one": (doubt) =>
    `Efficiency is over 1, which is impossible, in ${share(doubt)}: the area really fished there is smaller than the one used, or the slope is a fluke. They are kept, and marked overOne in cells.csv.`,
  "rests-on-one-tow": (doubt) =>
    `The slope rests on one tow in ${share(doubt)}. They are kept; see restsOnOneTow and influentialTow in cells.csv.`,
  "extrapolated-cells": ({ cells, worstFactor }) =>
    `In ${countOf(cells, "accepted cell")} the tows came late, and the line runs back to ${formatNumber(worstFactor, 2)} times the best catch rate seen there at worst. ` +
    "Such cells are marked extrapolated in cells.csv, and left out of the cell method's maps and total. The mean density of cells includes them, so do not use it.",
};
