import type { Geometry, Position } from "geojson";
import { countOf } from "../../base/text.js";
import type { TextRow } from "../cells/cells.js";
import { headerKey } from "../table/headers.js";
import type { Layout } from "../table/layouts.js";
import { fromTextRows, type Source } from "../table/source.js";
import { synonymRanks } from "../table/synonyms.js";
import { type Feature, type FeatureLayer, propertyText } from "./feature-layer.js";

export const POSITION = { lon: "geometry x", lat: "geometry y" };
const ENDS = { startLon: "line start x", startLat: "line start y", endLon: "line end x", endLat: "line end y" };
const END_TIMES = { startTime: "line start time", endTime: "line end time" };
const LINE_NUMBER = "line number";

/**
 * A layer as a table: its attributes, and its coordinates in columns of their own. A line gives a row for each vertex
 * or, with `asTows`, one row that holds its two ends.
 */
export function featureSource(layer: FeatureLayer, asTows: boolean): Source {
  const { file, format, name, crs, features, units, isUtc } = layer;
  const keys = new Set<string>();
  for (const { properties } of features) for (const key in properties) keys.add(key);
  const lines = features.filter(({ geometry }) => geometry?.type.endsWith("LineString"));
  const byEnds = asTows && lines.length > 0;
  const hasTimes = lines.some(({ properties }) => Array.isArray(properties.time));
  if (byEnds && hasTimes) keys.delete("time");
  const attributes = [...keys];
  const hasPositions = features.some(
    ({ geometry, problem, absence }) => problem ?? absence ?? verticesOf(geometry).length > 0,
  );
  const added: Record<string, string> = byEnds
    ? { ...ENDS, ...(hasTimes ? END_TIMES : {}) }
    : hasPositions
      ? POSITION
      : {};
  const header = [...attributes, ...Object.values(added), ...(lines.length > 1 ? [LINE_NUMBER] : [])];
  const columns = {
    ...Object.fromEntries(Object.entries(added).map(([role, title]) => [role, [title]])),
    ...lineIds(attributes, lines),
  };
  const layout: Layout = { name: format, signature: [], columns, units, isUtc };

  const rows = function* (): Iterable<TextRow> {
    for (const [index, { geometry, properties, problem, absence, lines: vertexLines }] of features.entries()) {
      const vertices = verticesOf(geometry);
      const line = vertexLines?.[0] ?? index + 1;
      const cellsAt = (vertex: number, more: unknown[]): string[] => {
        const own = attributes.map((key) => properties[key]);
        const values = own.map((value) =>
          Array.isArray(value) && value.length === vertices.length ? value[vertex] : value,
        );
        return [...values, ...more, index + 1].map(propertyText);
      };
      if (hasPositions && vertices.length === 0) {
        yield {
          line,
          cells: [],
          fault: { reason: problem ?? absence ?? "the feature has no point or line", incomplete: !problem },
        };
      } else if (byEnds) {
        const ends = [vertices[0], vertices[vertices.length - 1]].flatMap((vertex) => vertex.slice(0, 2));
        const times = Array.isArray(properties.time) ? properties.time : [];
        yield { line, cells: cellsAt(0, hasTimes ? [...ends, times[0], times.at(-1)] : ends) };
      } else if (hasPositions) {
        for (const [i, [x, y]] of vertices.entries())
          yield { line: vertexLines?.[i] ?? line, cells: cellsAt(i, [x, y]) };
      } else {
        yield { line, cells: cellsAt(0, []) };
      }
    }
  };
  const broken = byEnds ? 0 : lines.filter(({ geometry }) => hasGaps(geometry)).length;
  return {
    file,
    format,
    layout,
    crs,
    decisions: name === undefined ? [] : [{ what: "Layer", value: name, flag: "--layer" }],
    warnings:
      broken > 0
        ? [`${file} has ${countOf(broken, "line")} in several parts, which were joined across their gaps.`]
        : [],
    ...fromTextRows(header, rows, features.at(-1)?.lines?.at(-1) ?? features.length),
  };
}

/** Where no attribute says which vessel or tow a line is, its name does, or else its number. */
function lineIds(attributes: string[], lines: Feature[]): Layout["columns"] {
  const keys = attributes.map(headerKey);
  const names = (header: string): string[] => lines.map(({ properties }) => propertyText(properties[header]));
  const named = attributes.filter(
    (header, i) => /^(name|id)$/.test(keys[i]) && lines.length > 0 && !names(header).includes(""),
  );
  const has = (role: string): boolean => synonymRanks(role).some((rank) => rank.some((key) => keys.includes(key)));
  const distinct = named.filter((header) => new Set(names(header)).size === lines.length);
  return { ...(has("vessel") ? {} : { vessel: named }), ...(has("tow") ? {} : { tow: [...distinct, LINE_NUMBER] }) };
}

function verticesOf(geometry: Geometry | null): Position[] {
  switch (geometry?.type) {
    case "Point":
      return [geometry.coordinates];
    case "MultiPoint":
    case "LineString":
      return geometry.coordinates;
    case "MultiLineString":
      return geometry.coordinates.flat();
    default:
      return [];
  }
}

/** A line that is only cut at the 180th meridian has no gap. */
function hasGaps(geometry: Geometry | null): boolean {
  const parts = geometry?.type === "MultiLineString" ? geometry.coordinates.filter((part) => part.length > 0) : [];
  return parts.slice(1).some(([[x, y]], i) => {
    const [lastX, lastY] = parts[i][parts[i].length - 1];
    return (x - lastX) % 360 !== 0 || y !== lastY;
  });
}
