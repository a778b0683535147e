import type { ColourScale } from "./layer.js";

type Ramp = ColourScale["ramp"];

/**
 * Evenly spaced stops of viridis and magma (Smith and van der Walt), cividis (Nuñez, Anderton and Renslow) and
 * ColorBrewer's Blues and RdBu (Brewer). Magma runs from pale to dark, so that its high values stand out on white.
 */
const STOPS: Record<Ramp, string[]> = {
  viridis: ["#440154", "#472d7b", "#3b528b", "#2c728e", "#21918c", "#28ae80", "#5ec962", "#addc30", "#fde725"],
  magma: ["#fecf92", "#fe9f6d", "#f7705c", "#de4968", "#b73779", "#8c2981", "#641a80", "#3b0f70", "#140e36"],
  cividis: ["#00224e", "#1a386f", "#434e6c", "#61656f", "#7d7c78", "#9b9476", "#bcae6c", "#dec958", "#fee838"],
  blues: ["#ebf3fb", "#d5e5f4", "#bcd7eb", "#95c5df", "#68acd5", "#4292c6", "#2474b7", "#0e58a2", "#083a7a"],
  diverging: ["#124984", "#3681ba", "#7eb8d7", "#cae1ee", "#f6f7f7", "#fcd5bf", "#ec9374", "#c84440", "#8a0b25"],
};

/** For each ramp, a colour that is nowhere on it. */
export const WARNING_COLOURS: Record<Ramp, string> = {
  viridis: "#e31a1c",
  magma: "#4fe31a",
  blues: "#e31a1c",
  cividis: "#e31a1c",
  diverging: "#00a651",
};

export const MUTED_COLOUR = "#a6adb4";
export const NO_VALUE_COLOUR = "#ffffff";
export const OUTLINE_COLOUR = "#2b3137";

/** The red, green and blue of "#rrggbb", each from 0 to 255. */
export function channels(colour: string): number[] {
  return [1, 3, 5].map((at) => Number.parseInt(colour.slice(at, at + 2), 16));
}

/** Whether white shows better than black on a colour. The weights are those of luma in ITU-R BT.601. */
export function isDark(colour: string): boolean {
  const [red, green, blue] = channels(colour);
  return 0.299 * red + 0.587 * green + 0.114 * blue < 125;
}

/** The rim that sets a point off from any ground. */
export function rimColour(fill: string): string {
  return isDark(fill) ? "#ffffff" : OUTLINE_COLOUR;
}

/** The colour at a position from 0 to 1 along a ramp. */
export function rampColour(ramp: Ramp, position: number): string {
  const stops = STOPS[ramp];
  const along = position * (stops.length - 1);
  const below = Math.min(Math.floor(along), stops.length - 2);
  const [from, to] = [channels(stops[below]), channels(stops[below + 1])];
  const mixed = from.map((value, i) => Math.round(value + (along - below) * (to[i] - value)));
  return `#${mixed.map((value) => value.toString(16).padStart(2, "0")).join("")}`;
}
