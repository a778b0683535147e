import { InputError } from "../../../base/errors.js";
import { formatPercent } from "../../../base/text.js";
import { coreHull } from "../../../geo/core-hull.js";
import { polygonsArea } from "../../../geo/polygons.js";
import { AREA } from "../../kinds.js";
import { option } from "../../option.js";
import { defineStep } from "../../step.js";
import { TOWS } from "../kinds.js";

export default defineStep({
  summary: "Draws a convex polygon around nearly all of the tows, as the area to predict over.",
  inputs: { tows: TOWS },
  options: {
    towShare: option.number({
      help: "Without --area, predict over the polygon around this share of the tows.",
      default: "99%",
      above: 0,
      max: 1,
    }),
  },
  output: AREA,
  run({ tows }, { towShare }) {
    const { crs } = tows;
    const polygons = coreHull(tows, towShare);
    if (polygons.length === 0) {
      throw new InputError("The tows enclose no area to predict over.", "Give one with --area.", tows.place);
    }
    const name = `Area around ${formatPercent(towShare, 3)} of the tows`;
    return {
      value: { crs, polygons, features: [{ name, polygons, attributes: {} }] },
      products: [
        {
          kind: "vector",
          name: "prediction-area",
          title: name,
          group: "Data",
          crs,
          geometryType: "polygon",
          geometry: () => ({ type: "MultiPolygon", coordinates: polygons }),
          style: { type: "plain", colour: "#333333" },
          rowCount: 1,
          columns: [{ name: "area", type: "number", unit: "m²", values: [polygonsArea(polygons)] }],
        },
      ],
    };
  },
});
