import appendixStudy, { type Scenario, type Species } from "../../../simulation/patch/appendix-study.js";
import { SHIFTS } from "../../../simulation/patch/clam-cells.js";
import { type Option, option } from "../../option.js";
import { defineStudy } from "../study.js";
import { type AppendixSetup, summariseAppendix } from "./appendix-summary.js";
import { SHARED_OPTIONS } from "./shared-options.js";
import { checkPopulations, warnOfMissedWaves } from "./site-checks.js";
import { SITES } from "./sites.js";

const density = (species: string, value: string): Option<number> =>
  option.number({ help: `The density of ${species}, per m².`, default: value, above: 0 });
const efficiency = (species: string, value: string): Option<number> =>
  option.number({ help: `The gear's efficiency for ${species}.`, default: value, above: 0, max: 1 });
const dispersion = (species: string, value: string): Option<number> =>
  option.number({
    help: `The negative binomial k of ${species} over the ground of one tow.`,
    default: value,
    min: 0.01,
    max: 1000,
  });
const GRID_WIDTHS = option.number({ help: "", min: 0.1, max: 100 });

export default defineStudy({
  summary:
    "Simulates depletion experiments on clumped cells of clams, by species and scenario (the NEFSC's Appendix A2).",
  inputs: { sites: SITES },
  options: {
    species: option.list(option.choice(["surfclam", "quahog"], { help: "" }), {
      help: "The species of the appendix's study.",
      default: "surfclam,quahog",
    }),
    surfclamDensity: density("surfclams", "0.269"),
    surfclamEfficiency: efficiency("surfclams", "0.765"),
    surfclamK: dispersion("surfclams", "5.676"),
    quahogDensity: density("ocean quahogs", "0.883"),
    quahogEfficiency: efficiency("ocean quahogs", "0.66"),
    quahogK: dispersion("ocean quahogs", "8.065"),
    cellSize: option.quantity("length", {
      help: "The side of the cells that hold the clams.",
      default: "0.25m",
      min: 0.01,
      max: 10,
    }),
    grids: option.list(GRID_WIDTHS, {
      help: "The sides of the hit matrix's cells in the appendix's study, in gear widths.",
      default: "1,2,3",
    }),
    errorGrids: option.wordOr(["none"], option.list(GRID_WIDTHS, { help: "" }), {
      help: "The grids on which position error is tried too.",
      default: "2",
    }),
    shifts: option.list(option.choice(SHIFTS, { help: "" }), {
      help: "How the appendix's study moves clams to one half of the site: so that the tows cross into it, or run parallel to it.",
      default: "none,cross,parallel",
    }),
    shiftShare: option.number({
      help: "The share of one half's clams that a shift moves to the other.",
      default: "50%",
      min: 0,
      max: 1,
    }),
    amplitude: option.range("length", {
      help: "The amplitude of the position error.",
      default: "0..6m",
      min: 0,
      max: 1000,
    }),
    omitGamma: option.switch({ help: "Fit with γ = 1, not the gear's width ÷ the side of the hit matrix's cells." }),
    maxK: option.number({ help: "The upper bound on the fitted dispersion k.", default: "15", min: 1 }),
    ...SHARED_OPTIONS,
  },
  setUp({ sites }, options, { warn }): AppendixSetup {
    const species = [...new Set(options.species)].map(
      (name): Species => ({
        name,
        density: options[`${name}Density`],
        efficiency: options[`${name}Efficiency`],
        k: options[`${name}K`],
      }),
    );
    checkPopulations(sites, Math.max(...species.map(({ density }) => density)), options.maxClams);
    if (options.errorGrids !== "none") warnOfMissedWaves(sites, options.wavelength, warn);
    const scenariosOf = (species: Species, grids: number[], positionError: boolean): Scenario[] =>
      [...new Set(options.shifts)].flatMap((shift) =>
        [...new Set(grids)].map((gridWidths) => ({ species, gridWidths, shift, positionError })),
      );
    const scenarios = species.flatMap((each) => [
      ...scenariosOf(each, options.grids, false),
      ...scenariosOf(each, options.errorGrids === "none" ? [] : options.errorGrids, true),
    ]);
    return { ...options, ...sites, scenarios };
  },
  simulator: appendixStudy,
  summarise: summariseAppendix,
});
