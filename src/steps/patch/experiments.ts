import { InputError, type Place } from "../../base/errors.js";
import type { LabelColumn } from "../../base/labels.js";
import { kebabCase, listOf } from "../../base/text.js";
import type { Roles } from "../../formats/table/schema.js";
import type { WordedDoubt } from "../../products/result.js";
import type { StepContext } from "../step.js";
import type { Experiments } from "./kinds.js";

export const EXPERIMENT_ROLE = { type: "label", optional: true, names: ["experiment id"] } as const;

/** What each experiment may set for itself, in a column of the tracks or of the catches. */
export const EXPERIMENT_ROLES = {
  experiment: EXPERIMENT_ROLE,
  gearWidth: { type: "number", dimension: "length", unit: "m", optional: true, names: ["dredge width"] },
  gearStray: { type: "number", dimension: "length", unit: "m", optional: true, names: ["dredge stray"] },
  crs: { type: "label", optional: true, names: ["epsg"] },
} as const satisfies Roles;

export function labelAt(column: LabelColumn | undefined, row: number): string {
  return column ? column.labels[column.codes[row]] : "";
}

/** Rows by their label, in the labels' natural order. Without the column, all are under "". */
export function groupRows(column: LabelColumn | undefined, rows: Iterable<number>): Map<string, number[]> {
  const groups = (column?.labels ?? [""]).map((label): [string, number[]] => [label, []]);
  for (const row of rows) groups[column ? column.codes[row] : 0][1].push(row);
  return new Map(groups.filter(([, members]) => members.length > 0));
}

interface ExperimentTable {
  rowCount: number;
  columns: { experiment?: LabelColumn; gearWidth?: Float64Array; gearStray?: Float64Array; crs?: LabelColumn };
  placeOf(row: number): Place;
}

/** A table's rows by experiment. Either every row names one, or none does. */
export function rowsByExperiment(table: ExperimentTable): Map<string, number[]> {
  const groups = groupRows(table.columns.experiment, new Array(table.rowCount).keys());
  const unnamed = groups.get("");
  if (unnamed && groups.size > 1) {
    throw new InputError("The row names no experiment.", "Fill in the column on every row.", table.placeOf(unnamed[0]));
  }
  return groups;
}

/** The gear width, stray and CRS that an experiment's rows give, if they give any. */
export function ownSettings(
  table: ExperimentTable,
  rows: number[],
): { gearWidth?: number; gearStray?: number; crs?: string } {
  const only = <T>(what: string, valueAt: (row: number) => T | undefined): T | undefined => {
    const given = rows.filter((row) => valueAt(row) !== undefined);
    const other = given.find((row) => valueAt(row) !== valueAt(given[0]));
    if (other === undefined) return given.length > 0 ? valueAt(given[0]) : undefined;
    throw new InputError(`The ${what} changes within one experiment.`, "Give each just one.", table.placeOf(other));
  };
  const widthAt = (row: number): number | undefined => {
    const width = table.columns.gearWidth?.[row] ?? Number.NaN;
    if (width <= 0) throw new InputError(`The gear width is ${width}.`, "It must be above 0.", table.placeOf(row));
    return Number.isNaN(width) ? undefined : width;
  };
  const strayAt = (row: number): number | undefined => {
    const stray = table.columns.gearStray?.[row] ?? Number.NaN;
    if (stray < 0) throw new InputError(`The gear's stray is ${stray}.`, "It must be 0 or more.", table.placeOf(row));
    return Number.isNaN(stray) ? undefined : stray;
  };
  return {
    gearStray: only("gear's stray", strayAt),
    gearWidth: only("gear width", widthAt),
    crs: only("CRS", (row) => labelAt(table.columns.crs, row) || undefined),
  };
}

/** The rows of a further table, such as length samples, that belong to each experiment. */
export function rowsFinder(
  table: ExperimentTable,
  all: Experiments<{ name: string }>,
  context: StepContext,
): (name: string) => number[] {
  const groups = rowsByExperiment(table);
  const names = [...all.experiments, ...all.failed].map(({ name }) => name);
  const place = { file: table.placeOf(0).file };
  if (names.length === 1 && groups.size === 1 && (names[0] === "" || groups.has("")))
    return () => [...groups.values()][0];
  if (groups.has("") || names[0] === "") {
    throw new InputError("Only some of the files name their experiments.", "Give each an experiment column.", place);
  }
  const unknown = [...groups.keys()].filter((name) => !names.includes(name));
  if (unknown.length > 0)
    context.warn(`${place.file} names experiments that have no tows, and are not used: ${listOf(unknown)}.`);
  return (name) => groups.get(name) ?? [];
}

/** The run's experiment, if it has only one. Its estimates are then the results of the run. */
export function onlyExperiment<T>({ experiments, failed }: Experiments<T>): T | undefined {
  return experiments.length + failed.length === 1 ? experiments[0] : undefined;
}

/** "Tow 3", or "Tows 3, 4 and 7". */
export function namedTows(tows: readonly { id: string }[]): string {
  return `${tows.length === 1 ? "Tow" : "Tows"} ${listOf(tows.map(({ id }) => id))}`;
}

/** A step's context for one experiment, which takes its doubts too. */
export type ExperimentContext = StepContext & { doubt(worded: WordedDoubt[]): void };

/**
 * Does a step's work on each experiment, naming it in the warnings. Bad input fails that experiment alone, and stops
 * the run only if no other is left.
 */
export function eachExperiment<In extends { name: string }, Out>(
  all: Experiments<In>,
  context: StepContext,
  work: (experiment: In, context: ExperimentContext) => Out,
): Experiments<Out> & { doubts: WordedDoubt[] } {
  const { experiments, failed: failedBefore } = all;
  const done: Experiments<Out> = { experiments: [], failed: [...failedBefore] };
  const alone = onlyExperiment(all) !== undefined;
  /** The experiments that each warning is about, so that it is given once. */
  const warned = new Map<string, { names: string[]; doubt?: WordedDoubt }>();
  for (const [i, experiment] of experiments.entries()) {
    const { name } = experiment;
    const note = (message: string, doubt?: WordedDoubt): void => {
      if (alone && !doubt) context.warn(message);
      else warned.set(message, { names: [...(warned.get(message)?.names ?? []), name], doubt });
    };
    const doubt = (worded: WordedDoubt[]): void => {
      for (const each of worded) note(each.message, each);
    };
    try {
      done.experiments.push(work(experiment, { ...context, warn: (message) => note(message), doubt }));
    } catch (error) {
      if (!(error instanceof InputError) || alone) throw error;
      done.failed.push({ name, reason: error.message.replace(/`(\w+)`/g, (_, option) => `--${kebabCase(option)}`) });
    }
    context.progress(i + 1, experiments.length);
  }
  const doubts: WordedDoubt[] = [];
  for (const [own, { names, doubt }] of warned) {
    const message = `${names.length === 1 ? "Experiment" : "Experiments"} ${listOf(names, "and", Infinity)}: ${own}`;
    // Figures that the sentence does not show may differ between experiments, so a shared doubt has none.
    if (doubt)
      doubts.push(alone ? doubt : { ...(names.length === 1 && doubt), code: doubt.code, experiments: names, message });
    else context.warn(message);
  }
  if (done.experiments.length === 0) {
    const [{ name, reason }] = done.failed;
    throw new InputError(`None of the ${done.failed.length} experiments can be used.`, `In ${name}: ${reason}`);
  }
  for (const { name, reason } of done.failed.slice(failedBefore.length)) {
    context.warn(`Experiment ${name} is left out. ${reason}`);
  }
  return { ...done, doubts };
}
