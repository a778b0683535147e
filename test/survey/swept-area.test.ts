import { area, polygon } from "@turf/turf";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { parseCrs } from "../../src/geo/crs.js";
import { metresPerDegree } from "../../src/geo/ellipsoid.js";
import { wrapLongitude } from "../../src/geo/longitude.js";
import { polygonsArea } from "../../src/geo/polygons.js";
import { projector } from "../../src/geo/projection.js";
import { randomStream } from "../../src/numerics/random.js";
import { loggedHaul, positionOf } from "../../src/survey/hauls.js";
import { matchTracks } from "../../src/survey/match-tracks.js";
import { doubtsAboutSweeps, requireWidths, sweepHauls } from "../../src/survey/swept-area.js";
import { sweptGround } from "../../src/survey/swept-ground.js";
import { measureTrack } from "../../src/survey/track.js";

const sweep = (hauls, rules = {}) =>
  sweepHauls(
    hauls.map((haul, id) => loggedHaul({ id: String(id), ...haul })),
    new Map(),
    rules,
  );

describe("a haul's swept area from its log", () => {
  test("takes its distance from the first source above zero", () => {
    const still = { startLon: 1, startLat: 0, endLon: 1, endLat: 0 };
    const swept = sweep([
      { distance: 1000, speed: 9, duration: 1000, width: 1 },
      { distance: -9, speed: 2, duration: 1000, width: 1 },
      // A hundredth of a degree of the equator is 1,113.19 m.
      { ...still, endLon: 1.01, startTime: 1000, endTime: 1100, width: 1 },
      { ...still, duration: 300, width: 1 },
      { width: 1 },
    ]);
    expect(swept.map(({ distanceSource, sweptArea }) => [distanceSource, sweptArea])).toEqual([
      ["column", 1000],
      ["speed", 2000],
      ["ends", expect.closeTo(1113.19, 1)],
      ["median-speed", 600],
      ["", Number.NaN],
    ]);
    expect([...doubtsAboutSweeps(swept)]).toContainEqual({ code: "odd-speed", hauls: ["2"] });
  });

  const gears = [
    { gear: "GOV", width: 20, doorSpread: 80 },
    { gear: "GOV", width: 30, doorSpread: 60 },
    { gear: "GOV", width: 22, doorSpread: 110 },
    { gear: "BAK", width: 5, doorSpread: 5 },
    { gear: "gov", doorSpread: 100 },
    { gear: "GOV", width: 0 },
  ].map((haul) => ({ ...haul, distance: 10 }));
  const widths = (swept) => swept.slice(4).map(({ widthSource, width }) => [widthSource, width]);

  test("takes its width from the doors or the median of its own gear, unless one is given", () => {
    expect(widths(sweep(gears))).toEqual([
      ["door-spread", 25],
      ["median-width", 22],
    ]);
    expect(widths(sweep(gears, { gearWidth: 7 }))).toEqual([
      ["gear-width", 7],
      ["gear-width", 7],
    ]);
    expect(() => requireWidths(sweep([...gears, { gear: "TVS", distance: 10 }]), "2020")).toThrow(
      /TVS in 2020.*`gearWidth`/,
    );
  });

  test("stands where it is given, and is a standard tow's only as a last resort", () => {
    const swept = sweep([{ sweptArea: 7, distance: 2, width: 2 }, { distance: 2, width: 2 }, {}], { towArea: 9 });
    expect(swept.map(({ sweptArea }) => sweptArea)).toEqual([7, 4, 9]);
  });

  test("a haul across the 180th meridian lies between its ends", () => {
    const haul = loggedHaul({ id: "1", startLon: 179.99, startLat: 52, endLon: -179.97, endLat: 53 });
    expect(positionOf(haul)).toEqual({ lon: expect.closeTo(-179.99, 9), lat: 52.5 });
  });
});

const START = 1.7e9;
/** A reading each second for ten minutes, from a path in metres and a width. */
function readings(path, width, [lon, lat] = [-63, 47]) {
  const [east, north] = metresPerDegree(lat);
  return Array.from({ length: 601 }, (_, second) => {
    const [x, y] = path(second);
    return { time: START + second, lon: wrapLongitude(lon + x / east), lat: lat + y / north, width: width(second) };
  });
}
const straight = (second) => [second, 0];

