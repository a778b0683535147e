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

/** A density, or its variance: "kg/m²", "(kg/m²)²". */
const PER_SQUARE_METRE = /\/m²(\)²)?$/;
/** Densities that are all under this, as those of fish are, are read per km². */
const LEAST_PER_SQUARE_METRE = 0.1;

/** Hours, tonnes or km² for values that would be awkward in minutes, kilograms or m². Other units stay as they are. */
export function readingUnit(storedUnit: string | undefined, values: ArrayLike<number>): ReadingUnit {
  const larger = LARGER_UNITS.get(storedUnit ?? "");
  if (larger && reaches(values, larger.from)) return larger;
  const density = PER_SQUARE_METRE.exec(storedUnit ?? "");
  const power = density?.[1] ? 2 : 1;
  if (!density || reaches(values, LEAST_PER_SQUARE_METRE ** power)) return { unit: storedUnit, size: 1 };
  return { unit: storedUnit?.replace(PER_SQUARE_METRE, "/km²$1"), size: 1 / 1e6 ** power };
}

function reaches(values: ArrayLike<number>, limit: number): boolean {
  for (let i = 0; i < values.length; i++) if (Math.abs(values[i]) >= limit) return true;
  return false;
}

export function lengthText(metres: number): string {
  return metres < 1000 ? `${formatNumber(metres)} m` : `${formatNumber(metres / 1000, 4)} km`;
}
