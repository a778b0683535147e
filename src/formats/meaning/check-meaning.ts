// Checks on a table that was read without fault, but may not mean what it was taken to.
import { describePlace } from "../../base/errors.js";
import { alikeLabels, type LabelColumn, mergeLabels } from "../../base/labels.js";
import { countOf, formatNumber, kebabCase, listOf } from "../../base/text.js";
import { indicesWhere } from "../../numerics/arrays.js";
import { extent, sum } from "../../numerics/statistics.js";
import type { Field } from "../cells/field.js";
import { flagFor } from "../table/match-columns.js";
import type { ReadOptions, Roles, Table, TextColumn } from "../table/schema.js";
import { codesApart } from "./codes.js";
import { hiddenGroups } from "./hidden-groups.js";
import { sharedRows } from "./shared-rows.js";
import { isTelling, tellingWarnings } from "./telling-columns.js";

/** How one file was read, and where its rows start in the table. */
export interface ReadPlan {
  file: string;
  fields: Map<string, Field>;
  firstRow: number;
  isEncodingGuessed: boolean;
}

interface Reading {
  table: Table<Roles>;
  roles: Roles;
  options: ReadOptions;
  plans: ReadPlan[];
  telling: TextColumn[];
}

/** What AIS sends for no data (ITU-R M.1371), and what no vessel does. They are codes under any header. */
const IMPOSSIBLE: Record<string, number[]> = { speed: [102.3, 1023], heading: [511] };
/** Cyrillic or Greek read as Windows-1252 is a run of accented letters. Other code pages put signs inside words. */
const MISREAD_TEXT = /[À-ÿ]{4}|\p{L}[£¥¦§¨©ª«¬®¯±¶¸¹»¼¾¿†‡ˆ‰‹›ƒ„…˜³]\p{Ll}|(^| )[£¥¯¦]\p{Ll}{2}|Ã[\x80-¿]/u;
/** The keys of more rows than this would not fit in memory. */
const MAX_COMPARED_ROWS = 3e6;

/** Settles what is certain in the table itself, and returns warnings of that and of what is in doubt. */
export function checkMeaning(reading: Reading): string[] {
  const { table, options, plans } = reading;
  // A gear is a code from a list, so otb can only be OTB.
  const { gear } = table.columns;
  if (gear && "labels" in gear)
    table.columns.gear = mergeLabels(
      gear,
      alikeLabels(gear.labels, (code) => code.toUpperCase()),
    );
  const unless = (
    check: NonNullable<ReadOptions["skippedChecks"]>[number],
    run: (reading: Reading) => string[],
  ): string[] => (options.skippedChecks?.includes(check) ? [] : run(reading));
  return [
    ...unless("codes", checkCodes),
    ...unless("spellings", checkSpellings),
    ...checkEncoding(reading),
    ...unless("overlaps", checkOverlaps),
    ...unless("columns", checkGroups).map((warning) => `${plans[0].file}: ${warning}`),
  ];
}

function checkGroups({ table, options, plans, telling }: Reading): string[] {
  const told = tellingWarnings(
    telling.filter(({ name }) => isTelling(name, options)),
    options,
  );
  const { lat, lon } = table.columns;
  if (told.length > 0 || !options.oneOf || !(lat instanceof Float64Array && lon instanceof Float64Array)) return told;
  return [
    hiddenGroups(
      telling,
      { lat, lon },
      plans.map(({ file }) => file),
      options,
    ) ?? [],
  ].flat();
}

