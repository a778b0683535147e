import fc from "fast-check";
import { expect, test } from "vitest";
import { InputError } from "../../src/base/errors.js";
import { parseNumber, parseQuantity, parseRange } from "../../src/numerics/units.js";

const speedRange = (text) => parseRange(text, (end) => parseQuantity(end, "speed"));

test.each([
  ["30ft", "length", 9.144],
  ["1.9 NMI", "length", 3518.8],
  ["50fm", "length", 91.44],
  ["3h", "duration", 10800],
  ["36kn", "speed", 18.52],
  ["2km²", "area", 2e6],
  ["10in", "length", 0.254],
  ["250mm", "length", 0.25],
  ["25cm", "length", 0.25],
  ["3ha", "area", 30_000],
  ["100ft2", "area", 9.290304],
  ["1nmi2", "area", 3_429_904],
  ["2d", "duration", 172_800],
  ["1yr", "duration", 31_557_600],
  ["45min", "duration", 2700],
  ["36km/h", "speed", 10],
  ["500g", "mass", 0.5],
  ["2t", "mass", 2000],
  ["6e6lb", "mass", 2721554.22],
])("%s is a %s of %f", (text, dimension, value) => expect(parseQuantity(text, dimension)).toBeCloseTo(value, 6));

test("a bare number or the wrong unit is refused with an example", () => {
  expect(() => parseQuantity("30", "length")).toThrow(/no unit.*30ft/);
  expect(() => parseQuantity("5kn", "length")).toThrow(/length.*30ft/);
  expect(() => parseQuantity("3,05m", "length")).toThrow(InputError);
  expect(() => parseNumber("1e999")).toThrow(InputError);
});

test("the low end of a range borrows the unit of the high end", () => {
  expect(speedRange("18..36kn")).toEqual([expect.closeTo(9.26), expect.closeTo(18.52)]);
  expect(parseRange("15..35%", parseNumber)).toEqual([0.15, 0.35]);
  expect(() => speedRange("5..1kn")).toThrow(/empty/);
  expect(() => speedRange("1,4kn")).toThrow(/LOW..HIGH/);
  expect(() => speedRange("0...5kn")).toThrow(/not a range/);
});

test("damaged quantities give a finite value or a clear error", () => {
  const damaged = fc.oneof(
    fc.string(),
    fc.string({ unit: fc.constantFrom(..."0123456789.e+-% knmfth/"), maxLength: 12 }),
  );
  fc.assert(
    fc.property(damaged, (text) => {
      for (const parse of [parseNumber, speedRange, (t) => parseQuantity(t, "length")]) {
        let values: number[];
        try {
          values = [parse(text)].flat();
        } catch (error) {
          expect(error).toBeInstanceOf(InputError);
          continue;
        }
        expect(values.every(Number.isFinite)).toBe(true);
      }
    }),
    { numRuns: 500 },
  );
});
