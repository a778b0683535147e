import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { InputError, type Place } from "../base/errors.js";
import { suggestName } from "../base/text.js";

const PACKAGE_ROOT = fileURLToPath(new URL("../..", import.meta.url));
const PIPELINES = join(PACKAGE_ROOT, "pipelines");
const PARTS = join(PIPELINES, "parts");

export function towpathVersion(): string {
  return JSON.parse(readFileSync(join(PACKAGE_ROOT, "package.json"), "utf8")).version;
}

/** A path has a dot or a slash, and a bundled name has neither. */
export function isBundledName(name: string): boolean {
  return !/[./\\]/.test(name);
}

export function bundledPipelines(): string[] {
  return namesIn(PIPELINES);
}

function namesIn(folder: string): string[] {
  return readdirSync(folder)
    .filter((file) => file.endsWith(".yaml"))
    .map((file) => file.slice(0, -".yaml".length))
    .sort();
}

export function bundledFile(name: string): string {
  const names = bundledPipelines();
  if (!names.includes(name)) throw new InputError(`There is no pipeline "${name}".`, suggestName(name, names));
  return join(PIPELINES, `${name}.yaml`);
}

/** The file that `include: name` stands for: a bundled part, or a whole bundled pipeline. */
export function bundledPart(name: string, place: Place): string {
  const folder = [PARTS, PIPELINES].find((candidate) => namesIn(candidate).includes(name));
  if (folder) return join(folder, `${name}.yaml`);
  const cure = `${suggestName(name, [...namesIn(PARTS), ...namesIn(PIPELINES)])} A file of your own needs its ".yaml".`;
  throw new InputError(`There is no bundled part "${name}".`, cure, place);
}

/** A bundled pipeline's description, found without loading the YAML parser, so that `--help` is quick. */
export function bundledDescription(name: string): string {
  return /^description: *"?(.*?)"?\r?$/m.exec(readFileSync(bundledFile(name), "utf8"))?.[1] ?? "";
}
