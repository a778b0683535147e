import { evenlySpaced, indicesWhere, pick } from "../../../numerics/arrays.js";
import { extent, mean } from "../../../numerics/statistics.js";
import { DAY } from "../../../numerics/units.js";
import type { FigureProduct, Mark } from "../../../products/chart.js";
import type { TableProduct } from "../../../products/table.js";
import type { JointFit } from "../../../vms-depletion/joint/estimate.js";
import { densityUnit, type Tows } from "../kinds.js";

const GROUPS = 15;
const CURVE_POINTS = 50;

/** Each fitted tow beside what the model expects of it. */
export function fittedTows(fit: JointFit, tows: Tows): TableProduct {
  const unit = densityUnit(tows.catchUnit);
  return {
    kind: "table",
    name: "joint-tows",
    title: "Tows in the joint fit",
    rowCount: fit.rows.length,
    columns: [
      { name: "tow", type: "text", values: (i) => tows.ids[fit.rows[i]] },
      { name: "time", type: "time", values: (i) => tows.startTime[fit.rows[i]] },
      { name: "x", type: "number", unit: "m", values: (i) => tows.x[fit.rows[i]] },
      { name: "y", type: "number", unit: "m", values: (i) => tows.y[fit.rows[i]] },
      { name: "timesSwept", type: "number", title: "Times swept before the tow", values: fit.timesSwept },
      { name: "catchRate", type: "number", unit, values: (i) => tows.catchRate[fit.rows[i]] },
      { name: "expectedCatchRate", type: "number", unit, values: fit.expected },
      { name: "wild", type: "boolean", title: "Left out as wild", values: fit.wild },
    ],
  };
}

/** Figures that show whether to believe the fit. */
export function jointFigures(fit: JointFit, tows: Tows): FigureProduct[] {
  const rate = pick(tows.catchRate, fit.rows);
  const [tame, wild] = [0, 1].map((flag) => indicesWhere(rate.length, (i) => fit.wild[i] === flag));
  const scatter = (x: Float64Array, y: Float64Array): Mark[] => [
    { type: "points", x: pick(x, tame), y: pick(y, tame), muted: true, label: "Tows" },
    { type: "points", ...groupMeans(x, y, tame), label: "Means of equal groups" },
    ...(wild.length > 0 ? [{ type: "points" as const, x: pick(x, wild), y: pick(y, wild), label: "Wild tows" }] : []),
  ];
  const ratio = rate.map((value, i) => value / fit.expected[i]);
  const residualFigure = (
    title: string,
    caption: string,
    label: string,
    x: Float64Array,
    log?: true,
  ): FigureProduct => ({
    kind: "figure",
    title,
    caption,
    chart: () => ({
      x: { label, scale: log && "log" },
      y: { label: "Observed ÷ expected catch rate", scale: "log" },
      marks: [...scatter(x, ratio), { type: "rule", axis: "y", at: 1 }],
    }),
  });
  const swept = evenlySpaced(0, extent(fit.timesSwept)[1], CURVE_POINTS);
  const left = (efficiency: number): Float64Array => swept.map((times) => Math.exp(-efficiency * times));
  const [low, high] = fit.efficiency.interval;
  const opening = tows.startTime[fit.rows[0]];
  return [
    {
      kind: "figure",
      title: "Depletion, all tows together",
      caption:
        "Each catch rate as a share of what its ground and vessel would have given unfished. The line's slope is the efficiency. The group means should follow it; a bend means that the gear or the stock changes as ground is fished down.",
      chart: () => ({
        x: { label: "Times the seabed had been swept" },
        y: { label: "Share of the unfished catch rate", scale: "log" },
        marks: [
          { type: "band", x: swept, low: left(high), high: left(low), label: "Fit and 95% interval" },
          ...scatter(
            fit.timesSwept,
            rate.map((value, i) => value / fit.expectedUnfished[i]),
          ),
          { type: "line", x: swept, y: left(fit.efficiency.value), label: "Fit and 95% interval" },
        ],
      }),
    },
    residualFigure(
      "What the joint fit leaves, through the season",
      "The group means should stay near 1. A drift or a step is something other than fishing: growth, deaths, weather or a change of gear.",
      "Days from the first tow",
      pick(tows.startTime, fit.rows).map((time) => (time - opening) / DAY),
    ),
    residualFigure(
      "What the joint fit leaves, from poor ground to rich",
      "The band should be level and about equally wide. Means under 1 on the right suggest gear that fills up.",
      `Expected catch rate (${densityUnit(tows.catchUnit)})`,
      fit.expected,
      true,
    ),
  ];
}

function groupMeans(x: Float64Array, y: Float64Array, rows: Uint32Array): { x: number[]; y: number[] } {
  const order = rows.slice().sort((a, b) => x[a] - x[b]);
  const edge = (group: number): number => Math.round((group * order.length) / GROUPS);
  const groups = Array.from({ length: GROUPS }, (_, group) => order.subarray(edge(group), edge(group + 1)));
  return { x: groups.map((group) => mean(pick(x, group))), y: groups.map((group) => mean(pick(y, group))) };
}
