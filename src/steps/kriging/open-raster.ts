import { basename } from "node:path";
import { parseCrs } from "../../geo/crs.js";
import { option } from "../option.js";
import type { OptionValues, StepContext } from "../step.js";
import type { Surface } from "./kinds.js";

export const RASTER_OPTIONS = {
  band: option.integer({ help: "The raster's band, counted from 1.", default: "1", min: 1 }),
  crs: option.custom("crs", String, {
    help: "The raster's CRS, if its file has none that can be used.",
    optional: true,
  }),
};

export async function openRaster(
  file: string,
  { band, crs }: OptionValues<typeof RASTER_OPTIONS>,
  context: StepContext,
): Promise<Surface> {
  const { readGeoTiff } = await import("../../formats/raster/read-geotiff.js");
  const { name, valuesAt } = await readGeoTiff(file, {
    band,
    crs: crs === undefined ? undefined : parseCrs(crs),
    crsCure: `Give it as a code, well-known text or a PROJ string with --set ${context.name}.crs=CRS, or warp the file to EPSG:4326.`,
  });
  return { title: name ?? basename(file).replace(/\.tiff?$/i, ""), place: { file }, valuesAt };
}
