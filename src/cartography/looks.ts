import type { ColourClass } from "../products/colour-classes.js";
import type { VectorProduct } from "../products/layer.js";
import { OUTLINE_COLOUR, rimColour } from "../products/ramps.js";

/**
 * How a feature looks. In a graduated layer it is `classed`, `marked` for a value over the scale's limit, or `muted`.
 * In a layer of one colour it is `plain`, `filled`, a `contour` or a `backdrop`.
 */
export type Look = "classed" | "marked" | "muted" | "plain" | "filled" | "contour" | "backdrop";

interface Pen {
  pointRadius: number;
  rimWidth: number;
  lineWidth: number;
  lineOpacity: number;
  fillOpacity: number;
}

/** Sizes in pixels at 96 to the inch, for QGIS and the report alike. */
export const PENS: Record<Look, Pen> = {
  classed: { pointRadius: 4.8, rimWidth: 0.7, lineWidth: 1.8, lineOpacity: 1, fillOpacity: 1 },
  marked: { pointRadius: 5.6, rimWidth: 2, lineWidth: 2.6, lineOpacity: 1, fillOpacity: 1 },
  muted: { pointRadius: 2.4, rimWidth: 0.5, lineWidth: 0.7, lineOpacity: 1, fillOpacity: 0.35 },
  plain: { pointRadius: 2, rimWidth: 0, lineWidth: 1, lineOpacity: 1, fillOpacity: 0 },
  filled: { pointRadius: 2, rimWidth: 0, lineWidth: 1, lineOpacity: 1, fillOpacity: 0.25 },
  contour: { pointRadius: 2, rimWidth: 0, lineWidth: 0.7, lineOpacity: 0.55, fillOpacity: 0 },
  backdrop: { pointRadius: 2, rimWidth: 0, lineWidth: 1, lineOpacity: 1, fillOpacity: 1 },
};

/** An unfilled polygon's outline lies on a wider white one, so that it shows on a dark surface too. */
export const OUTLINE = { width: 1.3, casingWidth: 3, casingColour: "#ffffff", casingOpacity: 0.7 };
export const FILLED_EDGE_WIDTH = 0.5;
const COAST_COLOUR = "#9a9384";

export function plainLook({ style, contoursOf }: VectorProduct): Look {
  if (contoursOf !== undefined) return "contour";
  if (style.type !== "plain") return "plain";
  return style.backdrop ? "backdrop" : style.filled ? "filled" : "plain";
}

export function classLook(colourClass: ColourClass | undefined): Look {
  return colourClass?.isMarked ? "marked" : "classed";
}

export function rimOf(look: Look, fill: string): string {
  return look === "marked" ? OUTLINE_COLOUR : rimColour(fill);
}

/** The colour of a filled polygon's edge. */
export function edgeOf(look: Look, fill: string): string {
  return look === "backdrop" ? COAST_COLOUR : fill;
}
