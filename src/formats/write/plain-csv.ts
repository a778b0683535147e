import { closeSync, openSync, writeFileSync } from "node:fs";
import { cellValue, type Rows } from "../../products/table.js";

const FLUSH_BYTES = 1 << 18;
const DECIMALS = 9;
const SCALE = 10 ** DECIMALS;
const [COMMA, NEWLINE, MINUS, POINT, ZERO] = Buffer.from(",\n-.0");

/**
 * CSV for a system that takes no quotes and no exponents. Numbers have up to nine decimals. Text is written as it is, so
 * it must hold no comma. Such tables run to millions of rows, so digits go straight into bytes.
 */
export function writePlainCsv(path: string, { columns, rowCount }: Rows): void {
  const descriptor = openSync(path, "w");
  try {
    writeFileSync(descriptor, `${columns.map(({ name }) => name).join(",")}\n`);
    const bytes = Buffer.allocUnsafe(2 * FLUSH_BYTES);
    let end = 0;
    for (let row = 0; row < rowCount; row++) {
      for (let i = 0; i < columns.length; i++) {
        const value = cellValue(columns[i], row);
        if (typeof value === "number") end = putNumber(bytes, end, value);
        else if (value !== null) end = putText(bytes, end, String(value));
        bytes[end++] = i + 1 < columns.length ? COMMA : NEWLINE;
      }
      if (end < FLUSH_BYTES) continue;
      writeFileSync(descriptor, bytes.subarray(0, end));
      end = 0;
    }
    writeFileSync(descriptor, bytes.subarray(0, end));
  } finally {
    closeSync(descriptor);
  }
}

function putText(bytes: Buffer, at: number, text: string): number {
  for (let i = 0; i < text.length; i++) {
    const code = text.charCodeAt(i);
    if (code > 0x7f) return at + bytes.write(text, at);
    bytes[at + i] = code;
  }
  return at + text.length;
}

function putNumber(bytes: Buffer, at: number, value: number): number {
  const size = Math.abs(value);
  if (size >= SCALE) return putText(bytes, at, size < 1e21 ? String(value) : String(BigInt(value)));
  let whole = Math.floor(size) | 0;
  let fraction = Math.round((size - whole) * SCALE) | 0;
  if (fraction === SCALE) {
    whole++;
    fraction = 0;
  }
  let end = at;
  if (value < 0 && whole + fraction > 0) bytes[end++] = MINUS;
  let digits = 1;
  for (let rest = whole; rest >= 10; rest = (rest / 10) | 0) digits++;
  end = putDigits(bytes, end, whole, digits);
  if (fraction === 0) return end;
  bytes[end++] = POINT;
  end = putDigits(bytes, end, fraction, DECIMALS);
  while (bytes[end - 1] === ZERO) end--;
  return end;
}

function putDigits(bytes: Buffer, at: number, whole: number, digits: number): number {
  for (let i = digits - 1, rest = whole; i >= 0; i--, rest = (rest / 10) | 0) bytes[at + i] = ZERO + (rest % 10);
  return at + digits;
}
