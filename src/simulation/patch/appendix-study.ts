// The simulation of the NEFSC's Appendix A2, "Simulation analysis of Patch model estimates".
import { once } from "../../base/once.js";
import { trackLength } from "../../geo/swept-outline.js";
import { drawUniform, type Range } from "../../numerics/draws.js";
import type { Random } from "../../numerics/random.js";
import { mean } from "../../numerics/statistics.js";
import { cellHitMatrix } from "../../patch/cell-hits.js";
import { defineSimulator } from "../replicates.js";
import { dredgeClumps, type SHIFTS, scatterClumps, seabedOf, shiftClumps } from "./clam-cells.js";
import { type EstimateKey, type EstimateOptions, estimate } from "./estimate.js";
import { drawWavelength, type PositionError, recordedTracks } from "./position-error.js";
import { type Site, siteTracks } from "./site.js";
import { sweptGround } from "./swept-ground.js";

export interface Species {
  name: string;
  /** Clams per m². */
  density: number;
  efficiency: number;
  /** The negative binomial's dispersion over the ground of one average tow. */
  k: number;
}

export interface Scenario {
  species: Species;
  /** The side of the hit matrix's cells, in gear widths. */
  gridWidths: number;
  shift: (typeof SHIFTS)[number];
  positionError: boolean;
}

/** Lengths are in metres. */
export interface AppendixDesign extends EstimateOptions {
  sites: Site[];
  scenarios: Scenario[];
  /** Of the small cells that hold the clams. */
  cellSize: number;
  shiftShare: number;
  amplitude: Range;
  wavelength: Range;
  errorPhase: PositionError["phase"];
  /** Fit with γ = 1, not gear width ÷ the side of the hit matrix's cells. */
  omitGamma: boolean;
}

export type AppendixKey = EstimateKey | "site" | "scenario" | "density" | "efficiency" | "amplitude" | "wavelength";

/** Replicates take the scenarios in turn, and each round of them the next site, so that the design is balanced. */
export default defineSimulator(import.meta.url, (design: AppendixDesign) => {
  const simulators = design.sites.map((_, index) => once(() => siteSimulator(design, index)));
  const perRound = design.scenarios.length;
  return (random, replicate) =>
    simulators[Math.floor(replicate / perRound) % simulators.length]()(random, replicate % perRound);
});

function siteSimulator(
  design: AppendixDesign,
  index: number,
): (random: Random, scenario: number) => Record<AppendixKey, number> {
  const site = design.sites[index];
  const tracks = siteTracks(site);
  const ground = sweptGround(site);
  const seabed = seabedOf(site, design.cellSize);
  const meanAreaSwept = mean(tracks.map(trackLength)) * site.gearWidth;

  return (random, scenario) => {
    const { species, gridWidths, shift, positionError } = design.scenarios[scenario];
    const scattered = scatterClumps(seabed, species.density, species.k / meanAreaSwept, random);
    const clumps = shiftClumps(scattered, seabed, shift, design.shiftShare, random);
    const catches = dredgeClumps(clumps, seabed, ground, species.efficiency, random);
    const amplitude = positionError ? drawUniform(random, design.amplitude) : 0;
    const wavelength = positionError ? drawWavelength(random, design.wavelength) : Number.NaN;
    const error = { amplitude, wavelength, phase: design.errorPhase };
    const recorded = positionError ? recordedTracks(tracks, error, random) : tracks;
    const hits = cellHitMatrix(recorded, site.gearWidth, gridWidths * site.gearWidth, design.omitGamma ? 1 : undefined);
    const { density, efficiency } = species;
    return { site: index, scenario, density, efficiency, amplitude, wavelength, ...estimate(hits, catches, design) };
  };
}
