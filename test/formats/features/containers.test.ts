import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { parseGeopackageGeometry } from "../../../src/formats/features/geopackage-geometry.js";
import { readTable } from "../../../src/formats/table/read-table.js";
import { ROOT } from "../../support/command.js";
import { at, PINGS, read, records, refused, TOWS } from "../reading.js";

const DATA = join(ROOT, "test/data/inputs");
const EXPECTED = [
  { vessel: "Sjø €", time: at("2019-07-10T03:00Z"), lat: 41.135, lon: -67.196 },
  { vessel: "007", time: at("2019-07-13T04:30Z"), lat: 41.19, lon: -67.011 },
];
const TRACKS = {
  tow: { type: "label", orFileName: true },
  time: TOWS.startTime,
  lat: PINGS.lat,
  lon: PINGS.lon,
} as const;
const collection = (features: object[], more = {}) => JSON.stringify({ type: "FeatureCollection", ...more, features });
const feature = (type: string, coordinates: unknown, properties = {}) => ({
  type: "Feature",
  properties,
  geometry: { type, coordinates },
});

describe("shapefiles", () => {
  const parts = () =>
    Object.fromEntries(
      readdirSync(DATA)
        .filter((name) => name.startsWith("pings"))
        .map((name) => [name, readFileSync(join(DATA, name))]),
    );

  test("loose or zipped, by their .prj and .cpg", async () => {
    expect(records(await readTable(join(DATA, "pings.shp"), PINGS))).toEqual(EXPECTED);
    expect((await read(zipSync({ export: parts() }))).rows).toEqual(EXPECTED);
  });

  test("without a .prj, projected coordinates need a CRS", async () => {
    const { "pings.prj": _, ...rest } = parts();
    expect(await refused(read(zipSync(rest)))).toMatch(/--input-crs/);
    expect((await read(zipSync(rest), PINGS, { shared: { crs: "EPSG:32619" } })).rows).toEqual(EXPECTED);
  });

  test("a CRS meant for another input gives way to the .prj", async () => {
    const { rows, warnings } = await read(zipSync(parts()), PINGS, { shared: { crs: "EPSG:32618" } });
    expect(rows).toEqual(EXPECTED);
    expect(warnings).toEqual([expect.stringContaining("--input-crs was not applied")]);
  });

  test("a deleted record is gone, and a cut file is refused", async () => {
    const files = parts();
    files["pings.dbf"][files["pings.dbf"].readUInt16LE(8)] = 0x2a;
    expect((await read(zipSync(files))).rows).toEqual([EXPECTED[1]]);
    expect(await refused(read(zipSync({ ...files, "pings.shp": files["pings.shp"].subarray(0, -9) })))).toMatch(
      /damaged/,
    );
  });

  test("a binary or memo field never passes for a number, and another layout of fields is refused", async () => {
    // The first field's type is byte 43 of the .dbf, and its length byte 48. In the second record it holds 007.
    const withByte = (at: number, byte: number) => {
      const files = parts();
      files["pings.dbf"][at] = byte;
      return zipSync(files);
    };
    const numbers = async (type: string) => {
      const roles = { lat: PINGS.lat, lon: PINGS.lon, vessel: { type: "number", optional: true } } as const;
      return (await read(withByte(43, type.charCodeAt(0)), roles)).rows[1].vessel;
    };
    expect(await numbers("N")).toBe(7);
    for (const type of "IMO") expect(await numbers(type)).toBeNaN();
    for (const zip of [withByte(48, 81), withByte(0, 4)]) expect(await refused(read(zip))).toMatch(/dBase III/);
  });
});

