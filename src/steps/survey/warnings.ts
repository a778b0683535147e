import { countOf, formatNumber, formatPercent, kebabCase, listOf } from "../../base/text.js";
import type { SurveyDoubt } from "../../survey/doubts.js";
import type { Wording } from "../wording.js";

const IDS_SHOWN = 3;
const STRATA_SHOWN = 40;
const named = (hauls: string[]): string => `${countOf(hauls.length, "haul")} (${listOf(hauls, "and", IDS_SHOWN)})`;
const strataNamed = (strata: string[]): string =>
  `${strata.length > 1 ? "strata" : "stratum"} ${listOf(strata, "and", STRATA_SHOWN)}`;
const squareKilometres = (area: number): string => `${formatNumber(area / 1e6)} km²`;

const DISTANCES = {
  column: "the log, for want of a track",
  speed: "speed × duration",
  ends: "the straight line between the ends",
  "median-speed": "the duration at the median speed of the other hauls",
};
const WIDTHS = {
  "gear-width": "--gear-width",
  "door-spread": "the door spread, by that gear's median ratio of wings to doors",
  "median-width": "the median of that gear's measured widths",
};

/** `unit` is that of the catches. */
export const surveyWarnings = (unit: string): Wording<SurveyDoubt> => ({
  "species-spelt-alike": ({ names }) =>
    `The catches also hold ${listOf(names.map((name) => `"${name}"`))}, which did not count. If that is the same species, add it to --species after a |.`,
  "several-periods": ({ periods }) =>
    `The hauls are of ${periods.length} periods, which are never pooled. series.csv has them all, and the other results are of the latest, ${periods.at(-1)}. ` +
    `Describe another with --period "${periods.at(-2)}", or keep only some hauls with --where.`,
  "periods-differ-in-area": ({ least, most }) =>
    `The periods' totals are of different ground, from ${squareKilometres(least)} to ${squareKilometres(most)}, since some left strata unsampled. Compare their means in series.csv, or narrow the strata.`,
  "periods-without-records": ({ periods }) =>
    `No haul of ${listOf(periods)} has a record of any species, so all were taken as zeros. Check that the catches cover ${periods.length > 1 ? "those periods" : "that period"}.`,
  "periods-without-totals": ({ periods }) =>
    `There is no total for ${listOf(periods)}: every haul, or every one that caught the species, had to be left out. rejected.csv says why.`,
  "hauls-without-period": ({ hauls }) => `Left out ${named(hauls)} with no year or season, where the others have one.`,
  "surveys-pooled": ({ surveys }) =>
    `The hauls are of the surveys ${listOf(surveys)}, which were pooled. If their gears or their strata differ, choose one with --where.`,
  "long-pause": ({ days }) =>
    `The hauls pause for ${days} days, so they may be of two surveys, which were pooled. Name a column that parts them with --column season=NAME, or choose one with --where.`,
  "catches-without-haul": ({ hauls }) =>
    `There are catches of ${named(hauls)} that the log does not have, and they were not used. If an id is mistyped, its own haul has become a zero.`,
  "tracks-without-haul": ({ tracks }) =>
    `Did not use ${countOf(tracks.length, "track")} (${listOf(tracks, "and", IDS_SHOWN)}) that fit no haul of the log by name or by time.`,
  "option-unused": ({ option }) => `--${kebabCase(option)} was not used, since no haul that counts needed it.`,

  "standard-tow": ({ hauls, area }) =>
    `For ${countOf(hauls, "haul")} with no swept area, that of a standard tow was taken: ${formatNumber(area)} m². --tow-area sets it.`,
  "distance-fallback": ({ source, hauls }) => `The distance of ${countOf(hauls, "haul")} is from ${DISTANCES[source]}.`,
  "width-fallback": ({ source, hauls }) => `The width of ${countOf(hauls, "haul")} is from ${WIDTHS[source]}.`,
  "odd-speed": ({ hauls }) =>
    `The speed of ${named(hauls)} is under half or over twice the median, so a distance, a position or a duration may be wrong. They were kept.`,
  "ends-far-apart": ({ hauls }) =>
    `The ends of ${named(hauls)} are much further apart than the distance towed, so a position or the distance's unit may be wrong. A haul is placed midway between its ends.`,
  "track-unusable": ({ hauls }) =>
    `The tracks of ${named(hauls)} were not used: they have no positions, or miss most of the time from touchdown to lift-off. Check that the log and the tracks keep one --time-zone.`,
  "track-uncut": ({ hauls }) =>
    `The log gives no touchdown or lift-off for ${named(hauls)}, so the whole track counts as time on the bottom. If it includes shooting and hauling, the density is too low.`,
  "track-short": ({ hauls }) =>
    `The tracks of ${named(hauls)} miss part of the time on the bottom, which was taken to pass at the speed of the rest.`,
  "track-spikes": ({ hauls }) => `Dropped positions that leap off the tracks of ${named(hauls)}.`,
  "swept-areas-unknown": ({ hauls }) =>
    `Left out ${named(hauls)} whose swept area cannot be found. To keep them, give a standard one with --tow-area.`,

  "catches-converted": ({ records, ratio, share }) => {
    const [has, lacks, weight] = unit === "kg" ? ["number", "weight", ratio] : ["weight", "number", 1 / ratio];
    return `For ${countOf(records, "catch record")} with a ${has} but no ${lacks}, the ${lacks} was found from the mean weight in the others, ${formatNumber(weight)} kg. That is ${formatPercent(share)} of the catch.`;
  },
  "catches-unknown": ({ hauls, leavesOnlyZeros }) =>
    `Left out ${named(hauls)} whose catch of the species is unknown. ` +
    (leavesOnlyZeros
      ? "Only zeros remain, so there is no total. If the catches have numbers but no weights, choose those with --column catch=NAME."
      : "They are not zeros, and if they held the species, the total is too low."),
  "all-zeros": () => "No haul that counts caught the species, so the total is zero.",

  "hauls-in-no-stratum": ({ hauls }) =>
    `No stratum holds ${named(hauls)}, which can therefore count only for the map and the kriging.`,
  "hauls-far-from-stratum": ({ hauls }) =>
    `The stratum that is named for ${named(hauls)} is over 50 km away. The name was followed: check the positions, and that the strata are of this survey.`,
  "strata-with-one-haul": ({ strata }) =>
    `There is only one haul in ${strata.length > 1 ? "each of " : ""}the ${strataNamed(strata)}. That adds no variance, so the stratified interval is too narrow.`,
  "strata-without-hauls": ({ strata, share }) =>
    `There is no haul in the ${strataNamed(strata)}. That ${formatPercent(share)} of the area adds nothing to the stratified total. A kriged total covers it by extrapolation; --area can leave it out.`,
  "one-haul-dominates": ({ haul, share }) =>
    `The haul ${haul} alone gives ${formatPercent(share)} of the stratified total, so the intervals are rough. Check its catch and its swept area.`,
  "strata-overlap": ({ share }) =>
    `The strata overlap by ${formatPercent(share)} of their ground, which the stratified total counts twice. If the file holds several designs, choose one with --where.`,
  "strata-cover-part": ({ share }) =>
    `The strata cover ${formatPercent(share)} of the area, and the totals are for that part alone.`,
  "no-area": ({ hasStrata }) =>
    hasStrata
      ? "There is no kriged total, since a table of strata does not say where they are. Give their outline with --area."
      : "There are no totals, since the ground that the survey stands for is not known. Give it with --strata or --area.",
  "efficiency-over-one": ({ efficiency }) =>
    `An efficiency of ${formatNumber(efficiency)} means that the gear catches more than lies in its path, as it can only if it herds.`,

  "hauls-not-mapped": ({ hauls }) =>
    `The map leaves out ${named(hauls)} with no position, or one far from all the others.`,
  "few-points": ({ points }) =>
    `The kriging rests on ${countOf(points, "haul")}, too few to trust the map or the kriged total's interval.`,
  "no-spatial-structure": () =>
    "Close hauls are no more alike than chance would make them, so the map's pattern may be noise. The totals still hold.",
  "kriging-failed": ({ reason }) => `There is no kriged map. ${reason} The stratified results are not affected.`,
  "totals-disagree": ({ ratio }) =>
    `Over the sampled strata the kriged total is ${formatNumber(ratio, 2)} times the stratified one, which is beyond its error. The hauls may be bunched within their strata: look at the map.`,
});
