import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { InputError } from "../../../src/base/errors.js";
import { damaged } from "../damage.js";
import { at, KNOT, PINGS, read, refused } from "../reading.js";

const sentence = (body: string) =>
  `$${body}*${[...Buffer.from(body)]
    .reduce((a, b) => a ^ b)
    .toString(16)
    .padStart(2, "0")}\r\n`;
const POSITION = "4108.1000,N,06711.7600,W";
const rmc = (time: string, date: string, status = "A") =>
  sentence(`GPRMC,${time},${status},${POSITION},4.5,90.0,${date},,,A`);
const gga = (time: string) => sentence(`GNGGA,${time},${POSITION},1,08,0.9,5.4,M,46.9,M,,`);
const gll = (time: string) => sentence(`GPGLL,${POSITION},${time},A`);
const MOVING = { lat: 41.135, lon: -67.196, speed: Number((4.5 * KNOT).toFixed(6)), heading: 90 };
const times = (rows: Record<string, unknown>[]) =>
  rows.map(({ time }) => new Date(1000 * Number(time)).toISOString().slice(0, 19));

describe("NMEA 0183", () => {
  test("the sentences of one instant are one fix, named after the file", async () => {
    const log = gga("030000.00") + sentence("GPGSV,1,1,00") + rmc("030000", "100719") + gll("030000");
    expect((await read(log, PINGS, {}, "Ariel.nmea")).rows).toEqual([
      { vessel: "Ariel", time: at("2019-07-10T03:00Z"), ...MOVING },
    ]);
  });

  test("dates run on through midnight, before and after the sentence that gives one", async () => {
    const log = gga("235959") + gll("000001") + rmc("120000", "010120") + gga("235958") + gga("000002") + gga("235959");
    expect(times((await read(log)).rows)).toEqual([
      "2019-12-31T23:59:59",
      "2020-01-01T00:00:01",
      "2020-01-01T12:00:00",
      "2020-01-01T23:59:58",
      "2020-01-02T00:00:02",
      "2020-01-01T23:59:59",
    ]);
  });

  test("a log with no date needs one, from ZDA or the user", async () => {
    expect(await refused(read(gga("030000")))).toMatch(/--start-date/);
    expect(times((await read(gga("030000"), PINGS, { startDate: at("2019-07-10") })).rows)).toEqual([
      "2019-07-10T03:00:00",
    ]);
    expect(times((await read(sentence("GPZDA,025959,10,07,2019,00,00") + gga("030000"))).rows)).toEqual([
      "2019-07-10T03:00:00",
    ]);
  });

  test("wrong checksums, cut sentences and lost fixes are set aside", async () => {
    const good = Array.from({ length: 30 }, (_, i) => rmc(`0300${10 + i}`, "100719")).join("");
    const bad = `${rmc("040000", "100719").replace("4108", "4208") + gga("040001").slice(0, 50)}\n${rmc("040002", "060180", "V")}`;
    const { rowCount, rejected } = await read(good + bad);
    expect(rowCount).toBe(30);
    expect(rejected.map(({ line, reason }) => `${line}: ${reason}`)).toEqual([
      "31: the RMC sentence's checksum is wrong",
      "32: the GGA sentence's checksum is missing",
      "33: the receiver had no fix",
    ]);
  });

  test("a position that was reckoned, typed in or simulated is no fix", async () => {
    const modes = (letters: string, qualities: string) => [
      ...[...letters].map((mode) => `GPRMC,TIME,A,${POSITION},4.5,90.0,100719,,,${mode}`),
      ...[...letters].map((mode) => `GPGLL,${POSITION},TIME,A,${mode}`),
      ...[...qualities].map((quality) => `GPGGA,TIME,${POSITION},${quality},08,0.9,5.4,M,46.9,M,,`),
    ];
    const [measured, others] = [modes("ADFRP", "123459"), modes("EMSN", "0678")];
    const log = [...measured, ...others].map((body, i) => sentence(body.replace("TIME", `0300${10 + i}`))).join("");
    const { rowCount, rejected } = await read(log);
    expect(rowCount).toBe(measured.length);
    expect(rejected.map(({ line }) => line)).toEqual(others.map((_, i) => measured.length + i + 1));
  });

  test("a simulated GGA also sets aside the RMC of its instant, which may have no mode", async () => {
    const simulated = sentence(`GPGGA,030100,${POSITION},8,08,0.9,5.4,M,46.9,M,,`);
    const old = (time: string) => sentence(`GPRMC,${time},A,${POSITION},4.5,90.0,100719,,`);
    const { rowCount, rejected } = await read(old("030000") + simulated + old("030100"));
    expect([rowCount, rejected.length]).toEqual([1, 1]);
  });

  test("GNS is read, and a local datum is moved by its offsets or reported", async () => {
    const log = (datum: string) =>
      ["GNZDA,030000,10,07,2019,00,00", `GPDTM,${datum},0.0,W84`, `GNGNS,030000,${POSITION},NA,12,0.9,5,-30,,`]
        .map(sentence)
        .join("");
    expect((await read(log("999,,0.6,S,0.3,E"))).rows).toMatchObject([{ lat: 41.145, lon: -67.201 }]);
    expect((await read(log("EUR,,,,,"))).warnings).toEqual([expect.stringContaining("datum EUR")]);
    expect((await read(log("W84,,0.0,N,0.0,E"))).warnings).toEqual([]);
  });
});

const NAF = `//SR//TM/POS//RD/20190801//RT/1200//RC/LM1234//IR/NOR1//DA/20190710//TI/0300//LT/+41.135//LG/-067.196//SP/045//CO/90//ER//
//SR//LO/W00334//LA/N5407//TI/0005//DA/190711//RC/LM1234//ER////SR//TM/CAT//RC/LM1234//CA/COD 100//ER//
//SR//XR/N-12-V
//DA/991231//TI/2359//LT/-5.5//LG/2//ER//`;

describe("NAF", () => {
  test("fields come in any order, and in either form", async () => {
    const { rows, rejected } = await read(NAF);
    expect(rows).toMatchObject([
      { vessel: "NOR1", time: at("2019-07-10T03:00Z"), ...MOVING },
      { vessel: "NOR1", time: at("2019-07-11T00:05Z"), lat: 54.116667, lon: -3.566667 },
      { vessel: "N-12-V", time: at("1999-12-31T23:59Z"), lat: -5.5, lon: 2 },
    ]);
    expect(rejected).toMatchObject([{ line: 2, reason: "the message holds no position" }]);
  });

  test("a message that is cut short is not trusted", async () => {
    const { rejected } = await read(`${NAF}\n//SR//RC/A//DA/20190710//TI/0300//LT/41//LG/-6`, PINGS, { maxBadRows: 1 });
    expect(rejected[1]).toMatchObject({ line: 5, reason: expect.stringContaining("no end") });
  });
});

test("damaged logs give positions on the globe, or a mistake in the input", async () => {
  const unchecked = (gga("235959") + rmc("000001", "100719") + gll("000002")).replace(/\*\w\w/g, "");
  await fc.assert(
    fc.asyncProperty(damaged(NAF, unchecked, rmc("030000", "100719") + gga("030001")), async (log) => {
      const table = await read(log, PINGS, { maxBadRows: 1 }).catch(
        (error) => void expect(error).toBeInstanceOf(InputError),
      );
      for (const { time, lat, lon } of table?.rows ?? []) {
        expect(Number.isFinite(time) && Math.abs(Number(lat)) <= 90 && Math.abs(Number(lon)) <= 180).toBe(true);
      }
    }),
    { numRuns: 250 },
  );
});
