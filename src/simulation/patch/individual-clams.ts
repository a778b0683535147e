import { fillTruncatedNormal, fillUniform } from "../../numerics/draws.js";
import type { Random } from "../../numerics/random.js";
import type { Site } from "./site.js";
import { type SweptGround, towsOver } from "./swept-ground.js";

/** Clams gathered about the middle of a site. A spread is a standard deviation ÷ the side of the site. */
export interface ClamBed {
  clams: number;
  spreadAcross: number;
  spreadAlong: number;
}

/** Clams do not affect each other, so they are placed, dredged and forgotten this many at a time. */
const BATCH = 4096;

/**
 * Places each clam and gives every tow that passes over it, in turn, one chance to catch it. `sweptClams` lay under
 * at least one tow.
 */
export function dredgeClamBed(
  site: Site,
  ground: SweptGround,
  { clams, spreadAcross, spreadAlong }: ClamBed,
  efficiency: number,
  random: Random,
): { catches: Float64Array; sweptClams: number } {
  const catches = new Float64Array(site.tows.length);
  // A clam outlasts n passes with probability (1 − e)ⁿ, so one draw, its luck, settles which pass would catch it.
  const outlasts = catches.map((_, pass) => (1 - efficiency) ** (pass + 1));
  const buffers = [0, 1, 2].map(() => new Float64Array(Math.min(BATCH, clams)));
  let sweptClams = 0;
  for (let left = clams; left > 0; left -= BATCH) {
    const [x, y, luck] = buffers.map((buffer) => buffer.subarray(0, left));
    fillTruncatedNormal(random, x, site.width, spreadAcross * site.width);
    fillTruncatedNormal(random, y, site.length, spreadAlong * site.length);
    fillUniform(random, luck);
    sweptClams += dredgeBatch(ground, { x, y, luck }, outlasts, catches);
  }
  return { catches, sweptClams };
}

/** Adds to `catches`, and returns how many of the clams lay under a tow. */
function dredgeBatch(
  ground: SweptGround,
  { x, y, luck }: Record<"x" | "y" | "luck", Float64Array>,
  outlasts: Float64Array,
  catches: Float64Array,
): number {
  const tows = new Int32Array(ground.towCount);
  let sweptClams = 0;
  for (let clam = 0; clam < x.length; clam++) {
    const passes = towsOver(ground, x[clam], y[clam], tows);
    if (passes === 0) continue;
    sweptClams++;
    let pass = 0;
    while (pass < passes && luck[clam] < outlasts[pass]) pass++;
    if (pass < passes) catches[tows[pass]]++;
  }
  return sweptClams;
}
