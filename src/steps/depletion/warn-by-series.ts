import { listOf } from "../../base/text.js";
import type { StepContext } from "../step.js";

/** Maps over the series. A warning that several of them give is passed on once, with their names. */
export function warnBySeries<Series extends { name: string }, T>(
  series: readonly Series[],
  context: StepContext,
  work: (one: Series, warn: (message: string) => void) => T,
): T[] {
  const namesByMessage = new Map<string, string[]>();
  const outcomes = series.map((one) =>
    work(one, (message) => namesByMessage.set(message, [...(namesByMessage.get(message) ?? []), `"${one.name}"`])),
  );
  for (const [message, names] of namesByMessage) {
    context.warn(series.length > 1 ? `Series ${listOf(names)}: ${message}` : message);
  }
  return outcomes;
}
