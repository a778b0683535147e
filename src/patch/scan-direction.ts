import type { XY } from "../geo/projection.js";

/** Turns away from the tows' main axis that are tried, in radians. None is a round number of degrees. */
const TILTS = [0.031, -0.031, 0.055, -0.055, 0.083, -0.083, 0.113, -0.113];
/** The sine of the angle within which a segment lies along a scanline. */
const ALONG = 0.01;

/**
 * The unit vector along which to scan. Lines along the tows cross the fewest edges, but an edge that lies exactly
 * along them is misplaced by up to half a spacing for its whole length. So the lines are tilted a little.
 */
export function scanDirection(tracks: readonly XY[]): [east: number, north: number] {
  let difference = 0;
  let product = 0;
  for (const { x, y } of tracks) {
    for (let i = 1; i < x.length; i++) {
      const east = x[i] - x[i - 1];
      const north = y[i] - y[i - 1];
      difference += east * east - north * north;
      product += 2 * east * north;
    }
  }
  const axis = Math.atan2(product, difference) / 2;
  let best = { angle: axis, along: Infinity };
  for (const tilt of TILTS) {
    const along = worstShareAlong(tracks, axis + tilt);
    if (along < best.along) best = { angle: axis + tilt, along };
    if (along < 0.25) break;
  }
  return [Math.cos(best.angle), Math.sin(best.angle)];
}

/** The greatest share of one tow that lies along a direction. Long segments weigh most, since their errors add up. */
function worstShareAlong(tracks: readonly XY[], angle: number): number {
  const cosine = Math.cos(angle);
  const sine = Math.sin(angle);
  let worst = 0;
  for (const { x, y } of tracks) {
    let along = 0;
    let total = 0;
    for (let i = 1; i < x.length; i++) {
      const east = x[i] - x[i - 1];
      const north = y[i] - y[i - 1];
      const square = east * east + north * north;
      if ((north * cosine - east * sine) ** 2 < ALONG * ALONG * square) along += square;
      total += square;
    }
    if (along > worst * total) worst = along / total;
  }
  return worst;
}
