// GPX 1.0 and 1.1: positions are WGS 84 degrees, times are UTC, and speeds are metres per second.
import { SaxesParser } from "saxes";
import { InputError, messageOf } from "../../base/errors.js";
import { decodeBytes } from "../files/encoding.js";
import { readBytes, type StoredFile } from "../files/stored-file.js";
import type { Part } from "../table/part.js";
import type { Feature, FeatureLayer } from "./feature-layer.js";

interface Point {
  position: [number, number];
  line: number;
  /** The text of its elements, extensions included. */
  values: Map<string, string>;
  /** A track starts a new segment where the receiver was off, or lost its signal. */
  segment: number;
}

interface Path {
  name?: string;
  points: Point[];
}

/** The tracks of a GPX file, its waypoints and its routes, as far as it has them. */
export async function gpxLayers(file: StoredFile): Promise<Part<FeatureLayer>[]> {
  const { trk, rte, wpt } = parseGpx(decodeBytes(await readBytes(file)).trimStart(), file.name);
  const layers = Object.entries({ tracks: linesOf(trk), waypoints: wpt.map(pointOf), routes: linesOf(rte) });
  const shared = { file: file.name, format: "GPX", crs: "EPSG:4326", units: { speed: "m/s" }, isUtc: true };
  return layers.flatMap(([name, features]) =>
    features.length > 0 ? { name, isUsual: name === "tracks", open: () => ({ ...shared, name, features }) } : [],
  );
}

function hasFix({ values }: Point): boolean {
  return values.get("fix") !== "none";
}

function pointOf(point: Point): Feature {
  const lines = [point.line];
  return hasFix(point)
    ? { geometry: { type: "Point", coordinates: point.position }, properties: Object.fromEntries(point.values), lines }
    : { geometry: null, absence: "the receiver had no fix", properties: {}, lines };
}

/** Points with no fix come after the lines, so that each is reported and the lines keep their numbers. */
function linesOf(paths: Path[]): Feature[] {
  const lost = paths.flatMap(({ points }) => points.filter((point) => !hasFix(point)));
  return [...paths.map(({ name, points }) => lineOf(name, points.filter(hasFix))), ...lost.map(pointOf)];
}

function lineOf(name: string | undefined, points: Point[]): Feature {
  const keys = new Set(points.flatMap(({ values }) => [...values.keys()].filter((key) => key !== "name")));
  const perVertex = [...keys].map((key) => [key, points.map(({ values }) => values.get(key))]);
  const segments: Point["position"][][] = [];
  for (const [i, { position, segment }] of points.entries()) {
    if (segment !== points[i - 1]?.segment) segments.push([]);
    segments[segments.length - 1].push(position);
  }
  return {
    geometry: { type: "MultiLineString", coordinates: segments },
    properties: { ...(name ? { name } : {}), ...Object.fromEntries(perVertex) },
    lines: points.map(({ line }) => line),
  };
}

function parseGpx(xml: string, file: string): { trk: Path[]; rte: Path[]; wpt: Point[] } {
  const found = { trk: [] as Path[], rte: [] as Path[], wpt: [] as Point[] };
  const parser = new SaxesParser();
  const open: string[] = [];
  let [path, point, text]: [Path | undefined, Point | undefined, string] = [undefined, undefined, ""];
  let segment = 0;
  parser.on("opentag", ({ name, attributes }) => {
    const tag = name.slice(name.indexOf(":") + 1);
    open.push(tag);
    text = "";
    if (open.length === 2 && (tag === "trk" || tag === "rte")) {
      path = { points: [] };
      found[tag].push(path);
    } else if (tag === "trkseg") {
      segment++;
    } else if (!point && /^(trkpt|rtept|wpt)$/.test(tag)) {
      const [lon, lat] = [attributes.lon, attributes.lat].map((value) => Number(value?.trim() || Number.NaN));
      point = { position: [lon, lat], line: parser.line, values: new Map(), segment };
      (tag === "wpt" ? found.wpt : path?.points)?.push(point);
    }
  });
  for (const event of ["text", "cdata"] as const) {
    parser.on(event, (more) => {
      text += more;
    });
  }
  parser.on("closetag", () => {
    const tag = open.pop() ?? "";
    if (/^(trkpt|rtept|wpt)$/.test(tag)) point = undefined;
    else if (point && text.trim() !== "") point.values.set(tag, text.trim());
    else if (path && tag === "name" && open.length === 2) path.name = text.trim();
    if (open.length === 1) path = undefined;
    text = "";
  });
  try {
    parser.write(xml).close();
  } catch (error) {
    const problem = `This GPX file is damaged or cut short (${messageOf(error).replace(/^\d+:\d+: |\.$/g, "")}).`;
    throw new InputError(problem, "Export it again.", { file, line: parser.line });
  }
  return found;
}
