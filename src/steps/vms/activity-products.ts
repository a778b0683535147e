import { formatTime } from "../../base/text.js";
import { indicesWhere } from "../../numerics/arrays.js";
import { sum } from "../../numerics/statistics.js";
import { HOUR, KNOT } from "../../numerics/units.js";
import type { Chart, FigureProduct } from "../../products/chart.js";
import { rowsOf, type TableProduct } from "../../products/table.js";
import type { VesselActivity } from "../../vms/activity-model/doubts.js";
import type { Activity } from "../../vms/activity-model/find-activity.js";
import type { GearKind } from "../../vms/activity-model/gear-behaviour.js";
import { speedAt } from "../../vms/pings.js";
import { speedHistograms } from "../../vms/speed-histogram.js";
import type { FleetPings } from "./kinds.js";
import { speedBars } from "./speed-chart.js";

const MAX_KINDS = 6;
/** A stretch of track shows about this many pings of fishing, and lasts from a working day to a few. */
const STRETCH_PINGS = 200;
const STRETCH_HOURS = { least: 12, most: 96 };
const MAX_POINTS = 1500;

export function activityTable(vessels: readonly VesselActivity[]): TableProduct {
  const knots = (speed = Number.NaN): number => Math.round((10 * speed) / KNOT) / 10;
  const steaming = ({ states, showsSteaming }: VesselActivity): number | undefined =>
    showsSteaming ? states.find(({ activity }) => activity === "steaming")?.mean : undefined;
  return {
    kind: "table",
    name: "activity",
    title: "Fishing found for each vessel",
    inReport: true,
    ...rowsOf(
      vessels.filter(({ speedCount }) => speedCount > 0),
      [
        { name: "vessel", type: "text" },
        { name: "gear", type: "text" },
        { name: "kind", type: "text", title: "Taken as" },
        { name: "minSpeed", type: "number", title: "Fishes from", unit: "kn", value: (v) => knots(v.fishingSpeeds[0]) },
        { name: "maxSpeed", type: "number", title: "Up to", unit: "kn", value: (v) => knots(v.fishingSpeeds[1]) },
        { name: "steamingSpeed", type: "number", title: "Steams at", unit: "kn", value: (v) => knots(steaming(v)) },
      ],
    ),
  };
}

/** For the commonest kinds of gear, the speeds of all their vessels beside a stretch of one vessel's track. */
export function activityFigures(pings: FleetPings, activity: Activity): FigureProduct[] {
  const byKind = new Map<GearKind, VesselActivity[]>();
  for (const vessel of activity.vessels) {
    if (vessel.speedCount === 0) continue;
    if (!byKind.has(vessel.kind)) byKind.set(vessel.kind, []);
    byKind.get(vessel.kind)?.push(vessel);
  }
  const size = (vessels: VesselActivity[]): number => sum(vessels.map(({ speedCount }) => speedCount));
  return [...byKind]
    .filter(([, vessels]) => new Set(vessels.map(({ vessel }) => vessel)).size >= pings.minVessels)
    .sort(([, a], [, b]) => size(b) - size(a))
    .slice(0, MAX_KINDS)
    .flatMap(([kind, vessels]) => {
      if (pings.minVessels > 1) return speedsFigure(pings, activity, kind);
      const busiest = vessels.reduce((a, b) => (b.speedCount > a.speedCount ? b : a));
      return [{ ...speedsFigure(pings, activity, kind), startsRow: true }, stretchFigure(pings, activity, busiest)];
    });
}

function speedsFigure(pings: FleetPings, { vessels, groups, probability }: Activity, kind: GearKind): FigureProduct {
  const chart = (): Chart => {
    const isOfKind = vessels.map((vessel) => vessel.kind === kind);
    const [other, fishing] = speedHistograms(pings, pings.speedSource, 2, (row) =>
      isOfKind[groups[row]] ? Number(probability[row] > 0.5) : -1,
    );
    const all = other.map((count, bin) => count + fishing[bin]);
    return {
      x: { label: `Speed, ${pings.speedSource} (kn)` },
      y: { label: "Pings" },
      marks: [{ ...speedBars(all, "All pings"), muted: true }, speedBars(all, "Fishing pings", fishing)],
    };
  };
  return {
    kind: "figure",
    title: `Speeds by gear: ${kind}`,
    caption: "The fishing pings should fill the hump at which this gear is worked, and none of the hump of steaming.",
    chart,
  };
}

function stretchFigure(pings: FleetPings, activity: Activity, vessel: VesselActivity): FigureProduct {
  const { time } = pings;
  const { groups, probability } = activity;
  const chart = (): Chart => {
    const group = activity.vessels.indexOf(vessel);
    const own = indicesWhere(groups.length, (row) => groups[row] === group);
    const fishing = own.filter((row) => probability[row] > 0.5);
    const first = time[fishing[0] ?? own[0]];
    const enough = time[fishing[Math.min(STRETCH_PINGS, fishing.length - 1)] ?? own[0]] - first;
    const start = time[own.find((row) => time[row] >= first - 2 * HOUR) ?? own[0]];
    const end = start + Math.min(STRETCH_HOURS.most * HOUR, Math.max(STRETCH_HOURS.least * HOUR, enough));
    const inTime = own.filter((row) => time[row] >= start && time[row] <= end);
    const silence = inTime.findIndex((row, i) => time[row] - time[inTime[i - 1]] > STRETCH_HOURS.least * HOUR);
    const stretch = silence < 0 ? inTime : inTime.subarray(0, silence);
    const shown = stretch.filter((_, i) => i % Math.ceil(stretch.length / MAX_POINTS) === 0);
    const points = (isFishing: boolean): { type: "points"; x: number[]; y: number[] } => {
      const rows = [...shown].filter((row) => probability[row] > 0.5 === isFishing);
      return {
        type: "points",
        x: rows.map((row) => (time[row] - start) / HOUR),
        y: rows.map((row) => speedAt(pings, row, pings.speedSource) / KNOT),
      };
    };
    return {
      x: { label: `Hours from ${formatTime(start)}` },
      y: { label: `Speed, ${pings.speedSource} (kn)` },
      marks: [
        { ...points(false), label: "Other pings", muted: true },
        { ...points(true), label: "Fishing pings" },
      ],
    };
  };
  return {
    kind: "figure",
    title: `First hauls of vessel ${vessel.vessel}`,
    caption: "Fishing should come in unbroken spells, as long as this gear's hauls, with steaming or handling between.",
    chart,
  };
}
