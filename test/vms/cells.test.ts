import fc from "fast-check";
import { expect, test } from "vitest";
import { cSquareCode } from "../../src/geo/c-squares.js";
import { parseCrs } from "../../src/geo/crs.js";
import { degreeExtent } from "../../src/geo/degree-extent.js";
import { icesRectangleCode } from "../../src/geo/ices-rectangles.js";
import { maskOutline } from "../../src/geo/mask-outline.js";
import { maskGrid, polygonsArea, signedRingArea } from "../../src/geo/polygons.js";
import { project } from "../../src/geo/projection.js";
import { truePolygonsArea } from "../../src/geo/true-area.js";
import { sum } from "../../src/numerics/statistics.js";
import { busiestCells } from "../../src/vms/busiest-cells.js";
import { metricCells, tallyCells } from "../../src/vms/cell-schemes.js";
import { cSquareCells, icesRectangleCells } from "../../src/vms/degree-cells.js";
import { groupPings } from "../../src/vms/grouping.js";
import { sweepsOf } from "../../src/vms/sweeps.js";
import { pingsOf } from "./support.js";

const utmAt = (lon: number, lat: number) =>
  parseCrs(`EPSG:${(lat < 0 ? 32701 : 32601) + (Math.floor((lon + 180) / 6) % 60)}`);

test("c-squares and ICES rectangles have their published codes", () => {
  expect(cSquareCode(-66.87, 41.23, 0.05)).toBe("7406:216:228:2");
  expect(cSquareCode(-14.375, 51.875, 0.05)).toBe("7501:114:383:4");
  expect(cSquareCode(3.96, 54.03, 0.05)).toBe("1500:143:209:2");
  expect([10, 5, 1, 0.5, 0.1].map((size) => cSquareCode(147.35, -42.85, size))).toEqual([
    "3414",
    "3414:2",
    "3414:227",
    "3414:227:3",
    "3414:227:383",
  ]);
  expect(cSquareCode(-0.5, -0.5, 10)).toBe("5000");
  const places = [
    [3.96, 54.03],
    [-43.5, 36.2],
    [-39.5, 36.2],
    [-0.5, 50.2],
    [30.5, 70.2],
    [-45, 50],
    [3, 35.9],
  ];
  const codes = ["37F3", "01A0", "01B0", "29E9", "69J0", null, null];
  expect(places.map(([lon, lat]) => icesRectangleCode(lon, lat))).toEqual(codes);
});

test("a ping on a corner is in the cell to its north-east, in every hemisphere", () => {
  fc.assert(
    fc.property(fc.integer({ min: -3600, max: 3600 }), fc.integer({ min: -1500, max: 1500 }), (column, row) => {
      const [lon, lat] = [column / 20, row / 20];
      const crs = utmAt(lon, lat);
      const point = project({ lon: Float64Array.of(lon), lat: Float64Array.of(lat) }, crs);
      cSquareCells(crs, 0.05).locate(point);
      expect([point.x[0] + 0, point.y[0] + 0]).toEqual([column === 3600 ? -3600 : column, row]);
    }),
    {
      examples: [
        [3600, 0],
        [-3600, -1],
        [0, 0],
      ],
    },
  );
});

test("cell areas are those on the ellipsoid", () => {
  // The closed form for the area from the equator to a parallel, per degree of longitude.
  const e = 0.0818191908426;
  const zone = (lat: number, s = Math.sin((lat * Math.PI) / 180)) =>
    ((6_356_752.314245 ** 2 * Math.PI) / 360) * (s / (1 - (e * s) ** 2) + Math.atanh(e * s) / e);
  const mercator = parseCrs("+proj=merc +datum=WGS84");
  const rectangles = icesRectangleCells(mercator);
  expect(rectangles.trueArea(3, 108) / (zone(54.5) - zone(54))).toBeCloseTo(1, 9);
  expect(cSquareCells(mercator, 10).trueArea(0, -5) / (10 * (zone(50) - zone(40)))).toBeCloseTo(1, 8);
  expect(truePolygonsArea([[rectangles.outline(3, 108)]], mercator) / (zone(54.5) - zone(54))).toBeCloseTo(1, 2);
  // UTM's scale on its meridian is 0.9996.
  expect(metricCells(utmAt(3, 54), 1000).trueArea(500, 6000)).toBeCloseTo(1e6 / 0.9996 ** 2, 0);
});

