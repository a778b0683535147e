import fc from "fast-check";
import { zipSync } from "fflate";
import { expect, test } from "vitest";
import { InputError } from "../../../src/base/errors.js";
import { damaged } from "../damage.js";
import { read } from "../reading.js";

/** A chart on the first tab, and on the second a column "a" that holds one cell. */
function workbook(cell: string, format = "General", properties = "") {
  const link = (id: string, type: string) => `<Relationship Id="${id}" Type="x/${type}" Target="/xl/${id}.xml"/>`;
  const parts = {
    "workbook.xml": `<x:workbook>${properties}<x:sheets><x:sheet name="Chart" r:id="c"/><x:sheet name="Data" r:id="d"/></x:sheets></x:workbook>`,
    "_rels/workbook.xml.rels": `<R>${link("c", "chartsheet")}${link("d", "worksheet")}${link("f", "styles")}${link("t", "sharedStrings")}</R>`,
    "c.xml": "<chartsheet/>",
    "d.xml": `<worksheet><row><c t="s"><v>0</v></c></row><row>${cell}</row></worksheet>`,
    "f.xml": `<s><numFmts><numFmt numFmtId="164" formatCode='${format}'/></numFmts><cellXfs><xf numFmtId="164"/></cellXfs></s>`,
    "t.xml": "<sst><si><t>a</t></si><si><r><t>Sj</t></r><r><t>_x00F8_</t></r><rPh><t>guide</t></rPh></si></sst>",
  };
  return zipSync(Object.fromEntries(Object.entries(parts).map(([name, xml]) => [`xl/${name}`, Buffer.from(xml)])));
}

const textOf = async (content: Uint8Array) =>
  (await read(content, {}, { allColumns: true, headerRow: 1 })).text[0].labels[0];
const IN_1904 = '<x:workbookPr date1904="true"/>';

test.each([
  ["<c><v>43656.125</v></c>", "dd/mm/yyyy\\ hh:mm", "", "2019-07-10 03:00:00"],
  ["<c><v>42194.125</v></c>", "yyyymmdd hhmm", IN_1904, "2019-07-10 03:00:00"],
  ["<c><v>0.03125</v></c>", "hhmm", "", "0:45:00"],
  ["<c><v>40.5</v></c>", "[h]:mm", IN_1904, "972:00:00"],
  ["<c><v>41.100000000000001</v></c>", '[Red]0.0 "days"', "", "41.1"],
  ['<c t="d"><v>2019-07-10T03:00:00</v></c>', "General", "", "2019-07-10T03:00:00"],
  ['<c t="d"><v>T03:00:00</v></c>', "General", "", "03:00:00"],
  ['<c t="d"><v>PT1H30M</v></c>', "General", "", "1:30:00"],
  ['<c t="s"><v>1</v></c>', "General", "", "Sjø"],
  ['<c t="e"><f>1/0</f><v>#DIV/0!</v></c>', "General", "", "#DIV/0!"],
  ["<c><f>B1+1</f><v/></c>", "General", "", "(formula with no saved result)"],
])("%s shown as %s %s is %s", async (cell, format, properties, text) => {
  expect(await textOf(workbook(cell, format, properties))).toBe(text);
});

test("a damaged sheet is read or refused, and never crashes", async () => {
  const cells = damaged(
    '<c r="A2"><v>43656.125</v></c>',
    '<c r="AB2" t="s"><v>1</v></c>',
    '<c t="d"><v>PT1H30M</v></c>',
  );
  const property = fc.asyncProperty(cells, async (cell) => {
    const outcome = await textOf(workbook(cell, "yyyy")).catch((error) => error);
    expect(typeof outcome === "string" || outcome instanceof InputError).toBe(true);
  });
  await fc.assert(property);
});
