import { countOf, formatNumber, formatPercent, listOf } from "../../../base/text.js";
import { KNOT } from "../../../numerics/units.js";
import type { JointDoubt } from "../../../vms-depletion/joint/doubts.js";
import type { Wording } from "../../wording.js";

const span = (ends: (number | null)[]): string =>
  ends.map((end) => (end === null ? "no limit" : formatNumber(end, 2))).join(" to ");
const swept = (times: number): string =>
  `the seabed at the median catch had been swept ${formatNumber(times, 2)} times`;
const catches = (count: number): string => countOf(count, "catch", "catches");
const moved = (change: number): string => `${change < 0 ? "fell" : "rose"} by ${formatPercent(Math.abs(change))}`;
const knots = (speed: number): string => `${formatNumber(speed / KNOT, 2)} kn`;
const NO_ESTIMATE = "There is no joint estimate";
const MORE_FISHING = "It needs more fishing, or more catches from ground that was fished repeatedly.";

export const JOINT_WORDING: Wording<JointDoubt> = {
  "no-towing": () =>
    `${NO_ESTIMATE}: the pings show no towing in the area. Check --fishing-speed, --towing-speeds and --gear-width.`,
  "too-few-catches": ({ catches: count, needed }) =>
    `${NO_ESTIMATE}: it needs at least ${needed} usable tows or logbook lines with a catch, and has ${count}.`,
  "not-converged": () =>
    `${NO_ESTIMATE}: the fit did not converge. The catches may be too few or too alike in place and in the fishing before them, or mix gears, species or units.`,
  "catch-rates-rise": () =>
    `${NO_ESTIMATE}: catch rates rise as the ground is fished, so there is no depletion to measure. The animals may move in or recruit.`,
  "too-little-depletion": ({ timesSwept, slopeInterval }) =>
    `There is too little depletion to tell efficiency from density, so neither is estimated: ${swept(timesSwept)}, and the fall in ln(catch rate) per sweep, ${span(slopeInterval)}, is slight or not well clear of zero. ${MORE_FISHING}`,
  "fall-beyond-fishing": ({ slope, timesSwept }) =>
    `${NO_ESTIMATE}: catch rates fell far faster than depletion by this fishing can explain. It would take an efficiency of ${formatNumber(slope, 2)}, since ${swept(timesSwept)}. The animals may move away, or the pings may miss most of the fishing; check --gear-width too.`,
  "fall-apart-from-fishing": ({ change }) =>
    `${NO_ESTIMATE}: catch rates ${moved(change)} over the season on fished and unfished ground alike, and beyond that there is too little depletion. The animals seem to move away, die or become harder to catch.`,
  "removals-in-another-unit": ({ ratio, source }) =>
    `${NO_ESTIMATE}: ${source === "logbook" ? "the logbook's catches are" : "--removals is"} ${formatNumber(ratio, 3)} times what the catch rates imply for the same fishing, so the two seem to be in different units, such as pounds and kilograms, or meats and whole animals. Convert one of them. If the units are the same, check the species, --bottom-time and --gear-width.`,
  "efficiency-over-one": ({ efficiency }) =>
    `The efficiency of ${formatNumber(efficiency)} is over 1, which is impossible, so the abundance may be too low. The fleet may have swept more than its pings show: check --gear-width, --tow-speed and --bottom-time, and that no vessel is missing.`,
  "poorly-determined": ({ interval, timesSwept, catches: count }) =>
    `The efficiency is poorly determined (${span(interval)}), and so is the abundance: ${swept(timesSwept)}, and ${catches(count)} show the fall only roughly. Quote the intervals, not the estimates.`,
  "effort-scale": ({ scale }) =>
    `The removals imply ${formatNumber(scale, 3)} times the sweeping that the pings show, and the estimates allow for that. ` +
    (scale > 1
      ? "Likely causes are vessels or days without pings, a --bottom-time that is too low, or landings from other grounds."
      : "Likely causes are crews that stop to shuck or sort, a --bottom-time that is too high, discards, or landings that are under-reported."),
  "seasonal-trend": ({ change, efficiency }) =>
    `Catch rates ${moved(change)} over the season apart from local fishing, so the animals seem to ${change > 0 ? "recruit, grow or move in" : "move away or die"}. Allowing for that, the efficiency would be ${formatNumber(efficiency, 2)}. Look too for a change of gear or missing pings, or fit a shorter season with --from and --before.`,
  "ground-recovers": ({ share, efficiency }) =>
    `Fished ground recovers: ${formatPercent(share)} of the fall in catch rates is gone after a fifth of the season, so the animals seem to move or recruit. By recent fishing alone the efficiency would be ${formatNumber(efficiency, 2)}. Fit a shorter season with --from and --before.`,
  "much-extrapolated": ({ share }) =>
    `${formatPercent(share)} of the abundance lies on ground that was hardly fished, so its density is extrapolated. Narrow --area, or compare with a survey.`,
  "few-vessels": ({ vessels }) =>
    `The catches name only ${countOf(vessels, "vessel")}, or none. Differences in catching power among the fleet are not measured, so the intervals may be too narrow.`,
  "small-area": ({ turningRoom }) =>
    `The area is only a few times the ${formatNumber(turningRoom, 2)} m that a vessel tows in 20 minutes, and catches blur its density with that around it. The total of a small rich bed tends to be too low, by more than its interval allows.`,
  "wide-area": ({ fieldSpacing }) =>
    `The fishing is so wide or so sparse that density is modelled at nodes ${formatNumber(fieldSpacing)} m apart. Smaller patches are missed, which can bias the efficiency. Run each bed on its own, with --area.`,
  "wild-catches": ({ count, share }) =>
    `The joint fit leaves out ${catches(count)} (${formatPercent(share)}) as wild, far from the catch rates nearby. See joint-tows.csv or joint-logbook.csv, or raise --wild-limit to keep them.`,
  "unfitted-catches": ({ source, reasons }) =>
    `The joint fit cannot use some ${source === "tow" ? "tows" : "lines of the logbook"}: ${listOf(Object.entries(reasons).map(([reason, count]) => `${reason} (${formatNumber(count)})`))}. See rejected.csv.`,
  "untracked-vessels": ({ vessels, share }) =>
    `${formatPercent(share)} of the logbook's catch has no pings at its time, from ${countOf(vessels.length, "vessel")}: ${listOf(vessels)}. It counts as removals from the same grounds as the rest. If those vessels fished elsewhere, leave them out with --where; if they do send pings, spell their names as the pings do.`,
  "other-fisheries": ({ vessels }) =>
    `The joint fit leaves out the fishing of ${countOf(vessels.length, "vessel")} with a gear that never landed the stock: ${listOf(vessels)}. To choose the fleet yourself, give --gear or --vessel.`,
  "unequal-vessels": ({ variation }) =>
    `The vessels' catch rates on the same ground differ by a factor of ${formatNumber(Math.exp(variation), 2)} or so, yet their sweeping is taken to deplete it alike. Give each its width with --gears, or keep one kind of gear with --gear.`,
  "sparse-logbook": ({ share }) =>
    `The logbook covers only ${formatPercent(share)} of the fleet's sweeping. The catch of the rest is modelled, and vessels that are missing from both files cannot be allowed for. Give the whole fleet's logbook, or its total as --removals.`,
  "guessed-tow-speed": ({ towSpeed }) =>
    `Neither tows nor pings give the towing speed, so ${knots(towSpeed)} is assumed. The efficiency is inversely proportional to it, and the abundance hardly depends on it. If the fleet tows at another speed, give --tow-speed.`,
  "speeds-overrule": ({ towingSpeed, towSpeed }) =>
    `The pings show a towing speed of ${knots(towingSpeed)}, which the joint fit uses in place of the ${knots(towSpeed)} assumed for the tows. Set --tow-speed for the cell method to agree.`,
};
