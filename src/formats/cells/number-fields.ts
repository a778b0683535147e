import { HOUR, MINUTE, unitSize } from "../../numerics/units.js";
import { checkCoordinate, parseCoordinate } from "../values/coordinate.js";
import { type DecimalMark, parseDecimal } from "../values/number.js";
import type { Cells } from "./cells.js";
import type { CoordinateField, NumberField, ValueParser } from "./field.js";

const [ZERO, MINUS] = [0x30, 0x2d];
/** Up to this many digits make an exact integer, and one division then rounds just as Number() does. */
const EXACT_DIGITS = 15;
const POWERS_OF_TEN = Float64Array.from({ length: EXACT_DIGITS + 1 }, (_, power) => Number(`1e${power}`));

export function numberParser({
  columns,
  mark,
  scale,
  clockUnit,
  dimension,
  wrap,
  mayHaveLetter,
  missing,
}: NumberField): ValueParser {
  const codes = missingCodes(missing);
  const convert = (written: number): number => {
    const value = wrap && written < 0 ? Number((written + wrap).toFixed(9)) : written;
    return codes.includes(value) || (wrap && codes.includes(written)) ? Number.NaN : value * scale;
  };
  return {
    plain(cells, values) {
      readDecimals(cells, columns[0], mark, values);
      if (scale === 1 && codes.length === 0 && !wrap) return;
      for (let row = 0; row < values.length; row++) values[row] = convert(values[row]);
    },
    general([text]) {
      const clock = clockUnit && /^(\d+):([0-5]\d)(?::([0-5]\d))?$/.exec(text);
      if (clock) {
        const [first, second, third] = clock.slice(1).map(Number);
        return clock[3] ? first * HOUR + second * MINUTE + third : (first + second / 60) * clockUnit;
      }
      const [, digits, unit = ""] = /^(.*\d) ?([a-z][a-z/]*)$/i.exec(text) ?? [];
      const size = dimension && unitSize(unit.toLowerCase(), dimension);
      if (size) {
        const quantity = parseDecimal(digits, mark);
        return typeof quantity === "string" ? quantity : codes.includes(quantity) ? Number.NaN : quantity * size;
      }
      const value = parseDecimal(mayHaveLetter ? text.replace(/ ?[a-z]$/i, "") : text, mark);
      return typeof value === "string" ? value : convert(value);
    },
  };
}

export function coordinateParser(field: CoordinateField): ValueParser {
  const { columns, mark, axis, packing, negated } = field;
  const codes = missingCodes(field.missing);
  const limit = axis === "latitude" ? 90 : 180;
  return {
    plain(cells, values) {
      if (columns.length > 1 || packing !== "deg" || negated) return void values.fill(Number.NaN);
      readDecimals(cells, columns[0], mark, values);
      for (let row = 0; row < values.length; row++) {
        const value = values[row];
        if (codes.length > 0 && codes.includes(value)) values[row] = Number.NaN;
        else if (Math.abs(value) > limit) values[row] = Number(checkCoordinate(value, axis));
      }
    },
    general: (texts) =>
      codes.includes(Number(texts[0].replace(",", "."))) ? Number.NaN : parseCoordinate(texts.join(" "), field),
  };
}

export function missingCodes(missing: string[]): number[] {
  return missing.map(Number).filter(Number.isFinite);
}

/** Reads the cells that are digits with at most a minus sign and one decimal mark. The others become NaN. */
export function readDecimals(
  { bytes, spans, rowStarts, stored }: Cells,
  column: number,
  mark: DecimalMark | undefined,
  values: Float64Array,
): void {
  const numbers = stored?.[column];
  if (numbers) {
    const usable = (value: number): number => (Number.isFinite(value) && !numbers.clock ? value : Number.NaN);
    for (let row = 0; row < values.length; row++) values[row] = usable(numbers.values[row]);
    return;
  }
  const markDigit = (mark ?? ".").charCodeAt(0) - ZERO;
  for (let row = 0; row < values.length; row++) {
    const at = rowStarts[row] + 2 * column;
    const end = spans[at + 1];
    const negative = bytes[spans[at]] === MINUS;
    const start = negative ? spans[at] + 1 : spans[at];
    let whole = 0;
    let point = -1;
    let i = start;
    for (; i < end; i++) {
      const digit = bytes[i] - ZERO;
      if (digit >>> 0 <= 9) whole = whole * 10 + digit;
      else if (digit === markDigit && point < 0) point = i;
      else break;
    }
    const digitCount = point < 0 ? end - start : end - start - 1;
    let size = Number.NaN;
    if (i === end && digitCount > 0 && digitCount <= EXACT_DIGITS) {
      size = point < 0 ? whole : whole / POWERS_OF_TEN[end - point - 1];
    } else if (i === end && digitCount > EXACT_DIGITS && Number.isFinite(whole)) {
      size = Number(bytes.toString("latin1", start, end).replace(",", "."));
    }
    values[row] = negative ? -size : size;
  }
}
