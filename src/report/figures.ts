import { parseHTML } from "linkedom";
import { countOf } from "../base/text.js";
import { type Markup, markup } from "../cartography/markup.js";
import type { FigureProduct } from "../products/chart.js";
import { drawChart } from "./charts/draw.js";
import { prepareChart } from "./charts/prepare.js";

const BYTES_PER_POINT = 50;
const [FEWEST_POINTS, MOST_POINTS] = [200, 5000];

/** The figures as SVG, which needs no script, as many as fit in `bytes`. */
export function figureGrid(figures: readonly FigureProduct[], bytes: number): Markup {
  const { document } = parseHTML("<html></html>");
  const points = Math.min(MOST_POINTS, Math.max(FEWEST_POINTS, bytes / 2 / BYTES_PER_POINT / figures.length));
  const drawn: Markup[] = [];
  let spare = bytes;
  for (const { title, caption, startsRow, chart } of figures) {
    const picture = drawChart(prepareChart(chart(), points), document);
    const figure = markup`\n<figure${startsRow && markup` class="first"`}><h3>${title}</h3>${picture}<figcaption>${caption}</figcaption></figure>`;
    spare -= Buffer.byteLength(figure.text);
    if (spare < 0) break;
    drawn.push(figure);
  }
  const leftOut = figures.length - drawn.length;
  const note = `${countOf(leftOut, "more figure is", "more figures are")} left out to keep this file small.`;
  return markup`<div class="figures">${drawn}</div>${leftOut > 0 && markup`<p class="note">${note}</p>`}`;
}
