import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { writePlainCsv } from "../../../src/formats/write/plain-csv.js";
import { scratch } from "../../support/command.js";

function written(values) {
  const path = join(scratch(), "plain.csv");
  writePlainCsv(path, { rowCount: values.length, columns: [{ name: "a", type: "number", values }] });
  return readFileSync(path, "utf8").split("\n").slice(1, -1);
}

test("numbers have no exponent and no spare zeros, and text no quotes", () => {
  const values = [0, 100, 1e-7, -1e-12, -2.5, 0.9999999999, 1e21, Number.NaN, "A;B", "Åland"];
  expect(written(values).join(" ")).toBe("0 100 0.0000001 0 -2.5 1 1000000000000000000000  A;B Åland");
});

test("any number reads back to nine decimals, across the writer's buffers", () => {
  const number = fc
    .tuple(fc.integer(), fc.integer({ min: -18, max: 6 }))
    .map(([digits, power]) => digits * 10 ** power);
  const values = fc.sample(number, 40_000);
  const isWrong = (text, i) =>
    !/^-?\d+(\.\d+)?$/.test(text) || Math.abs(text - values[i]) > 5.1e-10 + 3e-16 * Math.abs(values[i]);
  const texts = written(values);
  expect([texts.length, texts.filter(isWrong)]).toEqual([values.length, []]);
});
