import { countOf, formatNumber, formatPercent, listOf } from "../../base/text.js";
import { sum } from "../../numerics/statistics.js";
import { KNOT } from "../../numerics/units.js";
import type { FigureProduct, Mark } from "../../products/chart.js";
import { rowsOf, type TableProduct } from "../../products/table.js";
import {
  type DoubtedGroups,
  fitSpeedGroups,
  type MixtureDoubt,
  nameOf,
  rangeOf,
  type SpeedGroup,
} from "../../vms/speed-groups.js";
import { SPEED_BIN } from "../../vms/speed-histogram.js";
import { mixtureDensity } from "../../vms/speed-mixture.js";
import { option } from "../option.js";
import { defineStep } from "../step.js";
import { type Wording, worded } from "../wording.js";
import { FISHING_SPEEDS, type FleetPings, PINGS } from "./kinds.js";
import { speedBars } from "./speed-chart.js";

const MAX_FIGURES = 12;

export default defineStep({
  summary: "Finds the fishing speeds of each vessel or gear from a mixture fitted to its speeds.",
  inputs: { pings: PINGS },
  options: {
    mixtureBy: option.choice(["vessel", "gear"], {
      help: "Fits each vessel with each of its gears, or all vessels of a gear together.",
      default: "vessel",
    }),
    restingSpeed: option.quantity("speed", { help: "A slower mode is a vessel at rest.", min: 0, default: "0.8kn" }),
    minSteamingSpeed: option.quantity("speed", { help: "No slower mode is steaming.", default: "4.5kn" }),
    maxFishingSpeed: option.quantity("speed", { help: "No faster mode is fishing.", default: "7.5kn" }),
    minPings: option.integer({ help: "A group with fewer pings is not fitted.", min: 10, default: "50" }),
  },
  output: FISHING_SPEEDS,
  run({ pings }, options, context) {
    const { mixtureBy } = options;
    const { speedSource, minVessels } = pings;
    const { used, pools, doubts, ...value } = fitSpeedGroups(pings, {
      ...options,
      speedSource,
      minVessels,
      onProgress: context.progress,
    });
    const isPublic = (group: SpeedGroup): boolean => group.vessels >= minVessels;
    const shown = (mixtureBy === "vessel" && pings.minVessels > 1 ? pools : used).filter(isPublic);
    const largest = shown.toSorted((a, b) => sum(b.counts) - sum(a.counts)).slice(0, MAX_FIGURES);
    const thresholds = shown.map((group) => {
      const [low = null, high = null] = rangeOf(group) ?? [];
      return { vessel: group.vessel, gear: group.gear || undefined, low, high };
    });
    return {
      value,
      doubts: worded(doubts, wordingFor(pings, mixtureBy)),
      results: { fishingSpeeds: { value: thresholds, unit: { low: "m/s", high: "m/s" } } },
      products: [speedTable(shown), ...shown.filter((group) => largest.includes(group)).map(mixtureFigure)],
    };
  },
});

function wordingFor({ gear, marks }: FleetPings, mixtureBy: string): Wording<MixtureDoubt> {
  const who = ({ count, names }: DoubtedGroups): string =>
    names.length > 0 ? listOf(names, "and", 6) : countOf(count, mixtureBy);
  const noModes = (doubt: DoubtedGroups): string => `The speeds of ${who(doubt)} show no modes of fishing and steaming`;
  return {
    "pooled-speeds": (doubt) =>
      `${noModes(doubt)}, so the range of ${gear ? "all vessels with the gear" : "the whole fleet"} is used.`,
    "no-modes": (doubt) => `${noModes(doubt)}, so --fishing-speed is used.`,
    "fishing-at-rest": (doubt) =>
      `For ${who(doubt)}, the only mode below steaming is at rest, and is taken as fishing. That suits seines and static ` +
      `gears, but not a vessel lying in port or at anchor.${marks ? "" : " Give --ports."}`,
    "largest-hump-left-out": (doubt) =>
      `For ${who(doubt)}, the fishing range leaves out the largest hump of speeds at sea below steaming` +
      (doubt.worst
        ? `, with up to ${formatPercent(doubt.worst.share)} of the pings at sea, near ${formatNumber(doubt.worst.speed / KNOT, 2)} kn. `
        : ". ") +
      "If that is the hauling of pots, nets or lines, much of the fishing is missed. Use --activity auto, or give " +
      "--activity speed with --fishing-speed.",
    "blended-mixture": ({ minutes }) =>
      `Most pings are over ${minutes} minutes apart, so derived speeds blend towing with hauling and short ` +
      "steams, and the fitted range counts them all as fishing. Use --speed-source reported if the pings have " +
      "speeds, or set --bottom-time to the share of that time that the gear is down.",
  };
}

/** Its columns are those of a table of gears, so it can be edited and given back as --gears. */
function speedTable(groups: SpeedGroup[]): TableProduct {
  const knots =
    (end: 0 | 1) =>
    (group: SpeedGroup): number =>
      Math.round((100 * (rangeOf(group)?.[end] ?? Number.NaN)) / KNOT) / 100;
  const source = (group: SpeedGroup): string =>
    group.range ? "own speeds" : rangeOf(group) ? "pooled speeds" : "--fishing-speed";
  return {
    kind: "table",
    name: "fishing-speeds",
    title: "Fishing speeds found",
    inReport: true,
    ...rowsOf(groups, [
      { name: "vessel", type: "text", value: (group) => group.vessel ?? null },
      { name: "gear", type: "text" },
      { name: "pings", type: "integer", value: (group) => sum(group.counts) },
      { name: "minSpeed", type: "number", title: "From", unit: "kn", value: knots(0) },
      { name: "maxSpeed", type: "number", title: "Up to", unit: "kn", value: knots(1) },
      { name: "source", type: "text", title: "Taken from", value: source },
    ]),
  };
}

function mixtureFigure(group: SpeedGroup): FigureProduct {
  const { counts, components } = group;
  return {
    kind: "figure",
    title: `Speeds of ${nameOf(group)}`,
    caption: "The line is the fitted mixture. The shaded range should hold the hump of fishing, and none of steaming.",
    chart: () => {
      const bars = speedBars(counts, "Pings");
      const binsPerBar = (bars.edges[1] * KNOT) / SPEED_BIN;
      const bins = Array.from({ length: Math.round(bars.counts.length * binsPerBar) }, (_, bin) => bin);
      const [x, pings] = [bins.map((bin) => (bin * SPEED_BIN) / KNOT), sum(counts)];
      const y = bins.map((bin) => pings * binsPerBar * mixtureDensity(components, bin));
      const marks: Mark[] = [
        { ...bars, muted: true },
        { type: "line", label: "Mixture", x, y },
      ];
      const range = rangeOf(group);
      if (range) marks.unshift({ type: "span", label: "Fishing range", from: range[0] / KNOT, to: range[1] / KNOT });
      return { x: { label: "Speed (kn)" }, y: { label: "Pings" }, marks };
    },
  };
}
