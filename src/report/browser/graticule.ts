import type { Map as LeafletMap, Point } from "leaflet";
import { type Markup, markup } from "../../cartography/markup.js";
import { wrapLongitude } from "../../geo/longitude.js";
import type { Projector } from "../../geo/projection.js";
import { evenlySpaced } from "../../numerics/arrays.js";
import { multiplesWithin, roundStep } from "../../numerics/round-numbers.js";
import { extent } from "../../numerics/statistics.js";
import { formatLatitude, formatLongitude, toLeaflet } from "./coordinates.js";

const PIXELS_BETWEEN_LINES = 110;
const VERTICES_PER_LINE = 25;
/** A label is left out nearer than this to a corner, in pixels. */
const CORNER = 30;
const HALO = markup`stroke="#fff" stroke-width="3" stroke-linejoin="round" paint-order="stroke"`;

/** The meridians and parallels in view, labelled along the bottom and the left, as SVG over the map. */
export function graticule(map: LeafletMap, { forward, inverse }: Projector): Markup {
  const size = map.getSize();
  const degreesAt = (x: number, y: number): [number, number] => {
    const { lng, lat } = map.containerPointToLatLng([x, y]);
    return inverse(lng, lat);
  };
  const [centre] = degreesAt(size.x / 2, size.y / 2);
  const seen = [...evenlySpaced(0, size.x, 5)].flatMap((x) =>
    [...evenlySpaced(0, size.y, 5)].map((y) => degreesAt(x, y)),
  );
  // Longitudes run on from the centre's, so that the 180th meridian is no edge.
  const [west, east] = extent(seen.map(([lon]) => centre + wrapLongitude(lon - centre)));
  const [south, north] = extent(seen.map(([, lat]) => lat));
  if (!(west < east && south < north)) return markup``;

  const corner = map.project(map.containerPointToLatLng([0, 0]));
  const trace = (positions: [number, number][]): Point[] =>
    positions
      .map(([lon, lat]) => forward(wrapLongitude(lon), Math.max(-90, Math.min(90, lat))))
      .filter(([x, y]) => Number.isFinite(x + y))
      .map(([x, y]) => map.project(toLeaflet(x, y)).subtract(corner));
  const beyond = (low: number, high: number): number[] => [
    ...evenlySpaced(low - (high - low) / 20, high + (high - low) / 20, VERTICES_PER_LINE),
  ];

  const meridians = roundDegrees(west, east, size.x).map(([lon, decimals]) => {
    const line = trace(beyond(south, north).map((lat) => [lon, lat]));
    const x = crossing(line, "y", size.y);
    const label = markup`<text ${HALO} x="${x}" y="${size.y - 5}" text-anchor="middle">${formatLongitude(lon, decimals)}</text>`;
    return markup`${path(line)}${x > CORNER && x < size.x - CORNER && label}`;
  });
  const parallels = roundDegrees(south, north, size.y).map(([lat, decimals]) => {
    const line = trace(beyond(west, east).map((lon) => [lon, lat]));
    const y = crossing(line, "x", 0);
    const label = markup`<text ${HALO} x="4" y="${y + 4}">${formatLatitude(lat, decimals)}</text>`;
    return markup`${path(line)}${y > CORNER / 2 && y < size.y - CORNER && label}`;
  });
  return markup`<svg class="graticule" fill="#5a6873" font-size="11">${meridians}${parallels}</svg>`;
}

function roundDegrees(low: number, high: number, pixels: number): [degrees: number, decimals: number][] {
  const step = roundStep(((high - low) * PIXELS_BETWEEN_LINES) / pixels / 1.3);
  return multiplesWithin(low, high, step).map((degrees) => [
    degrees,
    Math.max(0, -Math.floor(Math.log10(step) + 1e-9)),
  ]);
}

function path(line: readonly Point[]): Markup | false {
  return (
    line.length > 1 &&
    markup`<path d="M${line.map(({ x, y }) => `${x},${y}`).join("L")}" fill="none" stroke="#5a6873" stroke-opacity=".25"/>`
  );
}

/** The other coordinate of the place where a line first has `at` on one axis, or NaN. */
function crossing(line: readonly Point[], axis: "x" | "y", at: number): number {
  const other = axis === "x" ? "y" : "x";
  for (let i = 1; i < line.length; i++) {
    const [a, b] = [line[i - 1], line[i]];
    if (a[axis] < at !== b[axis] < at) return a[other] + ((b[other] - a[other]) * (at - a[axis])) / (b[axis] - a[axis]);
  }
  return Number.NaN;
}
