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
import { mean } from "../numerics/statistics.js";
import { analysePatch, type ClassicalAnswer, classicalAnswers, type PatchEstimates } from "./analysis.js";
import { cellHitMatrix } from "./cell-hits.js";
import { checkedCatches, checkedTracks } from "./checks.js";
import { DEFAULT_DOUBT_LIMITS, type FitDoubt, fitDoubts } from "./fit-doubts.js";
import { type HitMatrix, overlapShare } from "./hit-matrix.js";
import { pointHitMatrix } from "./point-hits.js";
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
  hits: HitMatrix;
  /** The share of the towing that was over ground swept before. */
  overlap: number;
  /** In m²: the ground swept at least once, and the rectangle around it. */
  unionArea: number;
  siteArea: number;
  leslie: ClassicalAnswer;
  delury: ClassicalAnswer;
  doubts: (TrackDoubt | FitDoubt)[];
}

const OPTION_NAMES = [
  "gearWidth",
  "hitMatrix",
  "pointSpacing",
  "cellSize",
  "gamma",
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
 * doubts.map(({ code }) => code); // => ["few-tows", "k-on-bound"]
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

  const { hits, unionArea } = measureOverlap(tracks, gearWidth, options);
  const analysis = analysePatch(hits, numbers, options);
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
    hits,
    overlap: overlapShare(hits),
    unionArea,
    siteArea,
    ...classical,
    doubts: [...trackDoubts(tracks, gearWidth), ...fitDoubts(hits, numbers, analysis, classical, limits)],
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
): { hits: HitMatrix; unionArea: number } {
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
  const hits = hitMatrix === "points" ? byPoints : cellHitMatrix(tracks, gearWidth, side, gamma);
  return { hits, unionArea: byPoints.unionArea };
}
