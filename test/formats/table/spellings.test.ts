import { gzipSync } from "node:zlib";
import { zipSync } from "fflate";
import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import { at, KNOT, PINGS, read, refused, TOWS } from "../reading.js";

const PLAIN =
  "vessel,time,lat,lon\nSjø €,2019-07-13T03:00:00Z,41.135,-67.196\n007,2019-07-10T04:30:00Z,41.19,-67.011\n";
const EXPECTED = [
  { vessel: "Sjø €", time: at("2019-07-13T03:00Z"), lat: 41.135, lon: -67.196 },
  { vessel: "007", time: at("2019-07-10T04:30Z"), lat: 41.19, lon: -67.011 },
];
const withTimes = (first: string, second: string, header = "time") =>
  PLAIN.replace("2019-07-13T03:00:00Z", first).replace("2019-07-10T04:30:00Z", second).replace("time", header);
const withPositions = (first: string, second: string, header = "lat,lon") =>
  PLAIN.replace("41.135,-67.196", first).replace("41.19,-67.011", second).replace("lat,lon", header);

describe("the same pings, however they are written", () => {
  test.each<[string, string | Uint8Array]>([
    ["a byte-order mark", `\ufeff${PLAIN}`],
    ["UTF-16", iconv.encode(PLAIN, "utf-16le", { addBOM: true })],
    ["big-endian UTF-16 with no mark", iconv.encode(PLAIN, "utf-16be")],
    ["Windows-1252", iconv.encode(PLAIN, "windows-1252")],
    ["gzip", gzipSync(PLAIN)],
    ["gzipped UTF-16", gzipSync(iconv.encode(PLAIN, "utf-16le", { addBOM: true }))],
    ["a zip", zipSync({ "data/pings.csv": Buffer.from(PLAIN), "__MACOSX/._pings.csv": Buffer.from("x") })],
    ["Windows line ends", PLAIN.replaceAll("\n", "\r\n")],
    ["old Mac line ends, and none at the end", PLAIN.replaceAll("\n", "\r").trim()],
    ["tabs", PLAIN.replaceAll(",", "\t")],
    ["semicolons and decimal commas", PLAIN.replaceAll(",", ";").replaceAll(".", ",")],
    ["quoted decimal commas", PLAIN.replace(/(-?\d+)\.(\d+)/g, '"$1,$2"')],
    [
      "blanks, with a blank in each time",
      withTimes("2019-07-13 03:00", "2019-07-10 04:30").replace("Sjø €", '"Sjø €"').replaceAll(",", "   "),
    ],
    [
      "R's row names",
      'vessel time lat lon\n"1" "Sjø €" 2019-07-13T03:00Z 41.135 -67.196\n"2" "007" 2019-07-10T04:30Z 41.19 -67.011',
    ],
    [
      "titles, comments and empty rows",
      `Export, July\nVessel,all\n\n${PLAIN.replace("\n007", "\n,,,\n  \n# note\n007")}`,
    ],
    [
      "stray spaces and capitals",
      PLAIN.replace("vessel,time,lat,lon", "Vessel ID,DATE_TIME,Latitude (°N),LON_DD").replaceAll(",", " , "),
    ],
    ["a row of units", PLAIN.replace("\n", "\n,UTC,degrees_north,degrees_east\n")],
    ["a separator at the end of each row", PLAIN.replaceAll("\n", ",\n")],
    ["offsets", withTimes("2019-07-12 23:00:00-04:00", "2019-07-10T10:00+0530")],
    ["an offset in the header", withTimes("2019-07-13 04:00", "2019-07-10 05:30", "Time (UTC+1)")],
    ["day first", withTimes("13/07/2019 03:00", "10/07/2019 4:30")],
    ["month first, by a 12-hour clock", withTimes("7/13/2019 3:00:00 AM", "7/10/2019 4:30 am")],
    ["month names", withTimes("13-JUL-19 03.00.00", '"July 10th, 2019 04:30 UTC"')],
    ["a date and a time", withTimes("13.07.2019,300", "10.07.2019,0430", "date,time")],
    ["year, month, day, hour and minute", withTimes("2019,7,13,3,0", "2019,7,10,4,30", "year,month,day,hour,minute")],
    ["a date and a fraction of a day", withTimes("2019-07-13,0.125", "2019-07-10,0.1875", "date,time")],
    ["a date and decimal hours", withTimes("2019-07-13,3", "2019-07-10,4.5", "date,hour")],
    ["digits run together", withTimes("201907130300", "201907100430")],
    ["epoch seconds", withTimes("1562986800", "1562733000.0")],
    ["epoch milliseconds", withTimes("1562986800000", "1.562733e12")],
    ["spreadsheet days", withTimes("43659.125", "43656.1875")],
    ["longitudes to 360", withPositions("41.135,292.804", "41.19,292.989")],
    ["hemisphere letters", withPositions("N41.135,W67.196", "41.19 n,67.011 w")],
    ["degrees and minutes", withPositions("41°08.1'N,67° 11.76′ W", "41 11.4,-67 00.66")],
    ["degrees, minutes and seconds", withPositions(`41°08'06"N,67d11m45.6sW`, "41:11:24,−67:00:39.6")],
    ["packed degrees and minutes", withPositions("4108.10,-6711.76", "4111.40N,06700.66W")],
    ["columns of hemispheres", withPositions("41.135,N,67.196,W", "41.19,N,67.011,W", "lat,N/S,lon,E/W")],
    ["columns of minutes", withPositions("41,8.1,-67,11.76", "41,11.4,-67,0.66", "lat_deg,lat_min,lon_deg,lon_min")],
    ["hemispheres in front", withPositions("N,41.135,W,67.196", "N,41.19,W,67.011", "NS,lat,EW,lon")],
    ["hemispheres apart", withPositions("67.196,41.135,N,W", "67.011,41.19,N,W", "longitude,latitude,lat_dir,lon_dir")],
    ["hemispheres in words", withPositions("41.135,North,67.196,West", "41.19 north,,67.011,west", "lat,N_S,lon,E_W")],
    ["a wind that is no hemisphere", withPositions("41.135,-67.196,S", "41.19,-67.011,S", "lat,lon,wind_dir")],
    [
      "minutes by a shorter name",
      withPositions("41,8.1,-67,11.76", "41,11.4,-67,0.66", "Latitude,Lat min,Longitude,Lon min"),
    ],
    [
      "minutes as a unit",
      withPositions("41,8.1,-67,11.76", "41,11.4,-67,0.66", "Lat (deg),Lat (min),Lon (deg),Lon (min)"),
    ],
    ["west after a degree sign", withPositions("41.135,67.196", "41.19,67.011", "Lat °N,Long °W")],
    ["west in the header", withPositions("41.135,67.196", "41.19,67.011", "Lat (N),Long (W)")],
  ])("%s", async (_, content) => {
    const { rows, rejected } = await read(content);
    expect(rows).toEqual(EXPECTED);
    expect(rejected).toEqual([]);
  });

  test("projected, with their CRS", async () => {
    // pyproj: Transformer.from_crs(4326, 32619).transform(41.135, -67.196), and the same of (41.19, -67.011).
    const projected = withPositions("4555311.859,651412.591", "4561756.294,666801.169", "northing,easting");
    expect((await read(projected, PINGS, { crs: "EPSG:32619" })).rows).toEqual(EXPECTED);
    expect(await refused(read(projected))).toMatch(/--input-crs/);
  });

  test("with no header, by column numbers", async () => {
    const bare = PLAIN.slice(PLAIN.indexOf("\n") + 1);
    expect(await refused(read(bare))).toMatch(/--header-row 0/);
    const columns = { vessel: "1", time: "2", lat: "3", lon: "4" };
    expect((await read(bare, PINGS, { headerRow: 0, columns })).rows).toEqual(EXPECTED);
    const lettered = bare.replace(/,-(67.\d+)/g, ",$1,W");
    expect((await read(lettered, PINGS, { headerRow: 0, columns })).rows).toEqual(EXPECTED);
  });
});

