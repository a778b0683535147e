import { isBackdrop, type MapEntry } from "../../cartography/map-contents.js";
import { type Markup, markup } from "../../cartography/markup.js";
import type { Crs } from "../../geo/crs.js";

export const RESULTS_GEOPACKAGE = "results.gpkg";
export const BACKGROUND_GEOPACKAGE = "background.gpkg";

/** The plug-in replaces the prefix, so that two runs can be in one project. */
export function layerId(entry: MapEntry): string {
  const kind = isBackdrop(entry.layer) ? "backdrop" : entry.kind;
  return `towpath_layer_${kind}_${entry.layer.name}${entry.kind === "raster" ? `_${entry.band + 1}` : ""}`;
}

/** QGIS's own tools show the values as stored, so a legend in another unit says so. */
export function layerName({ title, storedUnit }: MapEntry): string {
  return storedUnit === undefined ? title : `${title}, stored in ${storedUnit}`;
}

export function layerSource({ kind, layer }: MapEntry): string {
  if (kind === "raster") return `./${layer.name}.tif`;
  return `./${isBackdrop(layer) ? BACKGROUND_GEOPACKAGE : RESULTS_GEOPACKAGE}|layername=${layer.name}`;
}

export function layerProvider({ kind }: MapEntry): string {
  return kind === "raster" ? "gdal" : "ogr";
}

export function spatialReference({ name, wkt, epsg, isGeographic }: Crs): Markup {
  const code = epsg !== undefined && markup`<srid>${epsg}</srid><authid>EPSG:${epsg}</authid>`;
  return markup`<spatialrefsys><wkt>${wkt}</wkt>${code}<description>${name}</description><geographicflag>${String(isGeographic)}</geographicflag></spatialrefsys>`;
}
