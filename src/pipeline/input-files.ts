import { accessSync, constants, readdirSync, statSync } from "node:fs";
import { basename, dirname, extname, join } from "node:path";
import { InputError } from "../base/errors.js";
import { heldData } from "../formats/files/held-data.js";
import { expandWildcards } from "../formats/files/wildcards.js";
import { sideFiles } from "../formats/raster/side-files.js";

const SHAPEFILE_PARTS = /^\.(dbf|shx|prj|cpg)$/i;

/** Every file that a plan reads, with the contents of folders and the parts of shapefiles and rasters. Refuses a missing one. */
export function inputFiles({ paths }: { paths: { path: string; source: string }[] }): string[] {
  const onDisk = paths.filter(({ path }) => !heldData(path));
  return [
    ...new Set(onDisk.flatMap(({ path, source }) => expandWildcards(path).flatMap((match) => filesAt(match, source)))),
  ];
}

function filesAt(path: string, source: string): string[] {
  const readable = (file: string): string => {
    if (isReadable(file)) return file;
    const cure = "Check the path, its spelling and your permission to read it.";
    throw new InputError(`This file, given for ${source}, does not exist or cannot be read.`, cure, { file });
  };
  const found = statSync(readable(path));
  if (found.isDirectory()) return entriesOf(path).flatMap((entry) => filesAt(entry, source));
  if (!found.isFile()) {
    throw new InputError(`What is given for ${source} is a pipe or a device.`, "Save it as a file first.", {
      file: path,
    });
  }
  if (/\.tiff?$/i.test(path)) return [path, ...Object.values(sideFiles(path)).filter((side) => side !== undefined)];
  return extname(path).toLowerCase() === ".shp" ? [path, ...shapefileParts(path).map(readable)] : [path];
}

export function isReadable(path: string): boolean {
  try {
    accessSync(path, constants.R_OK);
    return true;
  } catch {
    return false;
  }
}

/** Hidden entries are never read. */
function entriesOf(folder: string): string[] {
  return readdirSync(folder)
    .filter((name) => !name.startsWith("."))
    .sort()
    .map((name) => join(folder, name));
}

function shapefileParts(shp: string): string[] {
  const stem = (path: string): string => basename(path, extname(path));
  return entriesOf(dirname(shp)).filter((path) => stem(path) === stem(shp) && SHAPEFILE_PARTS.test(extname(path)));
}
