import { contours } from "d3-contour";
import { countOf, formatNumber } from "../../base/text.js";
import { spreadIndices } from "../../cartography/sampling.js";
import { evenlySpaced, indicesWhere } from "../../numerics/arrays.js";
import { extent, sum } from "../../numerics/statistics.js";
import type { Chart, Mark } from "../../products/chart.js";
import { colourClasses } from "../../products/colour-classes.js";
import { binCounts, binEdges, boxOf } from "./distributions.js";
import type { Drawing, Series, Stroke } from "./drawing.js";

type Numbers = ArrayLike<number>;
type MarkOf<Type extends Mark["type"]> = Extract<Mark, { type: Type }>;

const MOST_NAMES = 60;
const MOST_BINS = 400;
const MOST_HEATMAP_SIDE = 100;
const MOST_MARKS = 200;
const FEWEST_POINTS_PER_MARK = 20;

/** Does a chart's arithmetic, and thins it to about `mostPoints`. */
export function prepareChart(chart: Chart, mostPoints: number): Drawing {
  const marks = chart.marks.slice(0, MOST_MARKS);
  const notes = marks.length < chart.marks.length ? [`The first ${MOST_MARKS} series are drawn.`] : [];
  const pointCount = sum(marks.map((mark) => ("x" in mark ? mark.x.length : 0)));
  const quota = ({ length }: Numbers): number =>
    Math.max(FEWEST_POINTS_PER_MARK, (mostPoints * length) / (pointCount || 1));
  const edges = sharedEdges(chart);

  const strokes = marks.map((mark): Stroke => {
    const { label, muted } = mark;
    switch (mark.type) {
      case "points": {
        const kept = thinPoints(mark, quota(mark.x), notes);
        return { ...mark, x: series(mark.x, kept), y: series(mark.y, kept) };
      }
      case "line": {
        const kept = thinLine(mark, quota(mark.x));
        return { ...mark, x: series(mark.x, kept), y: series(mark.y, kept) };
      }
      case "band": {
        const kept = spreadIndices(mark.x.length, quota(mark.x));
        return { ...mark, x: series(mark.x, kept), low: series(mark.low, kept), high: series(mark.high, kept) };
      }
      case "histogram": {
        const counts = binCounts(mark.values, edges);
        const outside = indicesWhere(mark.values.length, (i) => !Number.isNaN(mark.values[i])).length - sum(counts);
        if (outside > 0) notes.push(`${countOf(outside, "value lies", "values lie")} beyond the axis.`);
        return { type: "bins", label, muted, edges: series(edges), counts };
      }
      case "bins":
        return mergeBins(mark);
      case "bars":
      case "intervals":
      case "boxes":
        return namedRows(mark, notes);
      case "heatmap":
        return heatmap(mark);
      case "region":
        return { type: "line", label, muted, ...outline(mark) };
      default:
        return mark;
    }
  });
  return { x: chart.x, y: chart.y, equalScales: chart.equalScales, strokes, notes };
}

/** The values at some indices, with the digits that a picture can show of their spread. */
function series(values: Numbers, indices: readonly number[] = spreadIndices(values.length, values.length)): Series {
  const picked = indices.map((i) => (Number.isFinite(values[i]) ? values[i] : Number.NaN));
  const [low, high] = extent(picked);
  const sharedDigits = Math.floor(Math.log10(Math.max(Math.abs(low), Math.abs(high)) / (high - low)));
  const digits = 4 + (sharedDigits > 0 ? Math.min(sharedDigits, 8) : 0);
  const shorten = (value: number): number => (Number.isInteger(value) ? value : Number(value.toPrecision(digits)));
  return picked.map((value) => (Number.isNaN(value) ? null : shorten(value)));
}

/** An even sample, which keeps the outermost point on each side: an outlier is what a reader looks for. */
function thinPoints({ x, y }: MarkOf<"points">, most: number, notes: string[]): number[] {
  const drawn = Array.from(indicesWhere(x.length, (i) => Number.isFinite(x[i] + y[i])));
  if (drawn.length <= most) return drawn;
  const outermost = [x, y].flatMap((axis) => [
    drawn.reduce((best, i) => (axis[i] < axis[best] ? i : best)),
    drawn.reduce((best, i) => (axis[i] > axis[best] ? i : best)),
  ]);
  const kept = [...new Set([...spreadIndices(drawn.length, most).map((at) => drawn[at]), ...outermost])];
  notes.push(`${formatNumber(kept.length)} of ${countOf(drawn.length, "point")} are drawn.`);
  return kept;
}

