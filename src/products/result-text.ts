import { formatNumber } from "../base/text.js";
import { readingUnit } from "./reading-unit.js";
import type { Json, Result } from "./result.js";

export interface ResultLine {
  label: string;
  value: string;
  unit: string;
  /** "0.31 to 0.52", or empty. */
  interval: string;
  headline: boolean;
}

/** The results that have a label, in words, with the headlines first. */
export function resultLines(results: Record<string, Result>): ResultLine[] {
  const lines = Object.values(results).flatMap((result) =>
    result.label === undefined ? [] : lineOf(result, result.label),
  );
  return [...lines.filter((line) => line.headline), ...lines.filter((line) => !line.headline)];
}

function lineOf({ value, unit, interval, headline = false }: Result, label: string): ResultLine {
  const isMissing = value === null || (typeof value === "number" && !Number.isFinite(value));
  const reading = readingUnit(typeof unit === "string" ? unit : undefined, [value].flat().map(Number));
  const text = (part: Json): string => {
    if (typeof part !== "number") return String(part);
    const shown = part / reading.size;
    // Beside an interval, seven digits would claim a precision that is not there.
    return formatNumber(interval && Math.abs(shown) >= 1e4 ? Number(shown.toPrecision(4)) : shown);
  };
  const end = (limit: number | null): string => (limit === null || !Number.isFinite(limit) ? "no limit" : text(limit));
  const parts = [value].flat().map(text);
  return {
    label,
    value: isMissing ? "no estimate" : parts.join(parts.length === 2 ? " to " : ", "),
    unit: isMissing ? "" : (reading.unit ?? ""),
    interval: interval ? `${end(interval[0])} to ${end(interval[1])}` : "",
    headline,
  };
}
