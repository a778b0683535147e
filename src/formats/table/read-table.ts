import { InputError } from "../../base/errors.js";
import type { LabelColumn } from "../../base/labels.js";
import { countOf, listOf } from "../../base/text.js";
import type { Field } from "../cells/field.js";
import { findCopies } from "../files/copies.js";
import { type DataFile, findFiles } from "../files/find-files.js";
import { checkMeaning, type ReadPlan } from "../meaning/check-meaning.js";
import { groupingColumns } from "../meaning/hidden-groups.js";
import { freeColumns, tellingColumns } from "../meaning/telling-columns.js";
import type { DateOrder } from "../values/time.js";
import { scanDateOrder, settleDateOrder } from "./date-order.js";
import { fileLabels, isLeftOut } from "./file-labels.js";
import { flagFor } from "./match-columns.js";
import { choosePart, sourceParts } from "./open-source.js";
import { planFields, type SourcePlan } from "./plan-fields.js";
import { sampleOf } from "./planning.js";
import type { ReadOptions, Role, Roles, Table } from "./schema.js";
import type { Source } from "./source.js";
import { sameUnitCheck } from "./stated-units.js";
import { TableBuilder } from "./table-builder.js";

/** Keys of the columns that are read beside the roles. No role can be named so. */
const [TEXT, UNIQUE, TELLING] = ["text\0", "unique\0", "telling\0"];

/** Reads one input, which may be several files, folders and zips, into typed columns. */
export async function readTable<const R extends Roles>(
  paths: string | readonly string[],
  roles: R,
  options: ReadOptions = {},
): Promise<Table<R>> {
  const encoding = options.encoding ?? options.shared?.encoding;
  const passedOver: string[] = [];
  const files = await findFiles([paths].flat(), { ...options, encoding }, (message) => passedOver.push(message));
  const table = await readFiles(files, roles, options);
  return { ...table, warnings: [...passedOver, ...table.warnings] };
}

/** The same, from files that have been found. `opened` holds the table to take from a file, where the caller chose. */
export async function readFiles<const R extends Roles>(
  files: DataFile[],
  roles: R,
  options: ReadOptions,
  opened?: Map<DataFile, Source>,
): Promise<Table<R>> {
  const builder = new TableBuilder(options);
  const { warnings, rejected, places, tally } = builder;
  const encoding = options.encoding ?? options.shared?.encoding;
  const copies = await findCopies(files);
  const labels = fileLabels(files);
  const planOf = async (file: DataFile): Promise<SourcePlan> => {
    const plan = (source: Source): SourcePlan => planFields(source, roles, options, labels[files.indexOf(file)]);
    const chosen = opened?.get(file);
    return chosen ? plan(chosen) : choosePart(file, await sourceParts(file, roles, options), options, plan);
  };
  const ordersByHeader = new Map<string, DateOrder>();
  const orderInOthers = async (header: string, columns: number[]): Promise<DateOrder | undefined> => {
    for (const file of files.length > 1 ? files : []) {
      if (ordersByHeader.has(header)) break;
      const { source } = await planOf(file);
      const found = source.header.join() === header ? await scanDateOrder(source, columns) : undefined;
      if (found && found !== "either") ordersByHeader.set(header, found);
    }
    return ordersByHeader.get(header);
  };

  const totalSize = files.reduce((bytes, { size }) => bytes + size, 0);
  const found = {
    headers: {} as Table<R>["headers"],
    decisions: [] as Table<R>["decisions"],
    applied: new Set<string>(),
  };
  const checkUnit = sameUnitCheck();
  const plans: ReadPlan[] = [];
  let sizeDone = 0;
  let last: SourcePlan | undefined;
  for (const file of files) {
    const plan = await planOf(file);
    const original = copies.get(file);
    if (original && isLeftOut(plan, original, warnings)) {
      sizeDone += file.size;
      continue;
    }
    for (const [name, { title }] of plan.fields) {
      const role: Role | undefined = roles[name];
      if (role?.type === "number" && !role.dimension) checkUnit(name, title, file.name);
    }
    const times = [...plan.fields.values()].filter((field) => field.type === "time");
    await settleDateOrder(plan, times, (columns) => orderInOthers(plan.source.header.join(), columns));
    const firstRow = builder.rowCount;
    await builder.read(plan, otherFields(plan), (progress) => (sizeDone + progress * file.size) / totalSize);
    sizeDone += file.size;
    for (const [name, { title, columns }] of plan.fields)
      if (columns.length > 0) found.headers[name as keyof R] ??= title;
    for (const key of plan.applied) found.applied.add(key);
    found.decisions.push({ file: file.name, decisions: plan.decisions });
    warnings.push(...plan.warnings);
    plans.push({
      file: file.name,
      fields: plan.fields,
      firstRow,
      isEncodingGuessed: !encoding && (file.encoding === "Windows-1252" || file.format === "shapefile"),
    });
    last = plan;
  }
  if (!last) throw new InputError("No file was given.", "Give at least one.");
  builder.checkShare(tally, builder.maxBadRows);
  const { rowCount, filteredOut } = builder;
  if (rowCount === 0) throw noRows(builder, last);

  const finished = [...builder.stores].map(([key, store]) => [key, store.finish(rowCount)] as const);
  const table: Table<R> = {
    ...found,
    rowCount,
    columns: Object.fromEntries(finished.filter(([key]) => key in roles)) as Table<R>["columns"],
    placeOf: (row) => places.placeOf(row),
    text: finished.flatMap(([key, column]) =>
      key.startsWith(TEXT) ? { name: key.split("\0")[1], ...(column as LabelColumn) } : [],
    ),
    filteredOut,
    otherRecords: builder.otherRecords,
    otherHeaders: freeColumns(last).map((column) => last.source.header[column]),
    incomplete: rejected.length - tally.unreadable,
    rejected,
    warnings,
  };
  const unique = finished.find(([key]) => key === UNIQUE)?.[1];
  if (unique) refuseRepeats(unique as LabelColumn, table, last);
  const telling = finished.flatMap(([key, column]) =>
    key.startsWith(TELLING) ? { name: key.slice(TELLING.length), ...(column as LabelColumn) } : [],
  );
  warnings.push(...checkMeaning({ table, roles, options, plans, telling }), ...builder.absences.warnings(options));
  return { ...table, warnings: withoutRepeats(warnings, files) };
}

