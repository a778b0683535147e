import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { strToU8, zipSync } from "fflate";
import { InputError, messageOf } from "../../base/errors.js";
import { towpathVersion } from "../../pipeline/bundled.js";
import { option } from "../../steps/option.js";
import { parseArguments } from "../arguments.js";
import type { Terminal } from "../terminal.js";
import { DIALOGS_FILE, dialogs } from "./dialogs.js";

const PACKAGE_ROOT = fileURLToPath(new URL("../../..", import.meta.url));
const SOURCE_FOLDER = join(PACKAGE_ROOT, "qgis-plugin", "towpath");
const OUT_FLAG = option.custom("file", String, { help: "The ZIP file to write.", default: "towpath.zip" });

export async function pluginCommand(args: string[], terminal: Terminal): Promise<void> {
  const description = "Writes a plug-in that runs this install's pipelines from QGIS's Processing Toolbox.";
  const groups = [{ heading: "Output:", flags: { out: OUT_FLAG } }];
  const parsed = parseArguments({ name: "qgis-plugin", description, groups }, args, terminal);
  if (!parsed) return;
  const file = String(parsed.given[0].out ?? OUT_FLAG.default);
  if (!/\.zip$/i.test(file)) {
    throw new InputError("QGIS installs only files that end in .zip.", "Give one such as --out towpath.zip.", { file });
  }
  writeWhole(file, zipSync({ towpath: await pluginFiles() }));
  if (/[\\/]_npx[\\/]/.test(PACKAGE_ROOT)) {
    const text =
      "warning: This copy of Towpath is in npx's cache, and the plug-in will stop working when that is emptied. Install Towpath, and make the plug-in again.\n";
    terminal({ type: "error", text });
  }
  const text = `Wrote ${file}. In QGIS, choose Plugins > Manage and Install Plugins > Install from ZIP.\nTowpath then appears in the Processing Toolbox.\n`;
  terminal({ type: "out", text });
}

async function pluginFiles(): Promise<Record<string, Uint8Array>> {
  const sources = readdirSync(SOURCE_FOLDER).filter((name) => /\.(py|svg)$/.test(name));
  const install = {
    node: process.execPath,
    script: join(PACKAGE_ROOT, "dist", "cli", "main.js"),
    dialogs: join(PACKAGE_ROOT, "dist", DIALOGS_FILE),
  };
  const metadata = readFileSync(join(SOURCE_FOLDER, "metadata.txt"), "utf8");
  return {
    ...Object.fromEntries(sources.map((name) => [name, readFileSync(join(SOURCE_FOLDER, name))])),
    LICENSE: readFileSync(join(PACKAGE_ROOT, "LICENSE")),
    "metadata.txt": strToU8(`${metadata}version=${towpathVersion()}\n`),
    "install.json": strToU8(JSON.stringify(install, null, 2)),
    [DIALOGS_FILE]: strToU8(JSON.stringify(await dialogs())),
  };
}

/** Replaces an earlier plug-in, but no other file. */
function writeWhole(file: string, bytes: Uint8Array): void {
  const unfinished = `${file}.${process.pid}.partial`;
  try {
    if (existsSync(file) && !readFileSync(file).includes("towpath/install.json")) {
      throw new InputError("This file exists, and is not a Towpath plug-in.", "Choose another --out.", { file });
    }
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(unfinished, bytes);
    renameSync(unfinished, file);
  } catch (error) {
    if (existsSync(unfinished)) rmSync(unfinished);
    if (error instanceof InputError) throw error;
    throw new InputError(`The plug-in cannot be written (${messageOf(error)}).`, "Choose another --out.", { file });
  }
}
