import type { Place } from "../../base/errors.js";
import type { TextColumn } from "../../formats/table/schema.js";
import type { WarpCorrection } from "../../warp/correct-for-warp.js";
import type { RowGroup } from "../read/group-rows.js";
import { kind } from "../step.js";

/** Tows in file order. */
export interface TowsAtDepth {
  catches: Float64Array;
  depthsMetres: Float64Array;
  /** One group, without a name, if the file tells no surveys apart. */
  surveys: RowGroup[];
  /** Every column as it was written. */
  text: TextColumn[];
  placeOf(row: number): Place;
}

export const TOWS_AT_DEPTH = kind<TowsAtDepth>("tows with depths");

/** All that the results, tables and figures show. */
export interface Correction extends TowsAtDepth, WarpCorrection {
  targetRatio?: number;
  byTheta: { theta: number; catchRatio: number }[];
}
