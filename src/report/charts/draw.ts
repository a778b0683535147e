import { axisX, axisY, frame, type PlotOptions, plot } from "@observablehq/plot";
import { Markup, markup } from "../../cartography/markup.js";
import { MUTED_COLOUR } from "../../products/ramps.js";
import { cutShort } from "../cell-text.js";
import { type Key, type KeyShape, legend } from "../legend.js";
import { type Scale, scaleOf } from "./axes.js";
import type { Drawing, Stroke } from "./drawing.js";
import { INK, type NamedStroke, plotMarks } from "./plot-marks.js";

/** Okabe and Ito's colours, which stay distinct to colour-blind readers, less their yellow. */
const PALETTE = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#6a3d9a", "#7f6a45"];
const MOST_KEYS = 16;
// Lengths are in the pixels of the SVG, which the page then scales.
const [WIDTH, PLOT_HEIGHT, TALLEST_PLOT] = [500, 242, 380];
const [ROW_HEIGHT, LETTER_WIDTH] = [24, 6.8];
const LONGEST_NAME = 34;
const [MARGIN_TOP, MARGIN_BOTTOM] = [26, 42];
/** The share of a row that its bars or boxes fill. */
const ROW_FILL = 0.7;

/** A chart as SVG, with its legend and notes. It runs in Node and in the browser: `document` is either's. */
export function drawChart(drawing: Drawing, document: PlotOptions["document"]): Markup {
  const { strokes } = drawing;
  const named = strokes.filter((stroke): stroke is NamedStroke => "names" in stroke);
  const names = [...new Set(named.flatMap((stroke) => stroke.names))];
  const x = scaleOf(drawing.x, "x", strokes, names.length > 0 ? 6 : 8);
  const y = names.length > 0 ? rowScale(names) : scaleOf(drawing.y, "y", strokes, 7);
  const colours = coloursOf(strokes);
  const isOverlaid = strokes.filter((stroke) => stroke.type === "bins").length > 1;

  // Strokes that name the same row share it, side by side.
  const sharers = (name: string): NamedStroke[] => named.filter((stroke) => stroke.names.includes(name));
  const lanes = Math.max(1, ...names.map((name) => sharers(name).length));
  const rowsOf = (stroke: NamedStroke): number[] =>
    stroke.names.map((name) => {
      const others = sharers(name);
      return names.indexOf(name) + ((others.indexOf(stroke) - (others.length - 1) / 2) * ROW_FILL) / lanes;
    });
  const marks = strokes.map((stroke, i) => {
    const rows = "names" in stroke ? rowsOf(stroke) : [];
    const halfThickness = (0.45 * ROW_FILL) / lanes;
    return plotMarks(stroke, { colour: colours[i], x: x.domain, y: y.domain, rows, halfThickness, isOverlaid });
  });

  const svg = plot({
    document,
    className: "chart",
    ...frameOf(drawing, x, y, names.length * (0.5 + lanes / 2)),
    style: { fontSize: "12px" },
    clip: Boolean(drawing.x.domain || drawing.y.domain),
    x: { ...x, grid: true },
    y: { ...y, grid: names.length === 0 },
    // Given as `text`, every tick has its label. Plot would leave out some of a log scale's.
    marks: [
      axisX(x.ticks, { text: x.tickFormat, label: drawing.x.label, labelAnchor: "center", labelArrow: "none" }),
      axisY(y.ticks, { text: y.tickFormat, label: drawing.y.label || null, labelArrow: "none" }),
      marks,
      frame({ anchor: "bottom" }),
      frame({ anchor: "left" }),
    ],
  });
  const notes = drawing.notes.length > 0 && markup`<p class="note">${drawing.notes.join(" ")}</p>`;
  return markup`${new Markup(shortenNumbers(svg.outerHTML))}${legends(strokes, colours)}${notes}`;
}

