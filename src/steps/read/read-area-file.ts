import { InputError } from "../../base/errors.js";
import { attributeNamed, attributeNames, readPolygonLayer } from "../../formats/features/polygon-layer.js";
import type { Box } from "../../geo/carry-rings.js";
import type { Crs } from "../../geo/crs.js";
import { projectPolygons } from "../../geo/project-polygons.js";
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
