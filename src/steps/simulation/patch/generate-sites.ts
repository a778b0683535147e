import { InputError } from "../../../base/errors.js";
import { formatNumber } from "../../../base/text.js";
import { randomStream } from "../../../numerics/random.js";
import { generateSite } from "../../../simulation/patch/generate-site.js";
import { option } from "../../option.js";
import { defineStep } from "../../step.js";
import { MAX_SITES, MIN_TOWS, SITES } from "./sites.js";

const MAX_POSITIONS = 2_000_000;

export default defineStep({
  summary: "Makes up the tracks of depletion experiments, within the ranges of Hennen et al. (2012) or your own.",
  inputs: {},
  options: {
    sites: option.integer({
      help: "How many sites to generate, when there are no tracks.",
      default: "20",
      min: 1,
      max: MAX_SITES,
    }),
    tows: option.range("integer", {
      help: "The number of tows at a generated site.",
      default: "4..40",
      min: MIN_TOWS,
      max: 200,
    }),
    siteLength: option.range("length", {
      help: "The length of a generated site's corridor.",
      default: "200..600m",
      min: 1,
    }),
    siteWidth: option.range("length", {
      help: "The width of the corridor that its tows keep to.",
      default: "20..110m",
      min: 0,
    }),
    gearWidth: option.range("length", { help: "The width of the gear.", default: "2.4..3.7m", min: 0.1 }),
    positionSpacing: option.range("length", {
      help: "The distance between a generated tow's positions.",
      default: "2..60m",
    }),
    seed: option.integer({ help: "Fixes the sites.", default: "1" }),
  },
  output: SITES,
  check({ sites, tows, siteLength, positionSpacing }) {
    const positions = (sites * tows[1] * siteLength[1]) / positionSpacing[0];
    if (positions > MAX_POSITIONS) {
      throw new InputError(
        `The sites are too large: their tracks could have ${formatNumber(positions)} positions, and the limit is ${formatNumber(MAX_POSITIONS)}.`,
        "Lower --sites, --tows or --site-length, or raise --position-spacing.",
      );
    }
  },
  run(_, options) {
    const sites = Array.from({ length: options.sites }, (_, index) =>
      generateSite(String(index + 1), options, randomStream(options.seed, "site", index)),
    );
    return { value: { sites, synthetic: true } };
  },
});
