// The simulation of Hennen, Jacobson and Tang (2012), ICES Journal of Marine Science 69: 240–249.

import { once } from "../../base/once.js";
import type { XY } from "../../geo/projection.js";
import { drawInteger, drawUniform, type Range } from "../../numerics/draws.js";
import type { Random } from "../../numerics/random.js";
import { cellHitMatrix } from "../../patch/cell-hits.js";
import { fittedStrayOf, strayOf } from "../../patch/gear-stray.js";
import type { HitMatrix } from "../../patch/hit-matrix.js";
import { pointHitMatrix } from "../../patch/point-hits.js";
import { drawHits, meanHits } from "../../patch/stray-hits.js";
import { defineSimulator } from "../replicates.js";
import { type EstimateKey, type EstimateOptions, estimate } from "./estimate.js";
import { dredgeClamBed } from "./individual-clams.js";
import { drawWavelength, type PositionError, recordedTracks } from "./position-error.js";
import { type Site, siteTracks, strayedSite } from "./site.js";
import { sweptGround } from "./swept-ground.js";

/** What is drawn for each replicate, and how it is analysed. Lengths are in metres. */
export interface HennenDesign extends EstimateOptions {
  sites: Site[];
  /** Clams per m² of the whole site. */
  density: Range;
  efficiency: Range;
  /** The standard deviation of the clams' positions ÷ the side of the site. */
  spread: Range;
  positionError: "on" | "off" | "mixed";
  /** Without it, the amplitude is `amplitudeShare` of the site's shorter side, and at most `maxAmplitude`. */
  amplitude?: Range;
  amplitudeShare: Range;
  maxAmplitude: number;
  wavelength: Range;
  errorPhase: PositionError["phase"];
  hitMatrix: "points" | "cells" | "mixed";
  pointSpacing: number;
  /** The side of a cell of the `cells` method, in gear widths. */
  gridWidths: number;
  /** The standard deviation of the gear's true path about the tracks, and the distance over which that changes. */
  gearStray?: Range;
  strayDistance?: number;
  /** The stray that the fit is told of: each replicate's own, or a fixed one. */
  fitStray?: "true" | number;
}

export type HennenKey =
  | EstimateKey
  | "site"
  | "density"
  | "sweptDensity"
  | "efficiency"
  | "spreadAcross"
  | "spreadAlong"
  | "perpendicular"
  | "positionError"
  | "amplitude"
  | "wavelength"
  | "byCells"
  | "gearStray";

/** Fewer than `patch` draws. Their noise adds little to the scatter of the estimates. */
const FIT_DRAWS_IN_STUDY = 60;

export default defineSimulator(import.meta.url, (design: HennenDesign) => {
  const simulators = design.sites.map((_, index) => once(() => siteSimulator(design, index)));
  return (random) => simulators[drawInteger(random, [0, simulators.length - 1])]()(random);
});

/** Does once what the replicates of a site have in common. */
function siteSimulator(design: HennenDesign, index: number): (random: Random) => Record<HennenKey, number> {
  const site = design.sites[index];
  const { gearWidth, width, length } = site;
  const tracks = siteTracks(site);
  const ground = once(() => sweptGround(site));
  const hitMatrix = (recorded: XY[], byCells: boolean): HitMatrix =>
    byCells
      ? cellHitMatrix(recorded, gearWidth, design.gridWidths * gearWidth)
      : pointHitMatrix(recorded, gearWidth, design.pointSpacing);
  const [truePoints, trueCells] = [hitMatrix(tracks, false), hitMatrix(tracks, true)];

  return (random) => {
    // Every draw is made even if it goes unused, so that runs that differ only in the analysis share their catches.
    const density = drawUniform(random, design.density);
    const efficiency = drawUniform(random, design.efficiency);
    const spreadAcross = drawUniform(random, design.spread);
    const spreadAlong = drawUniform(random, design.spread);
    const amplitude = design.amplitude
      ? drawUniform(random, design.amplitude)
      : Math.min(design.maxAmplitude, drawUniform(random, design.amplitudeShare) * Math.min(width, length));
    const wavelength = drawWavelength(random, design.wavelength);
    const positionError = random() < { on: 1, off: 0, mixed: 0.5 }[design.positionError];
    const byCells = random() < { cells: 1, points: 0, mixed: 0.5 }[design.hitMatrix];

    // Only a study of strays draws one, so that the others keep their draws.
    const gearStray = design.gearStray ? drawUniform(random, design.gearStray) : 0;

    const towed = gearStray > 0 ? strayedSite(site, strayOf(gearStray, design.strayDistance), random) : site;
    const clams = Math.max(1, Math.round(density * towed.width * towed.length));
    const bed = { clams, spreadAcross, spreadAlong };
    const { catches, sweptClams } = dredgeClamBed(
      towed,
      towed === site ? ground() : sweptGround(towed),
      bed,
      efficiency,
      random,
    );
    const recorded = positionError
      ? recordedTracks(tracks, { amplitude, wavelength, phase: design.errorPhase }, random)
      : tracks;
    const hits = positionError ? hitMatrix(recorded, byCells) : byCells ? trueCells : truePoints;
    const fitStray = design.fitStray === "true" ? gearStray : design.fitStray;
    const measure = byCells ? (paths: XY[]): HitMatrix => hitMatrix(paths, true) : undefined;
    const draws = fitStray
      ? drawHits(
          { tracks: recorded, gearWidth, hits, byCells: measure },
          fittedStrayOf(fitStray),
          FIT_DRAWS_IN_STUDY,
          random,
        )
      : undefined;
    return {
      site: index,
      density: clams / (towed.width * towed.length),
      sweptDensity: sweptClams / (towed === site ? truePoints : hitMatrix(siteTracks(towed), false)).unionArea,
      efficiency,
      spreadAcross,
      spreadAlong,
      perpendicular: Number(spreadAcross * width > spreadAlong * length),
      positionError: Number(positionError),
      amplitude: positionError ? amplitude : 0,
      wavelength: positionError ? wavelength : Number.NaN,
      byCells: Number(byCells),
      gearStray,
      ...estimate(draws ? meanHits(draws) : hits, catches, design, draws),
    };
  };
}

/** The conditions of real surfclam experiments. */
export interface RealisticRanges {
  realisticDensity: Range;
  realisticEfficiency: Range;
  realisticAmplitude: number;
}

export function hasRealisticConditions(
  { sites, realisticDensity, realisticEfficiency, realisticAmplitude }: HennenDesign & RealisticRanges,
  columns: Record<HennenKey, Float64Array>,
  row: number,
): boolean {
  const within = (value: number, [low, high]: Range, margin = 0): boolean =>
    value >= low - margin && value <= high + margin;
  // A site holds whole clams, so its density may miss the one that was drawn by a clam.
  const { width, length } = sites[columns.site[row]];
  return (
    within(columns.density[row], realisticDensity, 1 / (width * length)) &&
    within(columns.efficiency[row], realisticEfficiency) &&
    columns.amplitude[row] <= realisticAmplitude
  );
}
