import { InputError } from "../../../base/errors.js";
import { formatPercent } from "../../../base/text.js";
import { coreHull } from "../../../geo/core-hull.js";
import { polygonsArea } from "../../../geo/polygons.js";
import { sweepsOf } from "../../../vms/sweeps.js";
import { fishedOutline } from "../../../vms-depletion/fished-outline.js";
import { AREA } from "../../kinds.js";
import { option } from "../../option.js";
import { defineStep, optional } from "../../step.js";
import { FISHING_EFFORT } from "../../vms/kinds.js";
import { TOWS } from "../kinds.js";

export default defineStep({
  summary:
    "Draws a convex polygon around nearly all of the tows, or else of the fishing pings, as the area to predict over.",
  inputs: { tows: optional(TOWS), effort: optional(FISHING_EFFORT) },
  options: {
    towShare: option.number({
      help: "Without --area, predict over the polygon around this share of the tows.",
      default: "99%",
      above: 0,
      max: 1,
    }),
  },
  output: AREA,
  run({ tows, effort }, { towShare }) {
    const source = tows ?? effort;
    const things = tows ? "tows" : "fishing pings";
    const polygons = tows ? coreHull(tows, towShare) : effort ? fishedOutline(sweepsOf(effort), towShare) : [];
    if (!source || polygons.length === 0) {
      throw new InputError(`The ${things} enclose no area to predict over.`, "Give one with --area.", source?.place);
    }
    const { crs } = source;
    const name = `Area around ${formatPercent(towShare, 3)} of the ${things}`;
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
