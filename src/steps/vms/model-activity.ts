import { countOf, listOf } from "../../base/text.js";
import { MINUTE } from "../../numerics/units.js";
import type { ActivityDoubt, Doubted } from "../../vms/activity-model/doubts.js";
import { findActivity } from "../../vms/activity-model/find-activity.js";
import type { GearKind } from "../../vms/activity-model/gear-behaviour.js";
import { LONG_INTERVAL } from "../../vms/activity-model/speed-series.js";
import { option } from "../option.js";
import { defineStep } from "../step.js";
import { type Wording, worded } from "../wording.js";
import { activityFigures, activityTable } from "./activity-products.js";
import { checkFishingSpeed, MAX_GAP_OPTION } from "./fishing-options.js";
import { FISHING_SPEEDS, PINGS } from "./kinds.js";

export default defineStep({
  summary: "Gives each ping its probability of fishing, from what its gear does and how the vessel's speed changes.",
  inputs: { pings: PINGS },
  options: {
    fishingSpeed: option.range("speed", {
      help: "The range in which the speed of fishing is sought, in place of each gear's usual one.",
      min: 0,
      optional: true,
    }),
    maxGap: MAX_GAP_OPTION,
  },
  output: FISHING_SPEEDS,
  check: checkFishingSpeed,
  run({ pings }, options, context) {
    const activity = findActivity(pings, { ...options, speedSource: pings.speedSource, onProgress: context.progress });
    const { vessels, doubts, ...value } = activity;
    const isPublic = pings.minVessels <= 1;
    return {
      value,
      doubts: worded(isPublic ? doubts : doubts.map((doubt) => discreet(doubt, pings.minVessels)), WORDING),
      products: [...(isPublic ? [activityTable(vessels)] : []), ...activityFigures(pings, activity)],
    };
  },
});

/** Names no vessel, and no gear that few vessels use. */
function discreet(doubt: ActivityDoubt, minVessels: number): ActivityDoubt {
  const unnamed = { ...doubt, vessels: [], gears: [] };
  return unnamed.code === "gear-beyond-speed" && doubt.count < minVessels ? { ...unnamed, kind: null } : unnamed;
}

function who({ count, vessels }: Doubted): string {
  if (vessels.length === 0) return countOf(count, "vessel");
  return `${count === 1 ? "vessel" : "vessels"} ${listOf(vessels, "and", 6)}`;
}

const USE_REPORTED = "The pings have speeds of their own: use --speed-source reported.";
const SLOW_IS_COUNTED = "All slow time at sea is counted, drifting and waiting included, so expect too much.";
const WHAT_IS_COUNTED: Partial<Record<GearKind, string>> = {
  "purse seine":
    "A set looks like drifting. All slow time under way is counted, which may be over twice the time in sets. " +
    "Take the sets from the logbook instead.",
  "drifting longline": "Steady hauling is counted, but not setting or soaking, and slow steaming may pass for hauling.",
  "trolling line": "A steady speed below steaming is counted, but trolling at the speed of steaming is missed.",
  handline: `${SLOW_IS_COUNTED} So is a stay in harbour of under three hours, unless you give --ports.`,
};

const WORDING: Wording<ActivityDoubt> = {
  "unknown-gear": (doubt) =>
    `The gear of ${who(doubt)} is ${doubt.gears.length > 0 ? `not one that Towpath knows (${listOf(doubt.gears, "and", 6)})` : "not given"}, so it was told from the speeds. ` +
    (doubt.towing === 0
      ? "All slow work is taken as fishing, as with pots or nets. "
      : doubt.towing === doubt.count
        ? "A steady speed is taken as towing, and slower work as no fishing. "
        : `A steady speed is taken as towing for ${doubt.towing} of them, and all slow work as fishing for the rest. `) +
    "Give FAO codes, such as OTB, DRB, FPO or GNS, in a gear column of the pings or in --gears.",
  "gear-beyond-speed": (doubt) =>
    `Speed cannot tell when ${who(doubt)} fished with ${doubt.kind === null ? "their gear" : `a ${doubt.kind}`}. ` +
    (doubt.kind === null ? "Do not rely on their time." : (WHAT_IS_COUNTED[doubt.kind] ?? SLOW_IS_COUNTED)),
  "blended-speeds": (doubt) =>
    `Most pings of ${who(doubt)} are over ${LONG_INTERVAL / MINUTE} minutes apart, so derived speeds blend fishing with ` +
    "hauling and short steams, and the model finds the time on the grounds. " +
    (doubt.hasReportedSpeeds
      ? USE_REPORTED
      : "Check that --bottom-time is the share of that time that the gear fishes."),
  "stale-positions": (doubt) =>
    `The positions of ${who(doubt)} often repeat under way, so their derived speeds were smoothed over five pings, ` +
    `which hides short breaks between hauls. ${doubt.hasReportedSpeeds ? USE_REPORTED : "Reported speeds would do better."}`,
  "no-fishing-hump": (doubt) =>
    `No steady speed of fishing stands out for ${who(doubt)} in the range of the gear, so little of the fishing may ` +
    "be found. Check the gear, or give its speeds in --gears or --fishing-speed.",
  "no-steaming": (doubt) =>
    `No steaming shows in the speeds of ${who(doubt)}, so nearly all the time under way may count as fishing. ` +
    "That is right for pings from the grounds alone. Otherwise check the speeds and their unit.",
  "few-speeds": (doubt) =>
    `There are too few pings under way of ${who(doubt)} to learn from, so the gear's usual speeds mostly decide. ` +
    "Give a longer track, or use --activity speed with --fishing-speed.",
};
