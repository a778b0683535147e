import { createHash } from "node:crypto";
import { countOf } from "../base/text.js";
import { Markup, markup } from "../cartography/markup.js";
import type { FinishedRun } from "../products/run-record.js";
import { browserFile } from "./browser-file.js";
import { answer, dropped, rerun, warnings } from "./sections.js";
import { STYLES } from "./styles.js";
import { productTable } from "./tables.js";

/** The script takes under 1 MB and the rest of the text is bounded, so these keep the file under 10 MB. */
const BYTES = { map: 5_000_000, figures: 2_200_000, tables: 500_000 };

/** The content of report.html: one page that needs no other file and no network. */
export async function renderReport(run: FinishedRun): Promise<string> {
  const { record, products } = run;
  const heading = run.description.replace(/\.$/, "") || record.pipeline;
  const layers = products.filter((product) => product.kind === "vector" || product.kind === "raster");
  const figures = products.filter((product) => product.kind === "figure");
  const tables = products.filter((product) => product.kind === "table").filter((table) => table.inReport);

  const map = layers.length > 0 ? (await import("./map/map-section.js")).mapSection(layers, BYTES.map) : undefined;
  const drawn = figures.length > 0 ? (await import("./figures.js")).figureGrid(figures, BYTES.figures) : undefined;
  const listed = tables.map((table) => productTable(table, BYTES.tables / tables.length));
  const script = map?.script ?? (drawn && browserFile("figures.js"));

  const sections = [
    { id: "answer", title: "Results", body: answer(run) },
    { id: "warnings", title: warningsTitle(run.warnings.length), body: warnings(run) },
    { id: "map-section", title: "Map", body: map?.body },
    { id: "figures", title: "Figures", body: drawn },
    { id: "tables", title: "Tables", body: tables.length > 0 ? listed : undefined },
    { id: "dropped", title: "What was dropped", body: dropped(record) },
    { id: "rerun", title: "How to rerun", body: rerun(record) },
  ].filter((section) => section.body !== undefined);

  return markup`<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${securityPolicy(script)}">
<link rel="icon" href="data:,">
<title>Towpath ${record.pipeline}: ${heading}</title>
<style>${new Markup((map?.styles ?? "") + STYLES)}</style>
</head>
<body>
<header>
<p class="kicker">Towpath · ${record.pipeline} · ${record.started.replace(/T(\d\d:\d\d).*Z/, " $1 UTC")}</p>
<h1>${heading}</h1>
<nav>${sections.map(({ id, title }) => markup`<a href="#${id}">${title}</a>`)}</nav>
</header>
<main>${sections.map(({ id, title, body }) => markup`\n<section id="${id}"><h2>${title}</h2>${body}</section>`)}
</main>
${script && markup`<script>${new Markup(script)}</script>`}
</body>
</html>
`.text;
}

function warningsTitle(count: number): string {
  return count === 0 ? "Warnings" : countOf(count, "warning");
}

/** The browser itself then refuses any request, and any script but ours. */
function securityPolicy(script: string | undefined): string {
  const allowed = script ? `'sha256-${createHash("sha256").update(script).digest("base64")}'` : "'none'";
  return `default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src ${allowed}`;
}
