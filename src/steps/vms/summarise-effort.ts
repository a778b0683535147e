import { countOf, formatNumber, formatTime } from "../../base/text.js";
import { degreeChunks, degreeExtent } from "../../geo/degree-extent.js";
import { DAY, KNOT, MINUTE } from "../../numerics/units.js";
import type { Chart, FigureProduct, Mark } from "../../products/chart.js";
import { fleetDoubts } from "../../vms/fleet-doubts.js";
import { followsOn, speedAt } from "../../vms/pings.js";
import { speedHistograms } from "../../vms/speed-histogram.js";
import { sweepsOf } from "../../vms/sweeps.js";
import { NOTHING } from "../kinds.js";
import { option } from "../option.js";
import { defineStep } from "../step.js";
import { wordedFleetDoubts } from "./fleet-warnings.js";
import { FISHING_EFFORT, type FishingEffort } from "./kinds.js";
import { speedBars } from "./speed-chart.js";

/** More ranges than this would hide each other. The bars of fishing pings still show where they lie. */
const MAX_SPANS = 3;

export default defineStep({
  summary: "Counts the pings, vessels and minutes of fishing, and draws the speeds.",
  inputs: { effort: FISHING_EFFORT },
  options: { headline: option.switch({ help: "Shows the fishing effort first, as the answer of the run." }) },
  output: NOTHING,
  run({ effort }, { headline }, context) {
    const totals = totalsOf(effort);
    if (totals.fishingPings === 0) context.warn(`No ping is fishing, so there is no map of effort. ${whyNone(effort)}`);
    if (totals.fishingVessels > 0 && totals.fishingVessels < effort.minVessels) {
      context.warn("Fewer vessels fished than --min-vessels, so the totals of this run are confidential too.");
    }
    // The outermost, first and last pings are each one vessel's.
    const confidential = effort.minVessels > 1;
    const period = confidential
      ? [Math.floor(totals.first / DAY) * DAY, Math.ceil(totals.last / DAY) * DAY]
      : [totals.first, totals.last];
    return {
      value: null,
      doubts: wordedFleetDoubts(fleetDoubts(sweepsOf(effort)), effort.minVessels),
      results: {
        fishingMinutes: { value: totals.minutes, unit: "min", label: "Fishing effort", headline },
        pings: { value: totals.pings, label: "Pings kept" },
        fishingPings: { value: totals.fishingPings, label: "Fishing pings" },
        vessels: { value: totals.vessels, label: "Vessels" },
        extent: { value: confidential ? null : extentOf(effort), unit: "degrees" },
        period: { value: period.map(formatTime), label: "Period" },
      },
      products: !confidential || totals.fishingVessels >= effort.minVessels ? [speedFigure(effort)] : [],
    };
  },
});

type Totals = Record<"pings" | "fishingPings" | "minutes" | "vessels" | "fishingVessels" | "first" | "last", number>;

function totalsOf({ time, minutes, selected, vessel: { codes } }: FishingEffort): Totals {
  const totals = {
    pings: 0,
    fishingPings: 0,
    minutes: 0,
    vessels: 0,
    fishingVessels: 0,
    first: Infinity,
    last: -Infinity,
  };
  for (let row = 0, lastVessel = -1, lastFishing = -1; row < time.length; row++) {
    if (selected !== undefined && selected[row] === 0) continue;
    totals.pings++;
    if (minutes[row] > 0) {
      totals.fishingPings++;
      totals.minutes += minutes[row];
      if (codes[row] !== lastFishing) totals.fishingVessels++;
      lastFishing = codes[row];
    }
    if (codes[row] !== lastVessel) totals.vessels++;
    lastVessel = codes[row];
    if (time[row] < totals.first) totals.first = time[row];
    if (time[row] > totals.last) totals.last = time[row];
  }
  return totals;
}

function extentOf(effort: FishingEffort): number[] {
  const skipped = effort.selected?.map((selected) => 1 - selected);
  return (!skipped && effort.extent) || degreeExtent(degreeChunks(effort, effort.crs), skipped);
}

/** Names the first part of the rule that no ping passed, and the flag that changes it. */
function whyNone(effort: FishingEffort): string {
  const { time, selected, rule } = effort;
  let [shortest, slowest, fastest] = [Infinity, Infinity, 0];
  for (let row = 0; row < time.length; row++) {
    if (selected?.[row] === 0 || !followsOn(effort, row)) continue;
    shortest = Math.min(shortest, time[row] - time[row - 1]);
    if (time[row] - time[row - 1] > rule.maxGap) continue;
    const knots = speedAt(effort, row, rule.speedSource) / KNOT;
    [slowest, fastest] = [Math.min(slowest, knots), Math.max(fastest, knots)];
  }
  if (shortest === Infinity) {
    return "No vessel has two pings in a row at sea. Check that the vessel column names vessels (--column vessel=NAME).";
  }
  if (shortest > rule.maxGap) {
    return `The shortest interval between two pings is ${countOf(shortest / MINUTE, "minute")}. Raise --max-gap above it.`;
  }
  const speeds = `The ${rule.speedSource} speeds run from ${formatNumber(slowest)} to ${formatNumber(fastest)} kn`;
  return `${speeds}, with none in the fishing range outside harbour approaches. Check --fishing-speed.`;
}

function speedFigure(effort: FishingEffort): FigureProduct {
  const { minutes, selected, rule } = effort;
  const ranges = [...new Set(rule.speeds.ranges)];
  const chart = (): Chart => {
    const [other, fishing] = speedHistograms(effort, rule.speedSource, 2, (row) =>
      selected?.[row] === 0 ? -1 : Number(minutes[row] > 0),
    );
    const all = other.map((count, bin) => count + fishing[bin]);
    const bars = speedBars(all, "All pings");
    const top = bars.edges[bars.edges.length - 1];
    const spans: Mark[] = (ranges.length <= (effort.minVessels > 1 ? 1 : MAX_SPANS) ? ranges : []).map(
      ([low, high]) => ({
        type: "span",
        from: Math.min(top, low / KNOT),
        to: Math.min(top, high / KNOT),
        label: `Fishing range, ${formatNumber(low / KNOT)} to ${formatNumber(high / KNOT)} kn`,
      }),
    );
    return {
      x: { label: `Speed, ${rule.speedSource} (kn)` },
      y: { label: "Pings" },
      marks: [...spans, { ...bars, muted: true }, speedBars(all, "Fishing pings", fishing)],
    };
  };
  return {
    kind: "figure",
    title: "Speeds and the fishing range",
    caption:
      "Fishing should make a hump of its own, apart from steaming, and the fishing range should end in the trough " +
      "between them. A tall bar at zero that counts as fishing is usually vessels lying in port or at anchor.",
    chart,
  };
}
