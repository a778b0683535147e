// Writes fixtures/fleet: a synthetic fleet that works from an imaginary island in the North Sea. Run it after a build.
import { writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { randomNormal } from "d3-random";
import { formatTime } from "../dist/base/text.js";
import { metresPerDegree } from "../dist/geo/ellipsoid.js";
import { randomStream } from "../dist/numerics/random.js";
import { DAY, HOUR, KNOT, MINUTE } from "../dist/numerics/units.js";

/** @typedef {[east: number, north: number]} Point Kilometres from the middle of the island. */
/** @typedef {{ vessels: number, knots: number, width: number, speeds: string, grounds: Point[] }} Gear */

const [LON, LAT] = [3, 55];
const [START, END] = ["2023-06-19", "2023-07-13"].map((date) => Date.parse(date) / 1000);
const POLLING = 30 * MINUTE;
/** @type {Record<string, Point>} */
const PORTS = { Easthaven: [12, -2], Southwick: [3, -9] };
/** @type {Record<string, Gear>} */
const GEARS = {
  OTB: {
    vessels: 8,
    knots: 3,
    width: 70,
    speeds: "2,4.5",
    grounds: [
      [45, -18],
      [28, -42],
    ],
  },
  TBB: { vessels: 5, knots: 6, width: 24, speeds: "4.5,7.5", grounds: [[62, -48]] },
  DRB: { vessels: 1, knots: 2.2, width: 12, speeds: "1,3.5", grounds: [[-8, -38]] },
};

const random = randomStream(1, "fleet");
const normal = randomNormal.source(random)();
const [pings, logbook] = [[], new Map()];

/** @type {(point: Point) => number[]} */
const degrees = ([east, north]) => {
  const lat = LAT + (1000 * north) / metresPerDegree(LAT)[1];
  return [LON + (1000 * east) / metresPerDegree(lat)[0], lat].map((value) => Number(value.toFixed(4)));
};

/** Sails one vessel a minute at a time, and polls it. @type {(vessel: string, gear: string, port: Point) => void} */
function sail(vessel, gear, port) {
  const { knots, grounds } = GEARS[gear];
  let [time, position, heading] = [START + Math.floor(random() * 2880) * MINUTE, port, 0];
  let nextPing = time;
  /** @type {(state: string, speed: number) => void} */
  const move = (state, speed) => {
    const step = (speed * KNOT * MINUTE) / 1000;
    position = [position[0] + step * Math.sin(heading), position[1] + step * Math.cos(heading)];
    time += MINUTE;
    const line = `${vessel},${formatTime(time).slice(0, 10)}`;
    if (state === "fishing") logbook.set(line, (logbook.get(line) ?? 0) + (0.2 + position[0] / 100) * random());
    if (time < nextPing) return;
    nextPing += POLLING;
    const [lon, lat] = degrees(position);
    const course = Math.round((heading * 180) / Math.PI + 36_000) % 360;
    pings.push([vessel, formatTime(time), lat, lon, Math.abs(speed + 0.15 * normal()).toFixed(1), course, state]);
  };
  /** @type {(target: Point) => number} */
  const bearingTo = (target) => Math.atan2(target[0] - position[0], target[1] - position[1]);
  /** @type {(target: Point) => number} */
  const distanceTo = (target) => Math.hypot(target[0] - position[0], target[1] - position[1]);
  /** @type {(target: Point) => void} */
  const steamTo = (target) => {
    const cruising = 10 + 0.5 * normal();
    while (distanceTo(target) > 0.3) {
      heading = bearingTo(target);
      move("steaming", distanceTo(port) < 4.5 ? 3.5 : cruising);
    }
  };
  while (time < END - 4 * DAY) {
    const ground = grounds[Math.floor(random() * grounds.length)].map((km) => km + 2 * normal());
    for (let minute = 0; minute < 60; minute++) move("in port", 0);
    steamTo(ground);
    for (let hauls = 14 + Math.floor(8 * random()); hauls > 0; hauls--) {
      const towing = knots + 0.25 * normal();
      heading = bearingTo(ground) + 0.7 * normal();
      for (let minute = 0; minute < 170; minute++) {
        heading += 0.03 * normal() + (distanceTo(ground) > 9 ? 0.03 * Math.sin(bearingTo(ground) - heading) : 0);
        move("fishing", towing);
      }
      for (let minute = 0; minute < 25; minute++) move("hauling", 0.3);
    }
    steamTo(port);
    for (let minute = 0; minute < 180; minute++) move("in port", 0);
    time += Math.round(20 + 30 * random()) * HOUR;
    nextPing = time;
  }
}

const vesselLines = [];
for (const [gear, { vessels }] of Object.entries(GEARS)) {
  for (let i = 0; i < vessels; i++) {
    const vessel = `F${String(vesselLines.length + 1).padStart(2, "0")}`;
    vesselLines.push(`${vessel},${gear},,,`);
    sail(vessel, gear, Object.values(PORTS)[i % 2]);
  }
}

// The faults that real exports have: no fix, jumps, a position on land, and repeats.
pings[400].splice(2, 2, 0, 0);
for (const row of [1500, 3300]) pings[row][2] = Number((pings[row][2] - 0.6).toFixed(4));
const pingLines = pings.map((ping) => ping.join(","));
pingLines.push("F01,2023-07-20T12:00:00Z,55.01,2.98,0.0,0,on land", ...pingLines.slice(2000, 2012));
pingLines.sort((a, b) => a.slice(4, 24).localeCompare(b.slice(4, 24)));
logbook.set("F03,2023-08-02", 410);

/** @type {(name: string, content: string | Uint8Array) => void} */
const write = (name, content) => writeFileSync(new URL(`../fixtures/fleet/${name}`, import.meta.url), content);
/** @type {(header: string, lines: string[]) => string} */
const csv = (header, lines) => `${[header, ...lines].join("\n")}\n`;
/** @type {(rings: Record<string, Point[]>) => string} */
const geojson = (rings) => {
  const features = Object.entries(rings).map(([name, ring]) => ({
    type: "Feature",
    properties: { name },
    geometry: { type: "Polygon", coordinates: [[...ring, ring[0]].map(degrees)] },
  }));
  return `${JSON.stringify({ type: "FeatureCollection", features })}\n`;
};
/** @type {(west: number, south: number, east: number, north: number) => Point[]} */
const box = (west, south, east, north) => [
  [west, south],
  [east, south],
  [east, north],
  [west, north],
];

const gearLines = Object.entries(GEARS).map(([gear, { width, speeds }]) => `,${gear},${width},${speeds}`);
const portLines = Object.entries(PORTS).map(([name, port]) => `${name},${degrees(port).reverse()}`);
const catchLines = [...logbook].map(([line, kilograms]) => `${line},${Math.round(kilograms)}`);
write("pings.csv.gz", gzipSync(csv("vessel,time,lat,lon,speed,heading,truth", pingLines), { level: 9 }));
write("gears.csv", csv("vessel,gear,width (m),min speed (kn),max speed (kn)", [...gearLines, ...vesselLines]));
write("ports.csv", csv("name,lat,lon", portLines));
write("logbook.csv", csv("vessel,date,catch (kg)", catchLines));
write(
  "land.geojson",
  geojson({
    Island: [
      [-11, -3],
      [3, -8.5],
      [11.5, -1.5],
      [7, 8],
      [-6, 9],
    ],
  }),
);
write("closed-areas.geojson", geojson({ "Nursery box": box(48, -22, 62, -8), "Reef closure": box(30, 2, 44, 12) }));
