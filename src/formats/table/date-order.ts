import { InputError } from "../../base/errors.js";
import { DATE_EVIDENCE, type Field, type TimeField } from "../cells/field.js";
import { type DateOrder, orderShown } from "../values/time.js";
import { flagFor } from "./match-columns.js";
import { type Planning, sampleOf } from "./planning.js";
import type { Source } from "./source.js";

const ORDER_NAMES = { dmy: "day first", mdy: "month first", ymd: "year first" };
const NUMERIC_DATE = /^([a-z]+,? )?\d\d?[-/.][ \d]?\d[-/.]\d\d/i;
const SHORT_YEAR = /^\d\d?[-/.]\d\d?[-/.]\d\d(?!\d)/;

/** The order that some date of a source proves, else "either" if any has two readings. Reads no further than it must. */
export async function scanDateOrder(source: Source, columns: number[]): Promise<DateOrder | "either" | undefined> {
  const fields = columns.map(
    (column): Field => ({ type: "date order", title: "", columns: [column], need: "nothing" }),
  );
  const enough = new Error("A date has proved the order.");
  let found: (typeof DATE_EVIDENCE)[number];
  try {
    await source.read(fields, (block) => {
      const counts = DATE_EVIDENCE.map(() => 0);
      for (const { values } of block.fields) for (const value of values) counts[value]++;
      const [, either, dayFirst, monthFirst] = counts;
      if (either > 0) found = "either";
      if (dayFirst === monthFirst) return;
      found = dayFirst > monthFirst ? "dmy" : "mdy";
      throw enough;
    });
  } catch (error) {
    if (error !== enough) throw error;
  }
  return found;
}

/** Gives the time fields the order of their dates. `askOthers` looks in the input's other files of the same layout. */
export async function settleDateOrder(
  { source, options, matcher, decisions, warn }: Planning,
  times: TimeField[],
  askOthers: (columns: number[]) => Promise<DateOrder | undefined>,
): Promise<void> {
  const columns = [...new Set(times.flatMap((time) => (time.dateColumns === 1 ? time.columns[0] : [])))];
  const dates = columns.flatMap((column) => sampleOf(source, column)).filter((text) => NUMERIC_DATE.test(text));
  const example = (shown: string): string | undefined => dates.find((text) => orderShown(text) === shown);
  const [dayFirst, monthFirst] = [example("dmy"), example("mdy")];
  const refuse = (problem: string): InputError => {
    const cure = `Say which with ${flagFor("date-order", options, "dmy")} or ${flagFor("date-order", options, "mdy")}.`;
    return new InputError(problem, cure, { file: source.file });
  };
  const hasShortYears = dates.some((text) => SHORT_YEAR.test(text));
  const shared = options.shared?.dateOrder === "ymd" && !hasShortYears ? undefined : options.shared?.dateOrder;
  const proved =
    shared === "ymd" || (dayFirst && monthFirst) ? undefined : dayFirst ? "dmy" : monthFirst ? "mdy" : undefined;
  let order = options.dateOrder ?? proved ?? matcher.layout?.dateOrder;
  if (!order && dates.length > 0) {
    if (dayFirst && monthFirst && !shared)
      throw refuse(`"${dayFirst}" has the day first, but "${monthFirst}" the month.`);
    const found = shared ?? (await scanDateOrder(source, columns));
    order = found === "either" ? await askOthers(columns) : (found ?? "dmy");
    if (!order)
      throw refuse(`No day is over 12, so "${example("either") ?? dates[0]}" may have the day or the month first.`);
  }
  for (const time of times) time.order = order ?? shared;
  if (!order || dates.length === 0) return;
  decisions.push({ what: "Dates", value: ORDER_NAMES[order], flag: "--date-order" });
  if (shared && shared !== order && !options.dateOrder) {
    warn(`${source.file} has its dates ${ORDER_NAMES[order]}, so --date-order ${shared} was not applied to it.`);
  } else if (hasShortYears && !options.dateOrder && !shared) {
    warn(
      `${source.file}: dates such as "${dates[0]}" were read ${ORDER_NAMES[order]}, with the year last. If it is first, add ${flagFor("date-order", options, "ymd")}.`,
    );
  }
}
