import type { Estimate } from "../../base/estimate.js";
import { hitRows } from "../../patch/hit-matrix.js";
import type { Result } from "../../products/result.js";
import { type Rows, rowsOf } from "../../products/table.js";
import type { FittedExperiment } from "./kinds.js";

export const PER_AREA = "per m²";

export function reported(estimate: Estimate | null | undefined): Pick<Result, "value" | "interval"> {
  return estimate ?? { value: null, interval: null };
}

/** One experiment's keys of results.json. */
export function fitResults(experiment: FittedExperiment): Record<string, Result> {
  const { estimates, hits, tows, leslie, delury } = experiment;
  return {
    density: { ...reported(estimates?.density), unit: PER_AREA, label: "Density", headline: true },
    efficiency: { ...reported(estimates?.efficiency), label: "Efficiency", headline: true },
    // People see the intervals above, whose open ends show as such. Stored, an open end is the bound of the search.
    densityInterval: { value: estimates?.intervals.density.limits ?? null },
    efficiencyInterval: { value: estimates?.intervals.efficiency.limits ?? null },
    limitsOnBound: {
      value: estimates
        ? { density: estimates.intervals.density.onBound, efficiency: estimates.intervals.efficiency.onBound }
        : null,
    },
    k: { value: estimates?.fit.k ?? null, label: "Dispersion k" },
    kPerArea: { value: estimates?.kPerArea ?? null, unit: PER_AREA, label: "k* (k per area of the mean tow)" },
    negativeLogLikelihood: { value: estimates?.fit.negativeLogLikelihood ?? null },
    leslieDensity: {
      value: leslie.density,
      interval: leslie.densityInterval,
      unit: PER_AREA,
      label: "Density by Leslie",
    },
    leslieEfficiency: { value: leslie.efficiency, label: "Efficiency by Leslie" },
    deluryDensity: {
      value: delury.density,
      interval: delury.densityInterval,
      unit: PER_AREA,
      label: "Density by DeLury",
    },
    deluryEfficiency: { value: delury.efficiency, label: "Efficiency by DeLury" },
    tows: { value: tows.length, label: "Tows" },
    gearWidth: { value: experiment.gearWidth, unit: "m" },
    gearStray: {
      value: experiment.gearStray,
      unit: "m",
      label: experiment.gearStray === null ? undefined : "Stray of the gear",
    },
    strayTrials: { value: experiment.strayTrials, unit: { stray: "m", density: PER_AREA } },
    overlap: { value: experiment.overlap, label: "Share of towing over swept ground" },
    unionArea: { value: experiment.unionArea, unit: "m²", label: "Ground swept" },
    siteArea: { value: experiment.siteArea, unit: "m²", label: "Study site" },
    siteCatchability: { value: experiment.siteCatchability, unit: "per tow", label: "Catchability within the site" },
    gamma: { value: hits.gamma },
    flags: { value: experiment.flags },
    towOrder: { value: tows.map(({ id }) => id) },
    areaSwept: { value: [...hits.areaSwept], unit: "m²" },
    hitMatrix: { value: hitRows(hits) },
  };
}

/** Every tow of every experiment, in order. */
export function allTows(experiments: readonly FittedExperiment[]): { of: FittedExperiment; tow: number }[] {
  return experiments.flatMap((of) => of.tows.map((_, tow) => ({ of, tow })));
}

/** A row for each of `allTows`. */
export function towRows(experiments: readonly FittedExperiment[]): Rows {
  const { rowCount, columns } = rowsOf(allTows(experiments), [
    { name: "experiment", title: "Experiment", type: "text", value: ({ of }) => of.name },
    { name: "tow", title: "Tow", type: "text", value: ({ of, tow }) => of.tows[tow].id },
    { name: "order", title: "Order towed", type: "integer", value: ({ tow }) => tow + 1 },
    { name: "start", title: "Start", type: "time", value: ({ of, tow }) => of.tows[tow].time?.[0] ?? null },
    {
      name: "areaSwept",
      title: "Area swept",
      unit: "m²",
      type: "number",
      value: ({ of, tow }) => of.hits.areaSwept[tow],
    },
    {
      name: "freshShare",
      title: "Share on fresh ground",
      type: "number",
      value: ({ of, tow }) => of.hits.shares[tow * of.tows.length],
    },
    { name: "caught", title: "Caught, all sizes", type: "number", value: ({ of, tow }) => of.caught[tow] },
    { name: "observed", title: "Observed catch", type: "number", value: ({ of, tow }) => of.catches[tow] },
    {
      name: "expected",
      title: "Expected catch",
      type: "number",
      value: ({ of, tow }) => of.estimates?.expected[tow] ?? null,
    },
    {
      name: "residual",
      title: "Pearson residual",
      type: "number",
      value: ({ of, tow }) => of.estimates?.residuals[tow] ?? null,
    },
  ]);
  const unused = [
    experiments[0].name === "" && "experiment",
    experiments.every(({ caught, catches }) => caught === catches) && "caught",
  ];
  return { rowCount, columns: columns.filter(({ name }) => !unused.includes(name)) };
}
