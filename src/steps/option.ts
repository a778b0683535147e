import * as z from "zod/mini";
import { InputError } from "../base/errors.js";
import { formatNumber, listOf, suggestName } from "../base/text.js";
import { type Dimension, parseNumber, parseQuantity, parseRange } from "../numerics/units.js";

/** An option's value as typed on the command line or in a pipeline file. */
export type OptionText = string | string[];

/** One option of a step. Validation, `--help`, the JSON Schema and the reference all come from this. */
export interface Option<T = unknown> {
  /** From text to the value that the step receives, in metres, seconds and kilograms. */
  schema: z.ZodMiniType<T>;
  /** What stands for the value in help: "length", "file", "points|cells". */
  placeholder: string;
  help: string;
  default?: string;
  optional: boolean;
  /** A switch takes no value on the command line; a list may be given more than once. */
  form: "value" | "switch" | "list";
  /** Paths are checked before the run, hashed into run.json, and never overwritten. */
  isPath?: boolean;
  /** For an option that takes a path or a value: whether some text is the value. */
  isValue?(text: string): boolean;
  choices?: readonly string[];
}

/** The values that some declared options give. */
export type OptionValues<Declared extends Record<string, Option>> = {
  [Name in keyof Declared]: Declared[Name] extends Option<infer T> ? T : never;
};

/** An option with neither a default nor `optional` is required. */
export interface OptionSpec {
  /** One or two sentences. */
  help: string;
  /** As a user would type it: "30ft". */
  default?: string;
  optional?: true;
}

/** Limits in base units. */
export interface Limits {
  min?: number;
  above?: number;
  max?: number;
  below?: number;
}

type Declared<T, Spec> = Option<Spec extends { optional: true } ? T | undefined : T>;

/** Reads an option's text, or throws the InputError that says what is wrong with it. */
export function parseOption<T>({ schema }: Option<T>, text: OptionText): T {
  const parsed = schema.safeParse(text);
  if (parsed.success) return parsed.data;
  throw new InputError("A list is given where one value is needed.", "Give one value.");
}

/** An option with a parser of its own, which throws an InputError for text that it cannot read. */
function custom<T, const Spec extends OptionSpec>(
  placeholder: string,
  parse: (text: string) => T,
  spec: Spec,
): Declared<T, Spec> {
  const schema = z.pipe(z.string(), z.transform(parse));
  const declared: Option<T> = {
    schema,
    placeholder,
    help: spec.help,
    default: spec.default,
    optional: spec.optional ?? false,
    form: "value",
  };
  return declared as Declared<T, Spec>;
}

function numberParser(
  dimension: Dimension | "number" | "integer",
  { min, above, max, below }: Limits,
): (text: string) => number {
  const plain = dimension === "number" || dimension === "integer";
  const rules: [words: string, limit: number | undefined, holds: (value: number, limit: number) => boolean][] = [
    ["at least", min, (value, limit) => value >= limit],
    // A length, a duration or the like is positive unless its step says otherwise.
    ["above", above ?? (plain || min !== undefined ? undefined : 0), (value, limit) => value > limit],
    ["at most", max, (value, limit) => value <= limit],
    ["below", below, (value, limit) => value < limit],
  ];
  const unit = plain
    ? ""
    : ` ${{ length: "m", area: "m2", duration: "s", speed: "m/s", mass: "kg", angle: "deg" }[dimension]}`;
  return (text) => {
    if (text.includes("..")) {
      throw new InputError(`"${text}" is a range.`, "Give one value or, where a list is taken, values between commas.");
    }
    const value = plain ? parseNumber(text) : parseQuantity(text, dimension);
    if (dimension === "integer" && !Number.isSafeInteger(value)) {
      throw new InputError(`"${text}" is not a whole number.`, "Give one such as 10.");
    }
    if (rules.every(([, limit, holds]) => limit === undefined || holds(value, limit))) return value;
    const allowed = rules.flatMap(([words, limit]) =>
      limit === undefined ? [] : `${words} ${formatNumber(limit)}${limit ? unit : ""}`,
    );
    throw new InputError(`"${text}" is out of range.`, `It must be ${listOf(allowed)}.`);
  };
}

