// The study of a straying gear in docs/methods/gear-stray.md: node bench/gear-stray.mjs [errors] [spacing] [pooled]
// Every experiment is synthetic: tows of 300 m with a 3 m dredge of efficiency 0.6, on 0.35 clams a square metre.
import { estimatePatch, runPipeline } from "../dist/index.js";
import { randomStream } from "../dist/numerics/random.js";
import { median, quantiles } from "../dist/numerics/statistics.js";
import { strayOf } from "../dist/patch/gear-stray.js";
import { strayProfile } from "../dist/patch/stray-profile.js";
import { generateSite } from "../dist/simulation/patch/generate-site.js";
import { dredgeClamBed } from "../dist/simulation/patch/individual-clams.js";
import { recordedTracks } from "../dist/simulation/patch/position-error.js";
import { siteAround, siteTracks, strayedSite } from "../dist/simulation/patch/site.js";
import { sweptGround } from "../dist/simulation/patch/swept-ground.js";

const TRUTH = { density: 0.35, efficiency: 0.6 };
const GEAR_WIDTH = 3;
const EVEN = 1000;
const percent = (share) => `${share > 0 ? "+" : ""}${(100 * share).toFixed(0)}%`;
const row = (...cells) => console.log(`| ${cells.join(" | ")} |`);

async function errors() {
  const sites = { tows: 22, siteLength: "300m", siteWidth: "30m", gearWidth: "3m", positionSpacing: "10m" };
  const common = { ...sites, ...TRUTH, spread: EVEN, positionError: "off", coverage: true, replicates: 200 };
  const wave = { positionError: "on", amplitude: "4.2m" };
  row("Error", "Density", "Held", "Efficiency", "Held");
  for (const [name, params] of Object.entries({
    None: {},
    "Record wrong by 3 m": wave,
    "Record wrong by 3 m, fitted with a stray of 3 m": { ...wave, fitStray: "3m" },
    "Stray of 3 m": { gearStray: "3m" },
    "Stray of 3 m, fitted with 1.5 m": { gearStray: "3m", fitStray: "1.5m" },
    "Stray of 3 m, fitted with 3 m": { gearStray: "3m", fitStray: "true" },
    "Stray of 3 m, fitted with 6 m": { gearStray: "3m", fitStray: "6m" },
    "Stray of 6 m": { gearStray: "6m" },
    "Stray of 6 m, fitted with 6 m": { gearStray: "6m", fitStray: "true" },
    "The same, changing over 30 m": { gearStray: "6m", fitStray: "true", strayDistance: "30m" },
    "The same, changing over 400 m": { gearStray: "6m", fitStray: "true", strayDistance: "400m" },
  })) {
    const { results } = await runPipeline("simulate-patch", { params: { ...common, ...params } });
    const held = (key) => `${(100 * results.coverage[key]).toFixed(0)}%`;
    row(name, ...Object.keys(TRUTH).flatMap((key) => [percent(results.relativeError[key].median), held(key)]));
  }
}

function catchesAt(site, stray, spread, random) {
  const towed = stray > 0 ? strayedSite(site, strayOf(stray), random) : site;
  const bed = {
    clams: Math.round(TRUTH.density * towed.width * towed.length),
    spreadAcross: spread,
    spreadAlong: spread,
  };
  return dredgeClamBed(towed, sweptGround(towed), bed, TRUTH.efficiency, random).catches;
}

/** 24 straight, parallel tows in random order, evenly spaced, and fitted as if the gear had not strayed. */
function spacing() {
  row("Spacing in gear widths", "Stray", "Density", "IQR", "Efficiency", "IQR");
  for (const widths of [0.05, 0.15, 0.25, 0.33, 0.5, 0.67, 0.8]) {
    for (const stray of [0, 1.5, 3, 6]) {
      const fits = Array.from({ length: 100 }, (_, replicate) => {
        const random = randomStream(1, "spacing", replicate);
        const lanes = Array.from({ length: 24 }, (_, lane) => ({ x: lane * widths * GEAR_WIDTH, turn: random() }));
        const lines = lanes
          .sort((a, b) => a.turn - b.turn)
          .map(({ x }) => ({ x: Float64Array.of(x, x), y: Float64Array.of(0, 300) }));
        const catches = catchesAt(siteAround("", lines, GEAR_WIDTH, "compass"), stray, EVEN, random);
        return estimatePatch(lines, catches, { gearWidth: GEAR_WIDTH, pointSpacing: 0.1, trialStrays: [] });
      });
      const cells = Object.entries(TRUTH).flatMap(([key, truth]) => {
        const none = key === "density" ? 1e9 : 0;
        const [low, middle, high] = quantiles(
          fits.map((fit) => (fit[key]?.value ?? none) / truth - 1),
          [0.25, 0.5, 0.75],
        );
        return [percent(middle), (high - low).toFixed(2)];
      });
      row(widths, `${stray} m`, ...cells);
    }
  }
}

/** The stray that ten experiments together fit best, in each of eight sets of ten. */
function pooled() {
  const ranges = {
    tows: [22, 22],
    siteLength: [300, 300],
    siteWidth: [30, 30],
    gearWidth: [3, 3],
    positionSpacing: [10, 10],
  };
  const wave = { amplitude: 4.2, wavelength: 100, phase: "random" };
  row("Bed", "True stray", "Median", "Least", "Greatest");
  for (const [bed, spread, strays, error] of [
    ["Even", EVEN, [0, 1.5, 3, 6]],
    ["One patch", 0.2, [0, 3]],
    ["Even, record wrong by 3 m", EVEN, [0], wave],
  ]) {
    for (const stray of strays) {
      const trialsOf = (set, experiment) => {
        const random = randomStream(1, "pooled", set, experiment);
        const site = generateSite("", ranges, random);
        const tracks = error ? recordedTracks(siteTracks(site), error, random) : siteTracks(site);
        const options = { gearWidth: GEAR_WIDTH, pointSpacing: 0.1 };
        return estimatePatch(tracks, catchesAt(site, stray, spread, random), options).strayTrials;
      };
      const best = Array.from(
        { length: 8 },
        (_, set) => strayProfile(Array.from({ length: 10 }, (_, i) => trialsOf(set, i))).best,
      );
      row(
        bed,
        ...[stray, median(best), Math.min(...best), Math.max(...best)].map((metres) => `${metres.toFixed(1)} m`),
      );
    }
  }
}

const parts = { errors, spacing, pooled };
for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(parts)) await parts[name]();