/** The size and the margins. `rows` is 0 unless the y axis lists names. */
function frameOf({ strokes, equalScales }: Drawing, x: Scale, y: Scale, rows: number): PlotOptions {
  const marginLeft = 14 + LETTER_WIDTH * Math.max(2, ...y.ticks.map((tick) => y.tickFormat(tick).length));
  const widest = WIDTH - marginLeft - (strokes.some((stroke) => stroke.type === "bars") ? 64 : 24);
  let [width, height] = [widest, rows > 0 ? Math.max(90, rows * ROW_HEIGHT) : PLOT_HEIGHT];
  if (equalScales) {
    const aspect = (y.domain[1] - y.domain[0]) / (x.domain[1] - x.domain[0]);
    height = Math.min(TALLEST_PLOT, widest * aspect);
    width = height / aspect;
  }
  const margins = { marginTop: MARGIN_TOP, marginBottom: MARGIN_BOTTOM, marginLeft };
  return {
    ...margins,
    marginRight: WIDTH - marginLeft - width,
    width: WIDTH,
    height: MARGIN_TOP + height + MARGIN_BOTTOM,
  };
}

function rowScale(names: string[]): Scale {
  return {
    type: "linear",
    domain: [names.length - 0.4, -0.6],
    ticks: names.map((_, row) => row),
    tickFormat: (row) => cutShort(names[row], LONGEST_NAME),
  };
}

/** Strokes with one label share a colour. Reference lines are ink, and unlabelled data takes the first colour. */
function coloursOf(strokes: readonly Stroke[]): string[] {
  const [firstRule] = strokes.filter((stroke) => stroke.type === "rule" && stroke.label && !stroke.muted);
  const keyOf = (stroke: Stroke): string | undefined => {
    if (stroke.muted || stroke.type === "heatmap") return undefined;
    if (stroke.type !== "rule") return stroke.label ?? "";
    const isAlone = strokes.every((other) => other.type === "rule" || other.label !== stroke.label);
    return stroke.label && !(isAlone && stroke.label === firstRule.label) ? stroke.label : undefined;
  };
  const isSpan = (stroke: Stroke): number => Number(stroke.type === "span");
  const keys = [...new Set(strokes.toSorted((a, b) => isSpan(a) - isSpan(b)).flatMap((stroke) => keyOf(stroke) ?? []))];
  return strokes.map((stroke) => {
    const key = keyOf(stroke);
    if (key !== undefined) return PALETTE[keys.indexOf(key) % PALETTE.length];
    return stroke.muted ? MUTED_COLOUR : INK;
  });
}

function legends(strokes: readonly Stroke[], colours: readonly string[]): Markup {
  const keys = new Map<string, Key>();
  for (const [i, stroke] of strokes.entries()) {
    const { label } = stroke;
    // A line stands for its band.
    if (label && (keys.get(label)?.shape ?? "tint") === "tint")
      keys.set(label, { shape: keyShape(stroke), colour: colours[i], label });
  }
  const scales = strokes.map((stroke) => {
    if (stroke.type !== "heatmap") return undefined;
    const classKeys = stroke.classes.map(({ colour, label }): Key => ({ shape: "box", colour, label }));
    return legend(classKeys, stroke.legend);
  });
  return markup`${legend([...keys.values()].slice(0, MOST_KEYS))}${scales}`;
}

function keyShape(stroke: Stroke): KeyShape {
  if (stroke.type === "line") return stroke.dashed ? "dashes" : "line";
  if (stroke.type === "rule") return "dashes";
  if (stroke.type === "points" || stroke.type === "intervals") return "dot";
  return stroke.type === "band" || stroke.type === "span" ? "tint" : "box";
}

/** Plot writes pixels to sixteen digits. One decimal halves the size, and only geometry is touched. */
function shortenNumbers(svg: string): string {
  return svg.replace(/<(?:circle|rect|line|path) [^>]*>/g, (tag) => tag.replace(/(\.\d)\d{2,}(?![\de])/g, "$1"));
}
