import { indicesWhere } from "../../../numerics/arrays.js";
import { NAUTICAL_MILE } from "../../../numerics/units.js";
import type { RejectedRow, RowCount } from "../../../products/result.js";
import type { Column, TableProduct } from "../../../products/table.js";
import type { CatchSource } from "../../../vms-depletion/joint/catches.js";
import type { JointOutcome } from "../../../vms-depletion/joint/fit-season.js";
import type { JointFit } from "../../../vms-depletion/joint/joint-fit.js";
import type { Season } from "../../../vms-depletion/joint/season.js";
import { densityUnit, type Tows } from "../kinds.js";
import type { Logbook } from "./kinds.js";

interface Sources {
  tows?: Tows;
  logbook?: Logbook;
}

/** Each fitted catch beside what the model expects of it. */
export function fittedCatches(
  { records }: Season,
  fit: JointFit,
  { tows, logbook }: Sources,
  unit: string,
): TableProduct[] {
  const table = (
    source: CatchSource,
    name: string,
    title: string,
    own: (at: (i: number) => number) => [Column[], Column[]],
  ): TableProduct => {
    const rows = indicesWhere(records.length, (i) => records[i].source === source);
    const [before, after] = own((i) => rows[i]);
    const columns: Column[] = [
      ...before,
      {
        name: "timesSwept",
        type: "number",
        title: "Times swept before the catch",
        values: (i) => fit.timesSwept[rows[i]],
      },
      ...after,
      { name: "wild", type: "boolean", title: "Left out as wild", values: (i) => fit.wild[rows[i]] },
    ];
    return { kind: "table", name, title, rowCount: rows.length, columns };
  };
  const ofTows = (log: Tows): TableProduct =>
    table("tow", "joint-tows", "Tows in the joint fit", (at) => {
      const row = (i: number): number => records[at(i)].row;
      const rateUnit = densityUnit(unit);
      return [
        [
          { name: "tow", type: "text", values: (i) => log.ids[row(i)] },
          { name: "time", type: "time", values: (i) => log.startTime[row(i)] },
          { name: "x", type: "number", unit: "m", values: (i) => log.x[row(i)] },
          { name: "y", type: "number", unit: "m", values: (i) => log.y[row(i)] },
        ],
        [
          { name: "catchRate", type: "number", unit: rateUnit, values: (i) => log.catchRate[row(i)] },
          {
            name: "expectedCatchRate",
            type: "number",
            unit: rateUnit,
            values: (i) => (fit.expected[at(i)] * NAUTICAL_MILE) / log.distance[row(i)],
          },
        ],
      ];
    });
  const ofLogbook = ({ vessel }: Logbook): TableProduct =>
    table("logbook", "joint-logbook", "Logbook lines in the joint fit", (at) => [
      [
        { name: "vessel", type: "text", values: (i) => vessel.labels[vessel.codes[records[at(i)].row]] },
        { name: "start", type: "time", values: (i) => records[at(i)].startTime },
        { name: "end", type: "time", values: (i) => records[at(i)].endTime },
        { name: "sweptArea", type: "number", unit: "m²", values: (i) => fit.sweptArea[at(i)] },
      ],
      [
        { name: "catch", type: "number", unit, values: (i) => records[at(i)].caught },
        { name: "expectedCatch", type: "number", unit, values: (i) => fit.expected[at(i)] },
      ],
    ]);
  return [tows && ofTows(tows), logbook && ofLogbook(logbook)].filter((product) => product !== undefined);
}

/** Accounts for every tow and line that the fit did not use. */
export function catchLedger(
  { season, fit }: JointOutcome,
  { tows, logbook }: Sources,
): { rows: RowCount[]; rejected: RejectedRow[] } {
  const rows: RowCount[] = [];
  const rejected: RejectedRow[] = [];
  const account = (
    source: CatchSource,
    of: string,
    unfitted: (string | undefined)[],
    reject: (row: number, reason: string) => RejectedRow,
  ): void => {
    const reasons = [...unfitted];
    for (const [i, record] of season?.records.entries() ?? []) {
      if (record.source === source && fit?.wild[i]) reasons[record.row] = "wild catch rate";
    }
    const dropped: Record<string, number> = {};
    for (const [row, reason] of reasons.entries()) {
      if (reason === undefined) continue;
      dropped[reason] = (dropped[reason] ?? 0) + 1;
      rejected.push(reject(row, `joint fit: ${reason}`));
    }
    rows.push({ of, in: reasons.length, out: reasons.filter((reason) => reason === undefined).length, dropped });
  };
  if (season && tows)
    account("tow", "tows", season.unfittedTows, (row, reason) => ({
      file: tows.place.file,
      reason: `tow ${tows.ids[row]}, ${reason}`,
    }));
  if (season?.log && logbook)
    account("logbook", "logbook lines", season.log.unfitted, (row, reason) => ({ ...logbook.placeOf(row), reason }));
  return { rows, rejected };
}
