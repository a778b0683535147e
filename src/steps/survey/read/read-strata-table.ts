import { InputError } from "../../../base/errors.js";
import { formatNumber } from "../../../base/text.js";
import { findFiles } from "../../../formats/files/find-files.js";
import { headerKey } from "../../../formats/table/headers.js";
import { flagFor } from "../../../formats/table/match-columns.js";
import { choosePart, sourceParts } from "../../../formats/table/open-source.js";
import { planFields } from "../../../formats/table/plan-fields.js";
import { readFiles } from "../../../formats/table/read-table.js";
import { A_TOTAL } from "../../../formats/table/row-tests.js";
import type { ReadOptions, Roles, Table } from "../../../formats/table/schema.js";
import type { Source } from "../../../formats/table/source.js";
import type { RejectedRow, RowCount } from "../../../products/result.js";
import { idKey } from "../../../survey/hauls.js";
import type { Limits, TabledStratum } from "../../../survey/strata.js";
import { readInput } from "../../read/read-input.js";
import type { StepContext } from "../../step.js";

const limit = (...names: string[]) => ({ type: "number", optional: true, names }) as const;
const depth = (...names: string[]) => ({ ...limit(...names), dimension: "length", unit: "m" }) as const;

const ROLES = {
  name: { type: "label", optional: true },
  stratum: { type: "label", optional: true },
  area: { type: "number", dimension: "area", unit: "km2", names: ["stratum area", "area km2", "area nmi2"] },
  minDepth: depth("depth_m.1"),
  maxDepth: depth("depth_m.2"),
  minLat: limit("latitude_dd.1", "min latitude"),
  maxLat: limit("latitude_dd.2", "max latitude"),
} as const satisfies Roles;

/** No stratum is as large as an ocean, so one that seems to be is in m². */
const LARGEST_AREA = 2e13;

/** `named` holds the strata that the hauls name. They decide between a column of names and one of codes. */
export async function readStrataTable(
  file: string,
  field: string | undefined,
  named: Set<string>,
  context: StepContext,
): Promise<{ strata: TabledStratum[]; rows: RowCount; rejected: RejectedRow[] }> {
  const read = async (options: ReadOptions): Promise<Table<typeof ROLES>> => {
    const files = await findFiles([file], options, context.warn);
    const opened = new Map<(typeof files)[number], Source>();
    for (const one of files) {
      const use = (source: Source): Source => planFields(withLayout(source), ROLES, options, "").source;
      opened.set(one, await choosePart(one, await sourceParts(one, ROLES, options), options, use));
    }
    return readFiles(files, ROLES, options, opened);
  };
  const table = await readInput(read, ROLES, context, { columns: field ? { name: field } : {} });
  const { area, minDepth, maxDepth, minLat, maxLat } = table.columns;
  const uses = ({ labels }: { labels: string[] }): number =>
    labels.filter((name) => name && named.has(idKey(name))).length;
  const [names] = [table.columns.name, field ? undefined : table.columns.stratum]
    .flatMap((column) => column ?? [])
    .sort((a, b) => uses(b) - uses(a));
  if (!names) throw new InputError("No column names the strata.", "Name it with --strata-field.", { file });
  const lost = table.rejected.find(({ reason }) => reason !== A_TOTAL.reason);
  if (lost)
    throw new InputError(`${lost.reason}, so a stratum would be missing from the total.`, "Mend the row.", lost);
  const strata = Array.from(names.codes, (code, row): TabledStratum => {
    const refuse = (problem: string, cure: string): InputError => new InputError(problem, cure, table.placeOf(row));
    const limits = (low?: Float64Array, high?: Float64Array): Limits | undefined => {
      const given = (column: Float64Array | undefined, open: number): number =>
        Number.isFinite(column?.[row]) ? Number(column?.[row]) : open;
      const ends = [given(low, -Infinity), given(high, Infinity)] as const;
      if (ends[0] >= ends[1]) throw refuse(`The limit ${ends[0]} is not below ${ends[1]}.`, "Put the low limit first.");
      return ends.some(Number.isFinite) ? ends : undefined;
    };
    if (!names.labels[code]) throw refuse("The stratum has no name.", "Give it one.");
    if (!(area[row] > 0 && area[row] < LARGEST_AREA)) {
      const unit = flagFor("column-unit", { input: context.name }, "area=m2");
      throw refuse(
        `No stratum has an area of ${formatNumber(area[row] / 1e6)} km².`,
        `Mend it, or give its unit, as in ${unit}.`,
      );
    }
    return {
      name: names.labels[code],
      area: area[row],
      depth: limits(minDepth, maxDepth),
      lat: limits(minLat, maxLat),
    };
  });
  return { strata, rows: table.rows, rejected: table.rejected };
}

function withLayout(source: Source): Source {
  // NEFSC's table of strata has its areas in square nautical miles.
  const isNefsc = source.header.some((name) => headerKey(name) === "strgrpdesc");
  const knownLayout = {
    name: "a table of strata",
    signature: [],
    columns: {
      name: ["name", "stratum name"],
      stratum: ["stratum", "strata", "stratum code", "stratum id", "area id"],
    },
    units: { Areanmi2: "nmi2", ...(isNefsc && { STRATUM_AREA: "nmi2" }) },
  };
  return { ...source, knownLayout };
}