test("packed coordinates near 0°N 0°E are told from degrees by their leading zeros", async () => {
  const { rows } = await read(withPositions("0022.50N,00009.00W", "-0130.00,00245.00"));
  expect(rows).toMatchObject([
    { lat: 0.375, lon: -0.15 },
    { lat: -1.5, lon: 2.75 },
  ]);
  expect((await read(withPositions("+041.135,-067.196", "+041.190,-067.011"))).rows).toEqual(EXPECTED);
});

test("projected positions on the 180th meridian stay on the globe", async () => {
  // Web Mercator ends at π × 6378137 m, and files round that either way.
  const content = withPositions("-5461488,20037508.34279", "-5461488,-20037508.34279", "y,x");
  const { columns } = await read(content, PINGS, { crs: "EPSG:3857" });
  for (const lon of columns.lon) {
    expect(Math.abs(lon)).toBeLessThanOrEqual(180);
    expect(Math.abs(lon)).toBeCloseTo(180, 9);
  }
});

test("coordinates that are radians, or that have two hemispheres to choose from, are refused", async () => {
  expect(await refused(read(withPositions("0.7,-1.1", "0.7,-1.2", "lat (rad),lon (rad)")))).toMatch(/radians/);
  const content = withPositions("N,S,41.135,-67.196", "N,S,41.19,-67.011", "NS1,NS2,lat,lon");
  expect(await refused(read(content))).toMatch(/--column lat=lat\+NS1/);
  expect((await read(content, PINGS, { columns: { lat: "lat+NS1" } })).rows).toEqual(EXPECTED);
});