function otherFields(plan: SourcePlan): Map<string, Field> {
  const { options, matcher } = plan;
  const { header } = plan.source;
  const text = (column: number): Field => ({
    type: "label",
    title: header[column],
    columns: [column],
    need: "nothing",
    verbatim: true,
  });
  const fields = new Map<string, Field>();
  for (const [column, name] of options.allColumns ? header.entries() : []) {
    const earlier = header.slice(0, column).filter((other) => other === name).length;
    fields.set(`${TEXT}${name}\0${earlier}`, text(column));
  }
  for (const column of [...tellingColumns(plan), ...groupingColumns(plan)])
    fields.set(TELLING + header[column], text(column));
  const unique = matcher.layout?.oneRowPer;
  if (unique && !options.allowRepeats) fields.set(UNIQUE, text(matcher.require(unique.header)[0]));
  return fields;
}

function refuseRepeats(
  { codes, labels }: LabelColumn,
  { placeOf }: Pick<Table<Roles>, "placeOf">,
  plan: SourcePlan,
): void {
  const seen = new Uint8Array(labels.length);
  const row = codes.findIndex((code) => labels[code] !== "" && seen[code]++ > 0);
  if (row < 0) return;
  const { what = "tow", filter = "COLUMN" } = plan.matcher.layout?.oneRowPer ?? {};
  throw new InputError(
    `The ${what} ${labels[codes[row]]} has several rows, which would be counted as separate ${what}s.`,
    `Keep one row for each, as in ${flagFor("where", plan.options, `${filter}=NAME`)}; repeat --where for any other column that splits them.`,
    placeOf(row),
  );
}

function noRows({ rejected: [first], filteredOut }: TableBuilder, { source, filters }: SourcePlan): InputError {
  const place = { file: source.file };
  if (first)
    return new InputError(
      `${first.reason}, and no row can be used.`,
      'See how the file is understood with "towpath inspect".',
      first,
    );
  if (filteredOut === 0) return new InputError("There are no rows of data.", "Export the file again.", place);
  const held = filters.map(
    ({ column, index }) =>
      `${column} holds ${listOf([...new Set(sampleOf(source, index))].map((text) => `"${text}"`))}.`,
  );
  return new InputError(`--where leaves none of the ${countOf(filteredOut, "row")}.`, held.join(" "), place);
}

/** A folder of like files would give the same warning for each. */
function withoutRepeats(warnings: string[], files: DataFile[]): string[] {
  const byGist = new Map<string, string[]>();
  for (const warning of new Set(warnings)) {
    const gist = warning.slice(files.find(({ name }) => warning.startsWith(name))?.name.length);
    byGist.set(gist, [...(byGist.get(gist) ?? []), warning]);
  }
  return [...byGist.values()].map(([first, ...more]) =>
    more.length > 0 ? `${first} The same goes for ${countOf(more.length, "more file")}.` : first,
  );
}
