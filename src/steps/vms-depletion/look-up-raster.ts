import { InputError } from "../../base/errors.js";
import { formatNumber } from "../../base/text.js";
import { NOTHING } from "../kinds.js";
import { RASTER } from "../kriging/kinds.js";
import { defineStep } from "../step.js";
import { CELLS, densityUnit, TOWS } from "./kinds.js";

export default defineStep({
  summary: "Looks up a raster, such as depth or habitat, at each tow's midpoint and each accepted cell's centre.",
  inputs: { raster: RASTER, tows: TOWS, cells: CELLS },
  options: {},
  output: NOTHING,
  async run({ raster, tows, cells: { accepted, catchUnit, crs } }, _, context) {
    const [x, y, efficiency, density] = (["x", "y", "efficiency", "density"] as const).map((key) =>
      Float64Array.from(accepted, (cell) => cell[key]),
    );
    const [atTows, atCells] = [await raster.valuesAt(tows, crs), await raster.valuesAt({ x, y }, crs)];
    const missing = atTows.filter(Number.isNaN).length;
    if (missing === atTows.length)
      throw new InputError(
        "The raster has no value at any tow.",
        "Check that it covers the fishery, and its CRS.",
        raster.place,
      );
    if (missing > 0)
      context.warn(
        `${raster.place.file} has no value at ${formatNumber(missing)} of the ${formatNumber(atTows.length)} tows; theirs are left empty.`,
      );
    const unit = densityUnit(catchUnit);
    const sampled = { name: "raster", type: "number", title: raster.title } as const;
    return {
      value: null,
      products: [
        {
          kind: "table",
          name: "raster-at-tows",
          title: `${raster.title} at the tows`,
          rowCount: atTows.length,
          columns: [
            { name: "tow", type: "text", values: tows.ids },
            { name: "catchRate", type: "number", unit, values: tows.catchRate },
            { ...sampled, values: atTows },
          ],
        },
        {
          kind: "table",
          name: "raster-at-cells",
          title: `${raster.title} at the accepted cells`,
          rowCount: atCells.length,
          columns: [
            { name: "x", type: "number", unit: "m", values: x },
            { name: "y", type: "number", unit: "m", values: y },
            { name: "efficiency", type: "number", values: efficiency },
            { name: "density", type: "number", unit, values: density },
            { ...sampled, values: atCells },
          ],
        },
        {
          kind: "figure",
          title: `Efficiency against ${raster.title}`,
          caption:
            "One point per accepted cell. A trend suggests that the gear's efficiency is not the same everywhere, though neighbouring cells share tows.",
          chart: () => ({
            x: { label: raster.title },
            y: { label: "Efficiency" },
            marks: [{ type: "points", x: atCells, y: efficiency }],
          }),
        },
      ],
    };
  },
});
