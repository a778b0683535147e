import type { Position } from "geojson";
import { cSquareCode } from "../geo/c-squares.js";
import type { Crs } from "../geo/crs.js";
import { metresPerDegree } from "../geo/ellipsoid.js";
import { ICES_RECTANGLE_SIZE, icesRectangleCode } from "../geo/ices-rectangles.js";
import { projector, unproject } from "../geo/projection.js";
import type { CellScheme } from "./cell-schemes.js";

/** Cells are found in whole millionths of a degree, so that a ping on an edge is on it exactly. */
const MICRO = 1e6;
/** An outline has a vertex at least this often, in degrees, since parallels are curved in the working CRS. */
const VERTEX_SPACING = 0.05;
/** An outline stops a metre short of the 180th meridian, so that its straight edges leave no sliver beyond it. */
const LAST_LONGITUDE = 180 - 1e-5;
/** Gauss-Legendre nodes on [0, 1] and their weights: exact to a part in a billion for a cell of 10°. */
const QUADRATURE = [
  [0.5 - Math.sqrt(0.15), 5 / 18],
  [0.5, 8 / 18],
  [0.5 + Math.sqrt(0.15), 5 / 18],
];

export function cSquareCells(crs: Crs, size: number): CellScheme {
  return degreeCells(crs, [size, size], (lon, lat) => cSquareCode(lon, lat, size));
}

export function icesRectangleCells(crs: Crs): CellScheme {
  return degreeCells(crs, ICES_RECTANGLE_SIZE, icesRectangleCode);
}

/** Cells between meridians and parallels. In every hemisphere a cell owns its west and south edges. */
function degreeCells(
  crs: Crs,
  size: [number, number],
  codeAt: (lon: number, lat: number) => string | null,
): CellScheme {
  const [width, height] = size.map((degrees) => Math.round(degrees * MICRO));
  const at = (column: number, row: number): [number, number] => [(column * width) / MICRO, (row * height) / MICRO];
  const { forward } = projector(crs);
  return {
    side: metresPerDegree(60)[0] * size[0],
    locate(points): void {
      const { lon, lat } = unproject(points, crs, { lon: points.x, lat: points.y });
      for (let i = 0; i < lon.length; i++) {
        const east = Math.round(lon[i] * MICRO);
        points.x[i] = Math.floor((east >= 180 * MICRO ? east - 360 * MICRO : east) / width);
        points.y[i] = Math.floor(Math.min(90 * MICRO - 1, Math.round(lat[i] * MICRO)) / height);
      }
    },
    code: (column, row) => codeAt(...at(column + 0.5, row + 0.5)),
    centre: (column, row) => at(column + 0.5, row + 0.5),
    trueArea(column, row): number {
      let area = 0;
      for (const [node, weight] of QUADRATURE) {
        const [east, north] = metresPerDegree(at(column, row + node)[1]);
        area += weight * east * size[0] * north * size[1];
      }
      return area;
    },
    outline(column, row): Position[] {
      const pieces = Math.ceil(size[0] / VERTEX_SPACING);
      const shares = Array.from({ length: pieces }, (_, piece) => piece / pieces);
      return [
        ...shares.map((share) => at(column + share, row)),
        ...shares.map((share) => at(column + 1, row + share)),
        ...shares.map((share) => at(column + 1 - share, row + 1)),
        ...shares.map((share) => at(column, row + 1 - share)),
        at(column, row),
      ].map(([lon, lat]) => forward(Math.max(-LAST_LONGITUDE, Math.min(LAST_LONGITUDE, lon)), lat));
    },
  };
}
