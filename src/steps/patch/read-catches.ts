import { InputError } from "../../base/errors.js";
import type { Roles } from "../../formats/table/schema.js";
import { option } from "../option.js";
import { type Input, readInput } from "../read/read-input.js";
import { defineStep } from "../step.js";
import { namesBushels, namesWeight } from "./catch-headers.js";
import { EXPERIMENT_ROLES, eachExperiment, groupRows, ownSettings, rowsByExperiment } from "./experiments.js";
import { type LoggedTow, TOW_LOGS } from "./kinds.js";

const ROLES = {
  ...EXPERIMENT_ROLES,
  tow: { type: "label" },
  catch: { type: "number", optional: true },
  bushels: { type: "number", optional: true, names: ["bu", "catch bushels", "baskets"] },
  countPerBushel: {
    type: "number",
    optional: true,
    names: ["per bushel", "counts per bushel", "number per bushel", "clams per bushel", "count per basket"],
  },
  startTime: { type: "time", optional: true },
  endTime: { type: "time", optional: true },
  time: { type: "time", optional: true },
} as const satisfies Roles;

export default defineStep({
  summary: "Reads the tow log of depletion experiments: each tow's catch, in numbers or bushels, and its times.",
  inputs: {},
  options: {
    file: option.files({
      help: "The tow log: tow, and catch (numbers) or bushels and count-per-bushel. Optional: start-time, end-time, experiment, gear-width, crs.",
    }),
  },
  output: TOW_LOGS,
  async run(_, { file }, context) {
    const table = withCatchUnit(await readInput(file, ROLES, context, { of: "tows" }));
    checkCatchColumns(table);
    if (table.columns.catch && namesWeight(table.headers.catch)) {
      context.warn(
        `"${table.headers.catch}" seems to be a weight. The model is for counts, and the density will be in that unit.`,
      );
    }
    const experiments = [...rowsByExperiment(table)].map(([name, rows]) => ({ name, rows }));
    const value = eachExperiment({ experiments, failed: [] }, context, ({ name, rows }) => {
      const tows = [...groupRows(table.columns.tow, rows)].map(([id, own]) => loggedTow(table, id, own));
      if (tows.every(({ start }) => !Number.isNaN(start))) tows.sort((a, b) => a.start - b.start);
      return { name, tows, ...ownSettings(table, rows) };
    });
    return { value, rows: [table.rows], rejected: table.rejected };
  },
});

/** A column such as "Catch (bu)", or one named with --column bushels, does not also hold numbers. */
function withCatchUnit(table: Input<typeof ROLES>): Input<typeof ROLES> {
  const { columns, headers } = table;
  if (headers.catch !== headers.bushels && !namesBushels(headers.catch)) return table;
  return { ...table, columns: { ...columns, catch: undefined, bushels: columns.bushels ?? columns.catch } };
}

function checkCatchColumns({ columns, headers, placeOf }: Input<typeof ROLES>): void {
  const place = { file: placeOf(0).file };
  if (!columns.catch && !columns.bushels) {
    const cure = "Name it with --column catch=NAME for numbers, or --column bushels=NAME.";
    throw new InputError("No column holds the catch.", cure, place);
  }
  if (columns.countPerBushel && !columns.bushels) {
    const cure = `If "${headers.catch}" is in bushels, add --column "bushels=${headers.catch}"; if not, remove the counts.`;
    throw new InputError("There are counts per bushel, but no column of bushels.", cure, place);
  }
}

function loggedTow({ columns, placeOf }: Input<typeof ROLES>, id: string, [row, twin]: number[]): LoggedTow {
  if (twin !== undefined) {
    const cure = "Give each tow one row, or add an experiment column if the ids repeat between experiments.";
    throw new InputError(`Tow ${id} is listed twice.`, cure, placeOf(twin));
  }
  const at = (column: Float64Array | undefined): number => column?.[row] ?? Number.NaN;
  const tow = {
    id,
    place: placeOf(row),
    catch: at(columns.catch),
    bushels: at(columns.bushels),
    countPerBushel: at(columns.countPerBushel),
    start: at(columns.startTime ?? columns.time),
    end: at(columns.endTime),
  };
  const refuse = (problem: string, cure: string): never => {
    throw new InputError(`Tow ${id} ${problem}.`, cure, tow.place);
  };
  if (tow.catch < 0 || tow.bushels < 0) refuse("has a negative catch", "Give what was caught, or 0.");
  if (Number.isNaN(tow.catch) && Number.isNaN(tow.bushels)) refuse("has no catch", "Give 0 if nothing was caught.");
  if (tow.countPerBushel < 0 || (tow.countPerBushel === 0 && tow.bushels > 0)) {
    refuse(`has a count per bushel of ${tow.countPerBushel}`, "Leave it blank where none was taken.");
  }
  if (tow.end <= tow.start) refuse("does not end after it starts", "Check its times, and its dates near midnight.");
  return tow;
}
