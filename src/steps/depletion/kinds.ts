import type { Place } from "../../base/errors.js";
import type { LabelColumn } from "../../base/labels.js";
import type { DepletionAnalysis } from "../../depletion/estimate-depletion.js";
import type { Roles, Table } from "../../formats/table/schema.js";
import { kind } from "../step.js";

export const SERIES_ROLES = {
  catch: { type: "number", blanks: true },
  effort: { type: "number", optional: true, names: ["nets", "traps", "pots", "hooks"] },
  series: { type: "label", optional: true },
  time: { type: "time", optional: true },
  period: { type: "label", optional: true, names: ["pass", "run", "day", "week"] },
  tow: { type: "label", optional: true },
  track: { type: "label", optional: true, names: ["track id", "track no", "track number"] },
  siteArea: { type: "number", optional: true, dimension: "area", unit: "m2" },
} as const satisfies Roles;

export type Catches = Table<typeof SERIES_ROLES>;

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

export interface SeriesFit extends DepletionAnalysis {
  series: NamedSeries;
}
