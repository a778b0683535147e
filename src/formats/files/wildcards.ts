import { existsSync, readdirSync, statSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { InputError } from "../../base/errors.js";
import { naturalOrder } from "../values/natural-order.js";

/**
 * The paths that a pattern with * or ? stands for, since cmd, PowerShell and pipeline files pass one on as it is typed.
 * A name of ** is any depth of folders. As in a shell, hidden files do not match.
 */
export function expandWildcards(path: string, ignoresCase = process.platform === "win32"): string[] {
  if (!/[*?]/.test(path) || existsSync(path)) return [path];
  const found = matching(path, ignoresCase);
  if (found.length > 0) return [...new Set(found)];
  throw new InputError("No file matches this pattern.", "Check the folder and the spelling.", { file: path });
}

function matching(path: string, ignoresCase: boolean): string[] {
  if (existsSync(path)) return [path];
  if (!/[*?]/.test(path) || dirname(path) === path) return [];
  const name = basename(path);
  const folders = matching(dirname(path), ignoresCase).filter(isFolder);
  if (name === "**") return folders.flatMap(withSubfolders);
  if (!/[*?]/.test(name)) return folders.map((folder) => join(folder, name)).filter((other) => existsSync(other));
  const source = name.replace(/\*+|[^\w]/gu, (sign) =>
    sign[0] === "*" ? ".*" : sign === "?" ? "." : `\\u{${sign.codePointAt(0)?.toString(16)}}`,
  );
  const pattern = new RegExp(`^${source}$`, ignoresCase ? "isu" : "su");
  return folders.flatMap((folder) => entriesOf(folder).filter((entry) => pattern.test(basename(entry))));
}

function withSubfolders(folder: string): string[] {
  return [folder, ...entriesOf(folder).filter(isFolder).flatMap(withSubfolders)];
}

function entriesOf(folder: string): string[] {
  return readdirSync(folder)
    .filter((name) => !name.startsWith("."))
    .sort(naturalOrder)
    .map((name) => join(folder, name));
}

function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}
