import { createRequire } from "node:module";
import type { Feature, FeatureCollection, MultiPolygon, Polygon } from "geojson";
import type { Polygons } from "./polygons.js";

// Turf's overlays are planar, so they are right on metres. Most runs need none, so each loads at its first use.
const require = createRequire(import.meta.url);

export function intersectPolygons(a: Polygons, b: Polygons): Polygons {
  const { intersect }: typeof import("@turf/intersect") = require("@turf/intersect");
  return a.length > 0 && b.length > 0 ? polygonsOf(intersect(collectionOf([a, b]))) : [];
}

/** The ground that any of the polygons cover, as valid polygons. They may overlap, or cross themselves. */
export function dissolvePolygons(polygons: Polygons): Polygons {
  const { union }: typeof import("@turf/union") = require("@turf/union");
  return polygons.length > 0 ? polygonsOf(union(collectionOf([polygons, []]))) : [];
}

/** The ground that at least one of some shapes covers, and the ground that two or more do. */
export function coveredGround(shapes: readonly Polygons[]): { once: Polygons; again: Polygons } {
  if (shapes.length <= 1) return { once: shapes[0] ?? [], again: [] };
  // By halves, so that no vertex goes through more than log₂ n overlays.
  const first = coveredGround(shapes.slice(0, shapes.length >> 1));
  const second = coveredGround(shapes.slice(shapes.length >> 1));
  return {
    once: dissolvePolygons([...first.once, ...second.once]),
    again: dissolvePolygons([...first.again, ...second.again, ...intersectPolygons(first.once, second.once)]),
  };
}

function collectionOf(operands: Polygons[]): FeatureCollection<MultiPolygon> {
  const features = operands.map(
    (coordinates): Feature<MultiPolygon> => ({
      type: "Feature",
      properties: null,
      geometry: { type: "MultiPolygon", coordinates },
    }),
  );
  return { type: "FeatureCollection", features };
}

function polygonsOf(feature: Feature<Polygon | MultiPolygon> | null): Polygons {
  if (!feature) return [];
  return feature.geometry.type === "Polygon" ? [feature.geometry.coordinates] : feature.geometry.coordinates;
}
