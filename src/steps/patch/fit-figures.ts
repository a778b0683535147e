import { evenlySpaced } from "../../numerics/arrays.js";
import { PROFILE_DROP_95 } from "../../numerics/distributions.js";
import type { PatchEstimates } from "../../patch/analysis.js";
import { patchProfile } from "../../patch/profile.js";
import type { Axis, Chart, FigureProduct, Mark } from "../../products/chart.js";
import type { FittedExperiment } from "./kinds.js";

/** Half the 95% point of χ² with two degrees of freedom. */
const JOINT_DROP_95 = -Math.log(0.05);
const PROFILE_POINTS = 60;
const REGION_POINTS = 45;
const TOW_AXIS: Axis = { label: "Tow, in the order towed" };
export const AXES = { density: { label: "Density (per m²)" }, efficiency: { label: "Efficiency" } };

/** The figures that show whether to believe one experiment's fit. */
export function fitFigures(experiment: FittedExperiment): FigureProduct[] {
  const { estimates, catches } = experiment;
  const order = catches.map((_, tow) => tow + 1);
  const figure = (title: string, caption: string, chart: () => Chart): FigureProduct => ({
    kind: "figure",
    title,
    caption,
    chart,
  });
  const observed: Mark = { type: "points", label: "Observed", x: order, y: catches };
  const expected: Mark[] = estimates ? [{ type: "line", label: "Expected", x: order, y: estimates.expected }] : [];
  const catchFigure = figure(
    "Observed and expected catch",
    "The expected catch falls on ground swept before and rises again on fresh ground. The observed catches should follow it.",
    () => ({ x: TOW_AXIS, y: { label: "Catch (animals)" }, marks: [observed, ...expected] }),
  );
  if (!estimates) return [catchFigure];
  const profileCaption =
    "The 95% interval is where the curve lies under the line. A curve that stays under it sets no limit on that side.";
  return [
    catchFigure,
    figure(
      "Residuals",
      "Most should lie between −2 and 2, with no trend. A trend suggests errors in position, or a gear whose efficiency changed.",
      () => ({
        x: TOW_AXIS,
        y: { label: "Pearson residual" },
        marks: [
          { type: "rule", axis: "y", at: 0, muted: true },
          { type: "points", x: order, y: estimates.residuals },
        ],
      }),
    ),
    figure("Likelihood profile of density", profileCaption, () => profileChart(experiment, estimates, "density")),
    figure("Likelihood profile of efficiency", profileCaption, () => profileChart(experiment, estimates, "efficiency")),
    figure(
      "Joint region of density and efficiency",
      "The pairs that the catches allow. A long, narrow region means that many animals and a poor gear cannot be told from few and a good one.",
      () => regionChart(experiment, estimates),
    ),
  ];
}

type Parameter = keyof typeof AXES;

/** The density axis ends near this many times the estimate, however far its interval runs. */
const MOST_DENSITY_DRAWN = 6;

/** From somewhat below a parameter's interval to somewhat above it. */
function rangeOf({ intervals, fit }: PatchEstimates, parameter: Parameter, gamma: number): [number, number] {
  const [low, high] = intervals[parameter].limits;
  if (parameter === "density") {
    const top = Math.min(high, MOST_DENSITY_DRAWN * fit.density);
    return [low * (low / fit.density) ** 0.6, top * (top / fit.density) ** 0.6];
  }
  const margin = 0.35 * (high - low);
  // Density × efficiency is nearly fixed, so no lower efficiency goes with a density that is drawn.
  const least = fit.efficiency / MOST_DENSITY_DRAWN ** 2;
  return [Math.max(least, low - margin), Math.min((1 - 1e-6) / Math.max(1, gamma), high + margin)];
}

/** An axis and the values to try along it. Even steps over a wide range would miss the steep side of the peak. */
function axisOf(
  estimates: PatchEstimates,
  parameter: Parameter,
  gamma: number,
  count: number,
): [axis: Axis, values: Float64Array] {
  const [low, high] = rangeOf(estimates, parameter, gamma);
  if (high < 10 * low) return [AXES[parameter], evenlySpaced(low, high, count)];
  return [{ ...AXES[parameter], scale: "log" }, evenlySpaced(Math.log(low), Math.log(high), count).map(Math.exp)];
}

function profileChart(
  { hits, catches, model }: FittedExperiment,
  estimates: PatchEstimates,
  parameter: Parameter,
): Chart {
  const profile = patchProfile(hits, catches, estimates.fit, model);
  const [axis, x] = axisOf(estimates, parameter, hits.gamma, PROFILE_POINTS);
  const drops = x.map((value) => profile({ [parameter]: value }));
  const limit = PROFILE_DROP_95 * estimates.inflation[parameter];
  return {
    x: axis,
    y: { label: "Fall in log-likelihood" },
    marks: [
      { type: "line", x, y: drops.map((drop) => (drop < 4 * limit ? Math.max(0, drop) : Number.NaN)) },
      { type: "rule", axis: "y", at: limit, label: "95% limit" },
      { type: "points", label: "Estimate", x: [estimates.fit[parameter]], y: [0] },
    ],
  };
}

function regionChart({ hits, catches, model }: FittedExperiment, estimates: PatchEstimates): Chart {
  const { fit } = estimates;
  const profile = patchProfile(hits, catches, fit, model);
  const [xAxis, x] = axisOf(estimates, "density", hits.gamma, REGION_POINTS);
  const [yAxis, y] = axisOf(estimates, "efficiency", hits.gamma, REGION_POINTS);
  const values = Array.from(y).flatMap((efficiency) => Array.from(x, (density) => profile({ density, efficiency })));
  const level = JOINT_DROP_95 * Math.max(...Object.values(estimates.inflation));
  const isCutOff = y.some((_, row) => values[(row + 1) * x.length - 1] <= level);
  const label = isCutOff ? "95% region, which runs on beyond the right edge" : "95% region";
  return {
    x: xAxis,
    y: yAxis,
    marks: [
      { type: "region", label, x, y, values, level },
      { type: "points", label: "Estimate", x: [fit.density], y: [fit.efficiency] },
    ],
  };
}
