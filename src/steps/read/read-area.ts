import { polygonsArea } from "../../geo/polygons.js";
import { rowsOf } from "../../products/table.js";
import { AREA, PROJECTED } from "../kinds.js";
import { option } from "../option.js";
import { defineStep } from "../step.js";
import { readArea } from "./read-area-file.js";

export default defineStep({
  summary: "Reads polygons in any CRS, and projects them like another input.",
  inputs: { like: PROJECTED },
  options: {
    file: option.file({ help: "Polygons: GeoJSON, a shapefile (loose or zipped), a GeoPackage or GeoParquet." }),
    nameField: option.text({
      help: "The attribute that names the polygons. Those that share a name become one.",
      optional: true,
    }),
  },
  output: AREA,
  async run({ like: { crs } }, { file, nameField }, context) {
    const area = await readArea(file, crs, context, { nameField });
    return {
      value: area,
      products: [
        {
          kind: "vector",
          name: context.name,
          title: context.name[0].toUpperCase() + context.name.slice(1).replaceAll("-", " "),
          group: "Data",
          crs,
          geometryType: "polygon",
          geometry: (row) => ({ type: "MultiPolygon", coordinates: area.features[row].polygons }),
          style: { type: "plain", colour: "#333333" },
          ...rowsOf(area.features, [
            { name: "name", type: "text" },
            { name: "area", type: "number", unit: "m²", value: ({ polygons }) => polygonsArea(polygons) },
          ]),
        },
      ],
    };
  },
});