describe("GeoPackage", () => {
  const file = join(DATA, "layers.gpkg.gz");

  test("the one layer that fits is read", async () => {
    expect(records(await readTable(file, PINGS))).toEqual(EXPECTED);
    expect(await refused(readTable(file, PINGS, { layer: "ping" }))).toMatch(/Did you mean "pings"/);
  });

  // A big-endian MULTILINESTRING M ((1 2 9, 3 4 9)), after a header with a two-dimensional envelope.
  const doubles = ["3ff0", "4000", "4022", "4008", "4010", "4022"].map((high) => high.padEnd(16, "0")).join("");
  const blob = Buffer.from(`47500002000010e6${"00".repeat(32)}00000007d50000000100000007d200000002${doubles}`, "hex");

  test("geometry may be big-endian, with measures", () => {
    expect(parseGeopackageGeometry(blob)).toEqual({
      type: "MultiLineString",
      coordinates: [
        [
          [1, 2],
          [3, 4],
        ],
      ],
    });
  });

  test("damaged geometry gives finite coordinates or a reason", () => {
    const edits = fc.array(fc.tuple(fc.nat(blob.length - 1), fc.nat(255)), { maxLength: 4 });
    fc.assert(
      fc.property(edits, fc.nat(4 * blob.length), (changes, length) => {
        const bytes = Buffer.from(blob);
        for (const [place, byte] of changes) bytes[place] = byte;
        const parsed = parseGeopackageGeometry(bytes.subarray(0, length));
        return parsed === null || typeof parsed === "string" || !JSON.stringify(parsed).includes("null");
      }),
      { numRuns: 2000 },
    );
  });
});

describe("GeoJSON", () => {
  test("in the CRS that it declares", async () => {
    const crs = { type: "name", properties: { name: "urn:ogc:def:crs:EPSG::3857" } };
    const content = collection([feature("Point", [-7458405.88, 5012341.66], { mmsi: 7, time: "2019-07-10" })], { crs });
    expect((await read(content)).rows).toEqual([{ vessel: "7", time: at("2019-07-10"), lat: 41, lon: -67 }]);
  });

  const lines = collection([
    feature(
      "LineString",
      [
        [-67, 41],
        [-67.1, 41.1],
        [-67.2, 41.2],
      ],
      { catch: 5, coordTimes: ["2019-07-10T03:00Z", "2019-07-10T03:10Z", "2019-07-10T03:20Z"] },
    ),
    feature(
      "MultiLineString",
      [
        [
          [179.9, 52],
          [180, 52],
        ],
        [
          [-180, 52],
          [-179.9, 52],
        ],
      ],
      { catch: 6 },
    ),
  ]);

  test("lines are tracks with a row for each vertex, numbered if they have no id", async () => {
    const { rows, warnings } = await read(lines, TRACKS);
    expect(rows.map(({ tow }) => tow).join("")).toBe("1112222");
    expect(rows[1]).toEqual({ tow: "1", time: at("2019-07-10T03:10Z"), lat: 41.1, lon: -67.1 });
    expect(warnings).toEqual([]);
  });

  test("lines are tows with a row for each", async () => {
    expect((await read(lines, TOWS)).rows).toMatchObject([
      { startLat: 41, startLon: -67, endLat: 41.2, endLon: -67.2, catch: 5, endTime: at("2019-07-10T03:20Z") },
      { startLon: 179.9, endLon: -179.9, catch: 6 },
    ]);
  });

  test("broken JSON is refused at its line", async () => {
    expect(await refused(read('{"type": "FeatureCollection",\n"features": [],\n}'))).toMatch(/line 3.*not valid JSON/);
  });
});

test("GPX tracks go by their names, with speeds in metres per second", async () => {
  const point = (lat: string, more = "") =>
    `<trkpt lat="${lat}" lon="-67"><time>2019-07-10T03:00:00Z</time>${more}</trkpt>\n`;
  const gpx = `<?xml version="1.0"?>\n<gpx><metadata><name>Log</name></metadata><wpt lat="1" lon="1"><time>2019-01-01T00:00:00Z</time></wpt>
<trk><name>A &amp; B</name><trkseg>${point("41", "<extensions><x:speed>2</x:speed></extensions>")}</trkseg><trkseg>${point("")}${point("42")}</trkseg></trk></gpx>`;
  const { rows, rejected } = await read(gpx);
  expect(rows).toMatchObject([
    { vessel: "A & B", lat: 41, speed: 2 },
    { vessel: "A & B", lat: 42, speed: Number.NaN },
  ]);
  expect(rejected).toMatchObject([{ line: 4 }]);
  expect(await refused(read(gpx.slice(0, -20)))).toMatch(/cut short/);
});

