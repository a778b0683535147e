import { type OptionValues, option } from "./option.js";
import { READ_SETTINGS } from "./read/read-settings.js";

/** Options of the whole run: flags of every pipeline, and keys under `settings` in a pipeline file. */
export const SETTINGS = {
  crs: option.custom("crs", String, {
    help: "The working CRS, in metres: an EPSG code, well-known text or a PROJ string. By default, the UTM zone of the data.",
    optional: true,
  }),
  threads: option.integer({
    help: "How many threads may work at once; by default, one per core. No result depends on it.",
    min: 1,
    max: 1024,
    optional: true,
  }),
  ...READ_SETTINGS,
};

export type Settings = OptionValues<typeof SETTINGS>;
