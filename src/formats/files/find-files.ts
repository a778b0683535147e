import { createHash } from "node:crypto";
import { readdirSync } from "node:fs";
import { join, resolve } from "node:path";
import { InputError } from "../../base/errors.js";
import { naturalOrder } from "../values/natural-order.js";
import { decompressed } from "./compression.js";
import { heldFile } from "./held-data.js";
import { type Format, HEAD_BYTES, identify, startsWith, unsupported } from "./identify.js";
import { diskFile, readBytes, type StoredFile, statOf } from "./stored-file.js";
import { expandWildcards } from "./wildcards.js";

/** A file whose format is known. Text has been turned into UTF-8, unless it is Windows-1252. */
export interface DataFile extends StoredFile {
  format: Format;
  /** Of text, in words. */
  encoding?: string;
  /** A hash of its first bytes, once unzipped. */
  headDigest?: string;
  /** Of the format "rows", which a program holds in memory. */
  rows?: readonly object[];
}

export interface FileOptions {
  /** Used where no byte-order mark says otherwise. */
  encoding?: string;
  maxUnzippedSize?: number;
}

/** Parts of other files, and what systems and programs leave lying about. */
const NOT_DATA =
  /(^|\/)(\.|~\$|__MACOSX\/|thumbs\.db$|desktop\.ini$|_(success|(common_)?metadata)$)|\/$|\.(dbf|shx|prj|cpg|qpj|qmd|qix|sbn|sbx|shp\.xml|csvt|gpkg-(wal|shm))$/i;
const DOCUMENTS =
  /(^|\/)(readme|licen[cs]e|disclaimer|citation)[^/]*$|\.(md|pdf|docx?|html?|png|jpe?g|tiff?|qgs|qgz|qml|ya?ml|r|rmd|rproj|py)$/i;
/** As in a gzip file inside a zip. More would only serve to hide how much a file unzips to. */
const MAX_COMPRESSIONS = 2;

/** The data files that some paths stand for: patterns are matched, folders and zips opened, and compression undone. */
export async function findFiles(
  paths: readonly string[],
  options: FileOptions,
  warn: (message: string) => void,
): Promise<DataFile[]> {
  const found: DataFile[] = [];
  const passOver = (name: string): void => warn(`${name} is not data, so it was not read.`);
  const visitEach = async (
    names: string[],
    container: string,
    open: (name: string) => Promise<void>,
  ): Promise<void> => {
    const before = found.length;
    for (const name of names.filter((entry) => !NOT_DATA.test(entry)).sort(naturalOrder)) {
      if (DOCUMENTS.test(name)) passOver(join(container, name));
      else await open(name);
    }
    if (found.length > before) return;
    throw new InputError("It holds no data files.", "Give a file, or a folder or zip of files.", { file: container });
  };
  const visit = async (file: StoredFile, isListed: boolean, compressions = 0): Promise<void> => {
    const head = await readBytes(file, HEAD_BYTES);
    const content = compressions < MAX_COMPRESSIONS && decompressed(file, head, options.maxUnzippedSize);
    if (content) return visit(content, isListed, compressions + 1);
    if (isListed && isNote(file.name, head)) return passOver(file.name);
    const headDigest = createHash("sha256").update(head.subarray(0, HEAD_BYTES)).digest("hex");
    if (!startsWith(head, "PK\x03\x04", "PK\x05\x06"))
      return void found.push({ ...(await identify(file, head, options.encoding)), headDigest });
    if (!file.path) {
      if (!/\.xls[xm](\.\w+)?$/i.test(file.name)) throw unsupported(file);
      return void found.push({ ...file, format: "xlsx", headDigest });
    }
    const entries = (await import("./zip.js")).zipEntries(file.path, file.size, options.maxUnzippedSize);
    const byName = new Map(entries.map((entry) => [entry.entryName, entry]));
    if (["content.xml", "doc.kml", "xl/workbook.bin"].some((name) => byName.has(name))) throw unsupported(file);
    if (byName.has("xl/workbook.xml")) return void found.push({ ...file, format: "xlsx", headDigest });
    await visitEach([...byName.keys()], file.name, (name) => visit(byName.get(name) as StoredFile, true, 1));
  };
  const visitPath = async (path: string, isListed: boolean): Promise<void> => {
    if (!statOf(path).isDirectory()) return visit(mainFile(diskFile(path)), isListed);
    await visitEach(readdirSync(path), path, (name) => visitPath(join(path, name), true));
  };
  for (const path of paths) {
    const held = heldFile(path);
    if (held) found.push(held);
    else for (const match of expandWildcards(path)) await visitPath(match, false);
  }
  // A pattern such as tows.* names each part of a shapefile, and so the shapefile itself several times.
  return [...new Map(found.map((file) => [resolve(file.name), file])).values()];
}

function mainFile(file: StoredFile): StoredFile {
  return (/\.(dbf|shx|prj|cpg)$/i.test(file.name) && file.sibling(".shp")) || file;
}

/** A short text of sentences with hardly a number, such as the terms of use that come with a download. */
function isNote(name: string, head: Buffer): boolean {
  if (!/\.txt$/i.test(name) || head.length >= HEAD_BYTES) return false;
  const text = head.toString("latin1");
  return text.replace(/\D/g, "").length < text.length / 20 && /( [a-z]+){3}\.\s/.test(text) && !text.includes("\t");
}
