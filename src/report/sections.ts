import { countOf, formatNumber, formatPercent, listOf } from "../base/text.js";
import { type Content, type Markup, markup } from "../cartography/markup.js";
import type { RowCount } from "../products/result.js";
import { type ResultLine, resultLines } from "../products/result-text.js";
import type { FinishedRun, RunRecord } from "../products/run-record.js";
import { cutShort } from "./cell-text.js";
import { table } from "./tables.js";

/** Longer lists and texts are whole in results.json and run.json. */
const MOST_ITEMS = 100;
const LONGEST_TEXT = 800;
const LONGEST_COMMAND = 20_000;

export function answer({ results }: FinishedRun): Markup | undefined {
  const lines = resultLines(results);
  if (lines.length === 0) return undefined;
  const cards = (line: ResultLine): Markup => markup`
<div class="card"><div class="label">${line.label}</div>
<div><span class="value">${cutShort(line.value, LONGEST_TEXT)}</span> ${line.unit}</div>
${line.interval && markup`<div class="interval">95% interval ${line.interval}</div>`}</div>`;
  const item = ({ label, value, unit, interval }: ResultLine): Markup => markup`
<div><dt>${label}</dt><dd><b>${cutShort(value, LONGEST_TEXT)}</b> ${unit}${interval && markup` <span class="interval">95% interval ${interval}</span>`}</dd></div>`;
  const shown = lines.slice(0, MOST_ITEMS);
  return markup`<div class="cards">${shown.filter((line) => line.headline).map(cards)}</div>
<dl class="facts">${shown.filter((line) => !line.headline).map(item)}</dl>${more(lines, "results.json")}`;
}

export function warnings({ warnings: all }: FinishedRun): Markup {
  if (all.length === 0) return markup`<p class="none">The run gave no warnings.</p>`;
  const items = all.slice(0, MOST_ITEMS).map((warning) => markup`\n<li>${cutShort(warning, LONGEST_TEXT)}</li>`);
  return markup`<ul class="warnings">${items}</ul>${more(all, "results.json")}`;
}

/** Each step's rows, and how many were left after each of its rules. */
export function dropped({ steps, files }: RunRecord): Markup | undefined {
  const rows = steps.flatMap(({ name, rows: counts = [] }) => counts.flatMap((count) => countRows(name, count)));
  if (rows.length === 0) return undefined;
  const headings = [
    { text: "Step" },
    { text: "Rule" },
    { text: "Dropped", isNumber: true },
    { text: "Left", isNumber: true },
    { text: "Share left" },
  ];
  const rejected =
    files.includes("rejected.csv") &&
    markup`<p class="note">rejected.csv gives the line and the reason for rows that were set aside.</p>`;
  return markup`${table(headings, rows.slice(0, 3 * MOST_ITEMS))}${more(rows, "run.json", 3 * MOST_ITEMS)}${rejected}`;
}

function countRows(step: string, count: RowCount): Content[][] {
  const share = (left: number): Content => {
    if (count.in === 0) return "";
    // Rounded down, so that a loss never reads as 100%.
    const fraction = Math.floor((1000 * left) / count.in) / 1000;
    return markup`<span class="bar"><i style="width:${(100 * fraction).toFixed(1)}%"></i></span>${formatPercent(fraction, 3)}`;
  };
  const rules = count.in === count.out ? [] : Object.entries(count.dropped ?? {});
  const given = `${count.of} given${count.in === count.out ? ", all kept" : ""}`;
  let left = count.in;
  return [
    [markup`<b>${step}</b>`, markup`<b>${given}</b>`, "", formatNumber(left), share(left)],
    ...rules.map(([reason, rows]) => {
      left -= rows;
      return ["", cutShort(reason, 200), formatNumber(rows), formatNumber(left), share(left)];
    }),
  ];
}

export function rerun({ command, inputs, steps, files, seed, crs, towpathVersion }: RunRecord): Markup {
  const facts = [
    `Towpath ${towpathVersion}`,
    crs && `working CRS ${cutShort(crs, 200)}`,
    seed !== null && `seed ${seed}`,
  ];
  const inputRows = inputs
    .slice(0, MOST_ITEMS)
    .map(({ file, bytes, sha256 }) => [file, formatNumber(bytes), markup`<code class="hash">${sha256}</code>`]);
  const ran = steps.filter((step) => step.skipped === undefined);
  const skipped = steps.filter((step) => step.skipped !== undefined).map((step) => step.name);
  const stepRows = ran.slice(0, MOST_ITEMS).map(({ name, use, options }) => {
    const settings = Object.entries(options).map(
      ([key, value]) => markup`<code>${key}=${cutShort([value].flat().join(","), 200)}</code> `,
    );
    return [name, use, settings];
  });
  const fileNames = files.slice(0, MOST_ITEMS).map((file) => markup`<code>${file}</code> `);
  const inputTable = table([{ text: "File" }, { text: "Bytes", isNumber: true }, { text: "SHA-256" }], inputRows);
  return markup`<pre>${cutShort(command, LONGEST_COMMAND)}</pre>
<p class="note">${facts.filter(Boolean).join(", ")}. run.json holds the whole record.</p>
${inputs.length > 0 && markup`<h3>Inputs</h3>${inputTable}${more(inputs, "run.json")}`}
<h3>Steps and their options</h3>${table([{ text: "Step" }, { text: "Uses" }, { text: "Options" }], stepRows)}${more(ran, "run.json")}
${skipped.length > 0 && markup`<p class="note">Not run with these options: ${listOf(skipped, "and", MOST_ITEMS)}.</p>`}
${files.length > 0 && markup`<h3>Files written</h3><p>${fileNames}</p>${more(files, "run.json")}`}`;
}

function more({ length }: readonly unknown[], file: string, shown = MOST_ITEMS): Content {
  return length > shown && markup`<p class="note">${countOf(length - shown, "more is", "more are")} in ${file}.</p>`;
}
