import { formatNumber } from "../base/text.js";
import type { Result } from "./result.js";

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
  const end = (value: number | null): string => (value === null ? "no limit" : formatNumber(value));
  const lines = Object.values(results).flatMap(({ label, value, unit, interval, headline = false }) => {
    if (label === undefined) return [];
    const text = [value].flat().map((part) => (typeof part === "number" ? formatNumber(part) : String(part)));
    return {
      label,
      value: value === null ? "no estimate" : text.join(", "),
      unit: typeof unit === "string" && value !== null ? unit : "",
      interval: interval ? `${end(interval[0])} to ${end(interval[1])}` : "",
      headline,
    };
  });
  return [...lines.filter((line) => line.headline), ...lines.filter((line) => !line.headline)];
}
