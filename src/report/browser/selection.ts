import { formatNumber } from "../../base/text.js";
import { type Markup, markup } from "../../cartography/markup.js";
import { drawChart } from "../charts/draw.js";
import type { Feature } from "./vector-layer.js";

/** What a click found: a feature's fields and charts, and the value of each raster that is on show. */
export function selection(heading: string, feature: Feature | undefined, values: [string, number][]): Markup {
  const facts = [
    ...(feature?.fields.map((text, i) => [feature.layer.headings[i], text]) ?? []),
    ...values.map(([title, value]) => [title, Number.isNaN(value) ? "no data" : formatNumber(value)]),
  ].filter(([, text]) => text !== "");
  const figures = feature?.details?.map(
    ({ title, drawing }) => markup`<figure><h3>${title}</h3>${drawChart(drawing, document)}</figure>`,
  );
  return markup`<h3>${heading}</h3>
<dl class="facts">${facts.map(([name, text]) => markup`<div><dt>${name}</dt><dd>${text}</dd></div>`)}</dl>
<div class="figures">${figures}</div>`;
}
