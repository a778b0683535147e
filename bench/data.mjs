// Seeded synthetic inputs for the benchmarks.
import { appendFileSync, cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { gunzipSync } from "node:zlib";
import { randomStream } from "../dist/numerics/random.js";

export const fixture = (name) => fileURLToPath(new URL(`../fixtures/${name}`, import.meta.url));

/** The bundled fishery's 91,000 pings, once for each of several fleets. */
export function writeFleets(path, fleets) {
  const [header, ...lines] = gunzipSync(readFileSync(fixture("fishery/vms.csv.gz")))
    .toString()
    .trim()
    .split(/\r?\n/);
  writeFileSync(path, `${header}\n`);
  for (let fleet = 0; fleet < fleets; fleet++) appendFileSync(path, lines.map((line) => `F${fleet}${line}\n`).join(""));
}

const BANK = { west: -70.5, east: -66.4, south: 40.2, north: 42.7 };

/** A towed camera's survey of a bank: points along winding transects, over a smooth field with noise. */
export function writeSurvey(pointsPath, areaPath, count) {
  const random = randomStream(1, "survey");
  const transects = 24;
  const rows = Array.from({ length: count }, (_, i) => {
    const along = ((i * transects) / count) % 1;
    const across = (Math.floor((i * transects) / count) + 0.5 + 0.45 * Math.sin(9 * along + random() / 20)) / transects;
    const [lon, lat] = [BANK.west + across * (BANK.east - BANK.west), BANK.south + along * (BANK.north - BANK.south)];
    return `${lat.toFixed(6)},${lon.toFixed(6)},${(3 + Math.sin(7 * lon) * Math.cos(9 * lat) + random()).toFixed(4)}\n`;
  });
  writeFileSync(pointsPath, `lat,lon,value\n${rows.join("")}`);
  const { west, east, south, north } = BANK;
  const ring = [
    [west, south],
    [east, south],
    [east, north],
    [west, north],
    [west, south],
  ];
  writeFileSync(areaPath, JSON.stringify({ type: "Polygon", coordinates: [ring] }));
}

/** Synthetic catches at random stations: patchy, skewed, and about half of them zero. */
export function writeCatches(path, count) {
  const random = randomStream(1, "catches");
  const rows = Array.from({ length: count }, () => {
    const lon = BANK.west + random() * (BANK.east - BANK.west);
    const lat = BANK.south + random() * (BANK.north - BANK.south);
    const level =
      1.5 * Math.sin(7 * lon) * Math.cos(9 * lat) + 0.7 * Math.sin(31 * lon + 23 * lat) + 2 * (random() - 0.5);
    return `${lat.toFixed(6)},${lon.toFixed(6)},${Math.max(0, Math.expm1(level)).toFixed(4)}\n`;
  });
  writeFileSync(path, `lat,lon,value\n${rows.join("")}`);
}

export const SURFCLAM = { crs: "EPSG:32618", gearWidth: 3.05 };

/** The bundled depletion experiment, laid out as peers/patch.py reads it. */
export function writePatchCase(folder) {
  cpSync(fixture("patch/surfclam"), folder, { recursive: true });
  writeFileSync(join(folder, "expected.json"), JSON.stringify(SURFCLAM));
}
