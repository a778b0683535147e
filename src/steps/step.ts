import type { Crs } from "../geo/crs.js";
import type { Product } from "../products/product.js";
import type { RejectedRow, Result, RowCount, WordedDoubt } from "../products/result.js";
import type { Option, OptionValues } from "./option.js";
import type { Settings } from "./settings.js";

/** What flows between steps. Wiring is checked by kind before any data is read; `T` is the value's type. */
export interface Kind<T = unknown> {
  name: string;
  /** The names of wider kinds whose inputs take this one too. */
  alsoServesAs: readonly string[];
  optional?: boolean;
  /** Never set: it only carries the type. */
  readonly type?: T;
}

/** Declares a kind. `alsoServesAs` lists wider kinds that every value of this one satisfies. */
export function kind<T>(name: string, ...alsoServesAs: Kind[]): Kind<T> {
  return { name, alsoServesAs: alsoServesAs.flatMap((wider) => [wider.name, ...wider.alsoServesAs]) };
}

/** An input that may be left unwired, or come from a step that did not run. */
export function optional<T>(input: Kind<T>): Kind<T | undefined> {
  return { ...input, optional: true };
}

/** What a step may know of the run, and how it speaks while it works. */
export interface StepContext {
  /** The step's name in the pipeline, which is also the input's name in `--column input.role=NAME`. */
  readonly name: string;
  readonly settings: Settings;
  /** Whole sentences: what is doubtful, and what to do. Printed, and kept in results.json and the report. */
  warn(message: string): void;
  /** Call freely in a long loop: a bar appears only if the step is slow. */
  progress(done: number, total: number): void;
}

/** What a step returns. It never changes its inputs, since other steps and sweeps use them too. */
export interface StepOutcome<T = unknown> {
  value: T;
  results?: Record<string, Result>;
  /** Each is given as a warning, and kept with its code in results.json. */
  doubts?: WordedDoubt[];
  /** Names, such as those of vessels, to take out of every warning of the run before it is written to a file. */
  secrets?: readonly string[];
  products?: Product[];
  rows?: RowCount[];
  /** Rows set aside, for rejected.csv. */
  rejected?: Iterable<RejectedRow>;
  /** The working CRS, from the step that settles it. */
  crs?: Crs;
}

type Inputs = Record<string, Kind>;
type Options = Record<string, Option>;
export type InputValues<Declared extends Inputs> = {
  [Name in keyof Declared]: Declared[Name] extends Kind<infer T> ? T : never;
};
export type { OptionValues };

/** A stage of a pipeline: a thin adapter around the science. Options are camelCase here and kebab-case for users. */
export interface Step<In extends Inputs = Inputs, Opt extends Options = Options, Out = unknown> {
  /** One sentence. */
  summary: string;
  inputs: In;
  options: Opt;
  output: Kind<Out>;
  /** Throws an InputError for options that contradict each other. Runs before any data is read. */
  check?(options: OptionValues<Opt>): void;
  run(
    inputs: InputValues<In>,
    options: OptionValues<Opt>,
    context: StepContext,
  ): StepOutcome<Out> | Promise<StepOutcome<Out>>;
}

/** Declares a step, and infers the types of what `run` receives from the declaration. */
export function defineStep<In extends Inputs, Opt extends Options, Out>(step: Step<In, Opt, Out>): Step<In, Opt, Out> {
  return step;
}

/** Steps by name. Each module loads only when a pipeline uses it. */
export type StepCatalogue = Record<string, () => Promise<{ default: Step }>>;
