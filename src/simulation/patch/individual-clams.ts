import { truncatedNormal } from "../../numerics/draws.js";
import type { Random } from "../../numerics/random.js";
import type { Site } from "./site.js";
import type { TowFinder } from "./swept-ground.js";

/** Clams gathered about the middle of a site. A spread is a standard deviation ÷ the side of the site. */
export interface ClamBed {
  clams: number;
  spreadAcross: number;
  spreadAlong: number;
}

/**
 * Places each clam and gives every tow that passes over it, in turn, one chance to catch it. Clams do not affect each
 * other, so each is followed to its end and forgotten. `sweptClams` lay under at least one tow.
 */
export function dredgeClamBed(
  site: Site,
  towsOver: TowFinder,
  { clams, spreadAcross, spreadAlong }: ClamBed,
  efficiency: number,
  random: Random,
): { catches: Float64Array; sweptClams: number } {
  const across = truncatedNormal(site.width, spreadAcross * site.width);
  const along = truncatedNormal(site.length, spreadAlong * site.length);
  const catches = new Float64Array(site.tows.length);
  const tows = new Int32Array(site.tows.length);
  let sweptClams = 0;
  for (let clam = 0; clam < clams; clam++) {
    const passes = towsOver(across(random()), along(random()), tows);
    if (passes > 0) sweptClams++;
    for (let pass = 0; pass < passes; pass++) {
      if (random() >= efficiency) continue;
      catches[tows[pass]]++;
      break;
    }
  }
  return { catches, sweptClams };
}
