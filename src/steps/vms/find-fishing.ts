import { InputError } from "../../base/errors.js";
import { countOf } from "../../base/text.js";
import { HOUR, parseNumber, parseQuantity } from "../../numerics/units.js";
import { clearHarbourSteaming, effortByRule } from "../../vms/activity.js";
import { option } from "../option.js";
import { defineStep, optional, type StepContext } from "../step.js";
import { checkFishingSpeed, MAX_GAP_OPTION } from "./fishing-options.js";
import { FISHING_EFFORT, FISHING_SPEEDS, type FleetPings, type GroupSpeeds, PINGS } from "./kinds.js";

export default defineStep({
  summary: "Decides from its speed whether each ping was fishing, and gives it the effort since the previous ping.",
  inputs: { pings: PINGS, speeds: optional(FISHING_SPEEDS) },
  options: {
    fishingSpeed: option.range("speed", {
      help: "A ping is fishing from the low speed up to, but not at, the high one.",
      min: 0,
      default: "0..5.5kn",
    }),
    maxGap: MAX_GAP_OPTION,
    bottomTime: option.custom("share", parseBottomTime, {
      help:
        "The share of fishing time that the gear is on the bottom, or its time in each hour, such as 45min. " +
        "Default: 0.75, but 1 where --activity auto has left out the time between hauls.",
      optional: true,
    }),
  },
  output: FISHING_EFFORT,
  check: checkFishingSpeed,
  run({ pings, speeds: fitted }, { fishingSpeed, maxGap, bottomTime }, context) {
    const given = fitted ?? tabledSpeeds(pings);
    if (fitted && !fitted.probability && tabledSpeeds(pings))
      context.warn("The speeds in the table of gears are not used: the mixture decides.");
    const speeds = { ...given, ranges: given?.ranges.map((range) => range ?? fishingSpeed) ?? [fishingSpeed] };
    const { minutes, rule } = effortByRule(pings, { speeds, speedSource: pings.speedSource, maxGap, bottomTime });
    const cleared = clearHarbourSteaming(pings, minutes);
    if (pings.speedSource === "reported") warnOfBlankSpeeds(pings, context);
    return {
      value: { ...pings, minutes, rule },
      results: {
        ...(pings.marks && { harbourSteamingPings: { value: cleared, label: "Slow pings in harbour approaches" } }),
        bottomTime: { value: rule.bottomTime, label: rule.speeds.bottomTimes && "Bottom time" },
      },
    };
  },
});

function parseBottomTime(text: string): number {
  const duration = /^(.*\d\s*[a-z]+)(\/h)?$/i.exec(text.trim())?.[1];
  const share = duration === undefined ? parseNumber(text) : parseQuantity(duration, "duration") / HOUR;
  if (share > 0 && share <= 1) return share;
  throw new InputError(
    `"${text}" is out of range.`,
    "Give a share above 0 and at most 1, such as 0.75, or the time in each hour, such as 45min.",
  );
}

function tabledSpeeds({ gearSpecs }: FleetPings): GroupSpeeds | undefined {
  const ranges = gearSpecs?.specs.map((spec) => spec.speeds);
  return ranges?.some(Boolean) ? { ranges, groups: gearSpecs?.codes } : undefined;
}

function warnOfBlankSpeeds({ speed = new Float64Array() }: FleetPings, context: StepContext): void {
  let blanks = 0;
  for (let row = 0; row < speed.length; row++) if (!(speed[row] >= 0)) blanks++;
  if (blanks === 0) return;
  context.warn(`No speed is reported at ${countOf(blanks, "ping")}; the speed from the previous ping stands in.`);
}
