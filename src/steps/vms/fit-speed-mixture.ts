import { countOf, listOf } from "../../base/text.js";
import { sum } from "../../numerics/statistics.js";
import { KNOT, MINUTE } from "../../numerics/units.js";
import type { FigureProduct, Mark } from "../../products/chart.js";
import { rowsOf, type TableProduct } from "../../products/table.js";
import type { SpeedRange } from "../../vms/activity.js";
import { vesselGears } from "../../vms/gear-table.js";
import { shareOfIntervalsOver } from "../../vms/pings.js";
import { SPEED_BIN, SPEED_BINS, speedHistograms } from "../../vms/speed-histogram.js";
import { mixtureDensity } from "../../vms/speed-mixture.js";
import { type FittedSpeeds, fitFishingSpeeds } from "../../vms/speed-modes.js";
import { option } from "../option.js";
import { defineStep } from "../step.js";
import { FISHING_SPEEDS, PINGS } from "./kinds.js";
import { speedBars } from "./speed-chart.js";

/** The speeds of a gear, or of one vessel with it, and their fit. Where no gear is known, the gear is the fleet. */
interface Group extends FittedSpeeds {
  vessel?: string;
  gear: string;
  counts: Float64Array;
  vessels: number;
  /** For a vessel, the group of all with its gear. */
  pool?: Group;
}

const MAX_FIGURES = 12;
/** Over a longer interval a vessel may tow, turn, haul and steam, and a derived speed blends them all. */
const LONG_INTERVAL_MINUTES = 45;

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
  run({ pings }, { mixtureBy, ...limits }, context) {
    const { codes, pairs } = vesselGears(pings);
    const histograms = speedHistograms(pings, pings.speedSource, pairs.length, (row) => codes[row]);
    const pools = new Map<string, Group>();
    for (const [i, { gear }] of pairs.entries()) {
      const pool = pools.get(gear) ?? { gear, counts: new Float64Array(SPEED_BINS), vessels: 0, components: [] };
      for (let bin = 0; bin < SPEED_BINS; bin++) pool.counts[bin] += histograms[i][bin];
      pool.vessels += Number(histograms[i].some(Boolean));
      pools.set(gear, pool);
    }
    for (const pool of pools.values()) Object.assign(pool, fitFishingSpeeds(pool.counts, limits));
    const groups = pairs.map((pair, i): Group => {
      context.progress(i, pairs.length);
      const pool = pools.get(pair.gear) as Group;
      if (mixtureBy === "gear") return pool;
      return { ...pair, counts: histograms[i], vessels: 1, pool, ...fitFishingSpeeds(histograms[i], limits) };
    });

    const used = [...new Set(groups)].filter((group) => group.counts.some(Boolean));
    const isPublic = (group: Group): boolean => group.vessels >= pings.minVessels;
    const warnOf = (test: (group: Group) => boolean, sentence: (who: string) => string): void => {
      const found = used.filter(test);
      if (found.length === 0) return;
      context.warn(
        sentence(found.every(isPublic) ? listOf(found.map(nameOf), "and", 6) : countOf(found.length, mixtureBy)),
      );
    };
    const noModes = (who: string): string => `The speeds of ${who} show no modes of fishing and steaming`;
    warnOf(
      (group) => !group.range && !!group.pool?.range,
      (who) =>
        `${noModes(who)}, so the range of ${pings.gear ? "all vessels with the gear" : "the whole fleet"} is used.`,
    );
    warnOf(
      (group) => !rangeOf(group),
      (who) => `${noModes(who)}, so --fishing-speed is used.`,
    );
    warnOf(
      (group) => !!(group.range ? group : group.pool)?.atRest,
      (who) =>
        `For ${who}, the only mode below steaming is at rest, and is taken as fishing. That suits seines and static ` +
        `gears, but not a vessel lying in port or at anchor.${pings.marks ? "" : " Give --ports."}`,
    );

    if (pings.speedSource === "derived" && shareOfIntervalsOver(pings, LONG_INTERVAL_MINUTES * MINUTE) > 0.5) {
      context.warn(
        `Most pings are over ${LONG_INTERVAL_MINUTES} minutes apart, so derived speeds blend towing with hauling and short ` +
          "steams, and the fitted range counts them all as fishing. Use --speed-source reported if the pings have " +
          "speeds, or set --bottom-time to the share of that time that the gear is down.",
      );
    }

    const shown = (mixtureBy === "vessel" && pings.minVessels > 1 ? [...pools.values()] : used).filter(isPublic);
    const largest = shown.toSorted((a, b) => sum(b.counts) - sum(a.counts)).slice(0, MAX_FIGURES);
    const thresholds = shown.map((group) => {
      const [low = null, high = null] = rangeOf(group) ?? [];
      return { vessel: group.vessel, gear: group.gear || undefined, low, high };
    });
    return {
      value: { groups: codes, ranges: groups.map(rangeOf) },
      results: { fishingSpeeds: { value: thresholds, unit: { low: "m/s", high: "m/s" } } },
      products: [speedTable(shown), ...shown.filter((group) => largest.includes(group)).map(mixtureFigure)],
    };
  },
});

const rangeOf = (group: Group): SpeedRange | undefined => group.range ?? group.pool?.range;

function nameOf({ vessel, gear }: Group): string {
  if (vessel === undefined) return gear ? `gear ${gear}` : "the fleet";
  return gear ? `vessel ${vessel} (${gear})` : `vessel ${vessel}`;
}

/** Its columns are those of a table of gears, so it can be edited and given back as --gears. */
function speedTable(groups: Group[]): TableProduct {
  const knots =
    (end: 0 | 1) =>
    (group: Group): number =>
      Math.round((100 * (rangeOf(group)?.[end] ?? Number.NaN)) / KNOT) / 100;
  const source = (group: Group): string =>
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

function mixtureFigure(group: Group): FigureProduct {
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
