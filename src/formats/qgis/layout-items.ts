import { type Content, type Markup, markup } from "../../cartography/markup.js";
import { channels } from "../../products/ramps.js";
import { qgisColour } from "./symbols.js";

/** In millimetres from the top left of the page. */
export interface Place {
  x: number;
  y: number;
  width: number;
  height: number;
}

export interface Font {
  points: number;
  bold?: boolean;
  colour?: string;
}

export const INK = "#1f2a33";
export const SOFT_INK = "#5a6873";
/** Every system has it, or a stand-in of the same widths. */
const FONT_FAMILY = "Arial";
const ITEM_TYPES = { page: 65638, map: 65639, label: 65641, legend: 65642, scaleBar: 65646 };

export function attributes(values: Record<string, string | number>): Markup[] {
  return Object.entries(values).map(([key, value]) => markup` ${key}="${value}"`);
}

/** Its name is what QGIS lists it as, and what other items refer to it by. */
export function item(
  type: keyof typeof ITEM_TYPES,
  name: string,
  { x, y, width, height }: Place,
  own: Record<string, string | number>,
  content: Content = [],
): Markup {
  const common = {
    type: ITEM_TYPES[type],
    id: name,
    uuid: name,
    position: `${x},${y},mm`,
    size: `${width},${height},mm`,
    visibility: 1,
    zValue: type === "page" ? 0 : type === "map" ? 1 : 2,
    frame: "false",
    background: "false",
    outlineWidthM: "0.2,mm",
  };
  return markup`
<LayoutItem${attributes({ ...common, ...own })}>${colourElement("FrameColor", INK)}${colourElement("BackgroundColor", "#ffffff")}${content}</LayoutItem>`;
}

/** `text` may hold QGIS expressions, between [% and %]. */
export function label(name: string, place: Place, text: string, font: Font): Markup {
  const own = { labelText: text, htmlState: 0, marginX: 0, marginY: 0, halign: 1, valign: 32 };
  return item("label", name, place, own, [
    fontElement("LabelFont", font),
    colourElement("FontColor", font.colour ?? INK),
  ]);
}

/** The form of QGIS 3.22's labels and legends, which later versions still read. */
export function fontElement(tag: string, { points, bold }: Font): Markup {
  return markup`<${tag} description="${FONT_FAMILY},${points},-1,5,${bold ? 75 : 50},0,0,0,0,0" style=""/>`;
}

export function textStyle({ points, colour = INK }: Font): Markup {
  return markup`<text-style fontFamily="${FONT_FAMILY}" fontSize="${points}" fontSizeUnit="Point" fontWeight="50" textColor="${qgisColour(colour)}" textOpacity="1"/>`;
}

export function colourElement(tag: string, colour: string): Markup {
  const [red, green, blue] = channels(colour);
  return markup`<${tag}${attributes({ red, green, blue, alpha: 255 })}/>`;
}
