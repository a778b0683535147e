// Times `towpath patch --gear-stray` on 40 tows, report included, beside GEOS's overlay of the fit's 200 drawn paths
// alone. The target is 3 s.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { randomStream } from "../dist/numerics/random.js";
import { FIT_DRAWS } from "../dist/patch/stray-hits.js";
import { SURFCLAM } from "./data.mjs";

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const folder = mkdtempSync(join(tmpdir(), "towpath-bench-"));

// Winding tows of 300 m, with a position every 3 m.
const random = randomStream(1, "experiment");
const tows = Array.from({ length: 40 }, (_, tow) => tow + 1);
const positions = tows.flatMap((tow) => {
  const lane = 30 * random();
  const phase = 2 * Math.PI * random();
  return Array.from({ length: 101 }, (_, i) => {
    const east = lane + 4 * Math.sin(phase + i / 20);
    return `${tow},${(40 + (3 * i) / 111_000).toFixed(8)},${(-74 + east / 85_400).toFixed(8)}\n`;
  });
});
const catches = tows.map((tow) => `${tow},${Math.round(200 * 0.95 ** tow * (0.7 + 0.6 * random()))}\n`);
writeFileSync(join(folder, "tracks.csv"), `tow,lat,lon\n${positions.join("")}`);
writeFileSync(join(folder, "catches.csv"), `tow,catch\n${catches.join("")}`);
writeFileSync(join(folder, "expected.json"), JSON.stringify(SURFCLAM));

const command = "patch --tracks tracks.csv --catches catches.csv --gear-width 3.05m --gear-stray 3m --out out".split(
  " ",
);
const seconds = [1, 2, 3].map(() => {
  const began = performance.now();
  execFileSync(process.execPath, [here("../dist/cli/main.js"), ...command], { cwd: folder, stdio: "pipe" });
  return (performance.now() - began) / 1000;
});
const theirs = FIT_DRAWS * JSON.parse(execFileSync(here("peers/patch.py"), [folder])).overlaySeconds;
rmSync(folder, { recursive: true });
console.log(`The whole run takes ${Math.min(...seconds).toFixed(2)} s, and GEOS's overlays ${theirs.toFixed(0)} s`);