describe("a track", () => {
  test("is the integral of width over distance between touchdown and lift-off", () => {
    // With x = t²/600 and w = 8 + t/150, ∫ w dx from 120 to 480 s is 8 × 360 + (480³ − 120³) ÷ 135,000.
    const track = measureTrack(
      readings(
        (t) => [0, t ** 2 / 600],
        (t) => 8 + t / 150,
      ),
      START + 120,
      START + 480,
    );
    expect(track.distance).toBeCloseTo(360, 1);
    expect((track.distance * track.width) / (2880 + (480 ** 3 - 120 ** 3) / 135_000)).toBeCloseTo(1, 3);
  });

  test("is not lengthened by jitter, anywhere and on any heading", () =>
    fc.assert(
      fc.property(
        fc.integer({ min: 0, max: 359 }),
        fc.constantFrom(-63, 0, 179.999),
        fc.integer({ min: -70, max: 80 }),
        (degrees, lon, lat) => {
          const random = randomStream(degrees);
          const jitter = () => 5 * (random() - 0.5);
          const path = (t) => [t * Math.sin(degrees) + jitter(), t * Math.cos(degrees) + jitter()];
          const { distance } = measureTrack(
            readings(path, () => 8, [lon, lat]),
            Number.NaN,
            Number.NaN,
          );
          expect(Math.abs(distance / 600 - 1)).toBeLessThan(0.015);
        },
      ),
      { numRuns: 25 },
    ));

  test("drops false widths and positions, and joins what is left by lines", () => {
    const width = (t) => ({ 100: 0, 150: 40, 200: 8, 250: 3, 300: 10, 400: 12 })[t] ?? Number.NaN;
    const track = measureTrack(
      readings((t) => [t, t === 300 ? 5000 : 0], width),
      START,
      START + 600,
    );
    expect([track.distance, track.width, track.spikes]).toEqual([expect.closeTo(600, 2), expect.closeTo(10, 6), 1]);
  });

  test("is stretched over a little time that it misses, but not over much", () => {
    const log = readings(straight, () => Number.NaN);
    expect(measureTrack(log, START + 300, START + 700)).toMatchObject({
      distance: expect.closeTo(400, 2),
      coverage: 0.75,
      width: Number.NaN,
    });
    expect(measureTrack(log, START + 500, START + 900)).toBeUndefined();
  });

  test("belongs to the haul that it names, or else to those that it spans", () => {
    const hauls = [0, 3600].map((later, i) =>
      loggedHaul({ id: `T${i + 1}`, startTime: START + later + 60, duration: 300 }),
    );
    const log = readings(straight, () => 8);
    const later = log.map((reading) => ({ ...reading, time: reading.time + 3600 }));
    const tracks = [
      { name: "gps/t001", readings: log },
      { name: "day 1", readings: later },
      { name: "spare", readings: log },
    ];
    const { readings: own, unmatched } = matchTracks(hauls, tracks);
    expect(hauls.map((haul) => own.get(haul))).toEqual([log, later]);
    expect(unmatched).toEqual(["spare"]);
  });

  test("sweeps one polygon of its own area, in metres and as Turf measures it in degrees", () => {
    const haul = loggedHaul({ id: "1" });
    const arc = (t) => [400 * Math.sin(t / 400), 400 * Math.cos(t / 400)];
    const [swept] = sweepHauls([haul], new Map([[haul, readings(arc, (t) => 8 + t / 150)]]), {});
    const crs = parseCrs("EPSG:32620");
    const ground = sweptGround(swept, crs);
    expect(ground).toHaveLength(1);
    const inDegrees = polygon(ground[0].map((ring) => ring.map(([x, y]) => projector(crs).inverse(x, y))));
    for (const found of [swept.sweptArea, polygonsArea(ground), area(inDegrees)])
      expect(found / 6000).toBeCloseTo(1, 2);
  });
});
