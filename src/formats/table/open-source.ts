import { InputError } from "../../base/errors.js";
import { listOf, suggestName } from "../../base/text.js";
import { delimitedParts } from "../delimited/record-blocks.js";
import type { DataFile } from "../files/find-files.js";
import { flagFor, knownHeaders } from "./match-columns.js";
import type { Part } from "./part.js";
import { rowSource } from "./row-source.js";
import type { ReadOptions, Roles } from "./schema.js";
import type { Source } from "./source.js";

/** The tables that a file holds. The code of each format is loaded only when a file needs it. */
export async function sourceParts(file: DataFile, roles: Roles, options: ReadOptions): Promise<Part<Source>[]> {
  const {
    shared,
    threads,
    delimiter = shared?.delimiter,
    headerRow = shared?.headerRow,
    startDate = shared?.startDate,
  } = options;
  const hints = { delimiter, headerRow, threads, isKnown: knownHeaders(roles, options) };
  switch (file.format) {
    case "delimited":
      return delimitedParts(file, hints);
    case "rows":
      return [{ open: () => rowSource(file) }];
    case "xlsx":
      return (await import("../workbook/workbook.js")).workbookParts(file, hints);
    case "parquet":
    case "r": {
      const [{ frameParts }, { frameSource }] = await Promise.all([
        import("../frames/frames.js"),
        import("../frames/frame-source.js"),
      ]);
      return frameParts(file, options, (frame) => frameSource(frame, "startLat" in roles));
    }
    case "nmea":
      return [{ open: async () => (await import("../messages/nmea.js")).nmeaSource(file, startDate) }];
    case "naf":
      return [{ open: async () => (await import("../messages/naf.js")).nafSource(file) }];
    default: {
      const [{ layerParts }, { featureSource }] = await Promise.all([
        import("../features/layers.js"),
        import("../features/feature-source.js"),
      ]);
      const layers = await layerParts(file, options);
      return layers.map((layer) => ({
        ...layer,
        open: async () => featureSource(await layer.open(), "startLat" in roles),
      }));
    }
  }
}

/** Uses the part that the user names, or else the only one that `use` does not refuse. */
export async function choosePart<T, Used>(
  file: DataFile,
  parts: Part<T>[],
  options: ReadOptions,
  use: (opened: T) => Used,
): Promise<Used> {
  const flag = file.format === "xlsx" ? "sheet" : "layer";
  const names = parts.flatMap(({ name }) => name ?? []);
  const wanted = options[flag] ?? options.shared?.[flag];
  const named = parts.find(({ name }) => name !== undefined && name.toLowerCase() === wanted?.toLowerCase());
  const place = { file: file.name };
  if (wanted !== undefined && !named && names.length > (options[flag] === undefined ? 1 : 0)) {
    throw new InputError(`There is no ${flag} "${wanted}".`, suggestName(wanted, names), place);
  }
  if (parts.length === 0) throw new InputError(`It has no ${flag} with data.`, "Export it again.", place);
  if (named || parts.length === 1) return use(await (named ?? parts[0]).open());
  const fitting: { name: string; used: Used }[] = [];
  const refusals: string[] = [];
  for (const { name = "", isUsual, open } of parts) {
    try {
      const used = use(await open());
      if (isUsual) return used;
      fitting.push({ name, used });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      refusals.push(`"${name}": ${error.problem}`);
    }
  }
  if (fitting.length === 1) return fitting[0].used;
  const problem =
    fitting.length === 0
      ? `No ${flag} can be used. ${refusals.slice(0, 5).join(" ")}`
      : `The ${flag}s ${listOf(fitting.map(({ name }) => `"${name}"`))} could each be the one meant.`;
  throw new InputError(problem, `Choose one with ${flagFor(flag, options, "NAME")}.`, place);
}
