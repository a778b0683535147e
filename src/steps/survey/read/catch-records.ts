// How the rows of a table of catches become records, of which a haul's add up.
import { sum } from "../../../numerics/statistics.js";
import type { CatchRecord } from "../../../survey/catches.js";
import { groupBy, type HaulName } from "../../../survey/hauls.js";
import { type Agency, DATRAS, NEFSC } from "./agencies.js";
import type { Measure } from "./catch-measure.js";
import type { Row, SurveyRole } from "./roles.js";

export type CatchRow = Row & { name: HaulName };

export function catchRecords(
  rows: CatchRow[],
  agency: Agency | undefined,
  measure: Measure,
  header = "",
): CatchRecord[] {
  if (agency === DATRAS) return datrasRecords(rows, measure);
  // In survdat a catch repeats on the row of each length. Only the numbers at length add up.
  const repeats = agency === NEFSC && !(measure.role === "catch" && /numlen/i.test(header));
  return (repeats ? recordsBy(rows, "sex").map(([first]) => first) : rows).map((row) =>
    recordOf(row.name, measure, (role) => amountIn(row, role)),
  );
}

function recordOf(name: HaulName, { role }: Measure, value: (role: Measure["role"]) => number): CatchRecord {
  return {
    ...name,
    amount: value(role),
    other: role === "catch" ? Number.NaN : value(role === "weight" ? "number" : "weight"),
  };
}

/** No catch is negative, so such a value is a code for none. */
function amountIn(row: Row, role: SurveyRole): number {
  return row.number(role) >= 0 ? row.number(role) : Number.NaN;
}

function recordsBy(rows: CatchRow[], role: SurveyRole): CatchRow[][] {
  const keyOf = (row: CatchRow): string =>
    `${row.name.id} ${row.text("species") || row.text("speciesCode")} ${row.text(role)}`;
  return [...groupBy(rows, keyOf).values()];
}

/** A record is one haul, species and category. Its weight repeats on every row, and may be given for each sex or for all. */
function datrasRecords(rows: CatchRow[], measure: Measure): CatchRecord[] {
  const total = (values: Iterable<number>): number => {
    const given = [...values].filter((value) => value >= 0);
    return given.length > 0 ? sum(given) : Number.NaN;
  };
  return recordsBy(rows, "category").map((record) => {
    const isInvalid = record.some((row) => row.text("speciesValidity") === "0");
    const totalNumber = (): number =>
      total(
        recordsBy(record, "sex").map((sex) => sex.map((row) => amountIn(row, "totalNumber")).find((n) => n >= 0) ?? -1),
      );
    const value = (role: Measure["role"]): number => {
      if (isInvalid) return Number.NaN;
      if (role === "totalNumber") return totalNumber();
      if (role !== "number") return total(new Set(record.map((row) => row.number(role))));
      const raised = total(record.map((row) => amountIn(row, "number") * (amountIn(row, "subFactor") || 1)));
      return raised > 0 ? raised : total([raised, totalNumber()]);
    };
    return recordOf(record[0].name, measure, value);
  });
}
