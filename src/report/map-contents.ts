import type { ColourScale, Layer, RasterProduct, VectorProduct } from "../products/layer.js";
import { type Column, cellValue } from "../products/table.js";
import { type ColourClass, colourClasses } from "./colour-classes.js";

/** One line of the list of layers: a vector layer, or one band of a raster. */
export type MapEntry = RasterEntry | VectorEntry;

interface Entry {
  /** In words, with the unit. */
  title: string;
  visible: boolean;
  /** Empty for a layer of one colour. */
  classes: ColourClass[];
}

export interface RasterEntry extends Entry {
  kind: "raster";
  layer: RasterProduct;
  band: number;
}

export interface VectorEntry extends Entry {
  kind: "vector";
  layer: VectorProduct;
  /** The value that colours a row; NaN for none. */
  valueAt: (row: number) => number;
  isMuted: (row: number) => boolean;
  /** What the legend calls the muted rows, if there are any. */
  mutedLabel?: string;
  hasMissing: boolean;
}

export interface MapGroup {
  name: string;
  entries: MapEntry[];
}

export const NO_VALUE_LABEL = "no value";
const FURTHER_BAND_SCALE: ColourScale = { ramp: "magma" };

/** The layers as QGIS and the report both list and draw them, from the top down, so that no surface hides a point. */
export function mapContents(layers: readonly Layer[]): MapGroup[] {
  const groups = [...new Set(layers.map((layer) => layer.group))].map((name) => ({
    name,
    entries: layers
      .filter((layer) => layer.group === name)
      .flatMap((layer): MapEntry[] => (layer.kind === "raster" ? rasterEntries(layer) : [vectorEntry(layer)]))
      .sort((a, b) => depth(a) - depth(b)),
  }));
  const deepest = ({ entries }: MapGroup): number => {
    const visible = entries.filter((entry) => entry.visible);
    return visible.length > 0 ? Math.max(...visible.map(depth)) : Math.max(...entries.map(depth)) + 0.5;
  };
  return groups.sort((a, b) => deepest(a) - deepest(b));
}

/** How much of what lies beneath a layer it hides. */
export function depth(entry: MapEntry): number {
  if (entry.kind === "raster") return 4;
  const { geometryType, style } = entry.layer;
  if (geometryType === "polygon") return style.type === "graduated" ? 3 : 2;
  return geometryType === "point" ? 0 : 1;
}

export function withUnit(title: string, unit: string | undefined): string {
  return unit ? `${title} (${unit})` : title;
}

export function columnHeading({ name, title, unit }: Column): string {
  return withUnit(title ?? name, unit);
}

function rasterEntries(layer: RasterProduct): RasterEntry[] {
  return layer.bands.map(({ name, unit, values, scale }, band) => ({
    kind: "raster",
    layer,
    band,
    title: withUnit(band === 0 ? layer.title : `${layer.title}: ${name}`, unit),
    visible: band === 0 && !layer.hidden,
    classes: colourClasses(values, band === 0 ? layer.scale : (scale ?? FURTHER_BAND_SCALE)),
  }));
}

function vectorEntry(layer: VectorProduct): VectorEntry {
  const { style, rowCount } = layer;
  const entry = { kind: "vector", layer, visible: !layer.hidden } as const;
  if (style.type === "plain") {
    const uncoloured = { classes: [], valueAt: () => Number.NaN, isMuted: () => false, hasMissing: false };
    return { ...entry, ...uncoloured, title: layer.title };
  }
  const column = columnNamed(layer, style.column);
  const flag = style.mutedUnless === undefined ? undefined : columnNamed(layer, style.mutedUnless);
  const numberAt = (row: number): number => Number(cellValue(column, row) ?? Number.NaN);
  const isMuted = (row: number): boolean => flag !== undefined && !cellValue(flag, row);

  const values = new Float64Array(rowCount).fill(Number.NaN);
  let [hasMuted, hasMissing] = [false, false];
  for (let row = 0; row < rowCount; row++) {
    if (isMuted(row)) hasMuted = true;
    else {
      values[row] = numberAt(row);
      hasMissing ||= Number.isNaN(values[row]);
    }
  }
  const quantity = (column.title ?? column.name).replace(/^[A-Z](?=[a-z])/, (letter) => letter.toLowerCase());
  const isNamed = layer.title.toLowerCase().includes(quantity.toLowerCase());
  return {
    ...entry,
    title: withUnit(isNamed ? layer.title : `${layer.title}: ${quantity}`, column.unit),
    classes: colourClasses(values, { ...style.scale, clearZero: false }),
    valueAt: numberAt,
    isMuted,
    mutedLabel: flag && hasMuted ? `not ${(flag.title ?? flag.name).toLowerCase()}` : undefined,
    hasMissing,
  };
}

function columnNamed(layer: VectorProduct, name: string): Column {
  const column = layer.columns.find((candidate) => candidate.name === name);
  if (!column) throw new Error(`The style of the layer ${layer.name} needs a column named ${name}.`);
  return column;
}
