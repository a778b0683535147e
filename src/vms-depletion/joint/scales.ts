import { type Bounds, boundsOf } from "../../geo/grid.js";
import { pick } from "../../numerics/arrays.js";
import { median, sum } from "../../numerics/statistics.js";
import { MINUTE } from "../../numerics/units.js";
import { dot } from "../../numerics/vectors.js";
import type { Pings } from "../../vms/pings.js";
import { timesSweptInAll } from "./lattice.js";
import type { Towing } from "./towing.js";

/** A vessel with its gear down begins to turn about this long before an edge. */
const TURNING_TIME = 20 * MINUTE;
/** The sharpest blur holds about so many of a season's pings, which makes its sampling error about 15%. */
const PINGS_PER_BLUR = 40;
/** Each blur of the times swept is this many times the last. */
const BLUR_RATIO = 2.6;
/** Fishing further than this beyond the area's bounds, in metres, is no part of the fit. */
const MAX_DISTANCE_BEYOND = 50_000;
/** Limits that keep the memory and the work bounded. A very wide fishery is modelled more coarsely. */
const MAX_BLUR_NODES = 4_000_000;
const MAX_FIELD_NODES_PER_SIDE = 400;

/** The lengths, in metres, at which a season is modelled. All come from its pings. */
export interface Scales {
  /** The ground that is modelled. */
  bounds: Bounds;
  /** How far from an edge the fleet feels it. */
  turningRoom: number;
  /** The blurs of the times swept before a catch, from the sharpest. */
  blurs: number[];
  /** The blurs of the season's whole sweeping, from the sharpest. */
  popularityBlurs: number[];
  fieldSpacing: number;
  /** The times that the ground under a typical sweep was swept in the season. */
  typicalSweeping: number;
  /** The usual seconds between two pings. */
  pingInterval: number;
}

export function scalesOf(pings: Pings, towing: Towing, areaBounds: Bounds): Scales {
  const { rows, early, late, gearWidth, meanSpeed } = towing;
  const swept = {
    x: pick(pings.x, rows),
    y: pick(pings.y, rows),
    sweptArea: gearWidth.map((width, i) => width * (early[i] + late[i])),
  };
  const turningRoom = meanSpeed * TURNING_TIME;
  const bounds = boundsAround(areaBounds, boundsOf(swept), turningRoom);
  const width = bounds[2] - bounds[0];
  const height = bounds[3] - bounds[1];
  const affordable = Math.sqrt((width * height) / MAX_BLUR_NODES / 2);

  const season = timesSweptInAll(swept, bounds, Math.max(affordable, turningRoom / 6));
  const atSweeps = swept.x.map((x, i) => season(x, swept.y[i]));
  const modelled = swept.sweptArea.map((area, i) => (atSweeps[i] > 0 ? area : 0));
  const typicalSweeping = dot(atSweeps, modelled) / sum(modelled);
  const areaPerPing = dot(modelled, modelled) / sum(modelled);
  const pingInterval = median(Float64Array.from(rows, (row) => pings.time[row] - pings.time[row - 1]));
  // A Gaussian blur of standard deviation b averages over 4πb². Close pings show the path, and so need less of it.
  const bySampling = Math.sqrt((PINGS_PER_BLUR * areaPerPing) / (4 * Math.PI * typicalSweeping));
  const sharpest = Math.max(affordable, turningRoom / 30, Math.min(bySampling, (meanSpeed * pingInterval) / 6));
  const finePopularity = 1.6 * sharpest;
  const widePopularity = Math.max(5 * sharpest, turningRoom / 2);
  return {
    bounds,
    turningRoom,
    blurs: [sharpest, BLUR_RATIO * sharpest, BLUR_RATIO ** 2 * sharpest],
    popularityBlurs: [finePopularity, Math.sqrt(finePopularity * widePopularity), widePopularity],
    fieldSpacing: Math.max(3 * sharpest, turningRoom / 4, Math.max(width, height) / MAX_FIELD_NODES_PER_SIDE),
    typicalSweeping,
    pingInterval,
  };
}

/** The area's bounds, widened to take in the fishing near it, and a margin. */
function boundsAround(area: Bounds, fishing: Bounds, margin: number): Bounds {
  const side = (k: number, outward: 1 | -1): number =>
    area[k] + outward * (margin + Math.max(0, Math.min(MAX_DISTANCE_BEYOND, outward * (fishing[k] - area[k]))));
  return [side(0, -1), side(1, -1), side(2, 1), side(3, 1)];
}

export function isWithin([west, south, east, north]: Bounds, x: number, y: number): boolean {
  return x >= west && x <= east && y >= south && y <= north;
}
