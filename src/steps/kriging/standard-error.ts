import { evenlySpaced } from "../../numerics/arrays.js";
import type { Product } from "../../products/product.js";
import type { KrigedSurface, PointValues } from "./kinds.js";
import { withUnit } from "./scale.js";

/** The standard error as a layer, and as a figure, since a printed report shows only one layer. */
export function standardErrorProducts(
  name: string,
  { crs, grid, variance }: KrigedSurface,
  { title, unit }: PointValues,
): Product[] {
  const values = new Float32Array(variance.length);
  for (let cell = 0; cell < values.length; cell++) values[cell] = Math.sqrt(variance[cell]);
  const kilometres = (edge: number, step: number, count: number): Float64Array =>
    evenlySpaced((edge + step / 2) / 1000, (edge + step * (count - 0.5)) / 1000, count);
  return [
    {
      kind: "raster",
      name: `${name}-standard-error`,
      title: `${title}, standard error`,
      group: "Estimates",
      crs,
      grid,
      bands: [{ name: "Kriging standard error", unit, values }],
      scale: { ramp: "magma" },
      hidden: true,
    },
    {
      kind: "figure",
      title: `${title}: standard error of the map`,
      caption:
        "It is least near the points and grows in the gaps between them. Where it nears the spread of the values, the map says little.",
      chart: () => ({
        x: { label: "Easting (km)" },
        y: { label: "Northing (km)" },
        equalScales: true,
        marks: [
          {
            type: "heatmap",
            x: kilometres(grid.west, grid.cellSize, grid.columns),
            y: kilometres(grid.north, -grid.cellSize, grid.rows),
            values,
            legend: withUnit("Standard error", unit),
          },
        ],
      }),
    },
  ];
}
