import { type Markup, markup } from "../../cartography/markup.js";

/** A piece of SVG whose top left is at the origin. Lengths are in pixels. */
export interface Picture {
  width: number;
  height: number;
  content: Markup;
}

export const INK = "#1f2a33";
const FONT_FAMILY = "Arial, Helvetica, sans-serif";
const FONT_SIZE = 12;
const LINE_HEIGHT = 17;
const SWATCH_WIDTH = 20;
const GAP = 14;

/** A whole SVG file, on white, that needs none of the page's styles. */
export function svgFile(picture: Picture): Picture {
  const width = Math.ceil(picture.width) + 2 * GAP;
  const height = Math.ceil(picture.height) + 2 * GAP;
  const content = markup`<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" font-family="${FONT_FAMILY}" font-size="${FONT_SIZE}" color="${INK}" fill="${INK}">
<rect width="${width}" height="${height}" fill="#fff"/>${moved(picture, GAP, GAP)}</svg>`;
  return { width, height, content };
}

/** One under another. */
export function stacked(pictures: readonly Picture[], gap = 4): Picture {
  let height = 0;
  const parts = pictures.map((picture) => {
    const part = moved(picture, 0, height);
    height += picture.height + (picture.height > 0 ? gap : 0);
    return part;
  });
  return { width: Math.max(0, ...pictures.map(({ width }) => width)), height, content: markup`${parts}` };
}

/** Side by side, in as many rows as `most` pixels of width need. */
export function flowed(pictures: readonly Picture[], most: number, gap = GAP): Picture {
  const whole = { width: 0, height: 0 };
  let x = 0;
  let y = 0;
  const parts = pictures.map((picture) => {
    if (x > 0 && x + picture.width > most) {
      x = 0;
      y = whole.height;
    }
    const part = moved(picture, x, y);
    whole.width = Math.max(whole.width, x + picture.width);
    whole.height = Math.max(whole.height, y + picture.height);
    x += picture.width + gap;
    return part;
  });
  return { ...whole, content: markup`${parts}` };
}

export function words(text: string, isBold = false): Picture {
  const weight = isBold ? "bold" : "normal";
  const ruler = document.createElement("canvas").getContext("2d");
  if (ruler) ruler.font = `${weight} ${FONT_SIZE}px ${FONT_FAMILY}`;
  const content = markup`<text y="${FONT_SIZE}" font-weight="${weight}">${text}</text>`;
  return { width: ruler?.measureText(text).width ?? 0, height: LINE_HEIGHT, content };
}

/** A line of a legend on the page: its swatch, if it has one, and its words. */
export function keyPicture(key: Element): Picture {
  const swatch = key.querySelector<HTMLElement>(".swatch");
  if (!swatch) return words(key.textContent, true);
  const content = swatchShape(swatch.classList[1], swatch.style.color);
  return flowed([{ width: SWATCH_WIDTH, height: LINE_HEIGHT, content }, words(key.textContent)], Infinity, 0);
}

function swatchShape(shape: string, colour: string): Markup {
  const circle = (radius: number, rim: number): Markup =>
    markup`<circle cx="7" cy="8" r="${radius}" fill="${colour}" stroke="${INK}" stroke-width="${rim}"/>`;
  if (shape === "dot") return circle(5, 0.5);
  if (shape === "ring") return circle(5.5, 2);
  if (shape === "speck") return circle(3, 0);
  if (shape === "line" || shape === "dashes") {
    return markup`<path d="M0 8h14" stroke="${colour}" stroke-width="2" stroke-dasharray="${shape === "line" ? "none" : "4 2"}"/>`;
  }
  const paint =
    shape === "outline"
      ? markup`fill="none" stroke="${colour}" stroke-width="1.5"`
      : markup`fill="${colour}" opacity="${shape === "tint" ? 0.35 : 1}"`;
  return markup`<rect y="2" width="14" height="12" ${paint}/>`;
}

function moved({ content }: Picture, x: number, y: number): Markup {
  return markup`<g transform="translate(${x.toFixed(1)} ${y.toFixed(1)})">${content}</g>`;
}
