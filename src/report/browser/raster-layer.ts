import { type ImageOverlay, imageOverlay, type LatLng } from "leaflet";
import { gridBounds } from "../../geo/grid.js";
import { classOf } from "../../products/colour-classes.js";
import { channels } from "../../products/ramps.js";
import type { RasterData } from "../map/map-data.js";
import { toLeafletBounds } from "./coordinates.js";
import { unpack } from "./unpack.js";

export interface RasterLayer {
  drawn: ImageOverlay;
  /** NaN in a cell with no data, and undefined outside the grid. */
  valueAt: (place: LatLng) => number | undefined;
}

export function rasterLayer({ grid, classes, packed, title, unitSize }: RasterData): RasterLayer {
  const values = new Float32Array(unpack(packed).slice().buffer);
  const image = new ImageData(grid.columns, grid.rows);
  const colours = classes.map(({ colour }) => colour && [...channels(colour), 255]);
  for (let i = 0; i < values.length; i++) {
    const index = classOf(classes, values[i]);
    const colour = index >= 0 && colours[index];
    if (colour) image.data.set(colour, 4 * i);
  }
  const canvas = Object.assign(document.createElement("canvas"), { width: grid.columns, height: grid.rows });
  canvas.getContext("2d")?.putImageData(image, 0, 0);

  return {
    // The tile pane lies under the one in which vector layers are drawn.
    drawn: imageOverlay(canvas.toDataURL(), toLeafletBounds(gridBounds(grid)), { pane: "tilePane", alt: title }),
    valueAt: ({ lng: x, lat: y }) => {
      const column = Math.floor((x - grid.west) / grid.cellSize);
      const row = Math.floor((grid.north - y) / grid.cellSize);
      const isInside = column >= 0 && column < grid.columns && row >= 0 && row < grid.rows;
      return isInside ? values[row * grid.columns + column] / unitSize : undefined;
    },
  };
}
