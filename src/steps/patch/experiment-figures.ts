import type { Estimate } from "../../base/estimate.js";
import { evenlySpaced } from "../../numerics/arrays.js";
import { betaDensity } from "../../numerics/distributions.js";
import { median } from "../../numerics/statistics.js";
import type { EfficiencyPrior } from "../../patch/prior.js";
import type { Axis, FigureProduct, Mark } from "../../products/chart.js";

export interface NamedEstimate extends Estimate {
  name: string;
  outlier?: boolean;
}

export function estimatesFigure(title: string, x: Axis, estimates: NamedEstimate[]): FigureProduct {
  const intervals: Mark = {
    type: "intervals",
    names: estimates.map(({ name, outlier }) => (outlier ? `${name} (outlier)` : name)),
    estimate: estimates.map(({ value }) => value),
    low: estimates.map(({ interval }) => interval?.[0] ?? Number.NaN),
    high: estimates.map(({ interval }) => interval?.[1] ?? Number.NaN),
  };
  const centre: Mark = { type: "rule", axis: "x", at: median(estimates.map(({ value }) => value)), label: "Median" };
  return {
    kind: "figure",
    title,
    caption:
      "Estimates with 95% intervals. Sites usually differ by more than their intervals; one far from the rest deserves a look at its tracks.",
    chart: () => ({ x, y: { label: "Experiment" }, marks: [centre, intervals] }),
  };
}

export function priorFigure(title: string, { beta, lognormal }: EfficiencyPrior, values: number[]): FigureProduct {
  const x = evenlySpaced(0.005, 1.2 * Math.max(...values, 1 / 1.2) - 0.005, 200);
  const marks: Mark[] = [{ type: "points", label: "Experiments", x: values, y: values.map(() => 0) }];
  if (beta)
    marks.push({
      type: "line",
      label: "Beta",
      x,
      y: x.map((e) => (e < 1 ? betaDensity(e, beta.alpha, beta.beta) : Number.NaN)),
    });
  if (lognormal) {
    const { meanLog, sdLog } = lognormal;
    const y = x.map(
      (e) => Math.exp(-(((Math.log(e) - meanLog) / sdLog) ** 2) / 2) / (e * sdLog * Math.sqrt(2 * Math.PI)),
    );
    marks.push({ type: "line", label: "Lognormal", dashed: true, x, y });
  }
  return {
    kind: "figure",
    title,
    caption: "Each curve should cover the experiments. The lognormal has a tail above 1; the beta has none.",
    chart: () => ({ x: { label: "Efficiency" }, y: { label: "Probability density" }, marks }),
  };
}
