import {
  checkEqualLengths,
  checkedChoice,
  checkedColumn,
  checkedNumber,
  checkOptionNames,
  type Numbers,
} from "../base/checks.js";
import { InputError } from "../base/errors.js";
import type { Estimate } from "../base/estimate.js";
import type { XY } from "../geo/projection.js";
import { trackLength } from "../geo/swept-outline.js";
import type { TrackPoints } from "../geo/track.js";
import { checkedQuantity, type Quantity } from "../numerics/checked-quantities.js";
import { randomStream } from "../numerics/random.js";
import { mean } from "../numerics/statistics.js";
import { analysePatch, type ClassicalAnswer, classicalAnswers, type PatchEstimates } from "./analysis.js";
import { cellHitMatrix } from "./cell-hits.js";
import { checkedCatches, checkedTracks } from "./checks.js";
import { DEFAULT_DOUBT_LIMITS, type FitDoubt, fitDoubts } from "./fit-doubts.js";
import { fittedStrayOf, LEAST_DISTANCE_IN_STRAYS } from "./gear-stray.js";
import { type HitMatrix, overlapShare } from "./hit-matrix.js";
import { pointHitMatrix } from "./point-hits.js";
import { analyseDraws, drawHits, FIT_DRAWS, type RecordedTows } from "./stray-hits.js";
import { type StrayDoubt, type StrayTrial, strayDoubts, TRIAL_WIDTHS, tryStrays } from "./stray-trials.js";
import { siteBounds } from "./study-site.js";
import { type NamedTrack, type TrackDoubt, trackDoubts } from "./track-doubts.js";

export const HIT_MATRIX_METHODS = ["points", "cells"] as const;

/** A tow of a depletion experiment: the gear's positions in metres and, if known, their times in seconds. */
export interface DepletionTow extends TrackPoints {
  /** For the doubts. By default, its place in the order towed, from 1. */
  id?: string;
  time?: Numbers;
}

/** A length is a number of metres, or text with its unit. */
export interface EstimatePatchOptions {
  gearWidth: Quantity;
  /** How overlap is measured: under the gear (the default), or by the cells that the track line crosses. */
  hitMatrix?: (typeof HIT_MATRIX_METHODS)[number];
  /** Between the lines of points. Default: 0.01. */
  pointSpacing?: Quantity;
  /** For `cells`. Default: twice the gear's width. */
  cellSize?: Quantity;
  /** For `cells`: the share of a cell's animals that one hit exposes. Default: gear width ÷ cell size. */
  gamma?: number;
  /** The standard deviation of the gear's distance from the tracks. Without it, they are taken as true, with a doubt if that matters. */
  gearStray?: Quantity;
  /** The distance towed over which the stray changes. Default: 250 m, or ten strays if that is more. */
  strayDistance?: Quantity;
  /** The strays for which `strayTrials` repeats the fit. Default: seven, from 0 to 3 gear widths. None saves most of the time. */
  trialStrays?: readonly Quantity[];
  /** Fixes the drawn strays. Default: 1. */
  seed?: number;
  /** The upper bound on the dispersion k. Default: 50. */
  maxK?: number;
  /** Fewer tows, a smaller share of overlap or a lower efficiency than these is a doubt. Defaults: 10, 0.25, 0.35. */
  fewTows?: number;
  littleOverlap?: number;
  lowEfficiency?: number;
}

/** The Patch model's answer to one experiment. Estimates are null where the catches support none: see `reason`. */
export interface PatchAnalysis {
  /** Animals per m² before the first tow. */
  density: Estimate | null;
  efficiency: Estimate | null;
  /** The share of the study site's animals that the mean tow catches. */
  siteCatchability: number | null;
  /** The fit, its profile intervals, and each tow's expected catch and residual. */
  estimates: PatchEstimates | null;
  reason: string | null;
  /** In metres, if it was given. */
  gearStray: number | null;
  strayTrials: StrayTrial[];
  /** With a stray, the mean over the paths that the gear may have taken. */
  hits: HitMatrix;
  /** The share of the towing that was over ground swept before. */
  overlap: number;
  /** In m²: the ground under the tracks, and the rectangle around it. */
  unionArea: number;
  siteArea: number;
  leslie: ClassicalAnswer;
  delury: ClassicalAnswer;
  doubts: (TrackDoubt | FitDoubt | StrayDoubt)[];
}

const OPTION_NAMES = [
  "gearWidth",
  "hitMatrix",
  "pointSpacing",
  "cellSize",
  "gamma",
  "gearStray",
  "strayDistance",
  "trialStrays",
  "seed",
  "maxK",
  "fewTows",
  "littleOverlap",
  "lowEfficiency",
] as const;

/**
 * Density and gear efficiency from one depletion experiment, by the Patch model (Rago et al. 2006; Hennen et al.
 * 2012), with 95% profile intervals. Tows and their catches, in numbers, are in the order towed.
 *
 * @example
 * const line = { x: [0, 0, 0, 0, 0, 0], y: [0, 20, 40, 60, 80, 100] };
 * const { density, efficiency, doubts } = estimatePatch([line, line, line, line], [400, 200, 100, 50], { gearWidth: 2 });
 * density?.value; // => 4.000
 * efficiency?.value; // => 0.500
 * doubts.map(({ code }) => code); // => ["few-tows", "k-on-bound", "sensitive-to-stray"]
 */
