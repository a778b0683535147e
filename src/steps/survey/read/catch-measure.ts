import { InputError } from "../../../base/errors.js";
import { listOf } from "../../../base/text.js";
import { headerKey, noteSize } from "../../../formats/table/headers.js";
import { flagFor } from "../../../formats/table/match-columns.js";
import type { ReadOptions } from "../../../formats/table/schema.js";
import { statedUnit } from "../../../formats/table/stated-units.js";
import { isHeaderOf } from "./agencies.js";
import type { TableGroup } from "./read-tables.js";

/** What is estimated. */
export interface Measure {
  role: "weight" | "number" | "totalNumber" | "catch";
  /** Of a catch, once it has been read. */
  unit: string;
}

export const KG = "kg";
export const INDIVIDUALS = "individuals";

/** The weight if there is one, unless the user names another column as the catch. */
export function measureOf({ tables, agency, has, headerOf }: TableGroup, options: ReadOptions): Measure {
  const header = headerOf("catch") ?? "";
  const isNamed = tables.some(({ matches }) => matches.get("catch")?.isNamed);
  const is = (role: Measure["role"]): boolean =>
    isHeaderOf(agency, role, header) || (has(role) && headerKey(headerOf(role) ?? "") === headerKey(header));
  if (isNamed ? is("weight") : has("weight")) return { role: "weight", unit: KG };
  if (is("number") || !has("catch")) return { role: has("number") ? "number" : "totalNumber", unit: INDIVIDUALS };
  if (is("totalNumber")) return { role: "totalNumber", unit: INDIVIDUALS };
  if (/cpue|densit|(per|\/|_)\W?(km|m|nmi?)\W?[2²]|(per|\/)\W?(ha|h|hr|hour)\b/i.test(header)) {
    throw new InputError(
      `"${header}" is a catch rate, but it would be divided by the swept area as if it were a catch.`,
      'Name the column of what each haul caught. To map a density as it stands, use "towpath krige".',
      { file: tables[0].source.file },
    );
  }
  const unit = options.units?.catch ?? options.shared?.units?.catch ?? statedUnit(header);
  const words = header.toLowerCase().replace(/[\W_]+/g, " ");
  if (unit ? noteSize(unit, "mass") : /wg?t\b|weight|biomass|\bkg\b/.test(words)) return { role: "catch", unit: KG };
  const isCount = /\b(n|no|num|numbers?|count|abundance)\b|num/.test(words);
  return { role: "catch", unit: isCount ? INDIVIDUALS : (unit ?? "catch units") };
}

export function noCatchColumn({ file, header }: { file: string; header: string[] }, options: ReadOptions): InputError {
  const named = options.columns?.catch ?? options.shared?.columns?.catch;
  const separate = options.input === "catches" ? "" : "Give the catches with --catches, or name their column with";
  return new InputError(
    named === undefined ? "No column holds a catch, as a weight or a number." : `There is no column "${named}".`,
    `${separate || "Name it with"} ${flagFor("column", {}, "catch=NAME")}. The columns are ${listOf(header.filter(Boolean), "and", 40)}.`,
    { file },
  );
}