test("a GPX point with no fix is set aside, and segments are not joined in silence", async () => {
  const point = (lat: number, fix: string) =>
    `<trkpt lat="${lat}" lon="-67"><time>2019-07-10T03:00:${lat}Z</time><fix>${fix}</fix></trkpt>\n`;
  const gpx = (between: string) =>
    `<gpx><trk><trkseg>${point(41, "3d")}${point(10, "none")}${between}${point(42, "dgps")}</trkseg></trk></gpx>`;
  const { rows, rejected, warnings } = await read(gpx(""));
  expect(rows.map(({ lat }) => lat)).toEqual([41, 42]);
  expect(rejected).toMatchObject([{ line: 2, reason: "the receiver had no fix" }]);
  expect(warnings).toEqual([]);
  expect((await read(gpx("</trkseg><trkseg>"))).warnings).toEqual([expect.stringContaining("across their gaps")]);
});

describe("xlsx", () => {
  /** A number in an array is shown as a date and time, and null is an empty row. */
  function workbook(sheets: Record<string, ((string | number | [number])[] | null)[]>, properties = "") {
    const cell = (value: string | number | [number], name: string) =>
      typeof value === "string"
        ? `<c r="${name}" t="inlineStr"><is><t>${value}</t></is></c>`
        : `<c r="${name}"${Array.isArray(value) ? ' s="1"' : ""}><v>${value}</v></c>`;
    const names = Object.keys(sheets);
    const base = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    const files: Record<string, string> = {
      "xl/workbook.xml": `<workbook xmlns:r="${base}">${properties}<sheets>${names.map((name, i) => `<sheet name="${name}" sheetId="${i + 1}" r:id="s${i}"/>`).join("")}</sheets></workbook>`,
      "xl/_rels/workbook.xml.rels": `<Relationships><Relationship Id="t" Type="${base}/styles" Target="styles.xml"/>${names.map((_, i) => `<Relationship Id="s${i}" Type="${base}/worksheet" Target="worksheets/sheet${i}.xml"/>`).join("")}</Relationships>`,
      "xl/styles.xml": '<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="22"/></cellXfs></styleSheet>',
    };
    for (const [i, name] of names.entries()) {
      const rows = sheets[name].map(
        (values, row) =>
          values &&
          `<row r="${row + 1}">${values.map((value, column) => cell(value, "ABCDE"[column] + (row + 1))).join("")}</row>`,
      );
      files[`xl/worksheets/sheet${i}.xml`] = `<worksheet><sheetData>${rows.join("")}</sheetData></worksheet>`;
    }
    return zipSync(Object.fromEntries(Object.entries(files).map(([name, xml]) => [name, Buffer.from(xml)])));
  }
  const pings = (epoch: number): Parameters<typeof workbook>[0][string] => [
    null,
    ["Export"],
    ["Vessel", "Date", "Time", "Lat", "Lon"],
    ["Sjø €", [43656 - epoch], [0.125], 41.135, -67.196],
    null,
    ["007", [43659 - epoch], [0.187499999], "41,19", -67.011],
  ];

  test.each([
    [0, ""],
    [1462, '<workbookPr date1904="1"/>'],
  ])("the one sheet that fits is read, with its dates and row numbers (epoch %d)", async (epoch, properties) => {
    const { rows, placeOf } = await read(workbook({ Notes: [["About"], ["this"]], Pings: pings(epoch) }, properties));
    expect(rows).toEqual(EXPECTED);
    expect(placeOf(1).line).toBe(6);
  });

  test("two sheets that fit are a question", async () => {
    const content = workbook({ June: pings(30), July: pings(0) });
    expect(await refused(read(content))).toMatch(/"June" and "July".*--sheet/);
    expect((await read(content, PINGS, { sheet: "july" })).rows).toEqual(EXPECTED);
  });
});