export function estimatePatch(
  tows: readonly DepletionTow[],
  catches: Numbers,
  options: EstimatePatchOptions,
): PatchAnalysis {
  checkOptionNames(options ?? {}, OPTION_NAMES);
  const gearWidth = checkedQuantity("gearWidth", options?.gearWidth, "length");
  const tracks = checkedTows(tows);
  const numbers = checkedCatches(catches, tracks.length);
  const limit = (name: keyof typeof DEFAULT_DOUBT_LIMITS): number =>
    checkedNumber(name, options[name] ?? DEFAULT_DOUBT_LIMITS[name], name === "fewTows" ? "whole" : "share");
  const limits = {
    fewTows: limit("fewTows"),
    littleOverlap: limit("littleOverlap"),
    lowEfficiency: limit("lowEfficiency"),
  };

  const { gearStray, trialStrays, ...drawing } = checkedStrays(options, gearWidth);

  const { unionArea, ...recorded } = measureOverlap(tracks, gearWidth, options);
  const { hits, analysis } = gearStray
    ? analyseDraws(
        drawHits(
          recorded,
          fittedStrayOf(gearStray, drawing.strayDistance),
          FIT_DRAWS,
          randomStream(drawing.seed, "stray"),
        ),
        numbers,
        options,
      )
    : { hits: recorded.hits, analysis: analysePatch(recorded.hits, numbers, options) };
  const strayTrials = tryStrays(recorded, numbers, trialStrays, { ...drawing, maxK: options.maxK });
  const estimates = "reason" in analysis ? null : analysis;
  const classical = classicalAnswers(numbers, hits.areaSwept, unionArea);
  const [west, south, east, north] = siteBounds(tracks, gearWidth / 2);
  const siteArea = (east - west) * (north - south);
  return {
    density: estimates?.density ?? null,
    efficiency: estimates?.efficiency ?? null,
    siteCatchability: estimates && (mean(hits.areaSwept) * estimates.fit.efficiency) / siteArea,
    estimates,
    reason: "reason" in analysis ? analysis.reason : null,
    gearStray,
    strayTrials,
    hits,
    overlap: overlapShare(hits),
    unionArea,
    siteArea,
    ...classical,
    doubts: [
      ...trackDoubts(tracks, gearWidth),
      ...fitDoubts(hits, numbers, analysis, classical, limits),
      ...(estimates && gearStray === null ? strayDoubts(strayTrials, estimates, gearWidth) : []),
    ],
  };
}

function checkedTows(tows: readonly DepletionTow[]): NamedTrack[] {
  return checkedTracks("tows", tows).map((track, i) => {
    if (!(trackLength(track) > 0))
      throw new InputError(`tows[${i}] never moves.`, "Give at least its start and its end.");
    const { id = String(i + 1), time } = tows[i];
    checkEqualLengths({ [`tows[${i}].x`]: track.x, [`tows[${i}].time`]: time });
    return { ...track, id, time: time && checkedColumn(`tows[${i}].time`, time) };
  });
}

/** The hit matrix, and the ground swept, which is measured by points whatever the method. */
function measureOverlap(
  tracks: XY[],
  gearWidth: number,
  { hitMatrix = "points", pointSpacing = 0.01, cellSize, gamma }: EstimatePatchOptions,
): RecordedTows & { unionArea: number } {
  if (checkedChoice("hitMatrix", hitMatrix, HIT_MATRIX_METHODS) === "points" && (cellSize ?? gamma) !== undefined) {
    throw new InputError("`cellSize` and `gamma` are for a hit matrix of cells.", 'Set `hitMatrix` to "cells".');
  }
  const spacing = checkedQuantity("pointSpacing", pointSpacing, "length");
  if (spacing > gearWidth) {
    throw new InputError(
      "The points are farther apart than the gear is wide, so tows would miss them.",
      "Lower `pointSpacing`.",
    );
  }
  const byPoints = pointHitMatrix(tracks, gearWidth, spacing);
  const side = checkedQuantity("cellSize", cellSize ?? 2 * gearWidth, "length");
  const byCells = hitMatrix === "cells" ? (paths: XY[]) => cellHitMatrix(paths, gearWidth, side, gamma) : undefined;
  return { tracks, gearWidth, byCells, hits: byCells?.(tracks) ?? byPoints, unionArea: byPoints.unionArea };
}

function checkedStrays(
  options: EstimatePatchOptions,
  gearWidth: number,
): { gearStray: number | null; strayDistance?: number; trialStrays: number[]; seed: number } {
  const stray = (name: string, value: Quantity): number => checkedQuantity(name, value, "length", "non-negative");
  const gearStray = options.gearStray === undefined ? null : stray("gearStray", options.gearStray);
  const strayDistance =
    options.strayDistance === undefined ? undefined : checkedQuantity("strayDistance", options.strayDistance, "length");
  if (strayDistance !== undefined && strayDistance < Math.max(1, LEAST_DISTANCE_IN_STRAYS * (gearStray ?? 0))) {
    throw new InputError(
      "No towed gear swings aside so fast.",
      "Raise `strayDistance` to twice the stray, and to 1 m, or more.",
    );
  }
  const tried = options.trialStrays ?? TRIAL_WIDTHS.map((widths) => Number((widths * gearWidth).toPrecision(12)));
  const trialStrays = [...new Set(tried.map((value, i) => stray(`trialStrays[${i}]`, value)))].sort((a, b) => a - b);
  return { gearStray, strayDistance, trialStrays, seed: checkedNumber("seed", options.seed ?? 1) };
}
