import { evenlySpaced, pick } from "../../numerics/arrays.js";
import {
  solveWarpLoss,
  type WarpGeometry,
  type WarpLoss,
  type WarpModel,
  type WarpSolution,
  type WarpTotals,
  warpLoss,
  warpTotals,
} from "../../warp/warp-offset.js";
import type { RowGroup } from "../read/group-rows.js";
import type { TowsAtDepth } from "./kinds.js";

interface Offsets {
  catches: Float64Array;
  relativeOffsets: Float64Array;
}

export interface SurveyCorrection {
  name: string;
  tows: number;
  /** Under the loss that applies to all surveys. */
  totals: WarpTotals | null;
  /** The loss at which this survey alone would reach the target ratio. */
  own?: WarpSolution;
}

/** All that the results, tables and figures show. The loss and totals are null if a target ratio cannot be reached. */
export interface Correction extends TowsAtDepth, Offsets {
  geometry: WarpGeometry;
  model: WarpModel;
  targetRatio?: number;
  loss: WarpLoss | null;
  reason: string | null;
  totals: WarpTotals | null;
  bySurvey: SurveyCorrection[];
  byTheta: { theta: number; catchRatio: number }[];
}

/** Empty if the file tells no surveys apart. */
export function surveyCorrections(
  { catches, relativeOffsets }: Offsets,
  surveys: RowGroup[],
  model: WarpModel,
  loss: WarpLoss | null,
  targetRatio?: number,
): SurveyCorrection[] {
  if (surveys.length === 1 && surveys[0].name === "") return [];
  return surveys.map(({ name, rows }) => {
    const tows = { catches: pick(catches, rows), relativeOffsets: pick(relativeOffsets, rows) };
    const own = targetRatio === undefined ? undefined : solveWarpLoss(tows, model, targetRatio);
    return { name, tows: rows.length, totals: loss && warpTotals(tows, loss), own };
  });
}

export function ratiosByTheta(tows: Offsets, [low, high]: [number, number], count: number): Correction["byTheta"] {
  return Array.from(evenlySpaced(0, 1, low < high ? count : 1), (position) => {
    const theta = Number((low * (high / low) ** position).toPrecision(12));
    return { theta, catchRatio: warpTotals(tows, warpLoss("power", theta)).ratio };
  });
}
