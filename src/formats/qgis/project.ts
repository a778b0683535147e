import { groupDepth, type MapEntry, type MapGroup, mapContents } from "../../cartography/map-contents.js";
import { mapCrs, openingBounds } from "../../cartography/map-view.js";
import { type Markup, markup } from "../../cartography/markup.js";
import { sampleShapes } from "../../cartography/shape-sample.js";
import type { Crs } from "../../geo/crs.js";
import type { Bounds } from "../../geo/grid.js";
import type { Layer } from "../../products/layer.js";
import { hasLabels, layerStyle } from "./style.js";

/** The oldest QGIS on which the files were tried. Later versions read them too. */
const QGIS_VERSION = "3.22.0";
const DOCTYPE = markup`<!DOCTYPE qgis PUBLIC 'http://mrcc.com/qgis.dtd' 'SYSTEM'>`;
const VERTICES_FOR_BOUNDS = 20_000;
const GEOMETRY_NAMES = { point: "Point", line: "Line", polygon: "Polygon" };

/**
 * `project.qgs`, and a `<name>.qml` that styles each layer's file when it is opened alone. The project finds rasters
 * at `./<name>.tif` and vector layers in `./results.gpkg`. With no layers there are no files.
 */
export function qgisFiles(layers: Layer[], title: string): { name: string; content: string }[] {
  if (layers.length === 0) return [];
  // QGIS draws in the order of its list, so groups with a surface go last.
  const groups = mapContents(layers).sort((a, b) => groupDepth(a) - groupDepth(b));
  const entries = groups.flatMap((group) => group.entries);
  // A raster and a vector layer of one name would share a .qml, which can style only one of them.
  const styled = new Map(entries.filter(isFirstBand).map((entry) => [entry.layer.name, entry]));
  return [
    { name: "project.qgs", content: project(groups, title.replace(/\.$/, ""), mapCrs(layers)).text },
    ...[...styled].map(([name, entry]) => ({ name: `${name}.qml`, content: styleFile(entry).text })),
  ];
}

function isFirstBand(entry: MapEntry): boolean {
  return entry.kind === "vector" || entry.band === 0;
}

function styleFile(entry: MapEntry): Markup {
  return markup`${DOCTYPE}
<qgis version="${QGIS_VERSION}" styleCategories="Symbology|Labeling|Fields" labelsEnabled="${Number(hasLabels(entry))}">${layerStyle(entry)}
</qgis>
`;
}

function project(groups: MapGroup[], title: string, crs: Crs): Markup {
  const entries = groups.flatMap((group) => group.entries);
  const inCrs = entries.filter(({ layer }) => layer.crs.definition === crs.definition);
  const view = openingBounds(inCrs, (layer) => sampleShapes(layer, VERTICES_FOR_BOUNDS));
  return markup`${DOCTYPE}
<qgis version="${QGIS_VERSION}" projectname="${title}">
<title>${title}</title>
<projectCrs>${spatialReference(crs)}</projectCrs>
<layer-tree-group>${groups.map(treeGroup)}
</layer-tree-group>${view && canvas(crs, view)}
<projectlayers>${entries.map(mapLayer)}
</projectlayers>
<properties>
<Paths><Absolute type="bool">false</Absolute></Paths>
<SpatialRefSys><ProjectionsEnabled type="int">1</ProjectionsEnabled></SpatialRefSys>
<Measurement><DistanceUnits type="QString">meters</DistanceUnits><AreaUnits type="QString">m2</AreaUnits></Measurement>
</properties>
</qgis>
`;
}

function treeGroup({ name, entries }: MapGroup): Markup {
  const nodes = entries.map(
    (entry) =>
      markup`\n<layer-tree-layer id="${layerId(entry)}" name="${entry.title}" source="${source(entry)}" providerKey="${provider(entry)}" checked="Qt::${entry.visible ? "Checked" : "Unchecked"}" expanded="${Number(entry.visible)}"/>`,
  );
  return markup`\n<layer-tree-group name="${name}" checked="Qt::Checked" expanded="1">${nodes}\n</layer-tree-group>`;
}

function canvas(crs: Crs, [west, south, east, north]: Bounds): Markup {
  return markup`
<mapcanvas name="theMapCanvas"><units>meters</units>
<extent><xmin>${west}</xmin><ymin>${south}</ymin><xmax>${east}</xmax><ymax>${north}</ymax></extent>
<rotation>0</rotation><destinationsrs>${spatialReference(crs)}</destinationsrs></mapcanvas>
<ProjectViewSettings UseProjectScales="0"><DefaultViewExtent xmin="${west}" ymin="${south}" xmax="${east}" ymax="${north}">${spatialReference(crs)}</DefaultViewExtent></ProjectViewSettings>`;
}

function mapLayer(entry: MapEntry): Markup {
  const geometry = entry.kind === "vector" && markup` geometry="${GEOMETRY_NAMES[entry.layer.geometryType]}"`;
  return markup`
<maplayer type="${entry.kind}"${geometry} labelsEnabled="${Number(hasLabels(entry))}">
<id>${layerId(entry)}</id>
<datasource>${source(entry)}</datasource>
<layername>${entry.title}</layername>
<srs>${spatialReference(entry.layer.crs)}</srs>
<provider encoding="UTF-8">${provider(entry)}</provider>${layerStyle(entry)}
</maplayer>`;
}

/** QGIS replaces an id of ten characters or fewer, and the layer then drops out of its group. */
function layerId(entry: MapEntry): string {
  return `towpath_${entry.kind}_${entry.layer.name}${entry.kind === "raster" ? `_${entry.band + 1}` : ""}`;
}

function source({ kind, layer }: MapEntry): string {
  return kind === "raster" ? `./${layer.name}.tif` : `./results.gpkg|layername=${layer.name}`;
}

function provider({ kind }: MapEntry): string {
  return kind === "raster" ? "gdal" : "ogr";
}

function spatialReference({ name, wkt, epsg, isGeographic }: Crs): Markup {
  const code = epsg !== undefined && markup`<srid>${epsg}</srid><authid>EPSG:${epsg}</authid>`;
  return markup`<spatialrefsys><wkt>${wkt}</wkt>${code}<description>${name}</description><geographicflag>${String(isGeographic)}</geographicflag></spatialrefsys>`;
}
