import { InputError } from "../../base/errors.js";
import { kebabCase } from "../../base/text.js";
import { HOUR, MINUTE } from "../../numerics/units.js";
import type { NumberField } from "../cells/field.js";
import { type DecimalMark, markShown } from "../values/number.js";
import { noteSize } from "./headers.js";
import { flagFor, type Match } from "./match-columns.js";
import { fieldBase, missingWords, type Planning, roleDecision, sampleOf, unitOf } from "./planning.js";
import type { Role } from "./schema.js";

export function planNumber(
  planning: Planning,
  name: string,
  role: Role & { type: "number" },
  match: Match,
): NumberField {
  const { source, options } = planning;
  const base = fieldBase(source, role, match.columns);
  const place = { file: source.file };
  if (match.columns.length > 1) {
    throw new InputError(`${kebabCase(name)} cannot be joined from several columns.`, "Name one.", place);
  }
  const { dimension } = role;
  const unit = dimension && (unitOf(planning, name, match.note) ?? unitInName(base.title, role) ?? role.unit);
  const scale = dimension && unit ? noteSize(unit, dimension) : 1;
  if (scale === undefined) {
    throw new InputError(
      `"${unit}" is not a known unit of ${dimension}, so the column "${base.title}" cannot be read.`,
      `Give its unit, as in ${flagFor("column-unit", options, `${kebabCase(name)}=${role.unit ?? "m"}`)}.`,
      place,
    );
  }
  const asked = options.units?.[name] ?? options.shared?.units?.[name];
  if (dimension && asked && noteSize(asked, dimension) !== scale) {
    const flag = flagFor("column-unit", options, `${kebabCase(name)}=${asked}`);
    planning.warn(
      `${source.file}: "${base.title}" was read in ${unit}, as its header or layout says, and not in ${asked}. To overrule that, add ${flag}.`,
    );
  }
  const missing = missingWords(planning, name);
  planning.decisions.push(roleDecision(name, base.title, unit && `in ${unit}`));
  const clockUnit = dimension === "duration" ? (match.note && scale === MINUTE ? MINUTE : HOUR) : undefined;
  return {
    type: "number",
    ...base,
    scale,
    clockUnit,
    dimension,
    wrap: planning.matcher.layout?.wraps?.[name],
    missing,
    mark: decimalMark(planning, match.columns[0]),
  };
}

/** The unit that a header such as "hours towed" or "knots" spells out. */
function unitInName(header: string, { dimension }: Role & { type: "number" }): string | undefined {
  const word = /hours|minutes|knots/i.exec(header)?.[0].toLowerCase();
  return word && dimension && noteSize(word, dimension) ? word : undefined;
}

/** The decimal mark of a column of numbers: what its own cells prove, or else what the rest of the file does. */
export function decimalMark({ source, options, decisions }: Planning, column: number): DecimalMark | undefined {
  if (options.decimal) return options.decimal;
  if (!source.delimiter) return undefined;
  const cells = sampleOf(source, column);
  const doubtful = cells.find((text) => markShown(text) === "either");
  const own = marksShown(cells);
  // Only where commas are not the delimiter can 1.234 be a number of thousands, and it is likely only with semicolons.
  const isPlain = source.delimiter !== "semicolon" && !cells.some((text) => text.includes(","));
  if (isPlain && (source.delimiter === "comma" || !doubtful) && own.length === 0 && !options.shared?.decimal)
    return undefined;
  const inFile = own.length > 0 ? own : marksShown(source.sample.flat(), coordinateCells(source.header, source.sample));
  const mark = inFile.length === 1 ? inFile[0] : options.shared?.decimal;
  if (mark === undefined && doubtful && !isPlain) {
    throw new InputError(
      `"${doubtful}" in the column "${source.header[column]}" may be a decimal or a number of thousands.`,
      `Give the decimal mark with ${flagFor("decimal", options, "comma")} or ${flagFor("decimal", options, "point")}.`,
      { file: source.file },
    );
  }
  if (mark === "," && !decisions.some(({ flag }) => flag === "--decimal")) {
    decisions.push({ what: "Decimal mark", value: "comma", flag: "--decimal" });
  }
  return mark;
}

/** Any mark in `decimals` is a decimal mark. */
function marksShown(cells: string[], decimals: string[] = []): DecimalMark[] {
  const shown = new Set<string | undefined>([
    ...cells.map(markShown),
    ...decimals.map((text) => /^-?\d{1,3}([.,])\d+$/.exec(text)?.[1]),
  ]);
  return ([".", ","] as const).filter((mark) => shown.has(mark));
}

/** Degrees never run to thousands, so a latitude such as 41,135 shows the file's decimal mark. */
function coordinateCells(header: string[], sample: string[][]): string[] {
  return header.flatMap((name, column) =>
    /(^|[\W_])(lat|bredde)/i.test(name) ? sample.map((cells) => cells[column] ?? "") : [],
  );
}
