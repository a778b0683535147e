import { alikeLabels, type LabelColumn, mergeLabels } from "../base/labels.js";
import { RADIANS_PER_DEGREE } from "../geo/ellipsoid.js";
import type { LonLat } from "../geo/projection.js";
import { KNOT, NAUTICAL_MILE } from "../numerics/units.js";

/** Two receivers on one vessel, or one position rounded in two ways, agree this well, in metres. */
const POSITION_ERROR = 500;
/** Few fishing vessels keep up more. */
const STEAMING_SPEED = 15 * KNOT;

/**
 * Makes one vessel of ids that differ only in letter case, punctuation or leading zeros, unless their tracks show two:
 * under one id, the vessel would too often have to leap from one ping to the next. Also gives each set of spellings.
 */
export function mergeSpellings(
  vessel: LabelColumn,
  time: Float64Array,
  positions: LonLat,
): { vessel: LabelColumn; spellings: string[][] } {
  const alike = alikeLabels(vessel.labels);
  if (alike.length === 0) return { vessel, spellings: [] };
  const rowsOf = new Map(alike.flat().map((code) => [code, [] as number[]]));
  for (let row = 0; row < time.length; row++) rowsOf.get(vessel.codes[row])?.push(row);
  const areOne = (a: number, b: number): boolean => {
    const rows = [a, b].flatMap((code) => rowsOf.get(code) ?? []).sort((i, j) => time[i] - time[j]);
    const changes = rows.flatMap((row, i) =>
      i > 0 && vessel.codes[row] !== vessel.codes[rows[i - 1]] ? [[rows[i - 1], row]] : [],
    );
    const leaps = changes.filter(
      ([from, to]) => metresBetween(positions, from, to) > POSITION_ERROR + STEAMING_SPEED * (time[to] - time[from]),
    );
    return leaps.length <= 0.1 * changes.length;
  };
  const sets = alike.flatMap((codes) => {
    const vessels: number[][] = [];
    for (const code of codes) {
      const same = vessels.find((others) => others.every((other) => areOne(code, other)));
      if (same) same.push(code);
      else vessels.push([code]);
    }
    return vessels.filter((set) => set.length > 1);
  });
  return {
    vessel: mergeLabels(vessel, sets),
    spellings: sets.map((codes) => codes.map((code) => vessel.labels[code])),
  };
}

/** Good to a few percent over the distances that matter here. */
function metresBetween({ lon, lat }: LonLat, from: number, to: number): number {
  const east = (((lon[to] - lon[from] + 540) % 360) - 180) * Math.cos(lat[from] * RADIANS_PER_DEGREE);
  return 60 * NAUTICAL_MILE * Math.hypot(east, lat[to] - lat[from]);
}
