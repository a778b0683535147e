import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { InputError } from "../base/errors.js";
import { suggestName } from "../base/text.js";

const PACKAGE_ROOT = fileURLToPath(new URL("../..", import.meta.url));
const PIPELINES = join(PACKAGE_ROOT, "pipelines");

export function towpathVersion(): string {
  return JSON.parse(readFileSync(join(PACKAGE_ROOT, "package.json"), "utf8")).version;
}

export function bundledPipelines(): string[] {
  return readdirSync(PIPELINES)
    .filter((file) => file.endsWith(".yaml"))
    .map((file) => file.slice(0, -".yaml".length))
    .sort();
}

export function bundledFile(name: string): string {
  const names = bundledPipelines();
  if (!names.includes(name)) throw new InputError(`There is no pipeline "${name}".`, suggestName(name, names));
  return join(PIPELINES, `${name}.yaml`);
}

/** A bundled pipeline's description, found without loading the YAML parser, so that `--help` is quick. */
export function bundledDescription(name: string): string {
  return /^description: *"?(.*?)"?\r?$/m.exec(readFileSync(bundledFile(name), "utf8"))?.[1] ?? "";
}
