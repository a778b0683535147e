import { countOf, formatPercent } from "../../../base/text.js";
import type { Result } from "../../../products/result.js";
import { accuracyOf, knownAt, medianInterval } from "../../../simulation/patch/accuracy.js";
import { type Findings, type StudyDoubt, studyDoubts, troubleShares } from "../../../simulation/patch/findings.js";
import { type Wording, worded } from "../../wording.js";
import type { Summary } from "../study.js";

export const QUANTITY_WORDS = {
  density: "density",
  sweptDensity: "swept density",
  efficiency: "efficiency",
};

/** Figures draw a larger relative error at this value, as Figure 5 of Hennen et al. (2012) stops there. */
export const LARGEST_SHOWN = 2;

const WARNINGS: Wording<StudyDoubt> = {
  "few-replicates": ({ count }) =>
    `With only ${countOf(count, "replicate")}, every figure is rough. Raise --replicates.`,
  "failed-fits": ({ share }) =>
    `${formatPercent(share)} of the replicates have no estimate, because nothing was caught, the recorded tows did not overlap, or the fit did not converge. The errors describe only the rest.`,
  "no-depletion": ({ share }) =>
    `In ${formatPercent(share)} of the replicates the catches showed no depletion, so efficiency ran to 0 and density had no limit. They stay in the quantiles, as the largest errors. More tows, or more overlap, would help.`,
};

export function overallSummary(findings: Findings): Required<Pick<Summary, "results" | "doubts">> {
  const { all, errors } = findings;
  const { failedShare, noDepletionShare, poorShare } = troubleShares(findings, all);
  const results: Record<string, Result> = { replicates: { value: all.length, label: "Replicates" } };
  for (const each of errors) {
    const { quantity } = each;
    const words = QUANTITY_WORDS[quantity];
    const { median, iqr, poorShare, coverage, ...others } = accuracyOf(each, all);
    const sample = knownAt(each.relative, all);
    results[`relativeError.${quantity}.median`] = {
      value: median,
      interval: medianInterval(sample),
      label: `Median relative error in ${words}`,
      headline: quantity !== "sweptDensity",
      sample: sample.map((error) => Math.min(error, LARGEST_SHOWN)),
      sampleLabel: `Relative error in ${words}`,
    };
    results[`relativeError.${quantity}.iqr`] = {
      value: iqr,
      label: `IQR of the relative error in ${words}`,
    };
    for (const [key, value] of Object.entries(others)) results[`relativeError.${quantity}.${key}`] = { value };
    results[`poorShare.${quantity}`] = { value: poorShare };
    if (findings.coverage) {
      results[`coverage.${quantity}`] = {
        value: coverage,
        label: `Share of intervals that hold the true ${words}`,
      };
    }
  }
  const limit = formatPercent(findings.poorError);
  results["poorShare.either"] = {
    value: poorShare,
    label: `Share of fits with an estimate over ${limit} out`,
    headline: true,
  };
  results.noDepletionShare = { value: noDepletionShare, label: "Share of replicates with no depletion" };
  results.failedShare = { value: failedShare, label: "Share of replicates with no estimate" };
  return { results, doubts: worded(studyDoubts(findings), WARNINGS) };
}
