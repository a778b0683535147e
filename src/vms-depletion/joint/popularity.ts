import { applyRow, type SparseRow } from "../../numerics/sparse-rows.js";
import { median } from "../../numerics/statistics.js";
import type { Sweeps } from "./data.js";
import type { Field } from "./field.js";
import type { OpenGround } from "./open-ground.js";

/** Unfished ground counts as having this share of the effort at a typical observed tow, so that it has a logarithm. */
const FLOOR = 0.05;
/** Ground with no room at all keeps this weight, for beds that are all edge. */
const NARROWEST = 0.01;

/**
 * ln(the season's effort around each of the field's nodes), 0 at a typical tow. Fleets go where the stock is, so this
 * tells of the density where no observer went. Vessels need room to turn, so effort at the edge of the open ground
 * says little, and the effort further in stands for it.
 */
export function popularityOf(
  { lattice, nodes }: Field,
  towRows: SparseRow[],
  sweeps: Sweeps,
  openGround: OpenGround,
  towLength: number,
): Float64Array {
  const [effort, open] = [new Float64Array(lattice.size), openGround(lattice)];
  for (let i = 0; i < sweeps.time.length; i++) lattice.add(effort, lattice.alongSegment(sweeps, i), sweeps.distance[i]);

  const atNodes = Float64Array.from(nodes, (node) => effort[node]);
  const typical = median(towRows.map((row) => applyRow(row, atNodes)));
  const meanEffort = (weights: Float64Array, width: number): Float64Array => {
    const [towed, ground] = [effort, open].map((values) =>
      lattice.diffuse(
        values.map((value, node) => value * weights[node]),
        width,
      ),
    );
    return towed.map((value, node) => value / ground[node] / typical || 0);
  };
  // 0 at a straight edge of the open ground, and nearly 1 from a tow's length inside it.
  const room = lattice.diffuse(open, towLength / 2).map((share) => Math.max(0, 2 * share - 1) ** 2);
  const nearby = meanEffort(
    open.map(() => 1),
    lattice.spacing,
  );
  const furtherIn = meanEffort(
    room.map((value) => value + NARROWEST),
    Math.max(lattice.spacing, towLength / 2),
  );
  return Float64Array.from(nodes, (node) =>
    Math.log(FLOOR + room[node] * nearby[node] + (1 - room[node]) * furtherIn[node]),
  );
}
