import { join } from "node:path";
import { countOf, formatNumber, listOf } from "../base/text.js";
import { jsonText } from "../formats/write/json.js";
import { resultsFile } from "../pipeline/results-file.js";
import { type ResultLine, resultLines } from "../products/result-text.js";
import type { FinishedRun } from "../products/run-record.js";
import { twoColumns } from "./layout.js";

const MAX_LABEL_WIDTH = 52;

/** What a finished run prints: the answer, the other results, what was dropped, and where to look. */
export function summary({ results, record, warnings }: FinishedRun, folder: string): string {
  const lines = resultLines(results);
  const table = (headline: boolean): string =>
    twoColumns(
      lines.filter((line) => line.headline === headline).map((line) => [line.label, describe(line)]),
      MAX_LABEL_WIDTH,
    );
  const dropped = record.steps
    .flatMap((step) => step.rows ?? [])
    .flatMap(({ of, dropped = {} }) =>
      Object.entries(dropped)
        .filter(([, count]) => count > 0)
        .map(([reason, count]): [string, string] => [
          `${formatNumber(count)} ${count === 1 ? "of the " : ""}${of}`,
          reason,
        ]),
    );
  const toOpen = ["report.html", "project.qgs"]
    .filter((name) => record.files.includes(name))
    .map((name) => join(folder, name));
  const closing = [
    warnings.length > 0 && `${countOf(warnings.length, "warning")}: see above, or results.json.\n`,
    `Wrote ${countOf(record.files.length, "file")} to ${folder}.${toOpen.length > 0 ? ` Open ${listOf(toOpen, "or")}.` : ""}\n`,
  ];
  return [
    table(true),
    table(false),
    dropped.length > 0 && `Set aside:\n${twoColumns(dropped)}`,
    closing.filter(Boolean).join(""),
  ]
    .filter(Boolean)
    .join("\n");
}

export function jsonSummary({ record, results, warnings }: FinishedRun): string {
  return jsonText(resultsFile(record.pipeline, results, warnings));
}

function describe({ value, unit, interval }: ResultLine): string {
  return [value, unit, interval && `(95%: ${interval})`].filter(Boolean).join(" ");
}
