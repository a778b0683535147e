import { isPerPass, type Method } from "../../depletion/estimate-depletion.js";
import { cumulativeBefore } from "../../depletion/series.js";
import { evenlySpaced } from "../../numerics/arrays.js";
import { studentQuantile } from "../../numerics/distributions.js";
import type { LineFit } from "../../numerics/regression.js";
import { extent } from "../../numerics/statistics.js";
import type { Chart, FigureProduct, Mark } from "../../products/chart.js";
import type { SeriesFit } from "./kinds.js";

type FitOptions = { method: Method; ricker: boolean };

/** A file of hundreds of sites still gives a report that can be read. */
const MOST_SERIES_DRAWN = 12;
const MOST_INTERVALS_DRAWN = 60;

export function depletionFigures(fits: SeriesFit[], options: FitOptions): FigureProduct[] {
  const drawn = fits.slice(0, MOST_SERIES_DRAWN);
  const more =
    fits.length > drawn.length ? ` Only the first ${drawn.length} series are drawn; periods.csv has all.` : "";
  const declines = drawn.map(
    (fit): FigureProduct => ({
      kind: "figure",
      title: fits.length > 1 ? `Depletion of ${fit.series.name}` : "Depletion",
      caption: captionOf(fit, options) + more,
      chart: () =>
        fit.line && fit.x && fit.y ? regressionChart(fit, fit.line, fit.x, fit.y, options) : countChart(fit, options),
    }),
  );
  const estimated = fits.filter((fit) => fit.abundance !== null);
  if (estimated.length === 0) return declines;
  return fits.length > 1 ? [abundanceFigure(estimated), ...declines] : [...declines, residualFigure(fits[0])];
}

function captionOf({ reason }: SeriesFit, { method }: FitOptions): string {
  if (reason) return `There is no estimate: ${reason}.`;
  return method === "multi-track"
    ? "The efficiency is minus the slope. It runs high if tows kept to their tracks, and low if they strayed; simulate-tracks shows by how much."
    : "The points should scatter evenly about the line. A steeper start and a flatter tail mean that the easy animals went first, and that the abundance is too low.";
}

function regressionChart(
  fit: SeriesFit,
  line: LineFit,
  x: Float64Array,
  y: Float64Array,
  { method, ricker }: FitOptions,
): Chart {
  const logged = method === "delury";
  const marks: Mark[] = [{ type: "points", x, y, label: "Observed" }];
  if (Number.isFinite(line.slope)) {
    // Leslie's line meets the axis at the abundance, which is worth showing unless it is far beyond the data.
    const last = extent(x)[1];
    const end = !logged && fit.abundance && fit.abundance.value < 4 * last ? Math.max(last, fit.abundance.value) : last;
    const along = evenlySpaced(0, end, 60);
    const fitted = along.map((spent) => line.intercept + line.slope * spent);
    marks.unshift(...confidenceBand(line, along, fitted), { type: "line", x: along, y: fitted, label: "Regression" });
  }
  if (!logged) marks.push({ type: "rule", axis: "y", at: 0 });
  const rate = method === "multi-track" ? "Catch × number of tracks" : "Catch per unit of effort";
  return {
    x: { label: `Cumulative ${logged ? "effort" : "catch"} ${ricker ? "at mid-period" : "before the period"}` },
    y: { label: logged ? "ln(catch per unit of effort)" : rate },
    marks,
  };
}

function confidenceBand(line: LineFit, x: Float64Array, fitted: Float64Array): Mark[] {
  const { count, residualVariance, meanX, sumSquaresX } = line;
  if (count < 3) return [];
  const t = studentQuantile(0.975, count - 2);
  const margin = x.map((at) => t * Math.sqrt(residualVariance * (1 / count + (at - meanX) ** 2 / sumSquaresX)));
  const edge = (side: number): Float64Array => fitted.map((centre, i) => centre + side * margin[i]);
  return [{ type: "band", x, low: edge(-1), high: edge(1), label: "Regression" }];
}

function countChart({ series: { catches, effort }, expected }: SeriesFit, { method }: FitOptions): Chart {
  const byPass = isPerPass(method);
  const x = byPass ? catches.map((_, i) => i + 1) : cumulativeBefore(effort, 0.5);
  const heights = (values: Float64Array): Float64Array =>
    byPass ? values : values.map((value, i) => value / effort[i]);
  const marks: Mark[] = [
    { type: "points", x, y: heights(catches), label: "Observed" },
    { type: "rule", axis: "y", at: 0 },
  ];
  if (expected) marks.unshift({ type: "line", x, y: heights(expected), label: "Expected" });
  return {
    x: { label: byPass ? "Pass" : "Cumulative effort at mid-period" },
    y: { label: byPass ? "Catch" : "Catch per unit of effort" },
    marks,
  };
}

function residualFigure({ series: { catches }, expected }: SeriesFit): FigureProduct {
  return {
    kind: "figure",
    title: "Residuals",
    caption: "A run of periods on one side of zero points to changing catchability, or to animals entering or leaving.",
    chart: () => ({
      x: { label: "Period" },
      y: { label: "Observed − expected catch" },
      marks: [
        { type: "rule", axis: "y", at: 0 },
        {
          type: "points",
          x: catches.map((_, i) => i + 1),
          y: catches.map((caught, i) => caught - (expected?.[i] ?? Number.NaN)),
        },
      ],
    }),
  };
}

function abundanceFigure(estimated: SeriesFit[]): FigureProduct {
  const fits = estimated.slice(0, MOST_INTERVALS_DRAWN);
  const numbers = (figure: (fit: SeriesFit) => number | null | undefined): number[] =>
    fits.map((fit) => figure(fit) ?? Number.NaN);
  return {
    kind: "figure",
    title: fits.length < estimated.length ? `Abundance of the first ${fits.length} series` : "Abundance by series",
    caption: "Estimates with 95% intervals. A bar that runs off the chart has no upper limit.",
    chart: () => ({
      x: { label: "Abundance (units of catch)" },
      y: { label: "Series" },
      marks: [
        {
          type: "intervals",
          names: fits.map((fit) => fit.series.name),
          estimate: numbers((fit) => fit.abundance?.value),
          low: numbers((fit) => fit.abundance?.interval?.[0]),
          high: numbers((fit) => fit.abundance?.interval?.[1]),
        },
      ],
    }),
  };
}
