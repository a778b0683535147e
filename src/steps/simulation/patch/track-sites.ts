import { InputError } from "../../../base/errors.js";
import { countOf, formatNumber } from "../../../base/text.js";
import { siteAround, siteTracks, towBearing } from "../../../simulation/patch/site.js";
import { option } from "../../option.js";
import { eachExperiment } from "../../patch/experiments.js";
import { TOW_TRACKS } from "../../patch/kinds.js";
import { defineStep } from "../../step.js";
import { MAX_SITES, MIN_TOWS, SITES } from "./sites.js";

const MAX_QUIET_SLANT_DEGREES = 15;

export default defineStep({
  summary: "Draws the study site around each experiment's tracks, for a simulation to fill with clams.",
  inputs: { tracks: TOW_TRACKS },
  options: {
    siteAxes: option.choice(["compass", "tows"], {
      help: "Whether the sides of the site around your tracks run north-south and east-west, as in the papers, or with the tows.",
      default: "compass",
    }),
  },
  output: SITES,
  run({ tracks }, { siteAxes }, context) {
    if (tracks.experiments.length > MAX_SITES) {
      throw new InputError(
        `The tracks hold ${formatNumber(tracks.experiments.length)} experiments; the limit is ${MAX_SITES}.`,
        "Simulate them in groups.",
      );
    }
    const { experiments: sites } = eachExperiment(tracks, context, ({ name, tows, gearWidth }, { warn }) => {
      if (tows.length < MIN_TOWS) {
        throw new InputError(
          `The tracks hold ${countOf(tows.length, "tow")}, and the Patch model needs ${MIN_TOWS}.`,
          "Give more tows.",
          {
            file: tows[0].place.file,
          },
        );
      }
      const site = siteAround(name || "1", tows, gearWidth, siteAxes);
      const slant = Math.abs((towBearing(siteTracks(site)) * 180) / Math.PI);
      if (slant > MAX_QUIET_SLANT_DEGREES) {
        warn(
          `The tows run ${formatNumber(slant, 2)}° off the sides of the site, so much of it lies far from them, and position error is not square to them. Add --site-axes tows to turn the site with the tows.`,
        );
      }
      return site;
    });
    return { value: { sites, synthetic: false } };
  },
});
