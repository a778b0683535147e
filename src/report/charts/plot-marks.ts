import { areaY, dot, line, type Markish, rect, ruleX, ruleY, text } from "@observablehq/plot";
import { formatNumber } from "../../base/text.js";
import { classOf } from "../../products/colour-classes.js";
import { isDark } from "../../products/ramps.js";
import { cellEdges } from "./axes.js";
import type { Series, Stroke } from "./drawing.js";

type StrokeOf<Type extends Stroke["type"]> = Extract<Stroke, { type: Type }>;
export type NamedStroke = StrokeOf<"bars" | "intervals" | "boxes">;

/** Where and how a stroke goes on its chart. */
export interface Placement {
  colour: string;
  x: [number, number];
  y: [number, number];
  /** For strokes with a row per name: the middle of each of their rows on the y axis, and half a row's thickness. */
  rows: number[];
  halfThickness: number;
  /** Other histograms lie under or over this one. */
  isOverlaid: boolean;
}

export const INK = "#1f2a33";
/** A heat map no wider or taller than this many cells has room to print their values. */
const MOST_NUMBERED_SIDE = 10;

export function plotMarks(stroke: Stroke, place: Placement): Markish {
  const { colour, x: across, y: up } = place;
  switch (stroke.type) {
    case "points": {
      const { x, y } = stroke;
      const [r, fillOpacity] = x.length > 500 ? [1.6, 0.45] : x.length > 60 ? [2.3, 0.6] : [3.2, 0.85];
      return dot(x, { x, y, r, fill: colour, fillOpacity });
    }
    case "line": {
      const { x, y, dashed, muted } = stroke;
      const strokeDasharray = dashed ? "5 4" : undefined;
      return line(x, { x, y, stroke: colour, strokeWidth: muted ? 1 : 1.8, strokeDasharray });
    }
    case "band":
      return areaY(stroke.x, { x: stroke.x, y1: stroke.low, y2: stroke.high, fill: colour, fillOpacity: 0.18 });
    case "bins": {
      const { edges, counts } = stroke;
      const sides = { x1: edges.slice(0, -1), x2: edges.slice(1), y1: counts.map(() => up[0]), y2: counts };
      if (!place.isOverlaid) {
        return rect(counts, { ...sides, fill: colour, fillOpacity: 0.85, insetLeft: counts.length > 80 ? 0 : 0.6 });
      }
      const [x, y] = [edges.flatMap((edge) => [edge, edge]), [up[0], ...counts.flatMap((n) => [n, n]), up[0]]];
      return line(x, { x, y, fill: colour, fillOpacity: 0.4, stroke: colour, strokeWidth: 1.2 });
    }
    case "rule":
      return (stroke.axis === "x" ? ruleX : ruleY)([stroke.at], { stroke: colour, strokeDasharray: "5 4" });
    case "span": {
      const [x1, x2] = [Math.max(stroke.from ?? across[0], across[0]), Math.min(stroke.to ?? across[1], across[1])];
      return rect([0], { x1: [x1], x2: [x2], y1: [up[0]], y2: [up[1]], fill: colour, fillOpacity: 0.14 });
    }
    case "heatmap":
      return heatmap(stroke);
    default:
      return namedRows(stroke, place);
  }
}

function namedRows(stroke: NamedStroke, { colour, x: [left, right], rows: y, halfThickness }: Placement): Markish {
  const thick = { y1: y.map((row) => row - halfThickness), y2: y.map((row) => row + halfThickness) };
  if (stroke.type === "bars") {
    const { values } = stroke;
    const bars = rect(y, { ...thick, x1: y.map(() => Math.max(0, left)), x2: values, fill: colour, fillOpacity: 0.85 });
    const ends = values.map((value) => value && Math.max(0, value));
    return [bars, text(y, { x: ends, y, text: numbers(values), textAnchor: "start", dx: 4, clip: false })];
  }
  if (stroke.type === "intervals") {
    // An interval with one open end runs off the chart.
    const { estimate, low, high } = stroke;
    const x1 = low.map((end, i) => end ?? (high[i] === null ? null : left));
    const x2 = high.map((end, i) => end ?? (low[i] === null ? null : right));
    return [ruleY(y, { y, x1, x2, stroke: colour, strokeWidth: 2 }), dot(y, { x: estimate, y, r: 3.8, fill: colour })];
  }
  const [least, lower, middle, upper, greatest] = [0, 1, 2, 3, 4].map((i) => stroke.summaries.map((box) => box[i]));
  const outliers = stroke.outliers.flatMap((values, i) => values.map((value) => [value, y[i]]));
  return [
    ruleY(y, { y, x1: least, x2: lower, stroke: colour }),
    ruleY(y, { y, x1: upper, x2: greatest, stroke: colour }),
    rect(y, { ...thick, x1: lower, x2: upper, fill: colour, fillOpacity: 0.3, stroke: colour }),
    ruleX(y, { ...thick, x: middle, stroke: colour, strokeWidth: 2.5 }),
    dot(outliers, { r: 1.5, fill: colour, fillOpacity: 0.6 }),
  ];
}

function heatmap({ x, y, values, classes }: StrokeOf<"heatmap">): Markish {
  const [across, up] = [cellEdges(x), cellEdges(y)];
  const fills = values.map((value) => (value === null ? undefined : classes[classOf(classes, value)]?.colour));
  // Neighbours of one colour in a row are drawn as one rectangle.
  const runs: { x1: number; x2: number; y1: number; y2: number; fill: string }[] = [];
  for (const [i, fill] of fills.entries()) {
    const [column, row] = [i % x.length, Math.floor(i / x.length)];
    if (!fill) continue;
    if (column > 0 && fill === fills[i - 1]) runs[runs.length - 1].x2 = across[column + 1];
    else runs.push({ x1: across[column], x2: across[column + 1], y1: up[row], y2: up[row + 1], fill });
  }
  // They overlap a little, or rounding would leave white seams.
  const sides = { x1: "x1", x2: "x2", y1: "y1", y2: "y2", inset: -0.2 };
  const tiles = rect(runs, { ...sides, fill: "fill", shapeRendering: "crispEdges" });
  if (Math.max(x.length, y.length) > MOST_NUMBERED_SIDE) return tiles;

  const middle = (edges: number[], i: number): number => (edges[i] + edges[i + 1]) / 2;
  const labels = text(values, {
    x: (_, i) => middle(across, i % x.length),
    y: (_, i) => middle(up, Math.floor(i / x.length)),
    text: numbers(values, 2),
    fill: fills.map((fill) => (fill && isDark(fill) ? "#ffffff" : INK)),
    fontSize: 10,
  });
  return [tiles, labels];
}

function numbers(values: Series, digits?: number): string[] {
  return values.map((value) => (value === null ? "" : formatNumber(value, digits)));
}
