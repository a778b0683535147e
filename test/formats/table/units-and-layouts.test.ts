import { zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { at, PINGS, read, refused, TOWS } from "../reading.js";

const PLACE = { lat: PINGS.lat, lon: PINGS.lon };
const csv = (...lines: string[]) => `${lines.join("\n")}\n`;

describe("projected coordinates", () => {
  // On its central meridian, a UTM zone has 55°N at 6,094,791.42 m.
  const options = { crs: "EPSG:32631" };

  test.each([
    ["X (km),Y (km)", "500,6094.79142"],
    ["easting_km,northing_km", "500,6094.79142"],
    ["x (ft),y (ft)", "1640419.9475,19996034.843"],
  ])("take the unit of %s", async (header, row) => {
    expect((await read(csv(header, row), PLACE, options)).rows).toEqual([{ lat: 55, lon: 3 }]);
  });

  test("kilometres with no unit are refused, with a flag that cures it", async () => {
    const text = csv("X,Y", "500,6094.79142");
    expect(await refused(read(text, PLACE, options))).toMatch(/kilometres.*--column-unit lat=km/);
    expect((await read(text, PLACE, { ...options, units: { lat: "km" } })).rows).toEqual([{ lat: 55, lon: 3 }]);
  });

  test.each([
    ["UTM zone", "31U", "32U", 9],
    ["zone", "31", "32", 9],
    ["zone", "4", "7", 3],
  ])("a column %s of %s and %s", async (header, first, second, lon) => {
    const { rows } = await read(
      csv(`${header},x,y`, `${first},500000,6094791.42`, `${second},500000,6094791.42`),
      PLACE,
      options,
    );
    expect(rows).toEqual([
      { lat: 55, lon: 3 },
      { lat: 55, lon },
    ]);
  });
});

test("degrees and minutes with no decimal point are read if one place for it fits", async () => {
  const text = csv("lat,lon", "4745494,6303244", "4609600,6237860");
  expect((await read(text, PLACE, { units: { lat: "ddmm" } })).rows[1]).toEqual({ lat: 46.16, lon: 62.631 });
  const doubtful = csv("lat,lon", "545454,345454");
  expect(await refused(read(doubtful, PLACE, { units: { lat: "ddmm" } }))).toMatch(/lat=ddmm\.mm/);
  expect((await read(doubtful, PLACE, { units: { lat: "ddmm.mm" } })).rows[0].lat).toBe(54.909);
});

test.each([",", ";", "\t"])("R's row names are passed over, in any order, between %j", async (mark) => {
  const text = csv('"lat","lon"', '"7",41.5,-67', '"3",42.5,-68').replaceAll(",", mark);
  expect((await read(text, PLACE)).rows[1]).toEqual({ lat: 42.5, lon: -68 });
});

test("tow numbers are not taken for row names where the last column has no header", async () => {
  expect(await refused(read(csv("tow,lat,lon", "1,41.5,-67,5", "2,42.5,-68,6"), PLACE))).toMatch(/has 4 cells/);
});

test.each(["16/05/2022,00: 6:00", "16/ 5/2022, 0: 6: 0", "16/5/2022,0:6:0"])("%s is read", async (cells) => {
  const { rows } = await read(csv("date,time,lat,lon", `${cells},41,-67`));
  expect(rows[0].time).toBe(at("2022-05-16T00:06:00Z"));
});

test("TACSAT is in UTC, unless its own zone is given", async () => {
  const text = csv("VE_REF,SI_LATI,SI_LONG,SI_DATE,SI_TIME", "A,55,3,10/07/2019,03:00");
  const { rows, warnings } = await read(text, PINGS, { input: "pings", shared: { timeZone: "UTC+2" } });
  expect([rows[0].time, warnings[0]]).toEqual([at("2019-07-10T03:00Z"), expect.stringContaining("pings=UTC+2")]);
  expect((await read(text, PINGS, { timeZone: "UTC+2" })).rows[0].time).toBe(at("2019-07-10T01:00Z"));
});

describe("a DATRAS download", () => {
  const hauls = "RecordHeader,HaulNumber,Year,Month,Day,StartTime,ShootLatitude,ShootLongitude,BottomDepth";
  const text = csv(
    ...["RecordHeader,HaulNumber,TotalNumber", "HL,1,12", "HL,2,-9"],
    ...[hauls, "HH,1,2024,2,3,630,56.1,6.1,45"],
    ...["RecordHeader,HaulNumber,Age", "CA,1,3"],
    ...[hauls, "HH,2,2024,2,3,1015,56.3,6.4,-9"],
  );

  test("gives its hauls, from every block, beside a note", async () => {
    const note = Buffer.from("Please read this before you use the data.\n");
    const { rows, rejected, placeOf } = await read(zipSync({ "Terms.txt": note, "data.csv": Buffer.from(text) }), TOWS);
    expect(rows).toMatchObject([
      { startTime: at("2024-02-03T06:30Z"), startLat: 56.1, depth: 45 },
      { tow: "2", depth: Number.NaN },
    ]);
    expect([rejected, placeOf(1).line]).toEqual([[], 9]);
  });

  test("gives its other records to a step that needs their columns", async () => {
    const { columns } = await read(text, { totalNumber: { type: "number", blanks: true } });
    expect([...columns.totalNumber]).toEqual([12, Number.NaN]);
  });
});

test("a cell may name its own unit, if that measures the same thing", async () => {
  const { columns, warnings } = await read(csv("tow,depth (m)", "1,10 fm", "2,30ft", "3,5", "4,2 kg"), {
    depth: TOWS.depth,
  });
  expect([...columns.depth]).toEqual([18.288, 9.144, 5].map((metres) => expect.closeTo(metres, 9)).concat(Number.NaN));
  expect(warnings).toEqual([expect.stringContaining("line 5")]);
});
