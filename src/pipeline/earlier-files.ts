// What an earlier run left in a folder, and what the user and their programs have done to it since.
import { closeSync, existsSync, openSync, readdirSync, readFileSync, readSync, statSync } from "node:fs";
import { join } from "node:path";
import { crc32 } from "node:zlib";
import { InputError } from "../base/errors.js";
import type { RunRecord } from "../products/run-record.js";

export const RECORD = "run.json";
/** What a GIS works out from a file and leaves beside it. It would show them for the next file of that name too. */
const CACHES = [".ovr", ".ovr.aux.xml", ".aux.xml", ".aux", ".vat.dbf", ".vat.cpg", "-wal", "-shm"];
/** Where SQLite keeps the changes that are not yet in a GeoPackage itself. */
const LOGS = ["-wal", "-journal"];
/** Some file systems keep times only this exactly. */
const CLOCK_SLACK_MS = 2000;

/** The files that the folder's run.json lists, and that are still there. */
export function earlierFiles(folder: string): string[] {
  const record = readJson<RunRecord>(join(folder, RECORD));
  // Another program's run.json may list files too.
  const files = record?.towpathVersion && record.files;
  const present = new Set(readdirSync(folder));
  // A folder's listing calls the files of OneDrive links, so each is asked what it is.
  const isFile = (name: string): boolean => statSync(join(folder, name), { throwIfNoEntry: false })?.isFile() ?? false;
  return Array.isArray(files) ? files.filter((name) => present.has(name) && isFile(name)) : [];
}

/** Those that have changed since the run wrote them. A run of 0.1.0 kept no checksums, so there the times tell. */
export function editedFiles(folder: string, names: string[]): string[] {
  const checksums = readJson<RunRecord>(join(folder, RECORD))?.checksums;
  const modified = (name: string): number => statSync(join(folder, name)).mtimeMs;
  const isEdited = (name: string): boolean =>
    checksums
      ? checksums[name] !== undefined && checksums[name] !== checksumOf(join(folder, name))
      : name !== "report.html" && modified(name) > modified(RECORD) + CLOCK_SLACK_MS;
  // A GIS adds statistics to a raster's .aux.xml whenever it shows the raster.
  return names.filter((name) => !name.endsWith(".aux.xml") && isEdited(name));
}

/**
 * New names for the edited files and for what belongs with them: project.edited.qgs for project.qgs. A project stays
 * in the folder, so that it finds the new layers.
 */
export function namesToKeep(folder: string, edited: string[], earlier: string[]): [from: string, to: string][] {
  const masked = earlier.filter((name) => existsSync(join(folder, `${name}.msk`)));
  return [...new Set([...edited, ...masked])].flatMap((name) => {
    const [, stem, ending] = /^([^.]*)(.*)$/s.exec(name) ?? [];
    const parts = ending === ".qgs" ? [".qgd", "_attachments.zip"] : [`${ending}.msk`];
    const endings = [ending, ...parts.filter((part) => existsSync(join(folder, stem + part)))];
    const stemOf = (copy: number): string => `${stem}.edited${copy > 1 ? `-${copy}` : ""}`;
    let copy = 1;
    while (endings.some((part) => existsSync(join(folder, stemOf(copy) + part)))) copy++;
    return endings.map((part): [string, string] => [stem + part, stemOf(copy) + part]);
  });
}

/** The caches that would outlive some files. */
export function cachesOf(folder: string, names: string[]): string[] {
  const caches = names.flatMap((name) => [
    ...CACHES.map((ending) => name + ending),
    ...(name.endsWith(".tif") ? [".rrd", ".aux"].map((ending) => name.slice(0, -4) + ending) : []),
  ]);
  return caches.filter((name) => existsSync(join(folder, name)));
}

/** SQLite would apply a log to the next GeoPackage of that name, and so corrupt it. */
export function refuseUnsavedChanges(folder: string, names: string[]): void {
  for (const name of names.filter((each) => each.endsWith(".gpkg"))) {
    const log = LOGS.find((ending) => statSync(join(folder, name + ending), { throwIfNoEntry: false })?.size);
    if (!log) continue;
    throw new InputError(
      `It is open in another program, or was left with changes in its log, ${name}${log}.`,
      "Close it in QGIS. If nothing has it open, open and close it once to save the changes, or delete the log to lose them. Or choose another --out.",
      { file: join(folder, name) },
    );
  }
}

/** A file's length and its CRC-32, which is enough to notice an edit. */
export function checksumOf(path: string): string {
  const chunk = Buffer.allocUnsafe(1 << 20);
  const descriptor = openSync(path, "r");
  let length = 0;
  let sum = 0;
  try {
    for (let read = readSync(descriptor, chunk); read > 0; read = readSync(descriptor, chunk)) {
      sum = crc32(chunk.subarray(0, read), sum);
      length += read;
    }
  } finally {
    closeSync(descriptor);
  }
  return `${length}:${sum.toString(16).padStart(8, "0")}`;
}

export function readJson<T>(path: string): Partial<T> | undefined {
  try {
    return JSON.parse(readFileSync(path, "utf8"));
  } catch {
    return undefined;
  }
}
