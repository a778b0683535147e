import { expect, test } from "vitest";
import { at, KNOT, PINGS, read, refused, TOWS } from "../reading.js";

// All the rows are synthetic, and every date is 10 July 2019, which has two readings.
const PING = { vessel: "999000001", time: at("2019-07-10T03:00Z"), lat: 41.135, lon: -67.196 };
const MOVING = { ...PING, speed: Number((4.5 * KNOT).toFixed(6)), heading: 90 };
const NO_DATA = { ...PING, speed: Number.NaN, heading: Number.NaN };

test.each([
  [
    "TACSAT",
    "VE_REF,SI_LATI,SI_LONG,SI_DATE,SI_TIME,SI_SP,SI_HE\n999000001,41.135,-67.196,10/07/2019,03:00,NA,360",
    { ...NO_DATA, heading: 360 },
  ],
  [
    "NOAA Northeast VMS",
    "PREV_LAT_GIS,PREV_LON_GIS,VESSEL_PERMIT,LAT_GIS,LON_GIS,POS_SENT_DATE,AVG_SPEED,AVG_COURSE\n40,-66,999000001,41.135,-67.196,2019 JUL 10 03:00:00,4.5,90",
    MOVING,
  ],
  [
    "NOAA West Coast VMS",
    'DOCNUM,VESSEL_NAME,UTC_TIME,LAT,LON,SPEED,COURSE\n999000001,"A, B",7/10/2019 3:00,41.135,-67.196,4.5,90',
    MOVING,
  ],
  [
    "Marine Cadastre AIS",
    "MMSI,BaseDateTime,LAT,LON,SOG,COG,Heading\n999000001,2019-07-10T03:00:00,41.135,-67.196,4.5,90,511",
    MOVING,
  ],
  [
    "Marine Cadastre AIS",
    "mmsi,base_date_time,longitude,latitude,sog,cog\n999000001,2019-07-10 03:00:00,-67.196,41.135,102.3,360.0\n1,2019-07-10 03:00:00,181,91,0,0",
    NO_DATA,
  ],
  [
    "Danish AIS",
    "# Timestamp,MMSI,Latitude,Longitude,SOG,COG,Heading\n10/07/2019 03:00:00,999000001,41.135,-67.196,4.5,90,88",
    MOVING,
  ],
  [
    "Global Fishing Watch",
    "mmsi,timestamp,speed,course,lat,lon\n999000001.0,1562727600.0,4.5,90.0,41.135,-67.196",
    MOVING,
  ],
  [
    "Norwegian VMS",
    "Radiokallesignal;Tidspunkt (UTC);Breddegrad;Lengdegrad;Fart;Kurs\n999000001;10.07.2019 03:00;41,135;-67,196;4,5;90",
    MOVING,
  ],
])("%s", async (layout, content, expected) => {
  const { rows, decisions } = await read(content);
  expect(rows).toEqual([expected]);
  expect(decisions[0].decisions).toContainEqual({ what: "Layout", value: layout });
});

test("Danish AIS is known without its #", async () => {
  const content =
    "Timestamp,Type of mobile,MMSI,Latitude,Longitude\n10/07/2019 03:00:00,Class A,999000001,41.135,-67.196";
  expect((await read(content)).rows).toEqual([PING]);
});

test("other AIS with the Danish columns is not taken to have the day first", async () => {
  const content = "Timestamp,MMSI,Latitude,Longitude,SOG,COG\n10/07/2019 03:00:00,999000001,41.135,-67.196,4.5,90";
  expect(await refused(read(content))).toMatch(/--date-order/);
});

test("a date order meant for another input does not turn TACSAT's dates round", async () => {
  const content = "VE_REF,SI_LATI,SI_LONG,SI_DATE,SI_TIME\n999000001,41.135,-67.196,10/07/2019,03:00";
  const { rows, warnings } = await read(content, PINGS, { shared: { dateOrder: "mdy" } });
  expect(rows).toEqual([PING]);
  expect(warnings).toHaveLength(1);
});

const ENDS = { startLat: 41.135, startLon: -67.196, endLat: 41.19, endLon: -67.011 };

test("NEFSC survey stations are packed, and west", async () => {
  const packed = "STATION,BEGLAT,BEGLON,ENDLAT,ENDLON,TOWDUR\n0012,4108.10,6711.76,4111.40,6700.66,15";
  expect((await read(packed, TOWS)).rows).toEqual([{ tow: "0012", ...ENDS, duration: 900 }]);
  const twins = "STATION,BEGLAT,BEGLON,DECDEG_BEGLAT,DECDEG_BEGLON\n12,4108.1,6711.8,41.135,-67.196";
  expect((await read(twins, { lat: PINGS.lat, lon: PINGS.lon })).rows).toEqual([{ lat: 41.135, lon: -67.196 }]);
});

test("ICES DATRAS HH has −9 for no value, and times without their zeros", async () => {
  const header = "HaulNo,Year,Month,Day,TimeShot,HaulDur,ShootLat,ShootLong,HaulLat,HaulLong,Depth";
  const { rows } = await read(
    `${header}\n1,2019,7,10,630,30,41.135,-67.196,41.19,-67.011,80\n2,2019,7,10,5,30,54,3,-9,-9.0000,-9`,
    TOWS,
  );
  expect(rows[0]).toEqual({ tow: "1", startTime: at("2019-07-10T06:30Z"), ...ENDS, duration: 1800, depth: 80 });
  expect(rows[1]).toMatchObject({
    startTime: at("2019-07-10T00:05Z"),
    endLat: Number.NaN,
    endLon: Number.NaN,
    depth: Number.NaN,
  });
});

test("an NEFSC observer haul is never counted once for each species", async () => {
  const haul = "0001,10-JUL-19 03:00:00,10-JUL-19 03:45:00,41.135,-67.196,41.19,-67.011";
  const content = `LINK3,DATEHBEG,DATEHEND,GIS_LATHBEG,GIS_LONHBEG,GIS_LATHEND,GIS_LONHEND,COMNAME,HAILWT\n${haul},"SCALLOP, SEA",120\n${haul},SKATE,7`;
  expect(await refused(read(content, TOWS, { input: "tows" }))).toMatch(/line 3.*--where tows\.COMNAME=/);
  const { rows, filteredOut } = await read(content, TOWS, { where: [{ column: "comname", values: ["scallop, sea"] }] });
  expect(rows).toEqual([{ tow: "0001", startTime: PING.time, endTime: PING.time + 2700, ...ENDS, catch: 120 }]);
  expect(filteredOut).toBe(1);
  expect(await refused(read(content, TOWS, { where: [{ column: "COMNAME", values: ["cod"] }] }))).toMatch(/"SKATE"/);
});
