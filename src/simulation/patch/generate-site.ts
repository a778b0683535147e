import type { XY } from "../../geo/projection.js";
import { evenlySpaced } from "../../numerics/arrays.js";
import { drawInteger, drawUniform, type Range } from "../../numerics/draws.js";
import type { Random } from "../../numerics/random.js";
import { type Site, siteAround } from "./site.js";

/** The ranges from which a site is drawn. Lengths are in metres. */
export interface SiteRanges {
  tows: Range;
  /** Of the corridor within which the vessel keeps. */
  siteLength: Range;
  siteWidth: Range;
  gearWidth: Range;
  /** Between recorded positions. */
  positionSpacing: Range;
}

/** A tow starts and ends within this share of the corridor's length from its ends. */
const END_ZONE = 0.1;

/** A synthetic experiment: gently curved tows, all the same way along a corridor, and most often near its middle. */
export function generateSite(name: string, ranges: SiteRanges, random: Random): Site {
  const towCount = drawInteger(random, ranges.tows);
  const length = drawUniform(random, ranges.siteLength);
  const width = drawUniform(random, ranges.siteWidth);
  const gearWidth = drawUniform(random, ranges.gearWidth);
  // Even on a log scale, so that close GPS fixes are as common as sparse Loran ones.
  const [closest, sparsest] = ranges.positionSpacing;
  const spacing = closest * (sparsest / closest) ** random();
  const tracks = Array.from({ length: towCount }, (): XY => {
    const [start, end] = [length * END_ZONE * random(), length * (1 - END_ZONE * random())];
    const [first, middle, last] = [0, 1, 2].map(() => (width * (random() + random())) / 2);
    const shares = evenlySpaced(0, 1, Math.ceil((end - start) / spacing) + 1);
    return {
      x: shares.map((t) => (1 - t) ** 2 * first + 2 * t * (1 - t) * middle + t ** 2 * last),
      y: shares.map((t) => start + t * (end - start)),
    };
  });
  return siteAround(name, tracks, gearWidth, "compass");
}
