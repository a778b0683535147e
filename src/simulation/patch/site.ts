import type { XY } from "../../geo/projection.js";
import { trackLength } from "../../geo/swept-outline.js";
import type { Random } from "../../numerics/random.js";
import { mean } from "../../numerics/statistics.js";
import { type Stray, strayDrawer } from "../../patch/gear-stray.js";
import { siteBounds } from "../../patch/study-site.js";

/**
 * The tows of a depletion experiment, inside the smallest rectangle that holds them, as plain JSON. Positions are in
 * metres from a corner, and the tows run along y more than along x.
 */
export interface Site {
  name: string;
  gearWidth: number;
  /** Across the tows: the extent of x. */
  width: number;
  /** Along the tows: the extent of y. */
  length: number;
  tows: { x: number[]; y: number[] }[];
}

/** The general direction of some tows, in radians clockwise from north, within a quarter turn either way. */
export function towBearing(tracks: readonly XY[]): number {
  // Doubling the angles makes a tow and its reverse agree.
  let [cosines, sines] = [0, 0];
  for (const { x, y } of tracks) {
    const [east, north] = [x[x.length - 1] - x[0], y[y.length - 1] - y[0]];
    cosines += north * north - east * east;
    sines += 2 * east * north;
  }
  return Math.atan2(sines, cosines) / 2;
}

/** The site around some tracks. Its sides run north-south and east-west, as in the papers, or else with the tows. */
export function siteAround(name: string, tracks: readonly XY[], gearWidth: number, axes: "compass" | "tows"): Site {
  const bearing = towBearing(tracks);
  const [cosine, sine] = [Math.cos(bearing), Math.sin(bearing)];
  const turned = tracks.map(({ x, y }): XY => {
    if (axes === "compass") return Math.abs(bearing) > Math.PI / 4 ? { x: y, y: x } : { x, y };
    return { x: x.map((east, i) => east * cosine - y[i] * sine), y: x.map((east, i) => east * sine + y[i] * cosine) };
  });
  const [west, south, east, north] = siteBounds(turned, gearWidth / 2);
  const tows = turned.map(({ x, y }) => ({
    x: Array.from(x, (at) => at - west),
    y: Array.from(y, (at) => at - south),
  }));
  return { name, gearWidth, width: east - west, length: north - south, tows };
}

export function siteTracks({ tows }: Site): XY[] {
  return tows.map(({ x, y }) => ({ x: Float64Array.from(x), y: Float64Array.from(y) }));
}

/** The paths that a straying gear took, in the rectangle around those, which is where the clams then lie. */
export function strayedSite(site: Site, stray: Stray, random: Random): Site {
  const [paths] = strayDrawer(siteTracks(site), stray)(random);
  return siteAround(site.name, paths, site.gearWidth, "compass");
}

/** The mean distance between a tow's positions, in metres. */
export function positionSpacing(site: Site): number {
  return mean(siteTracks(site).map((track) => trackLength(track) / (track.x.length - 1)));
}
