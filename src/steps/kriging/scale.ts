import type { PointValues } from "./kinds.js";

export function squaredUnit(unit: string | undefined): string | undefined {
  return unit && (/^\p{L}+$/u.test(unit) ? `${unit}²` : `(${unit})²`);
}

/** The name and unit of what the variogram describes, which may be the logarithm of the values. */
export function modelledScale({ title, unit, logOffset }: PointValues): { title: string; unit?: string } {
  return logOffset === undefined ? { title, unit } : { title: `ln(${title}${logOffset ? ` + ${logOffset}` : ""})` };
}
