import { mean } from "../../numerics/statistics.js";
import { compareExperiments, DEFAULT_OUTLIER_LIMIT, type GearSummary } from "../../patch/compare.js";
import { strayProfile } from "../../patch/stray-profile.js";
import type { Axis } from "../../products/chart.js";
import type { Product } from "../../products/product.js";
import type { Result } from "../../products/result.js";
import { option } from "../option.js";
import { defineStep, optional } from "../step.js";
import { worded } from "../wording.js";
import { estimatesFigure, priorFigure } from "./experiment-figures.js";
import { experimentJson, experimentTable } from "./experiment-table.js";
import { onlyExperiment } from "./experiments.js";
import { AXES } from "./fit-figures.js";
import { PER_AREA, reported } from "./fit-results.js";
import { PATCH_FITS, PATCH_SUMMARY, SURVEY_GEAR } from "./kinds.js";
import { pooledStrayFigures } from "./stray-products.js";
import { COMPARISON_WARNINGS, EFFICIENCY_OF } from "./warnings.js";

const EXPERIMENT_UNITS = {
  density: PER_AREA,
  kPerArea: PER_AREA,
  gearWidth: "m",
  gearStray: "m",
  areaSwept: "m²",
  unionArea: "m²",
  siteArea: "m²",
};

export default defineStep({
  summary: "Tabulates the fits of several experiments, flags outliers, and forms priors for efficiency.",
  inputs: { fits: PATCH_FITS, survey: optional(SURVEY_GEAR) },
  options: {
    outlierLimit: option.number({
      help: "An efficiency is an outlier this many standard deviations from the median, counting the experiments' robust spread and its own error.",
      default: `${DEFAULT_OUTLIER_LIMIT}`,
      above: 0,
    }),
    dropOutliers: option.switch({ help: "Leaves the outliers out of the medians and the priors." }),
  },
  output: PATCH_SUMMARY,
  run({ fits, survey }, options) {
    const meanAreaSwept = mean(fits.experiments.flatMap(({ hits }) => [...hits.areaSwept]));
    const only = onlyExperiment(fits);
    if (only) return { value: { efficiency: only.efficiency, density: only.density, meanAreaSwept } };

    const experiments = fits.experiments.map((fitted) => ({
      ...fitted,
      surveyEfficiency: survey && (survey.get(fitted.name)?.efficiency ?? null),
    }));
    const compared = compareExperiments(experiments, options);
    const { outliers, efficiency, surveyEfficiency, meanEfficiency, meanDensity } = compared;
    const entries = [
      ...fits.experiments.map((fitted) => ({ name: fitted.name, fitted, reason: fitted.reason })),
      ...fits.failed,
    ]
      .map((entry) => ({ ...entry, outlier: outliers.includes(entry.name) }))
      .sort((a, b) => a.name.localeCompare(b.name, "en", { numeric: true }));
    const byExperiment = (title: string, axis: Axis, key: "density" | "efficiency" | "surveyEfficiency"): Product[] => {
      const estimates = experiments.flatMap(({ name, [key]: estimate }) =>
        estimate ? { ...estimate, name, outlier: outliers.includes(name) } : [],
      );
      return estimates.length > 0 ? [estimatesFigure(`${title} by experiment`, axis, estimates)] : [];
    };
    const profile = strayProfile(experiments.map(({ strayTrials }) => strayTrials));
    const own = priorResults("depletion", efficiency);
    const ofSurvey = surveyEfficiency && priorResults("survey", surveyEfficiency);
    return {
      value: { efficiency: meanEfficiency, density: meanDensity, meanAreaSwept },
      doubts: worded(compared.doubts, COMPARISON_WARNINGS),
      results: {
        medianEfficiency: own.median,
        efficiencyPrior: own.prior,
        efficiencyPriorText: own.text,
        ...(ofSurvey && {
          medianSurveyEfficiency: ofSurvey.median,
          surveyEfficiencyPrior: ofSurvey.prior,
          surveyEfficiencyPriorText: ofSurvey.text,
        }),
        meanEfficiency: { ...reported(meanEfficiency), label: "Mean efficiency" },
        medianDensity: { value: compared.medianDensity, unit: PER_AREA, label: "Median density" },
        meanDensity: { ...reported(meanDensity), unit: PER_AREA, label: "Mean density" },
        likeliestStray: { value: profile?.best ?? null, unit: "m", label: "Stray of the gear that fits them best" },
        experimentCount: { value: entries.length, label: "Experiments" },
        estimatedExperiments: {
          value: experiments.filter(({ estimates }) => estimates).length,
          label: "Experiments with estimates",
        },
        outliers: { value: outliers },
        experiments: {
          value: entries.map((entry) => experimentJson(entry, survey)),
          unit: EXPERIMENT_UNITS,
        },
      },
      products: [
        experimentTable(entries, survey),
        ...byExperiment("Efficiency", AXES.efficiency, "efficiency"),
        ...own.figures,
        ...byExperiment("Density", { ...AXES.density, scale: "log" }, "density"),
        ...byExperiment("The survey gear's efficiency", AXES.efficiency, "surveyEfficiency"),
        ...(ofSurvey?.figures ?? []),
        ...pooledStrayFigures(experiments, profile),
      ],
    };
  },
});

function priorResults(
  gear: keyof typeof EFFICIENCY_OF,
  { values, median, prior }: GearSummary,
): Record<"median" | "prior" | "text", Result> & { figures: Product[] } {
  const of = EFFICIENCY_OF[gear];
  const digits = (parameters: object): string[] => Object.values(parameters).map((value) => value.toPrecision(3));
  const forms = Object.entries({ beta: prior?.beta, lognormal: prior?.lognormal }).flatMap(([form, parameters]) =>
    parameters ? `${form}(${digits(parameters).join(", ")})` : [],
  );
  return {
    median: { value: median, label: `Median ${of}`, headline: true, sample: values },
    prior: { value: prior },
    text: { value: forms.join(" or ") || null, label: `Prior for ${of}` },
    figures: prior ? [priorFigure(`Prior for ${of}`, prior, values)] : [],
  };
}