function checkCodes({ table, roles, options, plans }: Reading): string[] {
  const warnings: string[] = [];
  for (const [role, column] of Object.entries(table.columns)) {
    if (roles[role].type !== "number" || !(column instanceof Float64Array)) continue;
    const scales = plans
      .map(({ fields }) => fields.get(role))
      .flatMap((field) => (field?.type === "number" ? field.scale : []));
    const start = (row: number, code: number, count: number): string => {
      const { file, line } = table.placeOf(row);
      return `${file}: "${table.headers[role]}" holds ${code} in ${countOf(count, "row")}, first on line ${line}`;
    };
    for (const scale of new Set(scales)) {
      // Seeking each code is slow beside finding that the column does not reach it.
      const [, most] = role in IMPOSSIBLE && roles[role].optional ? extent(column) : [];
      for (const code of most === undefined ? [] : IMPOSSIBLE[role].filter((each) => each * scale <= most)) {
        const rows = indicesWhere(column.length, (row) => column[row] === code * scale);
        for (const row of rows) column[row] = Number.NaN;
        if (rows.length > 0)
          warnings.push(
            `${start(rows[0], code, rows.length)}. That is the AIS code for no data, so it was taken as blank.`,
          );
      }
      for (const { written, count, firstRow } of codesApart(column, scale)) {
        const flag = flagFor("missing", options, String(written)).replace(/ (?=-)/, "=");
        warnings.push(
          `${start(firstRow, written, count)}, which stands apart from its other values and was read as a number. If it means no value, add ${flag}.`,
        );
      }
    }
    const [least, most] = role === "heading" ? extent(column) : [];
    if (
      least !== undefined &&
      (least < -180 || (least < 0 && Number(most) > 180)) &&
      !warnings.some((text) => text.includes(`holds ${least} `))
    ) {
      warnings.push(
        `${describePlace(table.placeOf(column.indexOf(least)))}: the course ${least} is negative, though others run to ${most}. In AIS from Marine Cadastre, add 409.6 to such courses.`,
      );
    }
  }
  return warnings;
}

function checkSpellings({ table, plans }: Reading): string[] {
  return Object.entries(table.columns).flatMap(([role, column]) => {
    if (!column || !("labels" in column)) return [];
    const groups = alikeLabels(column.labels);
    if (groups.length === 0) return [];
    const example = listOf(
      groups[0].map((code) => `"${column.labels[code]}"`),
      "and",
      4,
    );
    const more =
      groups.length > 1 ? `, as ${groups.length > 2 ? "do" : "does"} ${countOf(groups.length - 1, "more set")}` : "";
    return `${plans[0].file}: ${example} differ only in letter case, punctuation or leading zeros${more}, and each was taken as a ${kebabCase(role)} of its own. If they are one, spell them alike.`;
  });
}

function checkEncoding({ table, options, plans }: Reading): string[] {
  const columns = [...Object.values(table.columns), ...table.text];
  for (const column of plans.some(({ isEncodingGuessed }) => isEncodingGuessed) ? columns : []) {
    const { codes, labels }: LabelColumn =
      column && "labels" in column ? column : { codes: new Uint32Array(), labels: [] };
    const code = labels.findIndex((label) => MISREAD_TEXT.test(label));
    if (code < 0) continue;
    const place = describePlace(table.placeOf(codes.indexOf(code)));
    return [
      `${place}: "${labels[code].slice(0, 40)}" looks like text in another encoding than Windows-1252, as which it was read. Give the right one, as in ${flagFor("encoding", options, "windows-1251")}.`,
    ];
  }
  return [];
}

function checkOverlaps({ table, roles, plans }: Reading): string[] {
  if (plans.length < 2 || table.rowCount > MAX_COMPARED_ROWS) return [];
  const present = Object.keys(table.columns);
  const time = present.find((role) => roles[role].type === "time");
  if (!time && !present.some((role) => roles[role].type === "latitude")) return [];
  const columns = Object.values(table.columns).flatMap((column) => (column ? [column] : []));
  const firstRows = plans.map(({ firstRow }) => firstRow);
  const caught = table.columns.catch;
  return sharedRows(
    columns,
    firstRows,
    table.rowCount,
    time === undefined ? undefined : (table.columns[time] as Float64Array),
  ).map(({ earlier, later, rows }) => {
    const stake =
      caught instanceof Float64Array
        ? `, with a catch of ${formatNumber(sum(rows.map((row) => caught[row] || 0)))},`
        : "";
    return `${plans[later].file} has ${countOf(rows.length, "row")}${stake} that ${plans[earlier].file} has too, first on line ${table.placeOf(rows[0]).line}. They were counted twice. If the files overlap, remove those rows from one.`;
  });
}
