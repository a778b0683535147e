import { withUnit } from "../../base/text.js";
import { evenlySpaced } from "../../numerics/arrays.js";
import type { FigureProduct } from "../../products/chart.js";
import type { KrigedSurface, PointValues } from "./kinds.js";

/** The map has the variance as a layer, but a printed report shows only one layer. */
export function standardErrorFigure(
  { grid, variance }: Pick<KrigedSurface, "grid" | "variance">,
  { title, unit }: Pick<PointValues, "title" | "unit">,
): FigureProduct {
  const kilometres = (edge: number, step: number, count: number): Float64Array =>
    evenlySpaced((edge + step / 2) / 1000, (edge + step * (count - 0.5)) / 1000, count);
  return {
    kind: "figure",
    title: `${title}: standard error of the map`,
    caption:
      "It grows in the gaps between the points and, if calibrated, where they vary most. Where it nears the spread of the values, the map says little.",
    chart: () => ({
      x: { label: "Easting (km)" },
      y: { label: "Northing (km)" },
      equalScales: true,
      marks: [
        {
          type: "heatmap",
          x: kilometres(grid.west, grid.cellSize, grid.columns),
          y: kilometres(grid.north, -grid.cellSize, grid.rows),
          values: variance.map(Math.sqrt),
          legend: withUnit("Standard error", unit),
        },
      ],
    }),
  };
}
