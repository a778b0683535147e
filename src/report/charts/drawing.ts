import type { Axis } from "../../products/chart.js";
import type { ColourClass } from "../../products/colour-classes.js";

/** `null` is a gap. */
export type Series = (number | null)[];

/** A mark with all its arithmetic done. */
export type Stroke = { label?: string; muted?: boolean } & (
  | { type: "points"; x: Series; y: Series }
  | { type: "line"; x: Series; y: Series; dashed?: boolean }
  | { type: "band"; x: Series; low: Series; high: Series }
  | { type: "bins"; edges: Series; counts: Series }
  | { type: "bars"; names: string[]; values: Series }
  | { type: "intervals"; names: string[]; estimate: Series; low: Series; high: Series }
  /** For each name: the lower whisker, the three quartiles and the upper whisker, then some of the values beyond. */
  | { type: "boxes"; names: string[]; summaries: Series[]; outliers: Series[] }
  | { type: "rule"; axis: "x" | "y"; at: number }
  | { type: "span"; from: number; to: number }
  | { type: "heatmap"; x: Series; y: Series; values: Series; legend: string; classes: ColourClass[] }
);

/** A chart that is ready to draw, of bounded size, and plain JSON so that it can be sent to the browser. */
export interface Drawing {
  x: Axis;
  y: Axis;
  equalScales?: boolean;
  strokes: Stroke[];
  /** What was left out to bound the size. */
  notes: string[];
}