test("cells hold all effort and catch, at the pings or spread, and count each vessel once", () => {
  const leg = fc.tuple(fc.nat(2), fc.integer({ min: -9000, max: 9000 }), fc.integer({ min: -9000, max: 9000 }));
  fc.assert(
    fc.property(fc.array(leg, { minLength: 2, maxLength: 40 }), fc.boolean(), (legs, spread) => {
      const rows = legs.toSorted((a, b) => a[0] - b[0]).map(([vessel, x, y], i) => [vessel, 60 * i, x, y]);
      const minutes = Float64Array.from(rows, (row, i) => (row[0] === rows[i - 1]?.[0] ? 1 + i : 0));
      const fishing = { ...pingsOf(rows), minutes, catch: minutes, spread, speedSource: "derived" as const };
      const cells = tallyCells(sweepsOf(fishing), metricCells(utmAt(3, 54), 200));
      expect(sum(cells.map((cell) => cell.minutes))).toBeCloseTo(sum(minutes), 8);
      expect(sum(cells.map((cell) => cell.catch))).toBeCloseTo(sum(minutes), 8);
      expect(new Set(cells.map(({ column, row }) => `${column} ${row}`)).size).toBe(cells.length);
      const vessels = new Set(rows.filter((_, i) => minutes[i] > 0).map((row) => row[0])).size;
      const whole = tallyCells(
        sweepsOf({ ...fishing, x: fishing.x.map(() => 1), y: fishing.y.map(() => 1) }),
        metricCells(utmAt(3, 54), 200),
      );
      expect(whole[0]?.vessels ?? 0).toBe(vessels);
    }),
    { numRuns: 30 },
  );
});

test("spread effort is shared by the length in each cell, and sweeps width × distance", () => {
  const pings = pingsOf([
    [0, 0, 500, 100],
    [0, 60, 2500, 100],
  ]);
  const fishing = { ...pings, minutes: Float64Array.of(0, 60), spread: true, speedSource: "derived" as const };
  const cells = tallyCells(sweepsOf({ ...fishing, widthAt: () => 10 }), metricCells(utmAt(3, 54), 1000));
  expect(cells.map((cell) => cell.minutes)).toEqual([15, 30, 15].map((value) => expect.closeTo(value)));
  expect(cells.map((cell) => cell.sweptArea)).toEqual([5000, 10_000, 5000].map((value) => expect.closeTo(value)));
});

test("periods change at midnight in UTC, before 1970 too", () => {
  const times = ["1969-12-31T23:59:59Z", "2023-03-31T23:59:59Z", "2023-04-01T00:00:00Z"];
  const pings = pingsOf(times.map((time) => [0, Date.parse(time) / 60_000]));
  const names = (period) => {
    const { groupOf, periodOf } = groupPings(pings, period, false);
    return times.map((_, ping) => periodOf(groupOf(ping)));
  };
  expect(names("month")).toEqual(["1969-12", "2023-03", "2023-04"]);
  expect(names("quarter")).toEqual(["1969-Q4", "2023-Q1", "2023-Q2"]);
  expect(names("year")).toEqual(["1969", "2023", "2023"]);
});

test("the busiest cells are the fewest that hold the share", () => {
  const effort = Float64Array.of(10, Number.NaN, 60, 10, 20, 0);
  expect([...busiestCells(effort, 0.8).mask]).toEqual([0, 0, 1, 0, 1, 0]);
  expect([...busiestCells(effort, 0.9).mask]).toEqual([1, 0, 1, 0, 1, 0]);
  expect(busiestCells(effort, 1).count).toBe(4);
});

test("Turf's outline is the traced one: it covers exactly its cells, and no ring touches itself", () => {
  const grid = { west: -30, north: 20, cellSize: 10, columns: 7, rows: 6 };
  fc.assert(
    fc.property(fc.array(fc.constantFrom(0, 1, 1), { minLength: 42, maxLength: 42 }), (cells) => {
      const mask = Uint8Array.from(cells);
      const polygons = maskOutline(mask, grid);
      expect(maskOutline(mask, grid, 0)).toEqual(polygons);
      expect(maskGrid(polygons, grid)).toEqual(mask);
      expect(polygonsArea(polygons)).toBe(100 * sum(mask));
      for (const rings of polygons) {
        expect(rings.map((ring) => signedRingArea(ring) > 0)).toEqual(rings.map((_, i) => i === 0));
        for (const ring of rings) expect(new Set(ring.map(String)).size).toBe(ring.length - 1);
      }
    }),
  );
});

test("an extent takes the short way round the globe", () => {
  const extent = (...lon: number[]) =>
    degreeExtent([{ lon: Float64Array.from(lon), lat: Float64Array.from(lon, (_, i) => i) }]);
  expect(extent(179, -179.5, 178)).toEqual([178, 0, -179.5, 2]);
  expect(extent(-2, 3)).toEqual([-2, 0, 3, 1]);
});
