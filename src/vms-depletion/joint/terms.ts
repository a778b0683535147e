import type { XY } from "../../geo/projection.js";
import { dot } from "../../numerics/vectors.js";
import type { Pieces } from "./catch-model.js";
import type { Ground } from "./ground.js";
import { popularityOf } from "./popularity.js";
import type { Scales } from "./scales.js";
import { inTimeOrder, replaySweeping } from "./sweeping.js";
import type { SweptPoints } from "./swept-points.js";
import type { Towing } from "./towing.js";

/**
 * The place of each covariate. `swept` is minus the times swept, so its coefficient is the fall in ln(catch rate) per
 * sweep. `wider` and `widest` are differences between blurs: they reshape the footprint, and leave its weight alone.
 */
export const TERM = { level: 0, swept: 1, wider: 2, widest: 3, popularity: 4, edge: 7, logbook: 8 } as const;
export const DEPLETION_TERMS = [TERM.swept, TERM.wider, TERM.widest];

const FLAT = 1e3;
const PRIOR_DEVIATIONS = [FLAT, FLAT, 0.5, 0.5, 1, 1, 1, 0.3, FLAT];
/** A vessel has left a blur behind after this many of its standard deviations. */
const BLURS_TO_CLEAR = 3;

/** The covariates of ln(catch rate), term by term, at each set of points. */
export interface Terms {
  priorDeviations: number[];
  ofPieces: Float64Array[];
  ofSample: Float64Array[];
  /** At the map's places, before any fishing and after it all. */
  opening: Float64Array[];
  closing: Float64Array[];
  /** The mean times swept under the fleet's sweeps by the sharpest blur ÷ that by each. */
  flattening: number[];
  /** The times swept at each piece by the sweeps that came at least so many seconds earlier. */
  sweptLongBefore: (seconds: number) => Float64Array;
}

export interface TermPoints {
  pieces: Pieces;
  /** 1 for each piece of a catch whose level may differ from the rest's, if any may. */
  isLogged?: Float64Array;
  /** The power of its flattening by which each blur is scaled. */
  blurScaling: number;
  sample: SweptPoints;
  places: XY;
}

export function termsOf(
  swept: SweptPoints,
  { pieces, isLogged, blurScaling, sample, places }: TermPoints,
  { ground, scales, towing }: { ground: Ground; scales: Scales; towing: Towing },
): Terms {
  const pieceCount = pieces.time.length;
  const joined = (key: "x" | "y" | "time"): Float64Array => {
    const column = new Float64Array(pieceCount + sample.time.length);
    column.set(pieces[key]);
    column.set(sample[key], pieceCount);
    return column;
  };
  const queries = inTimeOrder({ x: joined("x"), y: joined("y"), time: joined("time") });
  const ordered = inTimeOrder(swept);
  const replay = (blur: number, lag: number): ReturnType<typeof replaySweeping> =>
    replaySweeping(ordered, queries, { bounds: scales.bounds, blur, lag, openShare: ground.openShare(blur) });
  const replays = scales.blurs.map((blur) => {
    const { before, atEnd } = replay(blur, (BLURS_TO_CLEAR * blur) / towing.meanSpeed);
    return { before, atEnd: places.x.map((x, i) => atEnd(x, places.y[i])) };
  });

  // A blur flattens the grounds that the fleet works hardest, so a fall in catch rates would seem to come from less
  // sweeping than it did. Each blur is scaled towards the mean that the sharpest gives the fleet's own sweeps.
  const means = replays.map(({ before }) => dot(before.subarray(pieceCount), sample.sweptArea));
  const flattening = means.map((mean) => means[0] / mean || 1);
  const blurFactors = flattening.map((ratio) => ratio ** blurScaling);
  const depletion = ([sharp, ...wider]: Float64Array[]): Float64Array[] => [
    sharp.map((times) => -times),
    ...wider.map((blurred, k) => blurred.map((times, i) => sharp[i] - blurFactors[k + 1] * times)),
  ];

  const popularity = popularityOf(swept, ground, scales);
  const termsAt = (points: XY): ((ofDepletion?: Float64Array[]) => Float64Array[]) => {
    const { logSweeping, edge } = popularity(points);
    const zeros = new Float64Array(edge.length);
    const level = zeros.map(() => 1);
    return (ofDepletion = DEPLETION_TERMS.map(() => zeros)) => [
      level,
      ...ofDepletion,
      ...logSweeping,
      edge,
      ...(isLogged ? [zeros] : []),
    ];
  };
  const atQueries = termsAt(queries)(depletion(replays.map(({ before }) => before)));
  const ofPieces = atQueries.map((values) => values.subarray(0, pieceCount));
  if (isLogged) ofPieces[TERM.logbook] = isLogged;
  const atPlaces = termsAt(places);
  return {
    priorDeviations: PRIOR_DEVIATIONS,
    ofPieces,
    ofSample: atQueries.map((values) => values.subarray(pieceCount)),
    opening: atPlaces(),
    closing: atPlaces(depletion(replays.map(({ atEnd }) => atEnd))),
    flattening,
    sweptLongBefore: (seconds) => replay(scales.blurs[1], seconds).before.subarray(0, pieceCount),
  };
}
