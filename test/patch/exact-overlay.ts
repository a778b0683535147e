import { areaPaths, difference, FillRule, intersect, union } from "clipper2-ts";
import fc from "fast-check";

const SCALE = 1e6;

export const track = (...points: number[][]) => ({
  x: Float64Array.from(points, ([x]) => x),
  y: Float64Array.from(points, ([, y]) => y),
});

type Track = ReturnType<typeof track>;

/** Tracks on a coarse lattice, rich in repeats, right angles and exact retracings, or anywhere. */
export const anyTrack = (maxLength: number) => {
  const within = (steps: number) => fc.integer({ min: 0, max: steps }).map((step) => (60 * step) / steps);
  const on = (steps: number) =>
    fc.array(fc.tuple(within(steps), within(steps)), { minLength: 2, maxLength, size: "max" });
  return fc
    .oneof(on(4), on(60), on(6000))
    .filter((points) => points.some(([x, y]) => x !== points[0][0] || y !== points[0][1]))
    .map((points) => track(...points));
};

/** The definition, piece by piece: a rectangle for each segment and a triangle outside each join. */
export function sweptPieces({ x, y }: Track, width: number) {
  const pieces: number[][][] = [];
  let before: number[] | undefined;
  for (let i = 1; i < x.length; i++) {
    const length = Math.hypot(x[i] - x[i - 1], y[i] - y[i - 1]);
    if (length === 0) continue;
    const left = [((y[i - 1] - y[i]) * width) / 2 / length, ((x[i] - x[i - 1]) * width) / 2 / length];
    const beside = (at: number, [east, north]: number[], side: number) => [x[at] + side * east, y[at] + side * north];
    pieces.push([beside(i - 1, left, -1), beside(i, left, -1), beside(i, left, 1), beside(i - 1, left, 1)]);
    if (before) {
      const turnsLeft = before[0] * left[1] - before[1] * left[0] > 0;
      const corners = turnsLeft
        ? [beside(i - 1, before, -1), beside(i - 1, left, -1)]
        : [beside(i - 1, left, 1), beside(i - 1, before, 1)];
      pieces.push([[x[i - 1], y[i - 1]], ...corners]);
    }
    before = left;
  }
  return pieces;
}

export function exactSwept(path: Track, width: number) {
  const paths = sweptPieces(path, width).map((piece) =>
    piece.map(([u, v]) => ({ x: Math.round(u * SCALE), y: Math.round(v * SCALE) })),
  );
  return union(paths, FillRule.NonZero);
}

export const exactArea = (paths: ReturnType<typeof exactSwept>) => areaPaths(paths) / SCALE ** 2;

/** For each tow, the m² of it that 0, 1, 2… earlier tows had swept, by polygon overlay. */
export function exactHitAreas(tracks: Track[], width: number) {
  const swept = tracks.map((tow) => exactSwept(tow, width));
  return swept.map((own, tow) => {
    let byTimes = [own];
    for (const earlier of swept.slice(0, tow)) {
      const inside = byTimes.map((part) => intersect(part, earlier, FillRule.NonZero));
      const outside = byTimes.map((part) => difference(part, earlier, FillRule.NonZero));
      byTimes = [...outside, []].map((part, times) => [...part, ...(inside[times - 1] ?? [])]);
    }
    return byTimes.map(exactArea);
  });
}