function choiceParser<const Choice extends string>(choices: readonly Choice[]): (text: string) => Choice {
  return (text) => {
    const found = choices.find((choice) => choice.toLowerCase() === text.trim().toLowerCase());
    if (found === undefined) throw new InputError(`"${text}" is not one of the choices.`, suggestName(text, choices));
    return found;
  };
}

function list<T, const Spec extends OptionSpec>(item: Option<T>, spec: Spec): Declared<T[], Spec> {
  // A path may hold a comma, so paths are listed by repeating the flag.
  const split = (text: string): string[] => (item.isPath ? [text] : text.split(",").map((part) => part.trim()));
  const parse = (texts: OptionText): T[] =>
    [texts]
      .flat()
      .flatMap(split)
      .map((text) => parseOption(item, text));
  const declared: Option<T[]> = {
    ...item,
    schema: z.pipe(z.union([z.string(), z.array(z.string())]), z.transform(parse)),
    placeholder: item.isPath ? `${item.placeholder}...` : `${item.placeholder},...`,
    help: spec.help,
    default: spec.default,
    optional: spec.optional ?? false,
    form: "list",
  };
  return declared as Declared<T[], Spec>;
}

function file<const Spec extends OptionSpec>(spec: Spec): Declared<string, Spec> {
  return { ...custom("file", String, spec), isPath: true };
}

const TRUE_WORDS = ["true", "yes", "on"];

/** Declares the options of a step. */
export const option = {
  custom,
  /** Values separated by commas, or a YAML list. The item's own help is not used. */
  list,
  file,
  /** Several files, or folders of them, that stand for one input. */
  files: <const Spec extends OptionSpec>(spec: Spec): Declared<string[], Spec> => list(file({ help: "" }), spec),
  text: <const Spec extends OptionSpec>(spec: Spec): Declared<string, Spec> => custom("text", String, spec),
  /** A number with no unit. 90% is 0.9. */
  number: <const Spec extends OptionSpec & Limits>(spec: Spec): Declared<number, Spec> =>
    custom("number", numberParser("number", spec), spec),
  integer: <const Spec extends OptionSpec & Limits>(spec: Spec): Declared<number, Spec> =>
    custom("integer", numberParser("integer", spec), spec),
  /** A number with its unit, such as 30ft. It must be positive unless `min` says otherwise. */
  quantity: <const Spec extends OptionSpec & Limits>(dimension: Dimension, spec: Spec): Declared<number, Spec> =>
    custom(dimension, numberParser(dimension, spec), spec),
  /** LOW..HIGH, such as 0..5.5kn, with the limits on both ends. */
  range: <const Spec extends OptionSpec & Limits>(
    dimension: Dimension | "number" | "integer",
    spec: Spec,
  ): Declared<[low: number, high: number], Spec> =>
    custom(`${dimension} range`, (text) => parseRange(text, numberParser(dimension, spec)), spec),
  choice: <const Choice extends string, const Spec extends OptionSpec>(
    choices: readonly Choice[],
    spec: Spec,
  ): Declared<Choice, Spec> => ({ ...custom(choices.join("|"), choiceParser(choices), spec), choices }),
  /** A value of `other`, or one of some words: a count or "all". */
  wordOr: <const Word extends string, T, const Spec extends OptionSpec>(
    words: readonly Word[],
    other: Option<T>,
    spec: Spec,
  ): Declared<Word | T, Spec> =>
    custom(
      [other.placeholder, ...words].join("|"),
      (text): Word | T => words.find((word) => word === text.trim().toLowerCase()) ?? parseOption(other, text),
      spec,
    ),
  /** Off unless given. */
  switch: ({ help }: { help: string }): Option<boolean> => {
    const parse = choiceParser([...TRUE_WORDS, "false", "no", "off"]);
    return {
      ...custom("true|false", (text) => TRUE_WORDS.includes(parse(text)), { help, default: "false" }),
      form: "switch",
    };
  },
};

/** An option's help, ending in its default or in that it is required. */
export function helpOf({ help, default: fallback, optional }: Option): string {
  return fallback !== undefined ? `${help} Default: ${fallback}.` : optional ? help : `${help} Required.`;
}
