// What a program gives in place of a path: rows or GeoJSON. Each gets a name, which the plan treats as a path.
import { createHash } from "node:crypto";
import type { GeoJSON } from "geojson";
import { InputError, messageOf } from "../base/errors.js";
import type { HeldData } from "../formats/files/held-data.js";
import { cellText } from "../formats/table/row-source.js";
import type { InputRecord } from "../products/run-record.js";
import type { Option, OptionText } from "../steps/option.js";

/**
 * Data in place of a file: an array of objects, whose keys are the header, or GeoJSON. A value may be text, a number
 * or a `Date`; `null`, `undefined` and NaN are missing.
 */
export type InputData = readonly object[] | GeoJSON;

const GEOJSON_TYPE = /^(Feature(Collection)?|GeometryCollection|(Multi)?(Point|LineString|Polygon))$/;

/** The text of a param or an option. Data in it is put into `held`, and its name there stands in the text. */
export function optionText(
  key: string,
  value: unknown,
  declared: Option | undefined,
  held: Map<string, HeldData>,
): OptionText {
  if (!isObject(value)) return String(value);
  const isList = Array.isArray(value) && !value.some((item) => isObject(item) && !isWholeInput(item));
  const items: unknown[] = isList ? value : [value];
  if (items.length === 0 && declared?.isPath) throw new InputError(`${key} is empty.`, "Give at least one row.");
  const texts = items.map((item, index) => {
    if (!isObject(item)) return String(item);
    if (declared && !declared.isPath) throw new InputError(`${key} is given an object.`, "Give text or a number.");
    const name = `<${key}${items.length > 1 ? ` ${index + 1}` : ""}>`;
    held.set(name, heldDataOf(item, name));
    return name;
  });
  return isList ? texts : texts[0];
}

function heldDataOf(value: object, file: string): HeldData {
  if (isGeoJson(value)) return { geoJson: value };
  if (!Array.isArray(value)) {
    const cure = "Give a path, an array with one object for each row, or GeoJSON.";
    throw new InputError("This object is neither rows nor GeoJSON.", cure, { file });
  }
  const odd = value.findIndex((row) => !isObject(row) || Array.isArray(row) || row instanceof Map);
  if (odd >= 0) {
    const cure = "Give each row as an object whose keys are the header, such as { lat: 41.1, lon: -67.2 }.";
    throw new InputError("The row is not a plain object.", cure, { file, line: odd + 1 });
  }
  if (value.length === 0) throw new InputError("There are no rows of data.", "Give at least one.", { file });
  const features = value.map((row) => (isGeoJson(row) && row.type !== "Feature" ? featureOf(row) : row));
  return features.every((row) => isGeoJson(row))
    ? { geoJson: { type: "FeatureCollection", features } as GeoJSON }
    : { rows: value };
}

function featureOf(geometry: GeoJSON): object {
  return { type: "Feature", properties: {}, geometry };
}

/** In a list, these stand for files of their own, whereas other objects are rows. */
function isWholeInput(item: object): boolean {
  return Array.isArray(item) ? item.every(isObject) : isGeoJson(item) && item.type === "FeatureCollection";
}

/** A row may have a column "type", so the member that goes with the type must be there too. */
function isGeoJson(value: object): value is GeoJSON {
  const hasContent = ["features", "geometry", "geometries", "coordinates"].some((member) => member in value);
  return hasContent && "type" in value && GEOJSON_TYPE.test(String(value.type));
}

function isObject(value: unknown): value is object {
  return typeof value === "object" && value !== null;
}

/** As a file is recorded in run.json. What is hashed is the data as JSON, with each row a line of its cells' text. */
export function hashHeld(file: string, data: HeldData): InputRecord {
  const hash = createHash("sha256");
  let bytes = 0;
  const add = (text: string): void => {
    hash.update(text);
    bytes += Buffer.byteLength(text);
  };
  try {
    if ("geoJson" in data) add(JSON.stringify(data.geoJson));
    else for (const row of data.rows) add(`${JSON.stringify(Object.entries(row).map(cellOf))}\n`);
  } catch (error) {
    throw new InputError(`It cannot be written as JSON (${messageOf(error)}).`, "Give plain values.", { file });
  }
  return { file, bytes, sha256: hash.digest("hex") };
}

function cellOf([key, value]: [string, unknown]): [string, string] {
  return [key, cellText(value)];
}
