import type { EffortPoints } from "./fishing.js";
import type { Sweeps } from "./sweeps.js";

const CHUNK_SIZE = 1 << 16;
const MAX_POINTS_PER_LEG = 1000;

/**
 * Visits all effort in order of vessel, a chunk at a time in reused arrays. It lies at the fishing pings or, if it is
 * spread, at the middles of equal spans of time along their paths, about `spacing` metres apart or less.
 */
export function visitEffortPoints(sweeps: Sweeps, spacing: number, visit: (points: EffortPoints) => void): void {
  const { rows, path, isSpread, only } = sweeps;
  const { x, y } = sweeps.pings;
  const column = (): Float64Array => new Float64Array(CHUNK_SIZE + MAX_POINTS_PER_LEG);
  const chunk = { x: column(), y: column(), shares: column().fill(1), rows: Uint32Array.from(column()) };

  /** Fills the chunk from a sweep on, and says with how many points and where to go on. */
  const fill = (first: number): [count: number, next: number] => {
    let count = 0;
    let sweep = first;
    for (; sweep < rows.length && count < CHUNK_SIZE; sweep++) {
      const row = rows[sweep];
      if (!isSpread) {
        chunk.x[count] = x[row];
        chunk.y[count] = y[row];
        chunk.rows[count++] = row;
        continue;
      }
      const points = Math.max(1, Math.min(MAX_POINTS_PER_LEG, Math.ceil(path.length(row) / spacing)));
      for (let point = 0; point < points; point++) {
        path.locate(row, (point + 0.5) / points, chunk, count);
        chunk.shares[count] = 1 / points;
        chunk.rows[count++] = row;
      }
    }
    return [count, sweep];
  };

  for (let [count, next] = fill(0); count > 0; [count, next] = fill(next)) {
    const points = { ...chunk, x: chunk.x.subarray(0, count), y: chunk.y.subarray(0, count) };
    visit(only ? only(points) : points);
  }
}
