// The files beside a TIFF in which GDAL looks for what the TIFF itself does not say, or says wrongly.
import { existsSync, readFileSync } from "node:fs";
import { extname } from "node:path";

const ENTITIES: Record<string, string> = { quot: '"', amp: "&", lt: "<", gt: ">", apos: "'" };

export function sideFiles(file: string): { auxiliary?: string; mask?: string; world?: string } {
  const stem = file.slice(0, file.length - extname(file).length);
  const first = (start: string, ...endings: string[]): string | undefined =>
    endings.flatMap((ending) => [start + ending, start + ending.toUpperCase()]).find((path) => existsSync(path));
  return {
    auxiliary: first(file, ".aux.xml"),
    mask: first(file, ".msk"),
    world: first(stem, ".tfw", ".tifw", ".tiffw", ".wld"),
  };
}

/** The text of an element in the .aux.xml file, which overrules the TIFF's own tags. */
export function auxiliaryFacts(path: string | undefined, band: number): (element: string) => string | undefined {
  const xml = path ? readFileSync(path, "utf8") : "";
  const ofBand = new RegExp(`<PAMRasterBand band="${band}">(.*?)</PAMRasterBand>`, "s").exec(xml)?.[1] ?? "";
  return (element) =>
    new RegExp(`<${element}\\b[^>]*>([^<]+)<`)
      .exec(element === "SRS" || element === "GeoTransform" ? xml : ofBand)?.[1]
      .replace(/&(?:#(\d+)|(\w+));/g, (all, code, name) =>
        code ? String.fromCharCode(Number(code)) : (ENTITIES[name] ?? all),
      );
}
