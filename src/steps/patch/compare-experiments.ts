import { listOf } from "../../base/text.js";
import { mean, median } from "../../numerics/statistics.js";
import { type Estimate, pooledRatio } from "../../patch/estimate.js";
import { efficiencyPrior, findOutliers } from "../../patch/prior.js";
import type { Product } from "../../products/product.js";
import type { Result } from "../../products/result.js";
import { option } from "../option.js";
import { defineStep, optional, type StepContext } from "../step.js";
import { estimatesFigure, type NamedEstimate, priorFigure } from "./experiment-figures.js";
import { experimentJson, experimentTable } from "./experiment-table.js";
import { onlyExperiment } from "./experiments.js";
import { AXES } from "./fit-figures.js";
import { PER_AREA, reported } from "./fit-results.js";
import { PATCH_FITS, PATCH_SUMMARY, SURVEY_GEAR } from "./kinds.js";

/** A prior from fewer experiments than this is warned of. */
const FEW_EXPERIMENTS = 5;

export default defineStep({
  summary: "Tabulates the fits of several experiments, flags outliers, and forms priors for efficiency.",
  inputs: { fits: PATCH_FITS, survey: optional(SURVEY_GEAR) },
  options: {
    outlierLimit: option.number({
      help: "An efficiency is an outlier this many standard deviations from the median, counting the experiments' robust spread and its own error.",
      default: "3",
      above: 0,
    }),
    dropOutliers: option.switch({ help: "Leaves the outliers out of the medians and the priors." }),
  },
  output: PATCH_SUMMARY,
  run({ fits, survey }, { outlierLimit, dropOutliers }, context) {
    const meanAreaSwept = mean(fits.experiments.flatMap(({ hits }) => [...hits.areaSwept]));
    const only = onlyExperiment(fits);
    if (only)
      return { value: { efficiency: only.estimates?.efficiency, density: only.estimates?.density, meanAreaSwept } };

    const estimated = fits.experiments.flatMap(({ name, estimates }) => (estimates ? { name, ...estimates } : []));
    const isOutlier = findOutliers(
      estimated.map(({ efficiency }) => efficiency),
      outlierLimit,
    );
    const outliers = estimated.filter((_, i) => isOutlier[i]).map(({ name }) => name);
    if (outliers.length > 0) {
      const fate = dropOutliers
        ? "They are left out of the prior."
        : "They are in the prior; --drop-outliers leaves them out.";
      context.warn(`Outliers in efficiency: ${listOf(outliers)}. ${fate}`);
    }
    const named = (of: (experiment: (typeof estimated)[number]) => Estimate | undefined): NamedEstimate[] =>
      estimated.flatMap((experiment) => {
        const estimate = of(experiment);
        return estimate ? { ...estimate, name: experiment.name, outlier: outliers.includes(experiment.name) } : [];
      });
    const used = (estimates: NamedEstimate[]): number[] =>
      estimates.filter(({ outlier }) => !(outlier && dropOutliers)).map(({ value }) => value);
    const [efficiencies, densities] = [named(({ efficiency }) => efficiency), named(({ density }) => density)];
    const surveyEfficiencies = named(({ name }) => survey?.get(name)?.efficiency);
    const own = prior("efficiency", used(efficiencies), context);
    const ofSurvey = survey && prior("survey-gear efficiency", used(surveyEfficiencies), context);

    const entries = [
      ...fits.experiments.map((fitted) => ({
        name: fitted.name,
        fitted,
        reason: fitted.reason,
        outlier: outliers.includes(fitted.name),
      })),
      ...fits.failed.map((failure) => ({ ...failure, outlier: false })),
    ].sort((a, b) => a.name.localeCompare(b.name, "en", { numeric: true }));
    const meanOf = (values: number[]): Estimate | undefined =>
      values.length > 0
        ? pooledRatio(
            values,
            values.map(() => 1),
          )
        : undefined;
    const [efficiency, density] = [meanOf(used(efficiencies)), meanOf(used(densities))];
    if (efficiency) efficiency.limits[1] = Math.min(1, efficiency.limits[1]);
    const unlimited = densities.filter(({ limits }) => limits[1] === Infinity).map(({ name }) => name);
    if (unlimited.length > 0) {
      context.warn(
        `The mean density takes in estimates with no upper limit (${listOf(unlimited)}). The median is safer.`,
      );
    }
    const figures = [
      estimated.length > 0 && estimatesFigure("Efficiency by experiment", AXES.efficiency, efficiencies),
      own.figure,
      estimated.length > 0 && estimatesFigure("Density by experiment", { ...AXES.density, scale: "log" }, densities),
      surveyEfficiencies.length > 0 &&
        estimatesFigure("The survey gear's efficiency by experiment", AXES.efficiency, surveyEfficiencies),
      ofSurvey?.figure,
    ];
    return {
      value: { efficiency, density, meanAreaSwept },
      results: {
        medianEfficiency: own.median,
        efficiencyPrior: own.prior,
        efficiencyPriorText: own.text,
        ...(ofSurvey && {
          medianSurveyEfficiency: ofSurvey.median,
          surveyEfficiencyPrior: ofSurvey.prior,
          surveyEfficiencyPriorText: ofSurvey.text,
        }),
        meanEfficiency: { ...reported(efficiency), label: "Mean efficiency" },
        medianDensity: { value: median(used(densities)), unit: PER_AREA, label: "Median density" },
        meanDensity: { ...reported(density), unit: PER_AREA, label: "Mean density" },
        experimentCount: { value: entries.length, label: "Experiments" },
        estimatedExperiments: { value: estimated.length, label: "Experiments with estimates" },
        outliers: { value: outliers },
        experiments: {
          value: entries.map((entry) => experimentJson(entry, survey)),
          unit: {
            density: PER_AREA,
            kPerArea: PER_AREA,
            gearWidth: "m",
            areaSwept: "m²",
            unionArea: "m²",
            siteArea: "m²",
          },
        },
      },
      products: [experimentTable(entries, survey), ...figures.filter((figure) => !!figure)],
    };
  },
});

function prior(
  of: string,
  values: number[],
  { warn }: StepContext,
): { median: Result; prior: Result; text: Result; figure?: Product } {
  const found = efficiencyPrior(values);
  if (!found) warn(`There is no prior for ${of}: it needs two experiments whose estimates differ.`);
  else if (values.length < FEW_EXPERIMENTS) warn(`The prior for ${of} rests on only ${values.length} experiments.`);
  if (found && !found.beta) warn(`There is no beta prior for ${of}: the estimates spread too widely for one.`);
  if (found && !found.lognormal) warn(`There is no lognormal prior for ${of}: an estimate is 0.`);
  const forms = Object.entries({ beta: found?.beta, lognormal: found?.lognormal }).flatMap(([form, parameters]) =>
    parameters
      ? `${form}(${Object.values(parameters)
          .map((value) => value.toPrecision(3))
          .join(", ")})`
      : [],
  );
  return {
    median: { value: median(values), label: `Median ${of}`, headline: true, sample: values },
    prior: { value: found },
    text: { value: forms.join(" or ") || null, label: `Prior for ${of}` },
    figure: found ? priorFigure(`Prior for ${of}`, found, values) : undefined,
  };
}
