// How the estimates of `patch` depend on a stray of the gear.
import { median } from "../../numerics/statistics.js";
import { limitsOf } from "../../patch/ratios.js";
import type { StrayProfile } from "../../patch/stray-profile.js";
import type { Axis, FigureProduct, Mark } from "../../products/chart.js";
import { rowsOf, type TableProduct } from "../../products/table.js";
import { PER_AREA } from "./fit-results.js";
import type { FittedExperiment } from "./kinds.js";

const STRAY_AXIS: Axis = { label: "Stray of the gear from its track (m)" };
const LABELS = { density: "Density (per m²)", efficiency: "Efficiency" };
const PARAMETERS = ["density", "efficiency"] as const;

export function strayTable(experiments: readonly FittedExperiment[]): TableProduct {
  const trials = experiments.flatMap(({ name, strayTrials }) =>
    strayTrials.map((trial) => ({ experiment: name, ...trial })),
  );
  const { rowCount, columns } = rowsOf(trials, [
    { name: "experiment", title: "Experiment", type: "text" },
    { name: "stray", title: "Stray", unit: "m", type: "number" },
    { name: "density", title: "Density", unit: PER_AREA, type: "number" },
    { name: "efficiency", title: "Efficiency", type: "number" },
    { name: "negativeLogLikelihood", title: "Negative log-likelihood", type: "number" },
  ]);
  const title = "Estimates for each stray of the gear";
  return { kind: "table", name: "strays", title, rowCount, columns: columns.slice(experiments[0].name === "" ? 1 : 0) };
}

export function strayFigures(experiment: FittedExperiment): FigureProduct[] {
  const { strayTrials, gearStray, gearWidth } = experiment;
  const x = strayTrials.map(({ stray }) => stray);
  return PARAMETERS.flatMap((parameter) => {
    const y = strayTrials.map((trial) => trial[parameter] ?? Number.NaN);
    if (y.every(Number.isNaN)) return [];
    const estimate = experiment[parameter];
    const marks: Mark[] = [
      { type: "line", label: "Refitted with that stray", x, y },
      { type: "rule", axis: "x", at: gearWidth, label: "Gear width", muted: true },
    ];
    if (estimate) {
      const [low, high] = limitsOf(estimate);
      const top = high < Infinity ? high : Math.max(estimate.value, ...y.filter(Number.isFinite));
      const ends = [0, Math.max(gearStray ?? 0, ...x)];
      marks.unshift({ type: "band", label: "This run's 95% interval", x: ends, low: [low, low], high: [top, top] });
      marks.push({ type: "points", label: "This run", x: [gearStray ?? 0], y: [estimate.value] });
    }
    const caption = "Where the line leaves the band, a gear that strayed so far would make this run's answer wrong.";
    return figure(parameter, caption, LABELS[parameter], marks);
  });
}

/** The same for several experiments, each against its own estimate, and how well each stray fits them all. */
export function pooledStrayFigures(
  experiments: readonly FittedExperiment[],
  profile: StrayProfile | null,
): FigureProduct[] {
  const byParameter = PARAMETERS.flatMap((parameter) => {
    const lines = experiments.flatMap(({ strayTrials, [parameter]: estimate }) =>
      estimate
        ? {
            x: strayTrials.map(({ stray }) => stray),
            y: strayTrials.map((trial) => (trial[parameter] ?? Number.NaN) / estimate.value),
          }
        : [],
    );
    if (lines.length === 0) return [];
    const middle = (axis: "x" | "y"): number[] =>
      lines[0].x.map((_, trial) => median(lines.map((line) => line[axis][trial]).filter(Number.isFinite)));
    const marks: Mark[] = [
      ...lines.map((line): Mark => ({ type: "line", label: "An experiment", muted: true, ...line })),
      { type: "line", label: "Median", x: middle("x"), y: middle("y") },
    ];
    const caption =
      "Each experiment refitted with that stray, over its estimate in this run. Lines that stay near 1 are safe from it.";
    return figure(parameter, caption, `Refitted ${parameter} ÷ this run's`, marks, "log");
  });
  if (!profile) return byParameter;
  const marks: Mark[] = [
    { type: "line", x: profile.strays, y: profile.drops },
    { type: "points", label: "Best", x: [profile.best], y: [0] },
  ];
  const caption =
    "The stray that fits all the experiments best is where this is lowest. Patchy beds and noisy positions can pass for a stray.";
  return [...byParameter, figure("the fit", caption, "Fall in log-likelihood, all experiments", marks)];
}

function figure(of: string, caption: string, label: string, marks: Mark[], scale?: Axis["scale"]): FigureProduct {
  const chart = (): ReturnType<FigureProduct["chart"]> => ({ x: STRAY_AXIS, y: { label, scale }, marks });
  return {
    kind: "figure",
    title: `How ${of} depends on the gear's stray`,
    caption,
    startsRow: of === "density",
    chart,
  };
}
