import type { Place } from "../../base/errors.js";
import type { LabelColumn } from "../../base/labels.js";
import { kind } from "../step.js";

/** The catches of one population, in the order in which they were taken. */
export interface NamedSeries {
  /** Empty when the file is not grouped. */
  name: string;
  catches: Float64Array;
  /** All ones when the file gives none. */
  effort: Float64Array;
  /** The track of each tow, in a multi-track experiment. */
  tracks?: LabelColumn["codes"];
  siteArea?: number;
  place: Place;
}

export interface SeriesSet {
  series: NamedSeries[];
  hasEffort: boolean;
}

export const CATCH_SERIES = kind<SeriesSet>("catch series");
