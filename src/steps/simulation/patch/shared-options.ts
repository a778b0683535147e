import { InputError } from "../../../base/errors.js";
import { formatNumber } from "../../../base/text.js";
import type { Site } from "../../../simulation/patch/site.js";
import { option } from "../../option.js";

/** The options that both studies of the Patch model have. */
export const SHARED_OPTIONS = {
  wavelength: option.range("length", { help: "The wavelength of the position error.", default: "36..360m" }),
  errorPhase: option.choice(["zero", "random"], {
    help: "Whether the position error is zero at the start of every tow, as in the papers, or anywhere in its wave.",
    default: "zero",
  }),
  poorError: option.number({
    help: "An estimate whose relative error is larger than this is poor.",
    default: "90%",
    above: 0,
  }),
  coverage: option.switch({ help: "Also find how often the 95% profile intervals hold the truth. Slower." }),
  maxClams: option.integer({
    help: "A site that needs more clams than this is refused.",
    default: "5000000",
    min: 1,
    max: 1e9,
  }),
};

/** In metres. The grids over a site must fit in memory, however few clams it holds. */
const MAX_SIDE = 20_000;

export function checkPopulations(sites: Site[], density: number, maxClams: number): void {
  for (const { name, width, length } of sites) {
    const clams = density * width * length;
    const tooLong = Math.max(width, length) > MAX_SIDE;
    if (clams <= maxClams && !tooLong) continue;
    const which = sites.length > 1 ? `Site ${name}` : "The site";
    const why = tooLong
      ? `the limit on a side is ${formatNumber(MAX_SIDE)} m`
      : `at ${formatNumber(density)} per m² it holds ${formatNumber(clams)} clams, over the limit of ${formatNumber(maxClams)}`;
    throw new InputError(
      `${which} is too large to populate: it is ${formatNumber(width)} m by ${formatNumber(length)} m, and ${why}.`,
      `Check that its tows belong to one experiment${tooLong ? "" : ", lower the density, or raise --max-clams"}.`,
    );
  }
}
