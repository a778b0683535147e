import { formatNumber } from "../base/text.js";
import { evenlySpaced } from "../numerics/arrays.js";
import { findRoot } from "../numerics/line-search.js";

/** How the difference between a trawl's two warps grows with depth (NEFSC, equation 1). */
export interface WarpGeometry {
  /** Metres of offset per metre of depth. */
  offsetPerDepth: number;
  /** The offset at which the loss is greatest, in metres. */
  maxOffset: number;
}

export const NEFSC_GEOMETRY: WarpGeometry = { offsetPerDepth: 0.0134, maxOffset: 5.55 };

/**
 * The share of the catch that is lost is `maxEffect` × r^`theta`, where r is the offset over the greatest offset.
 * The linear model (equation 2) has a `theta` of 1, and the power model (equation 5) a `maxEffect` of 1.
 */
export interface WarpLoss {
  maxEffect: number;
  theta: number;
}

export const WARP_MODELS = ["linear", "power"] as const;
export type WarpModel = (typeof WARP_MODELS)[number];

export interface WarpTows {
  catches: ArrayLike<number>;
  /** r for each tow, from `relativeOffset`. */
  relativeOffsets: ArrayLike<number>;
}

/** Sums over the tows that can be corrected. The ratio is NaN if those caught nothing. */
export interface WarpTotals {
  uncorrectable: number;
  observed: number;
  corrected: number;
  ratio: number;
}

/** The loss that gives a target ratio, or else why none does, as a clause. */
export type WarpSolution = { loss: WarpLoss; reason: null } | { loss: null; reason: string };

export function relativeOffset(depthMetres: number, { offsetPerDepth, maxOffset }: WarpGeometry): number {
  return (offsetPerDepth * depthMetres) / maxOffset;
}

/** The model's loss, given its one parameter: the maximum effect, or θ. */
export function warpLoss(model: WarpModel, parameter: number): WarpLoss {
  return model === "linear" ? { maxEffect: parameter, theta: 1 } : { maxEffect: 1, theta: parameter };
}

export function shareLost(r: number, { maxEffect, theta }: WarpLoss): number {
  return maxEffect * (theta === 1 ? r : r ** theta);
}

/** What a catch is multiplied by (equations 3 and 6). NaN where the model has all of it lost. */
export function raisingFactor(r: number, loss: WarpLoss): number {
  const lost = shareLost(r, loss);
  return lost < 1 ? 1 / (1 - lost) : Number.NaN;
}

export function warpTotals({ catches, relativeOffsets }: WarpTows, loss: WarpLoss): WarpTotals {
  let [uncorrectable, observed, corrected] = [0, 0, 0];
  for (let i = 0; i < catches.length; i++) {
    const factor = raisingFactor(relativeOffsets[i], loss);
    if (Number.isNaN(factor)) {
      uncorrectable++;
    } else {
      observed += catches[i];
      corrected += catches[i] * factor;
    }
  }
  return { uncorrectable, observed, corrected, ratio: corrected / observed };
}

/** The power model's catch ratio at `count` values of θ, in equal ratios from `low` to `high`. */
export function ratiosByTheta(
  tows: WarpTows,
  [low, high]: [number, number],
  count: number,
): { theta: number; catchRatio: number }[] {
  return Array.from(evenlySpaced(0, 1, low < high ? count : 1), (position) => {
    const theta = Number((low * (high / low) ** position).toPrecision(12));
    return { theta, catchRatio: warpTotals(tows, warpLoss("power", theta)).ratio };
  });
}

/** Solves equation 4 for the maximum effect, from 0 to 1, or for θ. */
export function solveWarpLoss(tows: WarpTows, model: WarpModel, targetRatio: number): WarpSolution {
  const none = (reason: string): WarpSolution => ({ loss: null, reason });
  if (targetRatio < 1) return none("a correction can only raise the catch");
  if (targetRatio === 1) {
    return model === "linear" ? { loss: warpLoss(model, 0), reason: null } : none("the ratio only nears 1 as θ grows");
  }
  let deepest = 0;
  for (let i = 0; i < tows.catches.length; i++) {
    const r = tows.relativeOffsets[i];
    if (tows.catches[i] > 0 && (model === "linear" || r < 1)) deepest = Math.max(deepest, r);
  }
  if (deepest === 0) return none("no tow with a catch lies at a depth that the model corrects");

  // The linear ratio has a pole where the deepest catch is wholly lost. Past it that tow drops out and the ratio
  // starts again, so the search stays below it, where the solution is the least and keeps every catch.
  const [weakest, strongest] = model === "linear" ? [0, deepest < 1 ? 1 : (1 - 1e-12) / deepest] : [40, -25];
  const lossAt = (x: number): WarpLoss => warpLoss(model, model === "linear" ? x : Math.exp(x));
  const ratioAt = (x: number): number => warpTotals(tows, lossAt(x)).ratio;
  // The reciprocal is smooth up to the pole.
  const root = findRoot((x) => 1 / ratioAt(x) - 1 / targetRatio, weakest, strongest, 1e-15);
  if (!Number.isNaN(root)) return { loss: lossAt(root), reason: null };
  const extreme = model === "linear" ? "a maximum effect of 100%" : "a θ next to zero";
  return none(`even ${extreme} gives a ratio of only ${formatNumber(ratioAt(strongest), 4)}`);
}
