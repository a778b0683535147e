import { InputError } from "../../../base/errors.js";
import type { LabelColumn } from "../../../base/labels.js";
import { countOf, formatNumber, listOf } from "../../../base/text.js";
import { flagFor } from "../../../formats/table/match-columns.js";
import type { ReadOptions, Roles } from "../../../formats/table/schema.js";
import type { CatchRecord } from "../../../survey/catches.js";
import { groupBy, type HaulName, idKey } from "../../../survey/hauls.js";
import { chooseSpecies, type SpeciesChoice } from "../../../survey/species.js";
import { type Input, readInput } from "../../read/read-input.js";
import { readOptionsOf } from "../../read/read-options.js";
import type { StepContext } from "../../step.js";
import { KG, measureOf } from "./catch-measure.js";
import { catchRecords } from "./catch-records.js";
import { haulNames, readGroup, rolesFor, type TableGroup, withFilters } from "./read-tables.js";
import {
  AGENCY_ROLES,
  CATCH_ROLES,
  LOG_ROLES,
  rowOf,
  SPECIES_ROLES,
  SURVEY_ROLES,
  type SurveyRole,
  type SurveyTable,
} from "./roles.js";

export interface Catches extends Pick<Input<Roles>, "rows" | "rejected" | "applied"> {
  records: CatchRecord[];
  /** Each haul that has a row, of any species. */
  recorded: HaulName[];
  species: SpeciesChoice;
  unit: string;
}

const { sex, category, codeType, speciesValidity, subFactor, totalNumber } = AGENCY_ROLES;
const { weight, number } = CATCH_ROLES;
const ROLES = { ...SPECIES_ROLES, weight, number, sex, category, codeType, speciesValidity, subFactor, totalNumber };
/** Two sexes or sizes may by chance have the same weight and number, but not in this share of the records. */
const MANY_REPEATS = 0.1;

/** The records of one species. `speciesList` gives the names of codes, where the catches have only those. */
export async function readCatches(
  group: TableGroup,
  speciesList: TableGroup | undefined,
  wanted: string | undefined,
  context: StepContext,
): Promise<Catches> {
  const { options } = readOptionsOf(context, SURVEY_ROLES);
  const measure = measureOf(group, options);
  const roles: Roles = { ...ROLES, ...(!group.agency && { valid: LOG_ROLES.valid }) };
  if (measure.role === "catch" && measure.unit === KG) roles.catch = { ...weight, names: [] };
  else if (measure.role === "catch" || group.tables.some(({ matches }) => matches.get("catch")?.isNamed))
    roles.catch = CATCH_ROLES.catch;
  const read = (given: ReadOptions): Promise<SurveyTable> => readGroup(group, rolesFor(group, roles, given), given);
  const table = await readInput(read, SURVEY_ROLES, context, { of: "catches" });

  const columns = [...speciesColumns(table), ...(speciesList ? await listedNames(table, speciesList, options) : [])];
  const species = located(() => chooseSpecies(columns, table.rowCount, wanted), table, columns, options);
  const nameOf = haulNames(group, table);
  const rows = Array.from(species.rows, (row) => ({ ...rowOf(table, row), name: nameOf(row) }));
  const records = catchRecords(rows, group.agency, measure, table.headers.catch);
  const recorded = new Map<string, HaulName>();
  let nameless = 0;
  for (let row = 0; row < table.rowCount; row++) {
    const name = nameOf(row);
    if (!recorded.has(keyOf(name))) recorded.set(keyOf(name), name);
    const isNameless = species.speciesCount > 0 && columns.every(({ codes, labels }) => labels[codes[row]] === "");
    if (isNameless && rowOf(table, row).number(measure.role) > 0) nameless++;
  }
  if (nameless > 0) context.warn(`Left out ${countOf(nameless, "catch", "catches")} of no named species.`);
  const schemes = table.columns.species ? [] : (table.columns.codeType?.labels.filter(Boolean) ?? []);
  if (new Set(rows.map((row) => row.text("codeType"))).size < schemes.length) {
    context.warn(
      `The catches have no Aphia ids, and code their species in several schemes (${listOf(schemes)}). Hauls that use another scheme became zeros: give its code too, as in --species "164712|126436".`,
    );
  }
  warnOfRepeats(
    rows.map(({ name }) => name),
    group.agency?.idParts ? [] : records,
    context,
  );
  const dropped = { ...table.rows.dropped, "of other species": table.rowCount - rows.length };
  return {
    ...{ records, species, unit: measure.unit, rejected: table.rejected, applied: table.applied },
    recorded: [...recorded.values()],
    rows: { ...table.rows, of: "catch rows", out: rows.length, dropped },
  };
}

function keyOf({ id, year, season }: HaulName): string {
  return `${year} ${season} ${id}`;
}

function speciesColumns({ columns }: SurveyTable): LabelColumn[] {
  return (Object.keys(SPECIES_ROLES) as (keyof typeof SPECIES_ROLES)[]).flatMap((role) => columns[role] ?? []);
}

async function listedNames(table: SurveyTable, list: TableGroup, options: ReadOptions): Promise<LabelColumn[]> {
  const [codes] = speciesColumns(table);
  const roles = Object.entries(SPECIES_ROLES).filter(([role]) => list.has(role as SurveyRole));
  const listed = await readGroup(
    list,
    Object.fromEntries(roles),
    withFilters(options, () => false),
  );
  const [own, ...names] = speciesColumns(listed);
  const rowOfCode = new Map(Array.from(own.codes, (code, row) => [idKey(own.labels[code]), row]));
  return (codes ? names : []).map((name) => ({
    codes: codes.codes,
    labels: codes.labels.map((code) => name.labels[name.codes[rowOfCode.get(idKey(code)) ?? -1]] ?? ""),
  }));
}

function located(
  choose: () => SpeciesChoice,
  table: SurveyTable,
  columns: LabelColumn[],
  options: ReadOptions,
): SpeciesChoice {
  try {
    return choose();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const cure = `Name the column of species with ${flagFor("column", options, "species=NAME")}. If the catches are all of one, leave out \`species\`; if each has a column, choose it with --column catch=NAME.`;
    throw new InputError(error.problem, columns.length === 0 ? cure : error.cure, { file: table.placeOf(0).file });
  }
}

/** A haul's records add up, so any that are there twice double its catch. */
function warnOfRepeats(names: HaulName[], records: CatchRecord[], { warn }: StepContext): void {
  const split = [...groupBy(names, keyOf).values()].flatMap((ofHaul) => {
    const files = [...new Set(ofHaul.map(({ place }) => place?.file))];
    return files.length > 1 ? { id: ofHaul[0].id, files } : [];
  });
  if (split.length > 0) {
    const [{ id, files }] = split;
    warn(
      `The catches of ${countOf(split.length, "haul")} are in several files, as those of ${id} are in ${files[0]} and ${files[1]}. If the files overlap, they were counted twice.`,
    );
    return;
  }
  const positive = records.filter(({ amount }) => amount > 0);
  const alike = groupBy(positive, (record) => `${keyOf(record)} ${record.amount} ${record.other}`);
  const repeats = positive.length - alike.size;
  const example = [...alike.values()].find(({ length }) => length > 1)?.[1].place;
  if (!example || repeats < MANY_REPEATS * positive.length) return;
  warn(
    `${example.file}: ${formatNumber(repeats)} of ${countOf(positive.length, "record")} repeat the catch of another in the same haul, first on line ${example.line}, and all were added up. ` +
      "If a haul's whole catch is repeated on the row of each length, keep one row for it.",
  );
}
