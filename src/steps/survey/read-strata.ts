import { InputError } from "../../base/errors.js";
import { countOf, listOf } from "../../base/text.js";
import { findFiles } from "../../formats/files/find-files.js";
import { headerKey } from "../../formats/table/headers.js";
import type { Crs } from "../../geo/crs.js";
import { validPolygons } from "../../geo/valid-polygons.js";
import { groupBy, idKey } from "../../survey/hauls.js";
import { type DrawnStratum, settleDesign } from "../../survey/strata.js";
import { option } from "../option.js";
import { readArea } from "../read/read-area-file.js";
import { defineStep, type StepContext } from "../step.js";
import { SURVEY_DESIGN, SURVEY_HAULS } from "./kinds.js";
import { readStrataTable } from "./read/read-strata-table.js";

const NAME_FIELDS = ["name", "stratum", "strata", "stratumname", "stratumid", "stratumcode", "strataname", "areaid"];

export default defineStep({
  summary: "Reads a survey's strata, as polygons or as a table of areas, and the area that they are clipped to.",
  inputs: { hauls: SURVEY_HAULS },
  options: {
    file: option.file({
      help: "The strata: polygons, or a table of name and area (km²) with any limits of depth and latitude.",
      optional: true,
    }),
    field: option.text({
      help: "The attribute or column that names the strata. By default, name, stratum or strata.",
      optional: true,
    }),
    area: option.file({
      help: "Polygons to which the strata are clipped. Alone, they are one stratum.",
      optional: true,
    }),
  },
  output: SURVEY_DESIGN,
  check({ file, field }) {
    if (field && !file) throw new InputError("--strata-field has no effect without --strata.", "Add --strata.");
  },
  async run({ hauls: { hauls, crs } }, { file, field, area: areaFile }, context) {
    const crsFor = (polygons: string): Crs => {
      if (crs) return crs;
      const cure = "Name the hauls' columns with --column lat=NAME,lon=NAME, or give the strata as a table of areas.";
      throw new InputError("No haul has a position, so these polygons cannot be used.", cure, { file: polygons });
    };
    const named = new Set(hauls.map(({ stratum }) => idKey(stratum)));
    const area = areaFile ? await readArea(areaFile, crsFor(areaFile), { ...context, name: "area" }) : undefined;
    const table =
      file && (await isTable(file, context)) ? await readStrataTable(file, field, named, context) : undefined;
    const drawn = file && !table ? await readDrawn(file, field, named, crsFor(file), context) : undefined;
    try {
      const value = settleDesign({ drawn, tabled: table?.strata, area: area?.polygons }, crs);
      return { value, rows: table && [table.rows], rejected: table?.rejected };
    } catch (error) {
      throw error instanceof InputError && file ? error.at({ file }) : error;
    }
  },
});

async function isTable(file: string, { settings }: StepContext): Promise<boolean> {
  const files = await findFiles([file], { maxUnzippedSize: settings.maxUnzippedSize }, () => {});
  if (!files.every(({ format }) => format === "parquet" || format === "r"))
    return files.every(({ format }) => format === "delimited" || format === "xlsx" || format === "rows");
  // A data frame may or may not have a geometry.
  const { readPolygonLayer } = await import("../../formats/features/polygon-layer.js");
  return readPolygonLayer(file).then(
    () => false,
    (error) => error instanceof InputError && /no (polygons|geometry)/i.test(error.problem),
  );
}

/** Of several attributes that could name the strata, the one that the hauls use is taken. */
async function readDrawn(
  file: string,
  nameField: string | undefined,
  named: Set<string>,
  crs: Crs,
  context: StepContext,
): Promise<DrawnStratum[]> {
  const { features } = await readArea(file, crs, context, { nameField });
  if (nameField) return features;
  const attributes = [...new Set(features.flatMap((feature) => Object.keys(feature.attributes)))];
  const uses = (field: string): number =>
    features.filter(({ attributes: { [field]: name } }) => name && named.has(idKey(name))).length;
  const [field] = NAME_FIELDS.flatMap((key) => attributes.filter((name) => headerKey(name) === key)).sort(
    (a, b) => uses(b) - uses(a),
  );
  const nameless = features.filter((feature) => !feature.attributes[field]);
  if (nameless.length > 0 && features.length > 1) {
    const choices = attributes.length > 0 ? ` The attributes are ${listOf(attributes)}.` : "";
    context.warn(
      `${file}: ${countOf(nameless.length, "polygon")} with no name ${nameless.length > 1 ? "were each" : "was"} taken as a stratum. Name their attribute with --strata-field.${choices}`,
    );
  }
  const titled = features.map(({ attributes: own, polygons }, i) => ({
    name: own[field] || `polygon ${i + 1}`,
    polygons,
  }));
  return [...groupBy(titled, ({ name }) => idKey(name)).values()].map((parts) =>
    parts.length === 1
      ? parts[0]
      : { name: parts[0].name, polygons: validPolygons(parts.flatMap(({ polygons }) => polygons)) },
  );
}
