import type { Position } from "geojson";
import { countOf, formatNumber } from "../../base/text.js";
import { classOf } from "../../products/colour-classes.js";
import { MUTED_COLOUR, NO_VALUE_COLOUR } from "../../products/ramps.js";
import { cellText } from "../cell-text.js";
import { prepareChart } from "../charts/prepare.js";
import { classLook, plainLook } from "../looks.js";
import type { VectorEntry } from "../map-contents.js";
import { pathsOf } from "../map-view.js";
import { coarseToFine, spreadIndices } from "../sampling.js";
import type { FeatureData, VectorData } from "./map-data.js";
import { type Packed, pack, packWithin } from "./pack.js";

/** About what a browser pans smoothly, and what is built in a fraction of a second. */
const MOST_FEATURES = 15_000;
const MOST_VERTICES = 400_000;
/** Coordinates are rounded to this share of the layer's width, or to a centimetre. */
const FINEST_SHARE = 1e-6;
const FINEST_METRES = 0.01;
/** The points shared among the charts of all the features, and the limits for one chart. */
const DETAIL_POINTS = 150_000;
const [FEWEST_CHART_POINTS, MOST_CHART_POINTS] = [60, 800];
const MOST_DETAILED_FEATURES = 1500;

interface Feature {
  row: number;
  paths: Position[][];
}

/** `width` is the longer side of the layer, in metres. */
export function vectorData(
  entry: VectorEntry,
  width: number,
  bytes: number,
): Packed<Pick<VectorData, "quantum" | "packed">> {
  const { layer } = entry;
  const { features, rowsRead } = readFeatures(entry);
  const finest = Math.max(FINEST_METRES, FINEST_SHARE * width);
  // Muted features are the first to lose their charts.
  const byInterest = features.toSorted((a, b) => Number(entry.isMuted(a.row)) - Number(entry.isMuted(b.row)));

  return packWithin(bytes, (share) => {
    // Rounding is given up before features are, unless a layer is mostly its fields.
    const keptShare = Math.min(1, layer.geometryType === "point" && !layer.details ? share : 4 * share);
    const kept = new Set(features.slice(0, Math.ceil(features.length * keptShare - 1e-3)));
    const quantum = layer.geometryType === "point" ? finest : finest / share ** 2;
    const detailed = new Set(
      byInterest.filter((feature) => kept.has(feature)).slice(0, MOST_DETAILED_FEATURES * share),
    );
    const points = Math.min(MOST_CHART_POINTS, Math.max(FEWEST_CHART_POINTS, (DETAIL_POINTS * share) / detailed.size));

    const encoded = [...kept]
      .sort((a, b) => a.row - b.row)
      .map((feature): FeatureData => {
        const { row, paths } = feature;
        const details = detailed.has(feature) ? layer.details?.(row) : undefined;
        return {
          paths: encodePaths(paths, quantum, layer.geometryType === "point"),
          ...lookOf(entry, row),
          fields: layer.columns.map((column) => cellText(column, row)),
          details: details?.map(({ title, chart }) => ({ title, drawing: prepareChart(chart, points) })),
        };
      });

    const notes = [];
    if (kept.size < features.length || rowsRead < layer.rowCount) {
      notes.push(`An even sample of ${formatNumber(kept.size)} of the ${countOf(layer.rowCount, "feature")} is drawn.`);
    }
    if (quantum > finest) notes.push(`Shapes are rounded to ${formatNumber(quantum, 1)} m.`);
    if (notes.length > 0) notes.push(`${layer.name}.geojson has everything.`);
    if (layer.details && detailed.size < kept.size)
      notes.push(`${countOf(detailed.size, "feature has", "features have")} charts here.`);
    return { data: { quantum, packed: pack(JSON.stringify(encoded)) }, notes };
  });
}

/** As many features as are worth drawing, in an order of which any first part is an even sample. */
function readFeatures({ layer }: VectorEntry): { features: Feature[]; rowsRead: number } {
  const features: Feature[] = [];
  let [rowsRead, vertices] = [0, 0];
  for (const row of coarseToFine(spreadIndices(layer.rowCount, MOST_FEATURES))) {
    if (vertices > MOST_VERTICES) break;
    rowsRead++;
    const shape = layer.geometry(row);
    if (!shape) continue;
    const paths = pathsOf(shape);
    for (const path of paths) vertices += path.length;
    features.push({ row, paths });
  }
  return { features, rowsRead };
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
