import { type Markup, markup } from "../cartography/markup.js";

export type KeyShape = "dot" | "ring" | "speck" | "line" | "dashes" | "box" | "tint" | "outline";

export interface Key {
  shape: KeyShape;
  /** `null` is clear. */
  colour: string | null;
  label: string;
}

export function swatch(shape: KeyShape, colour: string | null): Markup {
  return markup`<i class="swatch ${colour ? shape : "outline"}" style="color:${colour ?? "#cfd6dc"}"></i>`;
}

export function legend(keys: readonly Key[], heading?: string): Markup | undefined {
  if (keys.length === 0) return undefined;
  const items = keys.map(({ shape, colour, label }) => markup`<li>${swatch(shape, colour)}${label}</li>`);
  const isWide = keys.some(({ label }) => label.length > 15);
  return markup`<ul class="legend${isWide && " wide"}">${heading && markup`<li><b>${heading}</b></li>`}${items}</ul>`;
}
