// The simulation of Hennen, Jacobson and Tang (2012), ICES Journal of Marine Science 69: 240–249.
import { once } from "../../base/once.js";
import type { XY } from "../../geo/projection.js";
import { drawInteger, drawUniform, type Range } from "../../numerics/draws.js";
import type { Random } from "../../numerics/random.js";
import { cellHitMatrix } from "../../patch/cell-hits.js";
import type { HitMatrix } from "../../patch/hit-matrix.js";
import { pointHitMatrix } from "../../patch/point-hits.js";
import { defineSimulator } from "../replicates.js";
import { type EstimateKey, type EstimateOptions, estimate } from "./estimate.js";
import { dredgeClamBed } from "./individual-clams.js";
import { drawWavelength, type PositionError, recordedTracks } from "./position-error.js";
import { type Site, siteTracks } from "./site.js";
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
  | "byCells";

export default defineSimulator(import.meta.url, (design: HennenDesign) => {
  const simulators = design.sites.map((_, index) => once(() => siteSimulator(design, index)));
  return (random) => simulators[drawInteger(random, [0, simulators.length - 1])]()(random);
});

/** Does once what the replicates of a site have in common. */
function siteSimulator(design: HennenDesign, index: number): (random: Random) => Record<HennenKey, number> {
  const site = design.sites[index];
  const { gearWidth, width, length } = site;
  const tracks = siteTracks(site);
  const ground = sweptGround(site);
  const hitMatrix = (recorded: XY[], byCells: boolean): HitMatrix =>
    byCells
      ? cellHitMatrix(recorded, gearWidth, design.gridWidths * gearWidth)
      : pointHitMatrix(recorded, gearWidth, design.pointSpacing);
  const [truePoints, trueCells] = [hitMatrix(tracks, false), hitMatrix(tracks, true)];

  return (random) => {
    // Every draw is made even if it goes unused, so that runs that differ only in the analysis share their catches.
    const clams = Math.max(1, Math.round(drawUniform(random, design.density) * width * length));
    const efficiency = drawUniform(random, design.efficiency);
    const spreadAcross = drawUniform(random, design.spread);
    const spreadAlong = drawUniform(random, design.spread);
    const amplitude = design.amplitude
      ? drawUniform(random, design.amplitude)
      : Math.min(design.maxAmplitude, drawUniform(random, design.amplitudeShare) * Math.min(width, length));
    const wavelength = drawWavelength(random, design.wavelength);
    const positionError = random() < { on: 1, off: 0, mixed: 0.5 }[design.positionError];
    const byCells = random() < { cells: 1, points: 0, mixed: 0.5 }[design.hitMatrix];

    const bed = { clams, spreadAcross, spreadAlong };
    const { catches, sweptClams } = dredgeClamBed(site, ground, bed, efficiency, random);
    const hits = positionError
      ? hitMatrix(recordedTracks(tracks, { amplitude, wavelength, phase: design.errorPhase }, random), byCells)
      : byCells
        ? trueCells
        : truePoints;
    return {
      site: index,
      density: clams / (width * length),
      sweptDensity: sweptClams / truePoints.unionArea,
      efficiency,
      spreadAcross,
      spreadAlong,
      perpendicular: Number(spreadAcross * width > spreadAlong * length),
      positionError: Number(positionError),
      amplitude: positionError ? amplitude : 0,
      wavelength: positionError ? wavelength : Number.NaN,
      byCells: Number(byCells),
      ...estimate(hits, catches, design),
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
