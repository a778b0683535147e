import { formatRound, multiplesWithin, roundLogSteps, roundStep } from "../../numerics/round-numbers.js";
import { extent } from "../../numerics/statistics.js";
import type { Axis } from "../../products/chart.js";
import type { Series, Stroke } from "./drawing.js";

export interface Scale {
  type: "linear" | "log";
  domain: [number, number];
  ticks: number[];
  tickFormat: (tick: number) => string;
}

/** The share of an axis left free beyond the data. */
const ROOM = 0.04;

/** The scale of an axis over all that is drawn along it. */
export function scaleOf(axis: Axis, direction: "x" | "y", strokes: readonly Stroke[], mostTicks: number): Scale {
  const type = axis.scale ?? "linear";
  const values = strokes
    .flatMap((stroke) => valuesAlong(stroke, direction))
    .filter((value): value is number => value !== null && Number.isFinite(value) && (type !== "log" || value > 0));
  const grid = strokes.find((stroke) => stroke.type === "heatmap")?.[direction];
  const domain = axis.domain ?? (grid ? extent(cellEdges(grid)) : roomyDomain(values, type));
  const [low, high] = extent(domain);

  // Long numbers need more room along the bottom.
  const areLong = direction === "x" && (Math.max(-low, high) >= 1e6 || high - low < 0.01);
  const step = roundStep((high - low || 1) / (areLong ? 5 : mostTicks));
  const isWhole = values.every(Number.isInteger) && high - low >= 1.5;
  let ticks = multiplesWithin(low, high, isWhole ? Math.max(1, step) : step);
  if (type === "log" && high >= 8 * low) ticks = roundLogSteps(low, high, mostTicks + 1);
  if (grid && grid.length <= 2 * mostTicks) ticks = grid.filter((value) => value !== null);
  const areYears = /\byear\b/i.test(axis.label) && low > 1800 && high < 2200;
  return { type, domain, ticks, tickFormat: areYears ? String : formatRound };
}

/** Where a heat map's cells meet: halfway between their centres. */
export function cellEdges(centres: Series): number[] {
  const at = centres.map(Number);
  if (at.length === 1) return [at[0] - 0.5, at[0] + 0.5];
  const inner = at.slice(1).map((centre, i) => (centre + at[i]) / 2);
  return [2 * at[0] - inner[0], ...inner, 2 * at[at.length - 1] - inner[inner.length - 1]];
}

function roomyDomain(values: number[], type: Scale["type"]): [number, number] {
  if (type === "log") {
    const [low, high] = values.length > 0 ? extent(values) : [1, 10];
    const factor = high > low ? (high / low) ** ROOM : 2;
    return [low / factor, high * factor];
  }
  const [low, high] = values.length > 0 ? extent(values) : [0, 1];
  const size = Math.max(Math.abs(low), Math.abs(high));
  if (high - low <= 1e-9 * size) return [low - (size / 2 || 1), high + (size / 2 || 1)];
  const room = ROOM * (high - low);
  return [low === 0 ? 0 : low - room, high + room];
}

function valuesAlong(stroke: Stroke, direction: "x" | "y"): Series {
  const isX = direction === "x";
  switch (stroke.type) {
    case "points":
    case "line":
    case "heatmap":
      return stroke[direction];
    case "band":
      return isX ? stroke.x : [...stroke.low, ...stroke.high];
    case "bins":
      return isX ? stroke.edges : [0, ...stroke.counts];
    case "bars":
      return isX ? [0, ...stroke.values] : [];
    case "intervals":
      return isX ? [...stroke.estimate, ...stroke.low, ...stroke.high] : [];
    case "boxes":
      return isX ? [...stroke.summaries.flat(), ...stroke.outliers.flat()] : [];
    case "rule":
      return stroke.axis === direction ? [stroke.at] : [];
    case "span":
      return isX ? [stroke.from, stroke.to] : [];
  }
}
