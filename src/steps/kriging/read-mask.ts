import { option } from "../option.js";
import { defineStep } from "../step.js";
import { RASTER, type Surface } from "./kinds.js";
import { openRaster, RASTER_OPTIONS } from "./open-raster.js";

export default defineStep({
  summary: "Opens a GeoTIFF that says which ground counts, such as a map of habitat or depth.",
  inputs: {},
  options: {
    file: option.file({ help: "A GeoTIFF that masks the area: ground where it is zero or has no data is left out." }),
    range: option.range("number", {
      help: "Keep instead the ground where the mask's value is in this range, such as -90..-40 for a depth band.",
      optional: true,
    }),
    ...RASTER_OPTIONS,
  },
  output: RASTER,
  async run(_, options, context) {
    const { file, range } = options;
    const raster = await openRaster(file, options, context);
    const counts = (value: number): boolean => (range ? value >= range[0] && value <= range[1] : value !== 0);
    const valuesAt: Surface["valuesAt"] = async (positions, crs) =>
      (await raster.valuesAt(positions, crs)).map((value) => (counts(value) ? value : Number.NaN));
    return { value: { ...raster, valuesAt } };
  },
});
