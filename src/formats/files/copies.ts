import { createHash } from "node:crypto";
import type { DataFile } from "./find-files.js";

/**
 * For each file that has the very content of an earlier one, once unzipped, that earlier file. Only files that start
 * alike are read to their ends.
 */
export async function findCopies(files: DataFile[]): Promise<Map<DataFile, DataFile>> {
  const starts = new Map<string | undefined, number>();
  for (const { headDigest } of files) starts.set(headDigest, (starts.get(headDigest) ?? 0) + 1);
  const originals = new Map<string, DataFile>();
  const copies = new Map<DataFile, DataFile>();
  for (const file of files.filter(({ headDigest }) => headDigest && starts.get(headDigest) !== 1)) {
    const hash = createHash("sha256").update(JSON.stringify(partitionsOf(file)));
    for (const part of file.format === "shapefile" ? [file, file.sibling(".dbf")] : [file])
      for await (const { bytes } of part?.pieces() ?? []) hash.update(bytes);
    const digest = hash.digest("hex");
    const original = originals.get(digest);
    if (original) copies.set(file, original);
    else originals.set(digest, file);
  }
  return copies;
}

/** The columns that a partitioned Parquet data set keeps in the names of its folders, as in gear=OTB/part-0.parquet. */
export function partitionsOf({ name, format }: DataFile): [header: string, value: string][] {
  const folders = format === "parquet" ? name.split(/[\\/]/).slice(0, -1) : [];
  return folders.flatMap((folder): [string, string][] => {
    const [, header, value] = /^(\w+)=(.*)$/.exec(folder) ?? [];
    if (header === undefined) return [];
    const text = value.replace(/(%[\da-f]{2})+/gi, (codes) => Buffer.from(codes.replaceAll("%", ""), "hex").toString());
    return [[header, text === "__HIVE_DEFAULT_PARTITION__" ? "" : text]];
  });
}
