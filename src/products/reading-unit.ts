import { formatNumber } from "../base/text.js";

/** The unit in which people are shown a quantity. Files keep the stored one. */
export interface ReadingUnit {
  unit: string | undefined;
  /** How many of the stored unit make one of it. */
  size: number;
}

/** Each larger unit is used once a value reaches `from`, in the stored unit. */
const LARGER_UNITS = new Map([
  ["min", { unit: "h", size: 60, from: 180 }],
  ["kg", { unit: "t", size: 1000, from: 10_000 }],
  ["m²", { unit: "km²", size: 1e6, from: 1e6 }],
]);

/** Hours, tonnes or km² for values that are large in minutes, kilograms or m². Other units stay as they are. */
export function readingUnit(storedUnit: string | undefined, values: ArrayLike<number>): ReadingUnit {
  const larger = LARGER_UNITS.get(storedUnit ?? "");
  for (let i = 0; larger && i < values.length; i++) if (Math.abs(values[i]) >= larger.from) return larger;
  return { unit: storedUnit, size: 1 };
}

export function lengthText(metres: number): string {
  return metres < 1000 ? `${formatNumber(metres)} m` : `${formatNumber(metres / 1000, 4)} km`;
}
