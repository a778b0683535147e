// Checks of what a caller hands to an analysis. Messages name arguments, never flags or files.
import { InputError } from "./errors.js";
import { countOf, suggestName } from "./text.js";

/** A column of numbers, as a plain array or a typed one. */
export type Numbers = ArrayLike<number>;

const RULES = {
  number: { wanted: "a number, or NaN for a missing one", allows: (_: number) => true },
  finite: { wanted: "a finite number", allows: Number.isFinite },
  "non-negative": { wanted: "a finite number of 0 or more", allows: (value: number) => value >= 0 && value < Infinity },
  positive: { wanted: "a finite number above 0", allows: (value: number) => value > 0 && value < Infinity },
  share: { wanted: "a number from 0 to 1", allows: (value: number) => value >= 0 && value <= 1 },
  whole: { wanted: "a whole number of 0 or more", allows: (value: number) => Number.isInteger(value) && value >= 0 },
  count: { wanted: "a whole number of 1 or more", allows: (value: number) => Number.isInteger(value) && value >= 1 },
};

export type NumberRule = keyof typeof RULES;

export function checkedNumber(name: string, value: number, rule: NumberRule = "finite"): number {
  if (typeof value !== "number" || !RULES[rule].allows(value)) throw wrongNumber(name, value, rule);
  return value;
}

/** A Float64Array is checked and handed back, not copied. */
export function checkedColumn(name: string, values: Numbers, rule: NumberRule = "finite"): Float64Array {
  if (typeof values !== "object" || typeof values?.length !== "number") {
    throw new InputError(`${name} is ${shown(values)}.`, "Give an array of numbers.");
  }
  const { allows } = RULES[rule];
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (typeof value !== "number" || !allows(value)) throw wrongNumber(`${name}[${i}]`, value, rule);
  }
  return values instanceof Float64Array ? values : Float64Array.from(values);
}

/** The columns that `rules` names, each checked, and all of one length. `name` is the argument that holds them. */
export function checkedColumns<Name extends string>(
  name: string,
  table: Record<NoInfer<Name>, Numbers>,
  rules: Record<Name, NumberRule>,
): Record<Name, Float64Array> {
  const keys = Object.keys(rules) as Name[];
  const columns = keys.map((key) => [key, checkedColumn(`${name}.${key}`, table?.[key], rules[key])] as const);
  checkEqualLengths(Object.fromEntries(columns.map(([key, values]) => [`${name}.${key}`, values])));
  return Object.fromEntries(columns) as Record<Name, Float64Array>;
}

/** For columns of any type, by name. One that is undefined is optional, and was not given. */
export function checkEqualLengths(columns: Record<string, ArrayLike<unknown> | undefined>): void {
  const lengths = Object.entries(columns).flatMap(([name, values]) => (values ? { name, length: values.length } : []));
  const odd = lengths.find(({ length }) => length !== lengths[0].length);
  if (!odd) return;
  throw new InputError(
    `${lengths[0].name} has ${countOf(lengths[0].length, "value")}, but ${odd.name} has ${odd.length}.`,
    "Give columns of equal length.",
  );
}

export function checkedChoice<Choice extends string>(name: string, value: Choice, choices: readonly Choice[]): Choice {
  if (!choices.includes(value)) throw new InputError(`${name} is ${shown(value)}.`, suggestName(`${value}`, choices));
  return value;
}

/** Refuses a misspelt option, which would otherwise leave its default in force unnoticed. */
export function checkOptionNames<Options extends object>(
  options: Options,
  known: readonly (keyof Options & string)[],
): void {
  const unknown = Object.keys(options).find((key) => !known.some((name) => name === key));
  if (unknown !== undefined) throw new InputError(`There is no option "${unknown}".`, suggestName(unknown, known));
}

function wrongNumber(name: string, value: unknown, rule: NumberRule): InputError {
  return new InputError(`${name} is ${shown(value)}.`, `Give ${RULES[rule].wanted}.`);
}

function shown(value: unknown): string {
  if (value === undefined) return "missing";
  return typeof value === "string" ? `the text "${value}"` : String(value);
}
