import { indicesWhere } from "../../numerics/arrays.js";
import type { Fault } from "../cells/cells.js";
import type { FieldValues, MatchField } from "../cells/field.js";
import { freeColumns } from "../meaning/telling-columns.js";
import { headerKey } from "./headers.js";
import type { SourcePlan } from "./plan-fields.js";

/** A test of one cell, and what becomes of a row that fails it: it is only counted, or it is set aside. */
export interface RowTest {
  field: MatchField;
  failsOnMatch: boolean;
  outcome: "otherRecords" | "filteredOut" | Fault;
}

export interface Failures extends RowTest {
  rows: Uint32Array;
}

export const A_TOTAL: Fault = { reason: "the row is a total of others", incomplete: true };
const TOTALS = ["total", "totals", "total:", "grand total", "sum"];

/** In the order in which they apply. */
export function rowTests(plan: SourcePlan): RowTest[] {
  const { source, filters } = plan;
  const test = (column: number, values: string[], failsOnMatch: boolean, outcome: RowTest["outcome"]): RowTest => ({
    field: { type: "match", title: source.header[column], columns: [column], need: "nothing", values },
    failsOnMatch,
    outcome,
  });
  const validity = freeColumns(plan).filter((column) => /^haulval(idity)?$/.test(headerKey(source.header[column])));
  return [
    ...(source.recordType ? [test(0, [source.recordType], false, "otherRecords")] : []),
    ...filters.map(({ index, values, negated = false }) => test(index, values, negated, "filteredOut")),
    ...(source.sampleIsWhole ? [test(0, TOTALS, true, A_TOTAL)] : []),
    ...validity.map((column) =>
      test(column, ["I"], true, { reason: `${source.header[column]} I marks the haul as invalid`, incomplete: true }),
    ),
  ];
}

export function failingRows({ failsOnMatch }: RowTest, { values }: FieldValues): Uint32Array {
  return indicesWhere(values.length, (row) => (values[row] === 1) === failsOnMatch);
}
