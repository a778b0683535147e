import { kebabCase, withUnit } from "../base/text.js";
import { type ColourClass, colourClasses } from "../products/colour-classes.js";
import type { ColourScale, Layer, RasterProduct, VectorProduct } from "../products/layer.js";
import { type ReadingUnit, readingUnit } from "../products/reading-unit.js";
import { type Column, cellValue } from "../products/table.js";

/** One line of the list of layers: a vector layer, or one band of a raster. */
export type MapEntry = RasterEntry | VectorEntry;

interface Entry {
  /** In words, with the unit that the legend is in. */
  title: string;
  reading: ReadingUnit;
  /** The unit of the values, if the legend is in another. */
  storedUnit?: string;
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

/** The layers as QGIS and the report both list them. Within a group, those that are drawn on top come first. */
export function mapContents(layers: readonly Layer[]): MapGroup[] {
  const bands = layers.flatMap((layer) => (layer.kind === "raster" ? rasterEntries(layer) : []));
  const vectors = layers.flatMap((layer) => (layer.kind === "vector" ? vectorEntry(layer, bands) : []));
  const entries = [...vectors, ...bands].sort((a, b) => depth(a) - depth(b));
  return [...new Set(layers.map((layer) => layer.group))].map((name) => ({
    name,
    entries: entries.filter(({ layer }) => layer.group === name),
  }));
}

/** How much a group hides of those beneath it, with the layers that are switched on at first. */
export function groupDepth({ entries }: MapGroup): number {
  const visible = entries.filter((entry) => entry.visible);
  return visible.length > 0 ? Math.max(...visible.map(depth)) : Math.max(...entries.map(depth)) - 0.5;
}

/** How much of what lies beneath a layer it hides. */
export function depth(entry: MapEntry): number {
  if (entry.kind === "raster") return 4;
  if (isBackdrop(entry.layer)) return 5;
  const { geometryType, style } = entry.layer;
  if (geometryType === "polygon") return style.type === "graduated" ? 3 : 2;
  return geometryType === "point" ? 0 : 1;
}

export function isBackdrop(layer: Layer): boolean {
  return layer.kind === "vector" && layer.style.type === "plain" && layer.style.backdrop === true;
}

export function columnHeading(column: Column): string {
  return withUnit(titleOf(column), column.unit);
}

/** A column with no title is called by its name, in words if that is in camel case: "Catch before". */
function titleOf({ name, title }: Column): string {
  if (title !== undefined || !/^[a-z]{2,}([A-Z][a-z]+)*$/.test(name)) return title ?? name;
  return name[0].toUpperCase() + kebabCase(name.slice(1)).replaceAll("-", " ");
}

function rasterEntries(layer: RasterProduct): RasterEntry[] {
  return layer.bands.map(({ name, title, unit, values, scale }, band) => {
    const reading = readingUnit(unit, values);
    return {
      kind: "raster",
      layer,
      band,
      ...titled(band === 0 ? layer.title : (title ?? `${layer.title}: ${midSentence(name)}`), unit, reading),
      visible: band === 0 && !layer.hidden,
      classes: colourClasses(values, band === 0 ? layer.scale : (scale ?? FURTHER_BAND_SCALE), reading.size),
    };
  });
}

function titled(
  words: string,
  unit: string | undefined,
  reading: ReadingUnit,
): Pick<Entry, "title" | "reading" | "storedUnit"> {
  return { title: withUnit(words, reading.unit), reading, storedUnit: reading.size === 1 ? undefined : unit };
}

function vectorEntry(layer: VectorProduct, bands: readonly RasterEntry[]): VectorEntry {
  const { style, rowCount } = layer;
  const entry = { kind: "vector", layer, visible: !layer.hidden } as const;
  if (style.type === "plain") {
    const uncoloured = { classes: [], valueAt: () => Number.NaN, isMuted: () => false, hasMissing: false };
    // Contours are labelled in the unit of their raster's legend.
    const reading = bands.find((band) => band.layer.name === layer.contoursOf)?.reading ?? readingUnit(undefined, []);
    return { ...entry, ...uncoloured, title: layer.title, reading };
  }
  const column = columnNamed(layer, style.column);
  const flag = style.mutedUnless === undefined ? undefined : columnNamed(layer, style.mutedUnless);
  const numberAt = (row: number): number => Number(cellValue(column, row) ?? Number.NaN);
  const isMuted = (row: number): boolean => flag !== undefined && !cellValue(flag, row);

  const values = new Float64Array(rowCount).fill(Number.NaN);
  let hasMuted = false;
  let hasMissing = false;
  for (let row = 0; row < rowCount; row++) {
    if (isMuted(row)) hasMuted = true;
    else {
      values[row] = numberAt(row);
      hasMissing ||= Number.isNaN(values[row]);
    }
  }
  const quantity = midSentence(titleOf(column));
  const model = bands.find((band) => band.layer.name === style.like && band.classes.length > 0);
  const isNamed = layer.title.toLowerCase().includes(quantity.toLowerCase());
  const reading = model?.storedUnit
    ? model.reading
    : model
      ? { unit: column.unit, size: 1 }
      : readingUnit(column.unit, values);
  return {
    ...entry,
    ...titled(isNamed ? layer.title : `${layer.title}: ${quantity}`, column.unit, reading),
    classes: model?.classes ?? colourClasses(values, { ...style.scale, clearZero: false }, reading.size),
    valueAt: numberAt,
    isMuted,
    mutedLabel: flag && hasMuted ? `not ${midSentence(titleOf(flag))}` : undefined,
    hasMissing,
  };
}

function midSentence(title: string): string {
  return title.replace(/^[A-Z](?=[a-z])/, (letter) => letter.toLowerCase());
}

function columnNamed(layer: VectorProduct, name: string): Column {
  const column = layer.columns.find((candidate) => candidate.name === name);
  if (!column) throw new Error(`The style of the layer ${layer.name} needs a column named ${name}.`);
  return column;
}
