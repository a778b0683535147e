import { createRequire } from "node:module";
import type { Path64, Paths64, PolyPath64 } from "clipper2-ts";
import type { Position } from "geojson";
import type { Polygons } from "./polygons.js";

/** Clipper works in whole numbers. A power of two converts without rounding, and this one is about a millimetre. */
const UNITS_PER_METRE = 1024;

const require = createRequire(import.meta.url);

/** Most shapes are one plain ring and need no Clipper, so it loads at its first use. */
export function loadClipper(): typeof import("clipper2-ts") {
  return require("clipper2-ts");
}

/** A ring in metres as Clipper's whole numbers, counted from an origin near it. */
export function toPath(ring: Position[], [east, north]: Position): Path64 {
  return ring.map(([x, y]) => ({
    x: Math.round((x - east) * UNITS_PER_METRE),
    y: Math.round((y - north) * UNITS_PER_METRE),
  }));
}

/** The ground that the paths wind around, in metres again. Its rings may still touch or cross. */
export function mergePaths(paths: Paths64, [east, north]: Position): Polygons {
  const { Clipper64, ClipType, FillRule, PolyTree64 } = loadClipper();
  const merger = new Clipper64();
  merger.preserveCollinear = false;
  merger.addSubject(paths);
  const tree = new PolyTree64();
  merger.execute(ClipType.Union, FillRule.NonZero, tree);
  const children = (node: PolyPath64): PolyPath64[] => Array.from({ length: node.count }, (_, i) => node.child(i));
  const ringOf = ({ poly }: PolyPath64): Position[] => {
    const open = (poly ?? []).map(({ x, y }) => [east + x / UNITS_PER_METRE, north + y / UNITS_PER_METRE]);
    return [...open, open[0]];
  };
  const within = (node: PolyPath64): Polygons =>
    children(node).flatMap((outer) => [[outer, ...children(outer)].map(ringOf), ...children(outer).flatMap(within)]);
  return within(tree);
}
