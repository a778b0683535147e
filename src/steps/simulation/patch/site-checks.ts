import { InputError } from "../../../base/errors.js";
import { countOf, formatNumber } from "../../../base/text.js";
import type { Range } from "../../../numerics/draws.js";
import { positionSpacing } from "../../../simulation/patch/site.js";
import type { Sites } from "./sites.js";

/** In metres. The grids over a site must fit in memory, however few clams it holds. */
const MAX_SIDE = 20_000;

export function checkPopulations({ sites, synthetic }: Sites, density: number, maxClams: number): void {
  for (const { name, width, length } of sites) {
    const clams = density * width * length;
    const tooLong = Math.max(width, length) > MAX_SIDE;
    if (clams <= maxClams && !tooLong) continue;
    const which = sites.length > 1 ? `Site ${name}` : "The site";
    const why = tooLong
      ? `the limit on a side is ${formatNumber(MAX_SIDE)} m`
      : `at ${formatNumber(density)} per m² it holds ${formatNumber(clams)} clams, over the limit of ${formatNumber(maxClams)}`;
    const shrink = synthetic ? "Lower --site-length or --site-width" : "Check that its tows belong to one experiment";
    throw new InputError(
      `${which} is too large to populate: it is ${formatNumber(width)} m by ${formatNumber(length)} m, and ${why}.`,
      `${shrink}${tooLong ? "" : ", lower the density, or raise --max-clams"}.`,
    );
  }
}

/** A wave needs two positions in each wavelength to show. With fewer, a large position error can seem harmless. */
export function warnOfMissedWaves(
  { sites, synthetic }: Sites,
  [shortest]: Range,
  warn: (message: string) => void,
): void {
  const sparse = sites.map(positionSpacing).filter((spacing) => 2 * spacing > shortest);
  // Generated sites include some sparse ones on purpose, as the papers' did.
  if (sparse.length < (synthetic ? sites.length : 1)) return;
  const sparsest = Math.max(...sparse);
  const where = sites.length > 1 ? `At ${countOf(sparse.length, "site")}, positions are up to` : "Positions are";
  warn(
    `${where} ${formatNumber(sparsest)} m apart, so they miss waves of position error under ${formatNumber(2 * sparsest)} m long. The path between positions is taken to be straight and known, so real errors may be much larger than these.`,
  );
}
