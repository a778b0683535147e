import { gzipSync } from "node:zlib";
import fc from "fast-check";
import Papa from "papaparse";
import { expect, test } from "vitest";
import { readTable } from "../../../src/formats/table/read-table.js";
import { ROOT, scratchFile } from "../../support/command.js";
import { PINGS, read } from "../reading.js";

const line = (row: number, note: string) =>
  `V${row % 997},${1.5e9 + row},${row % 50_000 === 7 ? "x" : (row % 9000) / 100},-67.5,${note}\r\n`;
const fileOf = (count: number, note: string) =>
  `vessel,time,lat,lon,note\r\n${Array.from({ length: count }, (_, row) => line(row, note)).join("")}`;

function expectEveryRow(
  table: Awaited<ReturnType<typeof readTable<typeof PINGS>>>,
  count: number,
  linesPerRow: number,
) {
  const { vessel, time, lat } = table.columns;
  const bad = Array.from({ length: Math.ceil(count / 50_000) }, (_, i) => 50_000 * i + 7);
  expect(table.rejected.map(({ line }) => line)).toEqual(bad.map((row) => 2 + linesPerRow * row));
  expect(table.rowCount).toBe(count - bad.length);
  const wrong = time.findIndex((seconds, i) => {
    const row = seconds - 1.5e9;
    const isRight = lat[i] === (row % 9000) / 100 && vessel.labels[vessel.codes[i]] === `V${row % 997}`;
    return !isRight || seconds <= time[i - 1] || table.placeOf(i).line !== 2 + linesPerRow * row;
  });
  expect(wrong).toBe(-1);
}

test("a file that is split among threads gives every row, in order, with its line", async () => {
  // Workers load built JavaScript.
  const built: { readTable: typeof readTable } = await import(`${ROOT}/dist/formats/table/read-table.js`);
  const file = scratchFile("large.csv", fileOf(130_000, "n".repeat(200)));
  for (const threads of [1, 3]) expectEveryRow(await built.readTable(file, PINGS, { threads }), 130_000, 1);
});

test("so does one whose ranges start inside quoted cells, and so does its gzip", async () => {
  const content = fileOf(60_000, `"${"n".repeat(120)}\nV1,1500000000,1,1,"`);
  for (const bytes of [content, gzipSync(content, { level: 1 })]) {
    expectEveryRow(await readTable(scratchFile("quoted.csv", bytes), PINGS), 60_000, 2);
  }
});

test("cells come back as another CSV writer put them", async () => {
  const cell = fc.string({ unit: fc.constantFrom(...'ab é,;"\n\r\t1.'), maxLength: 8 }).map((text) => `x${text}x`);
  const table = fc.array(fc.tuple(cell, cell), { minLength: 1, maxLength: 5 });
  await fc.assert(
    fc.asyncProperty(table, fc.constantFrom(",", ";", "\t"), async (rows, delimiter) => {
      const content = Papa.unparse([["vessel", "gear"], ...rows], { delimiter });
      const { text } = await read(content, { vessel: PINGS.vessel, gear: PINGS.vessel }, { allColumns: true });
      expect(rows.map((_, row) => text.map(({ labels, codes }) => labels[codes[row]]))).toEqual(rows);
    }),
    { numRuns: 60 },
  );
});
