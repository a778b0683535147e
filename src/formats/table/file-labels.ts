import { basename, dirname } from "node:path";
import type { DataFile } from "../files/find-files.js";
import type { SourcePlan } from "./plan-fields.js";

/** What file managers add to the name of a copy. */
const COPY_MARK = /^copy of |([ _-]+(copy|kopie?|copie|copia)( \d+)?)?( ?\(\d+\))?$/gi;

/** What stands for a vessel or a tow where a file names none: the file's name, with its folder if two are alike. */
export function fileLabels(files: DataFile[]): string[] {
  const stems = files.map(({ name }) => stemOf(name));
  const areDistinct = new Set(stems).size === stems.length;
  return stems.map((stem, i) => (areDistinct ? stem : `${basename(dirname(files[i].name))}/${stem}`));
}

/** A copy is left out, unless its name makes it another vessel's or tow's: two tows may be drawn alike. */
export function isLeftOut({ source, fields }: SourcePlan, original: DataFile, warnings: string[]): boolean {
  const [role] = [...fields].find(([, field]) => field.type === "label" && field.constant !== undefined) ?? [];
  // Files of one name in two folders go by their folders. A zip is no such folder.
  const [own, other] = [source.file, original.name].map(
    (name) => `${dirname(name.replace(/[^\\/]*\.zip\/(.*\/)?/i, ""))}/${stemOf(name).replace(COPY_MARK, "")}`,
  );
  const isAnother = role !== undefined && own !== other;
  const outcome = isAnother
    ? `Its name makes it another ${role}, so both were read. If it is the same ${role}, remove one.`
    : "It was read only once.";
  warnings.push(`${source.file} is a copy of ${original.name}. ${outcome}`);
  return !isAnother;
}

function stemOf(name: string): string {
  return basename(name).replace(/(\.[a-z]\w*)?(\.(gz|zst|xz|bz2))?$/i, "");
}
