import { formatPercent, kebabCase, listOf } from "../../../base/text.js";
import { laterCatchPerAnimal } from "../../../gear/grow-forward.js";
import type { Selectivity } from "../../../gear/selectivity.js";
import { sum } from "../../../numerics/statistics.js";
import { YEAR } from "../../../numerics/units.js";
import { SELECTIVITY_OPTIONS } from "../../gear/selectivity-options.js";
import { type Option, option, parseOption } from "../../option.js";
import type { OptionValues, StepContext } from "../../step.js";

/** The defaults are those of Walter et al. (2007), for sea scallops on Georges Bank. */
export const GROWTH_OPTIONS = {
  growFor: option.quantity("duration", {
    help: "The time from a length-structured survey to the fishery.",
    default: "1yr",
    min: 0,
  }),
  maxLength: option.quantity("length", {
    help: "Von Bertalanffy's L∞, for a length-structured survey.",
    default: "162mm",
  }),
  growthRate: option.number({ help: "Von Bertalanffy's k, per year.", default: "0.3374", min: 0 }),
  naturalMortality: option.number({
    help: "The instantaneous rate of natural mortality, per year.",
    default: "0.1",
    min: 0,
  }),
  countScale: option.number({
    help: "Animals per unit of catch = this × (length in mm) ^ --count-exponent.",
    default: "1e8",
    above: 0,
  }),
  countExponent: option.number({ help: "The exponent of that relation.", default: "-2.84" }),
  ...SELECTIVITY_OPTIONS,
  minSelectivity: option.number({
    help: "Sizes that the curve keeps less often than this are left out, not scaled up.",
    default: "0.01",
    above: 0,
    max: 1,
  }),
};

/** What each row of counts at length would amount to, in units of catch, at the time of the fishery. */
export function grownCatches(
  length: Float64Array,
  count: Float64Array,
  curve: Selectivity | undefined,
  options: OptionValues<typeof GROWTH_OPTIONS>,
  { warn }: StepContext,
): Float64Array {
  if (!curve)
    warn(
      "The survey is by length, but no selectivity is given, so every size counts as fully kept. Give --selectivity, or --l50 and --selection-range.",
    );
  const selectivity = curve ?? ((): number => 1);
  const growth = { ...options, selectivity, maxSize: options.maxLength, years: options.growFor / YEAR };
  const isRare = (row: number): boolean => selectivity(length[row]) < options.minSelectivity;
  const rare =
    sum(count.filter((animals, row) => animals > 0 && isRare(row))) / sum(count.filter((animals) => animals > 0));
  if (rare > 0)
    warn(
      `${formatPercent(rare)} of the survey's animals are of sizes that the gear hardly keeps, and are left out of what is grown forward.`,
    );
  return count.map((animals, row) =>
    animals === 0 || isRare(row) ? 0 : animals * laterCatchPerAnimal(length[row], growth),
  );
}

/** For a survey with no counts at length, whose user must not believe that it was grown forward. */
export function warnOfUnusedGrowth(options: Record<string, unknown>, { warn }: StepContext): void {
  const changed = Object.entries<Option>(GROWTH_OPTIONS).filter(
    ([name, declared]) => declared.default !== undefined && options[name] !== parseOption(declared, declared.default),
  );
  if (changed.length === 0) return;
  const flags = listOf(changed.map(([name]) => `--${kebabCase(name)}`));
  warn(`${flags} had no effect: the survey has no counts at length, so it is used as it is, not grown forward.`);
}
