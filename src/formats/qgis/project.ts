import { isBackdrop, type MapEntry, type MapGroup } from "../../cartography/map-contents.js";
import type { MapSheet } from "../../cartography/map-sheet.js";
import { type Markup, markup } from "../../cartography/markup.js";
import type { Crs } from "../../geo/crs.js";
import type { Bounds } from "../../geo/grid.js";
import type { VectorProduct } from "../../products/layer.js";
import type { FinishedRun } from "../../products/run-record.js";
import type { LayerStyle } from "../write/geopackage.js";
import { printLayout } from "./layout.js";
import { layerId, layerName, layerProvider, layerSource, spatialReference } from "./references.js";
import { hasLabels, layerStyle } from "./style.js";

/** The oldest QGIS on which the files were tried. Later versions read them too. */
const QGIS_VERSION = "3.22.0";
const DOCTYPE = markup`<!DOCTYPE qgis PUBLIC 'http://mrcc.com/qgis.dtd' 'SYSTEM'>`;
const GEOMETRY_NAMES = { point: "Point", line: "Line", polygon: "Polygon" };
/** "Zoom Full" takes in every layer of a project, so the inset's claim to be a speck in the middle of the map. */
const GLOBE_CENTRE: Bounds = [-1, -1, 1, 1];

/** `project.qgs`, and a `<name>.qml` that styles each layer's file when it is opened alone. */
export function qgisFiles(sheet: MapSheet, run: FinishedRun): { name: string; content: string }[] {
  const files = entriesOf(sheet).filter((entry) =>
    entry.kind === "raster" ? entry.band === 0 : !isBackdrop(entry.layer),
  );
  // A raster and a vector layer of one name would share a .qml, which can style only one of them.
  const styled = new Map(files.map((entry) => [entry.layer.name, entry]));
  return [
    { name: "project.qgs", content: project(sheet, run).text },
    ...[...styled].map(([name, entry]) => ({ name: `${name}.qml`, content: styleFile(entry).text })),
  ];
}

/** Every vector layer of the project, the inset's too, with its style as a GeoPackage holds it. */
export function vectorStyles(sheet: MapSheet): Map<VectorProduct, LayerStyle> {
  const vectors = entriesOf(sheet).filter((entry) => entry.kind === "vector");
  const styleOf = (entry: MapEntry): LayerStyle => ({
    qml: styleFile(entry).text,
    extent: sheet.print?.globe.includes(entry) ? GLOBE_CENTRE : undefined,
    isAlwaysDrawnWhole: isBackdrop(entry.layer),
  });
  return new Map(vectors.map((entry) => [entry.layer, styleOf(entry)]));
}

function entriesOf({ groups, print }: MapSheet): MapEntry[] {
  return [...groups.flatMap((group) => group.entries), ...(print?.globe ?? [])];
}

function styleFile(entry: MapEntry): Markup {
  return markup`${DOCTYPE}
<qgis version="${QGIS_VERSION}" styleCategories="Symbology|Labeling|Fields" labelsEnabled="${Number(hasLabels(entry))}">${layerStyle(entry)}
</qgis>
`;
}

function project(sheet: MapSheet, run: FinishedRun): Markup {
  const { crs, groups, view } = sheet;
  const title = run.description.replace(/\.$/, "");
  return markup`${DOCTYPE}
<qgis version="${QGIS_VERSION}" projectname="${title}">
<title>${title}</title>
<projectCrs>${spatialReference(crs)}</projectCrs>
<layer-tree-group>${groups.map(treeGroup)}
</layer-tree-group>${view && canvas(crs, view)}
<projectlayers>${entriesOf(sheet).map(mapLayer)}
</projectlayers>
<properties>
<Paths><Absolute type="bool">false</Absolute></Paths>
<SpatialRefSys><ProjectionsEnabled type="int">1</ProjectionsEnabled></SpatialRefSys>
<Measurement><DistanceUnits type="QString">meters</DistanceUnits><AreaUnits type="QString">m2</AreaUnits></Measurement>
</properties>${printLayout(sheet, run)}
</qgis>
`;
}

function treeGroup({ name, entries }: MapGroup): Markup {
  const nodes = entries.map(
    (entry) =>
      markup`\n<layer-tree-layer id="${layerId(entry)}" name="${layerName(entry)}" source="${layerSource(entry)}" providerKey="${layerProvider(entry)}" checked="Qt::${entry.visible ? "Checked" : "Unchecked"}" expanded="${Number(entry.visible)}"/>`,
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
<datasource>${layerSource(entry)}</datasource>
<layername>${layerName(entry)}</layername>
<srs>${spatialReference(entry.layer.crs)}</srs>
<provider encoding="UTF-8">${layerProvider(entry)}</provider>${layerStyle(entry)}
</maplayer>`;
}
