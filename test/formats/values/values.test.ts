import fc from "fast-check";
import { expect, test } from "vitest";
import { InputError } from "../../../src/base/errors.js";
import { blockParser } from "../../../src/formats/cells/block-parser.js";
import { packRows } from "../../../src/formats/cells/cells.js";
import type { Field } from "../../../src/formats/cells/field.js";
import { parseCoordinate } from "../../../src/formats/values/coordinate.js";
import { parseDecimal } from "../../../src/formats/values/number.js";
import { parseDateTime, parseTime } from "../../../src/formats/values/time.js";
import { parseTimeZone } from "../../../src/formats/values/time-zone.js";
import { parseQuantity } from "../../../src/numerics/units.js";
import { damaged } from "../damage.js";

const BASE = { title: "", columns: [0], need: "nothing" as const, missing: [] };
const TIME: Field = { ...BASE, type: "time", dateColumns: 1, order: "dmy" };
const parseAll = (field: Field, texts: string[]) => {
  const rows = texts.map((text, line) => ({ cells: [text], line }));
  return [...blockParser([field])(packRows(rows, 1, [0])).fields[0].values];
};

test("numbers are parsed from bytes to the very double that Number gives", () => {
  const text = fc
    .tuple(fc.double({ min: -1e9, max: 1e9, noNaN: true }), fc.nat(12))
    .map(([value, digits]) => value.toFixed(digits));
  fc.assert(
    fc.property(fc.array(text), (texts) => {
      expect(parseAll({ ...BASE, type: "number", scale: 1 }, texts)).toEqual(texts.map(Number));
    }),
  );
});

test.each([
  ["1,234.5", 1234.5],
  ["1.234,5", 1234.5],
  ["1 234 567", 1234567],
  ["12,5", 12.5],
  ["−3e2", -300],
  ["(4.5)", -4.5],
  ["１２", 12],
])("%s is %d", (text, value) => expect(parseDecimal(text, undefined)).toBe(value));

test.each(["0x10", "Infinity", "1e999", "1,2,3", "1.2.3", "12 kg", "1,234", "--1"])(
  "%s is not taken for a number",
  (text) => expect(parseDecimal(text, undefined)).toBeTypeOf("string"),
);

test.each(["41 60.0 N", "41.5 30 N", "-41 N", "41 E", "41 N S", "91"])("%s is not taken for a latitude", (text) =>
  expect(parseCoordinate(text, { axis: "latitude", packing: "deg" })).toBeTypeOf("string"),
);

test("the sign of a coordinate under one degree is kept", () => {
  expect(parseCoordinate("-0 30", { axis: "longitude", packing: "deg" })).toBe(-0.5);
  expect(parseCoordinate("-0030.0", { axis: "longitude", packing: "ddmm" })).toBe(-0.5);
});

test("ISO times agree with Date.parse, from 1700 to 2400", () => {
  const date = fc.date({ min: new Date("1700-01-01"), max: new Date("2400-01-01"), noInvalidDate: true });
  const text = fc.tuple(date, fc.constantFrom(16, 19, 23), fc.constantFrom("Z", "+05:45", "-09:00"));
  fc.assert(
    fc.property(fc.array(text), (parts) => {
      const texts = parts.map(([value, length, zone]) => value.toISOString().slice(0, length) + zone);
      expect(parseAll(TIME, texts).map((seconds) => Math.round(1000 * seconds))).toEqual(texts.map(Date.parse));
    }),
  );
});

test("a damaged time is read from bytes just as it is from text, or not at all", () => {
  const times = damaged("2019-07-10T03:05:20.5+01:00", "1/7/2019 3:05", "10-Jul-19 3:05:09 PM", "20190710 13:05:09Z");
  fc.assert(
    fc.property(fc.array(times, { maxLength: 20 }), (texts) => {
      for (const [i, seconds] of parseAll(TIME, texts).entries()) {
        const read = parseDateTime(texts[i], "dmy");
        const expected = read ? read.day + (read.clock?.seconds ?? 0) - (read.clock?.offset ?? 0) : Number.NaN;
        expect(seconds.toFixed(3), texts[i]).toBe(expected.toFixed(3));
      }
    }),
    { numRuns: 400 },
  );
});

test("damaged coordinates and numbers give a value in range, or a reason", () => {
  fc.assert(
    fc.property(
      damaged(`41°08'06.5"N`, "-4108.10", "1,234.5e3"),
      fc.constantFrom("deg", "ddmm", "ddmmss"),
      (text, packing) => {
        const [degrees, number] = [parseCoordinate(text, { axis: "latitude", packing }), parseDecimal(text, ",")];
        return (
          (typeof degrees === "string" || Math.abs(degrees) <= 90) &&
          (typeof number === "string" || Number.isFinite(number))
        );
      },
    ),
    { numRuns: 1000 },
  );
});

test("damaged options give a value, or a mistake in the input", () => {
  const parsers = [parseTime, parseTimeZone, (text: string) => parseQuantity(text, "length")];
  fc.assert(
    fc.property(damaged("2019-07-10T03:00Z", "Europe/Oslo", "UTC-05:00", "1.9nmi"), (text) => {
      for (const parse of parsers) {
        try {
          expect(parse(text)).not.toBeNaN();
        } catch (error) {
          expect(error).toBeInstanceOf(InputError);
        }
      }
    }),
    { numRuns: 300 },
  );
});
