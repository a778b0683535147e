import type { Position } from "geojson";
import { InputError } from "../../base/errors.js";
import {
  attributeNamed,
  attributeNames,
  readPolygonLayer,
  withoutEmptyRings,
} from "../../formats/features/polygon-layer.js";
import { type Box, carryRing, clipRing, closedRing, unwrapRing } from "../../geo/carry-rings.js";
import type { Crs } from "../../geo/crs.js";
import { wrapLongitude } from "../../geo/longitude.js";
import type { Polygons } from "../../geo/polygons.js";
import { projector } from "../../geo/projection.js";
import type { PointTransform } from "../../geo/tiled-transform.js";
import { validPolygons } from "../../geo/valid-polygons.js";
import type { Area } from "../kinds.js";
import type { StepContext } from "../step.js";
import { readOptionsOf } from "./read-options.js";

export interface AreaRequest {
  /** Keep only what lies in this box of degrees, as for a coastline. `east` may pass 180. */
  within?: Box;
  /** The attribute that names the features. Those that share a name become one. */
  nameField?: string;
}

export interface AreaInput extends Area {
  features: (Area["features"][number] & { attributes: Record<string, string> })[];
}

/** An edge is straight in its file's own CRS. In another it is a curve, which is followed this closely. */
const [TOLERANCE_METRES, TOLERANCE_DEGREES] = [0.25, 2e-6];
const NAME_FIELD = /^(area_?|site_?|strat(um|a)_?)?name$|^stratum$|^label$|^navn$/i;

/** Reads polygons in any CRS into the working CRS. */
export async function readArea(
  file: string,
  crs: Crs,
  context: StepContext,
  { within, nameField }: AreaRequest = {},
): Promise<AreaInput> {
  const { options, markApplied } = readOptionsOf(context, {});
  const layer = await readPolygonLayer(file, options);
  markApplied(layer.applied);
  for (const warning of layer.warnings) context.warn(warning);
  const field = nameField
    ? attributeNamed(layer.features, nameField, file)
    : attributeNames(layer.features).find((name) => NAME_FIELD.test(name));
  const groups = new Map<string | number, AreaInput["features"][number]>();
  for (const [index, { attributes, polygons }] of layer.features.entries()) {
    const name = (field && attributes[field]) || (nameField ? "unnamed" : String(index + 1));
    const key = nameField ? name : index;
    const group = groups.get(key) ?? { name, attributes, polygons: [] };
    groups.set(key, group);
    for (const rings of projectPolygons(polygons, layer.crs, crs, within)) group.polygons.push(rings);
  }
  const projected = [...groups.values()];
  if (
    projected.some(({ polygons }) =>
      polygons.some((rings) => rings.some((ring) => ring.some(([x]) => Number.isNaN(x)))),
    )
  ) {
    const cure = "Check that it is where the data is, with longitude before latitude, and cut it to the region.";
    throw new InputError(`Its polygons reach beyond the working CRS, ${crs.name}.`, cure, { file });
  }
  const features = projected
    .map((group) => ({ ...group, polygons: validPolygons(group.polygons) }))
    .filter(({ polygons }) => polygons.length > 0);
  if (features.length === 0 && !within)
    throw new InputError("Its polygons have no area.", "Check them in a GIS.", { file });
  const polygons =
    features.length === 1 ? features[0].polygons : validPolygons(features.flatMap((feature) => feature.polygons));
  return { crs, polygons, features, place: { file } };
}

function projectPolygons(polygons: Polygons, from: Crs, to: Crs, within: Box | undefined): Polygons {
  const eachRing = (parts: Polygons, change: (ring: Position[]) => Position[]): Polygons =>
    withoutEmptyRings(parts.map((rings) => rings.map(change)));
  const { forward } = projector(to);
  // Both sides of a cut at the 180th meridian must land on the very same line.
  const fromDegrees: PointTransform = (lon, lat) => forward(wrapLongitude(lon), lat);
  const toDegrees: PointTransform = from.epsg === 4326 ? (lon, lat) => [lon, lat] : projector(from).inverse;
  const carry = (ring: Position[], transform: PointTransform): Position[] =>
    closedRing(carryRing(ring, transform, TOLERANCE_METRES));
  const source = from.isGeographic ? eachRing(polygons, unwrapRing) : polygons;
  if (!within) {
    return from.definition === to.definition
      ? source
      : eachRing(source, (ring) => carry(ring, (u, v) => fromDegrees(...toDegrees(u, v))));
  }
  const needsCarrying = !from.isGeographic || from.datumError !== undefined;
  const inDegrees = needsCarrying
    ? eachRing(source, (ring) => unwrapRing(carryRing(ring, toDegrees, TOLERANCE_DEGREES)))
    : source;
  const [west, south, east, north] = within;
  return [-360, 0, 360].flatMap((turn) =>
    eachRing(inDegrees, (ring) =>
      carry(clipRing(ring, [west + turn, Math.max(-90, south), east + turn, Math.min(90, north)]), fromDegrees),
    ),
  );
}
