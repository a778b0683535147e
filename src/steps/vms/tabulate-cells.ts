import { InputError } from "../../base/errors.js";
import { countOf, listOf } from "../../base/text.js";
import { C_SQUARE_SIZES } from "../../geo/c-squares.js";
import { parseQuantity } from "../../numerics/units.js";
import type { Result } from "../../products/result.js";
import { type Rows, rowsOf } from "../../products/table.js";
import { type CellScheme, metricCells, tallyCells } from "../../vms/cell-schemes.js";
import { cSquareCells, icesRectangleCells } from "../../vms/degree-cells.js";
import { sweepsOf } from "../../vms/sweeps.js";
import type { CellTotals } from "../../vms/tally.js";
import { option } from "../option.js";
import { defineStep } from "../step.js";
import { FISHING_EFFORT, PUBLISHED_CELLS } from "./kinds.js";
import { BY_OPTION, checkBy, groupingOf, totalsColumns } from "./totals-columns.js";
import { withholdSmallCells } from "./withhold.js";

/** Degrees, as in the ICES data call. */
const C_SQUARE_SIZE = 0.05;
const TITLES = { metric: "cell", "c-squares": "c-square", "ices-rectangles": "ICES rectangle" };

export default defineStep({
  summary: "Tabulates hours, vessels, swept area and catch by metric cell, c-square or ICES rectangle.",
  inputs: { effort: FISHING_EFFORT },
  options: {
    grid: option.choice(["metric", "c-squares", "ices-rectangles"], {
      help: "Also writes a table and a layer of effort on these cells.",
    }),
    cellSize: option.quantity("length", { help: "The side of a metric cell.", min: 0.1, default: "1km" }),
    cSquareSize: option.custom("angle", parseCSquareSize, {
      help: "The side of a c-square.",
      default: `${C_SQUARE_SIZE}deg`,
    }),
    by: BY_OPTION,
  },
  output: PUBLISHED_CELLS,
  check: checkBy,
  run({ effort }, { grid, cellSize, cSquareSize, by = [] }, context) {
    const { crs, minVessels } = effort;
    if (grid !== "c-squares" && cSquareSize !== C_SQUARE_SIZE) {
      context.warn("--c-square-size has no effect without --grid c-squares.");
    }
    const scheme = {
      metric: () => metricCells(crs, cellSize),
      "c-squares": () => cSquareCells(crs, cSquareSize),
      "ices-rectangles": () => icesRectangleCells(crs),
    }[grid]();
    const { groupOf } = groupingOf(effort, by);
    const { cells, withheldMinutes } = withholdSmallCells(
      tallyCells(sweepsOf(effort), scheme, groupOf),
      { minVessels, outputs: "effort-cells.csv" },
      context,
    );
    const value =
      withheldMinutes === 0 ? null : { cells, scheme, groupOf, cellSize: grid === "metric" ? cellSize : undefined };
    const unnamed = cells.filter(({ column, row }) => scheme.code(column, row) === null).length;
    if (unnamed > 0) {
      context.warn(
        `The rectangle has no code in ${countOf(unnamed, "row")} of effort-cells.csv: ICES rectangles cover only ` +
          "36°N to 85.5°N and 44°W to 69°E. C-squares cover the globe.",
      );
    }
    const results: Record<string, Result> = { cellRows: { value: cells.length } };
    if (minVessels > 1) {
      results.withheldCellMinutes = {
        value: withheldMinutes,
        unit: "min",
        label: "Effort withheld from the table of cells",
      };
    }
    const rows = placeColumns(cells, scheme);
    rows.columns.push(...totalsColumns(cells, ({ column, row }) => scheme.trueArea(column, row), effort, by));
    const shared = { ...rows, name: "effort-cells", title: `Effort by ${listOf([TITLES[grid], ...by])}` };
    if (cells.length === 0) return { value, results, products: [{ kind: "table", ...shared }] };
    return {
      value,
      results,
      products: [
        { kind: "table", ...shared, csvOnly: true },
        {
          kind: "vector",
          ...shared,
          group: "Effort",
          crs,
          hidden: true,
          geometryType: "polygon",
          geometry: (i) => ({ type: "Polygon", coordinates: [scheme.outline(cells[i].column, cells[i].row)] }),
          style: { type: "graduated", column: "hours", scale: { ramp: "magma", breaks: "skewed" } },
        },
      ],
    };
  },
});

function parseCSquareSize(text: string): number {
  const size = parseQuantity(text, "angle");
  if (C_SQUARE_SIZES.includes(size)) return size;
  throw new InputError(`No c-square is ${text} wide.`, `Use ${listOf(C_SQUARE_SIZES.map(String), "or")} deg.`);
}

function placeColumns(cells: CellTotals[], scheme: CellScheme): Rows {
  const centre =
    (axis: 0 | 1) =>
    (cell: CellTotals): number =>
      Number(scheme.centre(cell.column, cell.row)[axis].toFixed(7));
  return rowsOf(cells, [
    { name: "cell", type: "text", title: "Cell", value: ({ column, row }) => scheme.code(column, row) },
    { name: "lat", type: "number", title: "Latitude of the centre", value: centre(1) },
    { name: "lon", type: "number", title: "Longitude of the centre", value: centre(0) },
  ]);
}
