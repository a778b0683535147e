import {
  raisingFactor,
  type WarpGeometry,
  type WarpLoss,
  type WarpSolution,
  type WarpTotals,
  type WarpTows,
  warpTotals,
} from "./warp-offset.js";

/** One tow that supplies more than this share of the added catch decides the ratio. */
const DOMINANT_SHARE = 0.5;

/** `depth` is that of the maximum offset, in metres, and `tow` is an index. */
export type WarpDoubt =
  | { code: "target-out-of-reach"; reason: string | null }
  | { code: "too-deep-to-correct"; tows: number; depth: number }
  | { code: "loss-extrapolated"; tows: number; depth: number }
  | { code: "no-catch" }
  | { code: "one-tow-dominates"; tow: number; raisingFactor: number; share: number }
  | { code: "surveys-without-catch"; surveys: string[] }
  | { code: "surveys-out-of-reach"; surveys: string[] };

export interface SurveyCorrection {
  name: string;
  tows: number;
  /** Under the loss that applies to all surveys. */
  totals: WarpTotals | null;
  /** The loss at which this survey alone would reach the target ratio. */
  own?: WarpSolution;
}

export function* doubtsAboutLoss(tows: WarpTows, loss: WarpLoss, geometry: WarpGeometry): Iterable<WarpDoubt> {
  const { catches, relativeOffsets } = tows;
  const { uncorrectable, observed, corrected } = warpTotals(tows, loss);
  const depth = geometry.maxOffset / geometry.offsetPerDepth;
  if (uncorrectable > 0) yield { code: "too-deep-to-correct", tows: uncorrectable, depth };
  const factors = Float64Array.from(relativeOffsets, (r) => raisingFactor(r, loss));
  const beyond = factors.filter((factor, tow) => relativeOffsets[tow] > 1 && !Number.isNaN(factor)).length;
  if (beyond > 0) yield { code: "loss-extrapolated", tows: beyond, depth };
  if (observed === 0) {
    yield { code: "no-catch" };
    return;
  }
  const added = factors.map((factor, tow) => catches[tow] * (factor - 1) || 0);
  const tow = added.reduce((most, value, i) => (value > added[most] ? i : most), 0);
  const share = added[tow] / (corrected - observed);
  if (share > DOMINANT_SHARE && catches[tow] / observed < DOMINANT_SHARE / 2) {
    yield { code: "one-tow-dominates", tow, raisingFactor: factors[tow], share };
  }
}

export function* doubtsAboutSurveys(surveys: SurveyCorrection[]): Iterable<WarpDoubt> {
  const empty = surveys.filter(({ totals }) => totals?.observed === 0).map(({ name }) => name);
  if (empty.length > 0) yield { code: "surveys-without-catch", surveys: empty };
  const unsolved = surveys.filter(({ own }) => own?.loss === null).map(({ name }) => name);
  if (unsolved.length > 0) yield { code: "surveys-out-of-reach", surveys: unsolved };
}
