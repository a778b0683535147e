import { countOf, formatNumber, formatPercent, listOf } from "../../base/text.js";
import { KNOT } from "../../numerics/units.js";
import type { WordedDoubt } from "../../products/result.js";
import type { FleetDoubt } from "../../vms/fleet-doubts.js";
import type { PingDoubt } from "../../vms/prepare-pings.js";
import type { SpeedUnitDoubt } from "../../vms/speed-units.js";
import { type Wording, worded } from "../wording.js";

type Doubt = FleetDoubt | PingDoubt | SpeedUnitDoubt;

const MOST_NAMED = 4;
const WITHHELD = "(withheld)";

/** `input` is the name of the pings in flags. A confidential run names no vessel, in its words or in its figures. */
export function wordedFleetDoubts(doubts: Doubt[], minVessels: number, input = "pings"): WordedDoubt[] {
  const told = minVessels > 1 ? doubts.map(withoutNames) : doubts;
  return worded(told, wordingFor(input));
}

function withoutNames(doubt: Doubt): Doubt {
  if ("vessels" in doubt) return { ...doubt, vessels: doubt.vessels.map(() => WITHHELD) };
  if ("pairs" in doubt) return { ...doubt, pairs: doubt.pairs.map(() => [WITHHELD, WITHHELD]) };
  return "spellings" in doubt ? { ...doubt, spellings: doubt.spellings.map((set) => set.map(() => WITHHELD)) } : doubt;
}

/** " (A, B and C)", or nothing in a confidential run. */
function named(sets: (string | string[])[], joiner = " with "): string {
  const texts = sets.map((set) => [set].flat().join(joiner));
  return texts[0].includes(WITHHELD) ? "" : ` (${listOf(texts, "and", MOST_NAMED)})`;
}

function wordingFor(input: string): Wording<Doubt> {
  const splitThem = `If a column tells the vessels apart, name it with --column ${input}.vessel=NAME, or join two with +.`;
  return {
    "merged-spellings": ({ spellings }) =>
      `${countOf(spellings.length, "vessel")} came in several spellings${named(spellings, " = ")}, which differ only in letter case, punctuation or leading zeros and fit one track. Each was taken as one vessel.`,
    "conflicting-duplicates": ({ vessels, pings }) =>
      `${countOf(vessels.length, "id")}${named(vessels)} ${vessels.length === 1 ? "is" : "are"} in two places at once, so ${countOf(pings, "ping")} were dropped as duplicates and their effort is missing. ` +
      `Either several vessels share an id, or the times lack their hours. ${splitThem}`,
    "shared-id": ({ vessels, leaps, minutes }) =>
      `${countOf(vessels.length, "id")}${named(vessels)} ${vessels.length === 1 ? "jumps" : "jump"} back and forth faster than a vessel can, ${formatNumber(leaps)} times in ${formatNumber(minutes)} min, so the effort of that time is wrong. ` +
      `Several vessels may share the id. ${splitThem} If the far pings are merely wrong, --max-speed 20kn drops them.`,
    leaps: ({ vessels, leaps, longest, minutes, areFishing }) =>
      `The tracks of ${countOf(vessels.length, "vessel")}${named(vessels)} jump ${countOf(leaps, "time")}, by up to ${formatNumber(longest / 1000)} km, faster than a vessel can. ` +
      (areFishing
        ? `${formatNumber(minutes)} min of fishing, and the ground that it swept, lie along those jumps. `
        : `Any fishing in those ${formatNumber(minutes)} min is missing. `) +
      "--max-speed 20kn drops up to three pings in a row that jump away and back; remove any others from the file.",
    "same-track": ({ pairs, minutes }) =>
      `${countOf(pairs.length, "pair")} of ids${named(pairs)} ${pairs.length === 1 ? "has" : "have"} the same track, so each may be one vessel. ` +
      `About ${formatNumber(minutes)} min of fishing are then counted twice, and so is the vessel for --min-vessels. Give it one id, or leave one out with --where.`,
    "pair-fishing": ({ pairs, minutes }) =>
      `${countOf(pairs.length, "pair")} of vessels${named(pairs)} fished side by side for about ${formatNumber(minutes)} min, as pair trawlers do. ` +
      "If they tow one net, its time and swept area are counted twice, and so is a catch that both log. Keep one of each pair with --vessel, or give each half the width in --gears.",
    "speeds-on-limit": ({ speed, pings, minutes }) =>
      `${countOf(pings, "ping")} ${pings === 1 ? "reports" : "report"} exactly ${formatNumber(speed / KNOT)} kn, the top of the fishing speeds, which is not fishing. ` +
      `They would add ${formatNumber(minutes)} min. To count them, raise the top a little, to ${formatNumber(speed / KNOT + 0.05)}kn.`,
    "speed-unit": ({ ratio, unit, share }) =>
      `The positions move ${formatNumber(ratio)} times as fast as the reported speeds say, on ${formatPercent(share)} of the steady legs, so the speeds may be in another unit${unit ? `: ${unit}` : ""}. ` +
      `${share > 0.8 ? `Give it with --column-unit ${input}.speed=${unit ?? "UNIT"}` : "Put each file's unit in its header, as in speed (m/s)"}, or use --speed-source derived.`,
  };
}