/** Of each stretch, its first vertex and its first gap, so that separate lines stay apart. */
function thinLine({ x, y }: MarkOf<"line">, most: number): number[] {
  const starts = spreadIndices(x.length, most);
  return starts.flatMap((start, at) => {
    for (let i = start + 1; i < starts[at + 1]; i++) if (Number.isNaN(x[i] + y[i])) return [start, i];
    return start;
  });
}

/** Histograms in one chart share their bins, so that they can be compared. */
function sharedEdges({ x, marks }: Chart): number[] {
  const samples = marks.flatMap((mark) => (mark.type === "histogram" ? [mark.values] : []));
  if (samples.length === 0) return [];
  const isLog = x.scale === "log";
  const fitsAxis = (value: number): boolean => Number.isFinite(value) && (!isLog || value > 0);
  const ends = samples.flatMap((values) => extent(Float64Array.from(values).filter(fitsAxis))).filter(Number.isFinite);
  return binEdges(x.domain ?? extent(ends), Math.max(...samples.map((values) => values.length)), isLog);
}

function mergeBins(mark: MarkOf<"bins">): Stroke {
  const stride = Math.ceil(mark.counts.length / MOST_BINS);
  const counts = Array.from(mark.counts);
  const starts = counts.flatMap((_, i) => (i % stride === 0 ? i : []));
  const merged = starts.map((start) => sum(counts.slice(start, start + stride)));
  return { ...mark, edges: series(mark.edges, [...starts, counts.length]), counts: series(merged) };
}

function namedRows(mark: MarkOf<"bars" | "intervals" | "boxes">, notes: string[]): Stroke {
  const names = mark.names.slice(0, MOST_NAMES).map((name) => name.slice(0, 80));
  const note = `The first ${MOST_NAMES} of ${countOf(mark.names.length, "row")} are drawn.`;
  if (names.length < mark.names.length && !notes.includes(note)) notes.push(note);
  const rows = names.map((_, i) => i);
  if (mark.type === "bars") return { ...mark, names, values: series(mark.values, rows) };
  if (mark.type === "intervals") {
    const [estimate, low, high] = [mark.estimate, mark.low, mark.high].map((values) => series(values, rows));
    return { ...mark, names, estimate, low, high };
  }
  const boxes = rows.map((i) => boxOf(mark.samples[i]));
  const [summaries, outliers] = [boxes.map((box) => series(box.summary)), boxes.map((box) => series(box.outliers))];
  return { type: "boxes", label: mark.label, muted: mark.muted, names, summaries, outliers };
}

function heatmap({ x, y, values, legend, diverging, colourDomain }: MarkOf<"heatmap">): Stroke {
  const [columns, rows] = [x, y].map(({ length }) => spreadIndices(length, MOST_HEATMAP_SIDE));
  const cells = rows.flatMap((row) => columns.map((column) => row * x.length + column));
  const spanned = colourDomain ? evenlySpaced(...colourDomain, 101) : values;
  const classes = colourClasses(spanned, { ramp: diverging ? "diverging" : "viridis" });
  return { type: "heatmap", x: series(x, columns), y: series(y, rows), values: series(values, cells), legend, classes };
}

function outline({ x, y, values, level }: MarkOf<"region">): { x: Series; y: Series } {
  // d3 traces where values are at least a threshold, and puts the first value at 0.5.
  const negated = Array.from(values, (value) => (Number.isFinite(value) ? -value : -1e300));
  const { coordinates } = contours().size([x.length, y.length]).contour(negated, -level);
  const vertices = coordinates.flat().flatMap((ring) => [...ring, [Number.NaN, Number.NaN]]);
  const along = (axis: Numbers, index: number): number => {
    const position = Math.max(0, Math.min(axis.length - 1, index - 0.5));
    const [below, above] = [axis[Math.floor(position)], axis[Math.ceil(position)]];
    return below + (position % 1) * (above - below);
  };
  return { x: series(vertices.map(([i]) => along(x, i))), y: series(vertices.map(([, j]) => along(y, j))) };
}
