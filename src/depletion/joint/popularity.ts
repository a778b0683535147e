import type { XY } from "../../geo/projection.js";
import { applyRow, type SparseRow } from "../../numerics/sparse-rows.js";
import { median } from "../../numerics/statistics.js";
import type { Sweeps } from "./data.js";
import type { Field } from "./field.js";

/** Unfished ground counts as having this share of the effort at a typical observed tow, so that it has a logarithm. */
const FLOOR = 0.05;
/** Ground with no room at all keeps this weight, for beds that are all edge. */
const NARROWEST = 0.01;

/**
 * ln(the season's effort around each of the field's nodes), 0 at a typical tow. Fleets go where the stock is, so this
 * tells of the density where no observer went. Ground that is neither in the area nor fished may be land or closed.
 * Vessels need room to turn, so effort beside it says little, and the effort further in stands for it.
 */
export function popularityOf(
  { lattice, nodes }: Field,
  towRows: SparseRow[],
  sweeps: Sweeps,
  places: XY & { area: number },
  towLength: number,
): Float64Array {
  const [effort, mapped] = [new Float64Array(lattice.size), new Float64Array(lattice.size)];
  for (let i = 0; i < sweeps.time.length; i++) lattice.add(effort, lattice.alongSegment(sweeps, i), sweeps.distance[i]);
  const shareOfNode = places.area / places.x.length / lattice.spacing ** 2;
  for (let i = 0; i < places.x.length; i++) lattice.add(mapped, lattice.atPoint(places.x[i], places.y[i]), shareOfNode);

  const atNodes = Float64Array.from(nodes, (node) => effort[node]);
  const typical = median(towRows.map((row) => applyRow(row, atNodes)));
  const open = mapped.map((share, node) => Math.min(1, Math.max(share, effort[node] / typical)));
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
