import { option } from "../option.js";

export const BOOTSTRAP_OPTIONS = {
  blockSize: option.quantity("length", {
    help: "The side of the blocks of cells that are resampled for the interval. By default, four radii.",
    optional: true,
  }),
  replicates: option.integer({
    help: "How many times the blocks are resampled.",
    default: "2000",
    min: 100,
    max: 1_000_000,
  }),
  seed: option.integer({ help: "The seed of the resampling.", default: "1", min: 0 }),
};
