import { basename } from "node:path";
import { countOf, listOf, withUnit } from "../base/text.js";
import type { Crs } from "../geo/crs.js";
import { resultLines } from "../products/result-text.js";
import type { FinishedRun } from "../products/run-record.js";
import { depth, isBackdrop } from "./map-contents.js";
import type { MapSheet } from "./map-sheet.js";

export interface MapWords {
  title: string;
  subtitle: string;
  credits: string;
}

const MOST_FILES = 4;
const MOST_HEADLINES = 3;

/** What a printed map says of itself, so that it can be understood away from its folder. */
export function mapWords({ groups, crs }: MapSheet, { description, record, results, warnings }: FinishedRun): MapWords {
  const shown = groups.flatMap(({ entries }) => entries).filter(({ visible, layer }) => visible && !isBackdrop(layer));
  const [subject] = shown.filter(({ classes }) => classes.length > 0).sort((a, b) => depth(b) - depth(a));
  const period = results.period?.value;
  const days = Array.isArray(period) ? [...new Set(period.map((time) => String(time).slice(0, 10)))].join(" to ") : "";
  const isSynthetic = record.command.startsWith("towpath demo ");
  const headlines = resultLines(results)
    .filter(({ headline }) => headline)
    .slice(0, MOST_HEADLINES)
    .map(({ label, value, unit, interval }) =>
      withUnit(`${label}: ${value} ${unit}`.trim(), interval && `95%: ${interval}`),
    );
  const files = record.inputs.map(({ file }) => basename(file));
  const credits = [
    `Projection: ${projectionName(crs)}.`,
    files.length > 0 && `Data: ${listOf(files, "and", MOST_FILES)}.`,
    "Land: Natural Earth, not for navigation.",
    `Made by Towpath ${record.towpathVersion} (${record.pipeline}) on ${record.started.slice(0, 10)}.`,
    warnings.length > 0 && `The run gave ${countOf(warnings.length, "warning")}: see its report.`,
  ];
  const heading = [subject?.layer.title ?? description.replace(/\.$/, ""), days].filter(Boolean).join(", ");
  return {
    title: isSynthetic ? `${heading} (synthetic data)` : heading,
    subtitle: headlines.join("   ·   ") || (subject ? description : ""),
    credits: credits.filter(Boolean).join(" "),
  };
}

/** "WGS 84 / UTM zone 33N (EPSG:32633)". */
function projectionName({ name, epsg, wkt }: Crs): string {
  const inWords = /^PROJC\w+\["([^"]+)"/.exec(wkt)?.[1];
  return epsg !== undefined && inWords ? `${inWords} (${name})` : name;
}