test.each([
  ["date,time,AM/PM", "2019-07-13,3:00,PM", "2019-07-10,12:30:00,am"],
  ["time,half", "2019-07-13 03:00,PM", "2019-07-10 12:30,AM"],
  ["time,shift", "2019-07-13 15:00,PM", "2019-07-10 00:30,AM"],
])("a column of AM and PM goes with a 12-hour clock: %s", async (header, first, second) => {
  const { rows } = await read(withTimes(first, second, header));
  expect(rows.map(({ time }) => time)).toEqual([at("2019-07-13T15:00Z"), at("2019-07-10T00:30Z")]);
});

test.each([
  ["Time (AST)", "", true],
  ["Tidspunkt (norsk tid)", "", true],
  ["Time (Europe/Oslo)", "", true],
  ["time,timezone", ",America/Halifax", true],
  ["time,UTC offset", ",-4", true],
  ["time,UTC offset", ",0", false],
  ["time,timezone", "-04:00,EDT", false],
  ["Time (yyyy/mm/dd hh:mm)", "", false],
])("times read as UTC are doubted if the file hints at a zone: %s, %s", async (header, rest, isDoubted) => {
  const { warnings } = await read(withTimes(`2019-07-13 03:00${rest}`, `2019-07-10 04:30${rest}`, header));
  expect(warnings).toEqual(isDoubted ? [expect.stringContaining("--time-zone")] : []);
});

test("another encoding is read when it is named", async () => {
  const content = iconv.encode(PLAIN.replace("Sjø €", "Нева"), "windows-1251");
  expect((await read(content, PINGS, { encoding: "windows-1251" })).rows[0].vessel).toBe("Нева");
});

test("ids are text, in natural order", async () => {
  const { columns } = await read("tow\n10\n9\n007\nB2\n9.0\nb10\n", { tow: { type: "label" } });
  expect(columns.tow).toEqual({ labels: ["007", "9", "10", "B2", "b10"], codes: Uint32Array.of(2, 1, 0, 3, 1, 4) });
});

test("units come from the header, a row below it, a flag or the role", async () => {
  const depthOf = async (header: string, units = {}) =>
    (await read(`${header}\n10\n`, { depth: TOWS.depth }, { units })).rows[0].depth;
  expect(await depthOf("depth")).toBe(10);
  expect(await depthOf("Depth (fm)")).toBe(18.288);
  expect(await depthOf("DEPTH_FT")).toBe(3.048);
  expect(await depthOf("depth\n[fathoms]")).toBe(18.288);
  expect(await depthOf("Depth (m)", { depth: "fm" })).toBe(18.288);
  expect(await refused(depthOf("Depth (furlongs)"))).toMatch(/"furlongs".*--column-unit depth=m/);
  expect((await read("speed\n2\n", { speed: PINGS.speed })).rows[0].speed).toBeCloseTo(2 * KNOT, 6);
  expect((await read("duration\n0:45\n1:02:03\n", { duration: TOWS.duration })).rows).toEqual([
    { duration: 2700 },
    { duration: 3723 },
  ]);
});

test("years before 1970 are read, as dates and as seconds", async () => {
  const expected = [at("1963-12-07T06:14Z"), at("1969-12-31T00:00Z")];
  for (const content of [withTimes("1963-12-07 06:14", "31 Dec 1969"), withTimes(String(expected[0]), "-86400")]) {
    expect((await read(content)).rows.map(({ time }) => time)).toEqual(expected);
  }
});

test("a tow with one date that ends at an earlier hour ends on the next day", async () => {
  const { rows } = await read("date,start time,end time,start lat,start lon\n2019-07-10,23:40,00:25,41,-67\n", TOWS);
  expect(rows[0]).toMatchObject({ startTime: at("2019-07-10T23:40Z"), endTime: at("2019-07-11T00:25Z") });
});

test("a start time is not midnight where the row's time is in another column", async () => {
  const { rows } = await read("date,time\n2019-07-10,06:30\n", { time: TOWS.startTime, startTime: TOWS.startTime });
  expect(rows).toEqual([{ time: at("2019-07-10T06:30Z") }]);
});

test("all columns can be carried along as they were written", async () => {
  const { text } = await read('catch,note,note\n1.50,NA,"a ""b"", c"\n', { catch: TOWS.catch }, { allColumns: true });
  expect(text.map(({ name, labels }) => [name, ...labels])).toEqual([
    ["catch", "1.50"],
    ["note", "NA"],
    ["note", 'a "b", c'],
  ]);
});
