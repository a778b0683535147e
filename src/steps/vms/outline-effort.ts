import { formatPercent } from "../../base/text.js";
import { maskOutline } from "../../geo/mask-outline.js";
import { polygonsArea } from "../../geo/polygons.js";
import { rowsOf } from "../../products/table.js";
import { busiestCells } from "../../vms/busiest-cells.js";
import { NOTHING } from "../kinds.js";
import { option } from "../option.js";
import { defineStep } from "../step.js";
import { EFFORT_GRID } from "./kinds.js";

/** With more cells than this across the map, their outlines would paint over the raster. */
const MAX_CELLS_ACROSS_SHOWN = 150;

export default defineStep({
  summary: "Outlines the effective area fished: the fewest cells that hold a share of the effort.",
  inputs: { grid: EFFORT_GRID },
  options: {
    effortShare: option.number({
      help: "The share of all effort that the effective area holds.",
      above: 0,
      max: 1,
      default: "90%",
    }),
    hidden: option.switch({ help: "Lists the layer in QGIS and the report, but switched off." }),
    headline: option.switch({ help: "Shows the effective area first, as an answer of the run." }),
  },
  output: NOTHING,
  run({ grid: effort }, { effortShare, hidden, headline }) {
    const title = `Area with ${formatPercent(effortShare, 3)} of the ${effort?.isPartial ? "published " : ""}effort`;
    if (effort === null) return { value: null, results: { effectiveArea: { value: null, unit: "m²", label: title } } };
    const { crs, grid, minutes } = effort;
    const busiest = busiestCells(minutes, effortShare);
    const patches = maskOutline(busiest.mask, grid);
    return {
      value: null,
      results: { effectiveArea: { value: busiest.count * grid.cellSize ** 2, unit: "m²", label: title, headline } },
      products: [
        {
          kind: "vector",
          name: "effective-area",
          title,
          group: "Effort",
          crs,
          hidden: hidden || Math.max(grid.columns, grid.rows) > MAX_CELLS_ACROSS_SHOWN,
          geometryType: "polygon",
          geometry: (row) => ({ type: "Polygon", coordinates: patches[row] }),
          ...rowsOf(patches, [
            { name: "area", type: "number", title: "Area", unit: "m²", value: (patch) => polygonsArea([patch]) },
          ]),
          style: { type: "plain", colour: "#007c91" },
        },
      ],
    };
  },
});
