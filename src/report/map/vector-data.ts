import type { Position } from "geojson";
import { countOf, formatNumber } from "../../base/text.js";
import { span } from "../../cartography/boxes.js";
import { classLook, plainLook } from "../../cartography/looks.js";
import { columnHeading, depth, isBackdrop, type VectorEntry } from "../../cartography/map-contents.js";
import { type SampledShape, type ShapeSample, shapeBounds } from "../../cartography/shape-sample.js";
import { median } from "../../numerics/statistics.js";
import { classOf } from "../../products/colour-classes.js";
import { MUTED_COLOUR, NO_VALUE_COLOUR } from "../../products/ramps.js";
import { cellText, inReadingUnit } from "../cell-text.js";
import { prepareChart } from "../charts/prepare.js";
import type { FeatureData, VectorData } from "./map-data.js";
import { type Packer, pack } from "./pack.js";

/** Coordinates are rounded to the lesser of these shares of the layer's and a feature's width, or to a centimetre. */
const [SHARE_OF_LAYER, SHARE_OF_FEATURE] = [1e-6, 1e-4];
const FINEST_METRES = 0.01;
/** The points shared among the charts of all the features, and the limits for one chart. */
const DETAIL_POINTS = 250_000;
const [FEWEST_CHART_POINTS, MOST_CHART_POINTS] = [60, 800];
const MOST_DETAILED_FEATURES = 1500;

export function vectorPacker(
  entry: VectorEntry,
  { shapes: features, isComplete, bounds }: ShapeSample,
): Packer<VectorData> {
  const { layer, title } = entry;
  const { name, geometryType, contoursOf } = layer;
  const columns = layer.columns.map((column) => inReadingUnit(column, layer.rowCount));
  const described = {
    name,
    title,
    bounds,
    geometryType,
    contoursOf,
    depth: depth(entry),
    headings: columns.map(columnHeading),
  };
  const arePoints = geometryType === "point";
  const layerQuantum = Math.max(FINEST_METRES, SHARE_OF_LAYER * (bounds ? span(bounds) : 0));
  const finest = Math.max(FINEST_METRES, Math.min(layerQuantum, SHARE_OF_FEATURE * typicalSpan(features)));

  return (share) => {
    // Outlines and charts lose detail for a while before any feature is left out.
    const keptShare = Math.min(1, arePoints && !layer.details ? share : 4 * share);
    const kept = features.slice(0, Math.ceil(features.length * keptShare - 1e-3));
    const quantum = arePoints || share === 1 ? finest : layerQuantum / share ** 2;
    const charts = chartsOf(entry, kept, share);
    const encoded = kept
      .sort((a, b) => a.row - b.row)
      .map(
        ({ row, paths }): FeatureData => ({
          paths: encodePaths(paths, quantum, arePoints),
          ...lookOf(entry, row),
          fields: columns.map((column) => cellText(column, row)),
          details: charts.get(row),
        }),
      );

    const isSampled = kept.length < features.length || !isComplete;
    const notes = [
      features.length === 0 && "Empty.",
      isBackdrop(layer) && "From Natural Earth. The coast may be a kilometre or more out.",
      isSampled &&
        `An even sample of ${formatNumber(kept.length)} of the ${countOf(layer.rowCount, "feature")} is drawn.`,
      quantum > finest && `Shapes are rounded to ${formatNumber(quantum, 1)} m.`,
      (isSampled || quantum > finest) && !isBackdrop(layer) && `${name}.geojson has everything.`,
      layer.details !== undefined &&
        charts.size < kept.length &&
        `Charts are given for ${formatNumber(charts.size)} of them.`,
    ].filter((note) => note !== false);
    const packed = pack(JSON.stringify(encoded));
    return { data: { kind: "vector", ...described, hasDetails: charts.size > 0, quantum, packed }, notes };
  };
}

/** The charts of as many features as there is room for, by row. Muted features are the first to go without. */
function chartsOf(
  { layer: { details }, isMuted }: VectorEntry,
  features: readonly SampledShape[],
  share: number,
): Map<number, FeatureData["details"]> {
  if (!details) return new Map();
  const rows = features
    .map(({ row }) => row)
    .sort((a, b) => Number(isMuted(a)) - Number(isMuted(b)))
    .slice(0, MOST_DETAILED_FEATURES * share);
  const points = Math.min(MOST_CHART_POINTS, Math.max(FEWEST_CHART_POINTS, (DETAIL_POINTS * share) / rows.length));
  return new Map(
    rows.map((row) => [row, details(row).map(({ title, chart }) => ({ title, drawing: prepareChart(chart, points) }))]),
  );
}

function typicalSpan(features: readonly SampledShape[]): number {
  const boxes = features.slice(0, 25).map((feature) => shapeBounds([feature]));
  return median(boxes.map((box) => (box ? span(box) : 0))) || 0;
}

function lookOf({ layer, classes, isMuted, valueAt }: VectorEntry, row: number): Pick<FeatureData, "look" | "colour"> {
  if (layer.style.type === "plain") return { look: plainLook(layer), colour: layer.style.colour };
  if (isMuted(row)) return { look: "muted", colour: MUTED_COLOUR };
  const found = classes[classOf(classes, valueAt(row))];
  return { look: classLook(found), colour: found?.colour ?? NO_VALUE_COLOUR };
}

/** Whole steps of `quantum`. A vertex that rounds onto the last is dropped, and so is a part that shrinks to a spot. */
function encodePaths(paths: readonly Position[][], quantum: number, arePoints: boolean): number[][] {
  const encoded = paths.map((path) => {
    const steps: number[] = [];
    let [lastX, lastY] = [0, 0];
    for (const position of path) {
      const [x, y] = [Math.round(position[0] / quantum), Math.round(position[1] / quantum)];
      if (!Number.isFinite(x + y) || (steps.length > 0 && x === lastX && y === lastY)) continue;
      steps.push(x - lastX, y - lastY);
      [lastX, lastY] = [x, y];
    }
    return steps;
  });
  return encoded.filter((steps, i) => steps.length > (arePoints || i === 0 ? 0 : 2));
}
