import { listOf } from "../../base/text.js";
import type { WordedDoubt } from "../../products/result.js";
import type { StepContext } from "../step.js";

/** A warning that several series give is passed on once, with their names. */
export function mergeBySeries<Warning extends Pick<WordedDoubt, "message">>(
  series: readonly { name: string; warnings: Warning[] }[],
): (Warning & { series?: string[] })[] {
  if (series.length === 1) return series[0].warnings;
  const merged = new Map<string, Warning & { series: string[] }>();
  for (const { name, warnings } of series) {
    for (const warning of warnings) {
      const known = merged.get(warning.message) ?? { ...warning, series: [] };
      known.series.push(name);
      merged.set(warning.message, known);
    }
  }
  return [...merged.values()].map((warning) => ({
    ...warning,
    message: `Series ${listOf(warning.series.map((name) => `"${name}"`))}: ${warning.message}`,
  }));
}

/** Maps over the series, and merges the warnings that the work gives. */
export function warnBySeries<Series extends { name: string }, T>(
  series: readonly Series[],
  context: StepContext,
  work: (one: Series, warn: (message: string) => void) => T,
): T[] {
  const given = series.map(({ name }) => ({ name, warnings: [] as { message: string }[] }));
  const outcomes = series.map((one, i) => work(one, (message) => given[i].warnings.push({ message })));
  for (const { message } of mergeBySeries(given)) context.warn(message);
  return outcomes;
}
