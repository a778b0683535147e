import { formatNumber } from "../base/text.js";
import { formatRound, multiplesWithin, roundLogSteps, roundStep, tidy } from "../numerics/round-numbers.js";
import { extent, quantiles } from "../numerics/statistics.js";
import type { ColourScale } from "./layer.js";
import { rampColour, WARNING_COLOURS } from "./ramps.js";

/** The values above the previous class's limit, and at most this one's. */
export interface ColourClass {
  /** `null` in the last class, which has no limit. */
  upTo: number | null;
  /** `null` is clear. */
  colour: string | null;
  label: string;
  /** Its values are above the scale's `markAbove`. */
  isMarked?: boolean;
}

const MOST_BREAKS = 9;
const SAMPLE_SIZE = 8000;
/** The share of values at each end that may fall in the open classes, so that an outlier flattens no map. */
const TAIL = 0.01;

/**
 * The classes of a map or a heat map, lowest first. QGIS and the report both use these. Their limits are round, and
 * labelled, in a unit that is `unitSize` times that of the values.
 */
export function colourClasses(values: ArrayLike<number>, scale: ColourScale, unitSize = 1): ColourClass[] {
  const { ramp } = scale;
  const markAbove = (scale.markAbove ?? Number.POSITIVE_INFINITY) / unitSize;
  const clearZero = scale.clearZero === true && ramp !== "diverging" && extent(values)[0] === 0;
  const { sample, least, greatest, isMarked } = survey(values, unitSize, markAbove, clearZero);
  const classes: ColourClass[] = clearZero ? [{ upTo: 0, colour: null, label: "0" }] : [];

  if (sample.length > 0) {
    const breaks = chooseBreaks(sample, least, greatest, scale).filter((limit) => limit < markAbove);
    const isCounts = scale.breaks === "counts" && ramp !== "diverging" && sample.every(Number.isInteger);
    const position = (i: number): number => (breaks.length === 0 ? 0.5 : i / breaks.length);
    for (let i = 0; i <= breaks.length; i++) {
      const [from, to]: (number | undefined)[] = [breaks[i - 1], breaks[i] ?? (isMarked ? markAbove : undefined)];
      const label = isCounts
        ? countLabel(from === undefined ? least : Math.floor(from) + 1, Math.floor(to ?? greatest))
        : rangeLabel(from, to, least, greatest);
      classes.push({
        upTo: to === undefined ? null : tidy(to * unitSize),
        colour: rampColour(ramp, position(i)),
        label,
      });
    }
  }
  if (isMarked)
    classes.push({ upTo: null, colour: WARNING_COLOURS[ramp], label: `over ${formatRound(markAbove)}`, isMarked });
  return classes;
}

/** The index of a value's class, or −1 for NaN. */
export function classOf(classes: readonly ColourClass[], value: number): number {
  if (Number.isNaN(value)) return -1;
  for (let i = 0; i < classes.length; i++) {
    const { upTo } = classes[i];
    if (upTo === null || value <= upTo) return i;
  }
  return -1;
}

interface Survey {
  /** An even sample of the values that the ramp must cover, and their exact ends. */
  sample: Float64Array;
  least: number;
  greatest: number;
  isMarked: boolean;
}

function survey(values: ArrayLike<number>, unitSize: number, markAbove: number, clearZero: boolean): Survey {
  const sample = new Float64Array(SAMPLE_SIZE);
  let least = Number.POSITIVE_INFINITY;
  let greatest = Number.NEGATIVE_INFINITY;
  let isMarked = false;
  let taken = 0;
  let stride = 1;
  let wait = 0;
  for (let i = 0; i < values.length; i++) {
    const value = values[i] / unitSize;
    if (!Number.isFinite(value)) continue;
    if (value > markAbove) isMarked = true;
    else if (value !== 0 || !clearZero) {
      if (value < least) least = value;
      if (value > greatest) greatest = value;
      if (wait-- > 0) continue;
      // How many values count is not known beforehand, so a full sample is halved and then filled half as fast.
      sample[taken++] = value;
      if (taken === SAMPLE_SIZE) {
        for (taken = 0; 2 * taken < SAMPLE_SIZE; taken++) sample[taken] = sample[2 * taken + 1];
        stride *= 2;
      }
      wait = stride - 1;
    }
  }
  return { sample: sample.subarray(0, taken), least, greatest, isMarked };
}

function chooseBreaks(sample: Float64Array, least: number, greatest: number, { ramp, breaks }: ColourScale): number[] {
  let [low, high] = quantiles(sample, [TAIL, 1 - TAIL]);
  if (isNearlyEqual(low, high)) [low, high] = [least, greatest];
  if (ramp === "diverging") return centredBreaks(Math.max(Math.abs(low), Math.abs(high)));
  if (isNearlyEqual(low, high)) return [];
  const inside = (limit: number): boolean => limit < greatest && (limit > least || (limit === least && limit === 0));

  if (breaks === "counts" && sample.every(Number.isInteger)) {
    if (high - least <= MOST_BREAKS) return multiplesWithin(least, Math.min(least + MOST_BREAKS, greatest) - 1, 1);
    const steps = least >= 0 && high > 50 ? roundLogSteps(1, high, MOST_BREAKS) : evenBreaks(least, high, true);
    return steps.filter((limit) => limit >= least && limit < greatest);
  }
  if (breaks === "skewed") {
    const positive = sample.filter((value) => value > 0);
    const [small, large] = quantiles(positive, [10 * TAIL, 1 - TAIL]);
    if (large >= 8 * small && !isNearlyEqual(0, large))
      return roundLogSteps(Math.max(small, large / 1e4), large, MOST_BREAKS).filter(inside);
  }
  return evenBreaks(low, high).filter(inside);
}

function evenBreaks(low: number, high: number, areCounts = false): number[] {
  return multiplesWithin(low, high, roundStep((high - low) / MOST_BREAKS, areCounts ? [1, 2, 5] : [1, 2, 2.5, 5]));
}

/** The same number of classes on each side of zero. */
function centredBreaks(reach: number): number[] {
  if (isNearlyEqual(0, reach)) return [];
  const step = roundStep(reach / 5);
  return multiplesWithin(-reach, reach, step).filter((limit) => Math.abs(limit) < reach);
}

/** Closer than a Float32 raster can tell apart. */
function isNearlyEqual(low: number, high: number): boolean {
  return high - low <= 1e-6 * Math.max(Math.abs(low), Math.abs(high), 1e-30);
}

function countLabel(from: number, to: number): string {
  return from >= to ? formatNumber(from) : `${formatNumber(from)} to ${formatNumber(to)}`;
}

function rangeLabel(from: number | undefined, to: number | undefined, least: number, greatest: number): string {
  if (from !== undefined) {
    return to === undefined ? `over ${formatRound(from)}` : `${formatRound(from)} to ${formatRound(to)}`;
  }
  if (to !== undefined) return to === 0 && least === 0 ? "0" : `up to ${formatRound(to)}`;
  const [first, last] = [formatNumber(least), formatNumber(greatest)];
  return first === last ? first : `${first} to ${last}`;
}
