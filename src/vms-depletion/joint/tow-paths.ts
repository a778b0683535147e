import { RADIANS_PER_DEGREE } from "../../geo/ellipsoid.js";
import type { Surface } from "./lattice.js";

/** The stray in the middle of a leg, on each axis, as a share of the most that its length allows. */
const STRAY = { withoutHeadings: 0.5, withHeading: 0.35 };
const POINTS_PER_STATION = 4;
const MAX_STATIONS_PER_LEG = 16;
/** The steps of Roberts's low-discrepancy sequence in two dimensions. */
const SEQUENCE_STEPS = [0.7548776662466927, 0.5698402909980532];
/** The far tail of the stray is cut off at this probability. */
const STRAY_SHARE_KEPT = 0.99;

/** A place where the vessel is known to have been. */
export interface Fix {
  x: number;
  y: number;
  time: number;
  /** Degrees clockwise from the grid's north, if it was towing on a known heading. */
  bearing?: number;
}

export interface TowPath {
  /** In order of time. The first and last may lie beyond the tow's own start and end. */
  fixes: Fix[];
  startTime: number;
  endTime: number;
  /** Metres per second. */
  speed: number;
  gearWidth: number;
}

export interface Laying {
  /** Metres towed between two stations on the path. */
  spacing: number;
  /** A stray of less than this many metres is passed over. */
  resolution: number;
  preference: Surface;
}

export type PieceSink = (x: number, y: number, time: number, sweptArea: number) => void;

/**
 * Stands points for a tow's uncertain path. They lie about a cubic through its fixes that follows their headings. A
 * leg of length L and chord c strays from it by a mean square of at most (L² − c²) ÷ π² (Wirtinger's inequality). The
 * points are weighted by `preference`, since a vessel strays onto the ground that the fleet likes, and not onto land.
 */
export function layTow(tow: TowPath, { spacing, resolution, preference }: Laying, sink: PieceSink): void {
  const { fixes, speed } = tow;
  // Seeded by the tow itself, so that the order of the tows does not matter.
  let draw = Math.abs(Math.round(tow.startTime)) % 9973;
  for (let leg = 1; leg < fixes.length; leg++) {
    const from = fixes[leg - 1];
    const to = fixes[leg];
    const start = Math.max(from.time, tow.startTime);
    const seconds = Math.min(to.time, tow.endTime) - start;
    if (!(seconds > 0)) continue;
    const length = speed * (to.time - from.time);
    const slack = Math.sqrt(Math.max(0, length ** 2 - (to.x - from.x) ** 2 - (to.y - from.y) ** 2));
    const hasHeading = from.bearing !== undefined || to.bearing !== undefined;
    const stray = ((hasHeading ? STRAY.withHeading : STRAY.withoutHeadings) * slack) / Math.PI;
    const stations = Math.max(1, Math.min(MAX_STATIONS_PER_LEG, Math.round((speed * seconds) / spacing)));
    const sweptArea = (tow.gearWidth * speed * seconds) / stations;
    for (let station = 0; station < stations; station++) {
      const time = start + (seconds * (station + 0.5)) / stations;
      const share = (time - from.time) / (to.time - from.time);
      const centre = pointOnLeg(from, to, length, share);
      const deviation = stray * Math.sin(Math.PI * share);
      if (deviation < resolution) {
        sink(centre.x, centre.y, time, sweptArea);
        continue;
      }
      const points = Array.from({ length: POINTS_PER_STATION }, () => {
        const [u, v] = SEQUENCE_STEPS.map((step) => (0.5 + draw * step) % 1);
        draw++;
        const radius = deviation * Math.sqrt(-2 * Math.log(1 - STRAY_SHARE_KEPT * u));
        const x = centre.x + radius * Math.cos(2 * Math.PI * v);
        const y = centre.y + radius * Math.sin(2 * Math.PI * v);
        return { x, y, weight: preference(x, y) };
      });
      const total = points.reduce((all, { weight }) => all + weight, 0);
      for (const { x, y, weight } of points) sink(x, y, time, (sweptArea * weight) / total);
    }
  }
}

/** A cubic Hermite curve whose tangent at a fix is its heading, or else the chord. */
function pointOnLeg(from: Fix, to: Fix, length: number, share: number): { x: number; y: number } {
  const east = to.x - from.x;
  const north = to.y - from.y;
  const point = { x: from.x + share * east, y: from.y + share * north };
  const bend = ({ bearing }: Fix, weight: number): void => {
    if (bearing === undefined) return;
    point.x += weight * (length * Math.sin(bearing * RADIANS_PER_DEGREE) - east);
    point.y += weight * (length * Math.cos(bearing * RADIANS_PER_DEGREE) - north);
  };
  bend(from, share * (1 - share) ** 2);
  bend(to, -(share ** 2) * (1 - share));
  return point;
}
