import { option } from "../option.js";
import { defineStep } from "../step.js";
import { RASTER } from "./kinds.js";
import { openRaster, RASTER_OPTIONS } from "./open-raster.js";

export default defineStep({
  summary: "Opens a band of a GeoTIFF in any CRS, for later steps to sample.",
  inputs: {},
  options: {
    file: option.file({ help: "A GeoTIFF of a covariate, such as depth." }),
    ...RASTER_OPTIONS,
  },
  output: RASTER,
  run: async (_, options, context) => ({ value: await openRaster(options.file, options, context) }),
});
