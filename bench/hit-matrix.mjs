// Times the Patch model's hit matrix at 10 cm beside an exact overlay of the same 18 tows in GEOS.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { parseCrs, pointHitMatrix, project, readTable } from "../dist/index.js";
import { fixture, SURFCLAM, writePatchCase } from "./data.mjs";

const REPEATS = 1000;

const roles = { tow: { type: "label" }, lat: { type: "latitude" }, lon: { type: "longitude" } };
const { columns } = await readTable(fixture("patch/surfclam/tracks.csv"), roles);
const { x, y } = project(columns, parseCrs(SURFCLAM.crs));
const tracks = columns.tow.labels.map((_, code) => {
  const inTow = (_, row) => columns.tow.codes[row] === code;
  return { x: x.filter(inTow), y: y.filter(inTow) };
});

const began = performance.now();
for (let i = 0; i < REPEATS; i++) pointHitMatrix(tracks, SURFCLAM.gearWidth, 0.1);
const ours = (performance.now() - began) / REPEATS;

const folder = mkdtempSync(join(tmpdir(), "towpath-bench-"));
writePatchCase(folder);
const peer = fileURLToPath(new URL("peers/patch.py", import.meta.url));
const theirs = Math.min(...[1, 2, 3].map(() => 1000 * JSON.parse(execFileSync(peer, [folder])).overlaySeconds));
rmSync(folder, { recursive: true });
console.log(
  `${(theirs / ours).toFixed(0)} times the speed of GEOS: ${ours.toFixed(2)} ms against ${theirs.toFixed(0)} ms`,
);
