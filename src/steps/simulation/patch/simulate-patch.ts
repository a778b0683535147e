import { InputError } from "../../../base/errors.js";
import type { Range } from "../../../numerics/draws.js";
import { LEAST_DISTANCE_IN_STRAYS } from "../../../patch/gear-stray.js";
import hennenStudy from "../../../simulation/patch/hennen-study.js";
import { option } from "../../option.js";
import { defineStudy } from "../study.js";
import { type HennenSetup, summariseHennen } from "./hennen-summary.js";
import { SHARED_OPTIONS } from "./shared-options.js";
import { checkPopulations, warnOfMissedWaves } from "./site-checks.js";
import { SITES } from "./sites.js";

const FULL_DENSITY: Range = [0.01, 4];
const FULL_EFFICIENCY: Range = [0.1, 1];

export default defineStudy({
  summary: "Simulates depletion experiments clam by clam and measures the Patch model's errors (Hennen et al. 2012).",
  inputs: { sites: SITES },
  options: {
    ranges: option.choice(["full", "realistic"], {
      help: "Draw density, efficiency and amplitude from the paper's full ranges, or from those of real surfclam experiments.",
      default: "full",
    }),
    density: option.range("number", {
      help: "The true density, in clams per m². Full: 0.01..4; realistic: 0.13..0.68.",
      optional: true,
      above: 0,
    }),
    efficiency: option.range("number", {
      help: "The true efficiency. Full: 0.1..1; realistic: 0.35..0.99.",
      optional: true,
      above: 0,
      max: 1,
    }),
    spread: option.range("number", {
      help: "The standard deviation of the clams' positions, as a share of the site's side. Small is patchy.",
      default: "0.1..1",
      above: 0,
      max: 1000,
    }),
    positionError: option.choice(["on", "off", "mixed"], {
      help: "Whether the recorded tracks are wrong; mixed chooses at random for each replicate.",
      default: "mixed",
    }),
    amplitude: option.range("length", {
      help: "The amplitude of the position error. Full: a share of the site's shorter side, up to 25m; realistic, and in the appendix's study: 0..6m.",
      optional: true,
      min: 0,
      max: 1000,
    }),
    amplitudeShare: option.range("number", {
      help: "The full range of the amplitude, as a share of the site's shorter side.",
      default: "0.1..1",
      min: 0,
    }),
    maxAmplitude: option.quantity("length", {
      help: "The cap on an amplitude drawn as such a share.",
      default: "25m",
      max: 1000,
    }),
    gearStray: option.range("length", {
      help: "Makes the gear stray from the tracks, with this standard deviation. To see that error alone, add --position-error off.",
      optional: true,
      min: 0,
      max: 100,
    }),
    strayDistance: option.quantity("length", {
      help: "The distance towed over which that stray changes; the fit is not told it. By default 100m, or ten strays if that is more.",
      optional: true,
      min: 1,
    }),
    fitStray: option.wordOr(["true"], option.quantity("length", { help: "", min: 0, max: 100 }), {
      help: "Fits as `patch --gear-stray` does: with each replicate's true stray, or with this one.",
      optional: true,
    }),
    hitMatrix: option.choice(["points", "cells", "mixed"], {
      help: "The method of the hit matrix; mixed chooses at random for each replicate, as the paper does.",
      default: "points",
    }),
    pointSpacing: option.quantity("length", {
      help: "The distance between the lines of the points method.",
      default: "10cm",
      min: 0.001,
      max: 1,
    }),
    gridWidths: option.number({
      help: "The side of the hit matrix's cells, in gear widths.",
      default: "1",
      min: 0.1,
      max: 100,
    }),
    maxK: option.number({ help: "The upper bound on the fitted dispersion k.", default: "50", min: 1 }),
    realisticDensity: option.range("number", {
      help: "The densities that count as realistic, per m².",
      default: "0.13..0.68",
      above: 0,
    }),
    realisticEfficiency: option.range("number", {
      help: "The efficiencies that count as realistic.",
      default: "0.35..0.99",
      above: 0,
      max: 1,
    }),
    realisticAmplitude: option.quantity("length", {
      help: "The greatest amplitude that counts as realistic.",
      default: "6m",
      min: 0,
      max: 1000,
    }),
    significantShare: option.number({
      help: "The share of the null deviance that a term must explain to be significant.",
      default: "5%",
      min: 0,
      max: 1,
    }),
    errorCap: option.number({
      help: "In the linear deviance tables, a relative error above this counts as this.",
      default: "2",
      above: 0,
    }),
    ...SHARED_OPTIONS,
  },
  check({ positionError, amplitude, gearStray, strayDistance, fitStray }) {
    if (!gearStray && (strayDistance !== undefined || fitStray === "true")) {
      const flag = fitStray === "true" ? "--fit-stray true" : "--stray-distance";
      throw new InputError(`${flag} has no effect, because the gear does not stray.`, "Add --gear-stray 3m.");
    }
    if (gearStray && strayDistance !== undefined && strayDistance < LEAST_DISTANCE_IN_STRAYS * gearStray[1]) {
      throw new InputError("No towed gear swings aside so fast.", "Raise --stray-distance to twice the stray or more.");
    }
    if (positionError === "off" && amplitude) {
      throw new InputError("--amplitude has no effect, because --position-error is off.", "Leave one of them out.");
    }
  },
  setUp({ sites }, options, { warn }): HennenSetup {
    const realistic = options.ranges === "realistic";
    const density = options.density ?? (realistic ? options.realisticDensity : FULL_DENSITY);
    checkPopulations(sites, density[1], options.maxClams);
    if (options.positionError !== "off") warnOfMissedWaves(sites, options.wavelength, warn);
    return {
      ...options,
      ...sites,
      density,
      efficiency: options.efficiency ?? (realistic ? options.realisticEfficiency : FULL_EFFICIENCY),
      amplitude: options.amplitude ?? (realistic ? [0, options.realisticAmplitude] : undefined),
    };
  },
  simulator: hennenStudy,
  summarise: summariseHennen,
});
