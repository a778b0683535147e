import { countOf, formatNumber, formatPercent, listOf } from "../../../base/text.js";
import { median } from "../../../numerics/statistics.js";
import type { JointFit } from "../../../vms-depletion/joint/estimate.js";
import type { Tows } from "../kinds.js";

/** Beyond each of these the estimate is given with a warning. */
const WIDE_INTERVAL = 0.5;
const MUCH_EXTRAPOLATED = 0.2;
const FEW_VESSELS = 5;
const CLEAR_TREND = 3;
const FEW_TOWS_ACROSS = 3;
const VERY_UNEVEN = 0.2;

/** Warnings about a joint fit, the gravest first. `area` is the total's, in square metres. */
export function jointDoubts(fit: JointFit, tows: Tows, area: number): string[] {
  const { value, interval } = fit.efficiency;
  const [low, high] = interval;
  const { trend, efficiency: withTrend } = fit.seasonal;
  const span = `${formatNumber(low, 2)} to ${formatNumber(high, 2)}`;
  const swept = `the seabed at the median tow had been swept ${formatNumber(median(fit.timesSwept), 2)} times`;
  const wild = Array.from(fit.rows, (row) => tows.ids[row]).filter((_, i) => fit.wild[i]);
  const ofWild = wild.length > 0 && [
    `The joint fit leaves out ${countOf(wild.length, "wild tow")}, far from the catch rates nearby: ${listOf(wild)}.`,
    "See joint-tows.csv, or raise --wild-limit to keep them.",
  ];
  const ofEstimate = fit.stock && [
    value > 1 && [
      `The efficiency of ${formatNumber(value)} is over 1, which is impossible, so the abundance is too low.`,
      "The fleet may have swept more than its pings show: check --gear-width, --tow-speed and --bottom-time, and that no vessel is missing.",
    ],
    high - low > WIDE_INTERVAL * value && [
      `The efficiency is poorly determined (${span}), and so is the abundance: ${swept}, and ${countOf(fit.rows.length, "tow")} show the fall only roughly.`,
      "Quote the intervals, not the estimates.",
    ],
    Math.abs(trend.value) > CLEAR_TREND * trend.standardError &&
      (withTrend.value < low || withTrend.value > high) && [
        `Catch rates ${trend.value < 0 ? "fell" : "rose"} by ${formatPercent(Math.abs(Math.expm1(trend.value)))} over the season apart from local fishing.`,
        `Allowing for that, the efficiency would be ${formatNumber(withTrend.value, 2)}, outside its interval.`,
        "Look for growth, natural deaths, a change of gear or missing pings.",
      ],
    fit.unevenness > VERY_UNEVEN && [
      `The stock lies in patches shorter than a tow: density varies by about ${formatPercent(fit.unevenness)} along one.`,
      "If the fleet finds such patches, the efficiency is too high and the abundance too low, by more than the intervals allow.",
      "Compare the implied catch with the landings.",
    ],
    fit.extrapolatedShare > MUCH_EXTRAPOLATED && [
      `${formatPercent(fit.extrapolatedShare)} of the abundance lies on ground that was fished less than nearly any with observed tows, so its density is extrapolated.`,
      "Narrow --area, or compare with a survey.",
    ],
    fit.vessels < FEW_VESSELS && [
      tows.vessel ? `The tows come from only ${countOf(fit.vessels, "vessel")}.` : "The tows name no vessels.",
      "Differences in catching power among the fleet are not measured, so the intervals may be too narrow.",
    ],
    Math.sqrt(area) < FEW_TOWS_ACROSS * median(tows.distance) && [
      `The area is under ${FEW_TOWS_ACROSS} tows across, and tows blur its density with that around it.`,
      "The total of a small rich bed tends to be too low, by more than its interval allows.",
    ],
    fit.fieldSpacing > median(tows.distance) && [
      `The area is so wide that density is modelled at nodes ${formatNumber(fit.fieldSpacing)} m apart, more than a tow's length.`,
      "Smaller patches are missed, which can bias the efficiency. Run each bed on its own.",
    ],
  ];
  const noEstimate = [
    high <= 0
      ? "Catch rates rise as the ground is fished, so there is no joint estimate of efficiency or abundance."
      : `There is too little depletion to tell efficiency from density, so neither is estimated: ${swept}, and the fall in ln(catch rate) per sweep, ${span}, is not well clear of zero.`,
    "It needs more fishing, or more observed tows on ground that was fished repeatedly.",
  ];
  return [...(ofEstimate ?? [noEstimate]), ofWild].flatMap((sentences) => (sentences ? sentences.join(" ") : []));
}
