// Columns that fill no role, but whose headers say that the rows are not all of one kind.
import { countOf, formatNumber, listOf } from "../../base/text.js";
import { headerKey, isUnitWord } from "../table/headers.js";
import { flagFor } from "../table/match-columns.js";
import type { SourcePlan } from "../table/plan-fields.js";
import type { Pooled, ReadOptions, TextColumn } from "../table/schema.js";
import { isMissing } from "../values/number.js";

/** By the keys of their headers. */
export const POOLED_HEADERS: Record<Pooled, RegExp> = {
  species:
    /^(species|spp?|taxon|taxa|spec|svspp|art|artskode|espèce|especie|(valid)?aphia|com(mon)?name|sci(entific)?name(worms)?)(id|code|name)?$/,
  year: /^(survey|est|gmt)?(year|yr)$|^(år|aar|jahr|année|año|ano)$/,
  season: /^(season|quarter)$/,
  // Not cruises, of which several may share out the stations of one survey.
  survey: /^survey(name|code)?$/,
};
const VALIDITY =
  /^(is|tow|haul|set)?(valid|validity|usable|usability|satisfactory|performance|success(ful)?)(flag|code|tow|haul)?$/;
const INVALID = /^(0|n|no|f|false|i|invalid|not valid|unsatisfactory|unusable|foul(ed)?|failed|aborted|bad)$/i;
const UNIT = /^(catch|weight|value|speed|depth|effort|distance|duration|cpue|density)?(units?|uom|unitofmeasure)$/;
const DATUM = /^((geodetic|horizontal|map)datum|crs|srid|srs|epsg(code)?)$/;

/** The columns that neither a role nor a filter uses. */
export function freeColumns({ source, fields, filters }: SourcePlan): number[] {
  const used = [...fields.values()].flatMap((field) => (field.type === "time" ? [] : field.columns));
  return [...source.header.keys()].filter(
    (column) => !used.includes(column) && !filters.some(({ index, negated }) => index === column && !negated),
  );
}

export function tellingColumns(plan: SourcePlan): number[] {
  return freeColumns(plan).filter((column) => isTelling(plan.source.header[column], plan.options));
}

export function isTelling(header: string, { oneOf = [] }: ReadOptions): boolean {
  const patterns = [VALIDITY, UNIT, DATUM, ...oneOf.map((kind) => POOLED_HEADERS[kind])];
  return patterns.some((pattern) => pattern.test(headerKey(header)));
}

/** What the telling columns say of the rows that were kept. */
export function tellingWarnings(columns: TextColumn[], options: ReadOptions): string[] {
  return columns.flatMap(({ name, codes, labels }) => {
    const key = headerKey(name);
    const counts = labels.map(() => 0);
    for (const code of codes) counts[code]++;
    const held = labels.filter((label) => !isMissing(label));
    const flag = (filter: string): string => flagFor("where", options, name + filter);
    if (VALIDITY.test(key)) {
      // At the Alaska Fisheries Science Center, a performance of 0 is good and a negative one is not.
      const bad = held.filter((label) =>
        key.includes("performance") && Number.isFinite(Number(label)) ? Number(label) < 0 : INVALID.test(label),
      );
      const count = bad.reduce((total, label) => total + counts[labels.indexOf(label)], 0);
      if (count === 0 || count === codes.length) return [];
      return `"${name}" marks ${countOf(count, "row")} of ${formatNumber(codes.length)} as not valid, and they were used like the rest. To leave them out, add ${flag(`!=${bad.join("|")}`)}.`;
    }
    if (new Set(held.map((label) => label.toLowerCase())).size < 2) return [];
    const values = listOf(held, "and", 4);
    if (DATUM.test(key))
      return `"${name}" holds ${values}, but every row was read in one CRS. Split the file, or keep one with ${flag(`=${held[0]}`)} and give its --input-crs.`;
    if (UNIT.test(key)) {
      // A column of plain "unit" may name fishing units or sampling units.
      if (!held.some(isUnitWord) && /^units?$/.test(key)) return [];
      return `"${name}" holds ${values}, but numbers were not converted row by row. Convert them to one unit, or keep one with ${flag(`=${held[0]}`)}.`;
    }
    return `"${name}" holds ${values}, and their rows were pooled as if they were of one. Keep one, as in ${flag(`=${held.at(-1)}`)}.`;
  });
}
