import type { Geometry, Position } from "geojson";
import { InputError } from "../../base/errors.js";
import { DAY, HOUR, MINUTE } from "../../numerics/units.js";
import { damaged, readBytes, type StoredFile } from "../files/stored-file.js";
import type { Part } from "../table/part.js";
import { zoneConverter } from "../values/time-zone.js";
import {
  clockColumn,
  dateColumn,
  type Frame,
  type FrameColumn,
  numberColumn,
  type Shape,
  spelledColumn,
  timeColumn,
} from "./frame.js";
import { membersByTag, membersOf, type RObject, textsOf, unserialize } from "./r-objects.js";

const NA_INTEGER64 = -(2n ** 63n);
const MAX_LIST_NESTING = 3;
/** In a file's text these are fixed offsets, but to R they are zones. */
const ZONES_WITH_SUMMER_TIME = new Map(
  Object.entries({ WET: "Europe/Lisbon", CET: "Europe/Brussels", EET: "Europe/Athens" }),
);

/** The data frames of an .rds or .RData file, those inside lists too. Tibbles, data.tables and sf objects are such. */
export async function rFrames(file: StoredFile): Promise<Part<Frame>[]> {
  const bytes = await readBytes(file);
  let found: [name: string, frame: RObject][];
  try {
    found = framesIn(unserialize(bytes), "", 0);
  } catch (error) {
    throw damaged(file.name, "R file", error);
  }
  if (found.length === 0)
    throw new InputError("It holds no data frame.", "Save one, from as.data.frame() or sf::st_as_sf().", {
      file: file.name,
    });
  return found.map(([name, frame]) => ({ name: name || undefined, open: () => frameOf(frame, file.name, name) }));
}

function framesIn(value: RObject, name: string, depth: number): [string, RObject][] {
  if (value.type === "list" && classesOf(value).includes("data.frame")) return [[name, value]];
  const members = depth < MAX_LIST_NESTING ? [...membersByTag(value)] : [];
  return members.flatMap(([tag, member]) => framesIn(member, name ? `${name}.${tag}` : tag, depth + 1));
}

function classesOf(value: RObject): string[] {
  return textsOf(value.attributes.get("class"));
}

function frameOf(frame: RObject, file: string, name: string): Frame {
  const names = textsOf(frame.attributes.get("names"));
  const all = membersOf(frame).map((value, i) => ({ title: names[i] ?? "", value }));
  const [active] = textsOf(frame.attributes.get("sf_column"));
  const spatial = all.filter(({ value }) => classesOf(value).includes("sfc"));
  const shapes = (spatial.find(({ title }) => title === active) ?? spatial.at(0))?.value;
  const members = all.filter(({ value }) => value !== shapes);
  const rowCount = rowCountOf(frame);
  if (!all.some(({ value }) => value.values.length === rowCount))
    throw damaged(file, "R file", "a data frame's columns are not as long as its row names");
  const crs = membersByTag(shapes?.attributes.get("crs"));
  const [crsText] = ["wkt", "proj4string"].flatMap((key) => textsOf(crs.get(key))).filter((text) => text !== "");
  const shapeList = membersOf(shapes);
  return {
    file,
    format: "R data frame",
    name: name || undefined,
    rowCount,
    header: members.map(({ title }) => title.trim()),
    units: members.map(({ value }) => unitOf(value)),
    spatial: shapes && { crs: crsText, onlyPoints: shapeList.every((shape) => classesOf(shape)[1] === "POINT") },
    async *batches(wanted, withShapes, rowLimit) {
      const columns: FrameColumn[] = [];
      for (const index of wanted) columns[index] = columnOf(members[index].value, rowCount);
      const shapeAt = withShapes && shapes ? (row: number) => shapeOf(shapeList[row], 0) : undefined;
      yield { rowCount: Math.min(rowCount, rowLimit), columns, shapeAt };
    },
  };
}

/** Row names that only count are stored as NA and the count. */
function rowCountOf(frame: RObject): number {
  const names = frame.attributes.get("row.names")?.values ?? membersOf(frame)[0]?.values ?? [];
  return names.length === 2 && Number.isNaN(names[0]) ? Math.abs(Number(names[1])) : names.length;
}

/** Of a difftime, or a column of the package units. */
function unitOf(column: RObject): string {
  const units = column.attributes.get("units");
  if (classesOf(column).includes("hms")) return "";
  if (units?.type === "text") return textsOf(units)[0] ?? "";
  const parts = membersByTag(units);
  const spelled = (key: string): string => {
    const factors = textsOf(parts.get(key));
    return factors.length === 2 && factors[0] === factors[1] ? `${factors[0]}2` : factors.join(" ");
  };
  return [spelled("numerator"), spelled("denominator")]
    .filter((text) => text !== "")
    .join("/")
    .replace("nmile", "nmi");
}

function columnOf(column: RObject, rowCount: number): FrameColumn {
  const { type, values, attributes } = column;
  const is = (name: string): boolean => classesOf(column).includes(name);
  if (is("POSIXlt")) return brokenDownTimes(column, rowCount);
  if (type === "list" || values.length !== rowCount) return { textAt: () => "(list or matrix)" };
  if (!(values instanceof Float64Array)) return { textAt: (row) => String(values[row]) };
  if (is("factor")) {
    const levels = textsOf(attributes.get("levels"));
    return { textAt: (row) => levels[values[row] - 1] ?? "" };
  }
  if (is("POSIXct")) return localDates(values, zoneOf(column)) ?? timeColumn(values, "utc");
  if (is("Date")) return dateColumn(values);
  if (is("hms") || is("ITime")) return clockColumn(values);
  if (type === "logical") return spelledColumn(values, (value) => (value ? "TRUE" : "FALSE"));
  if (!is("integer64")) return numberColumn(values);
  const integers = new BigInt64Array(values.buffer, values.byteOffset, values.length);
  return { textAt: (row) => (integers[row] === NA_INTEGER64 ? "" : String(integers[row])) };
}

/** Undefined where R leaves it to the machine. */
function zoneOf(column: RObject): string | undefined {
  const [name] = textsOf(column.attributes.get("tzone"));
  const timeZone = ZONES_WITH_SUMMER_TIME.get(name) ?? name;
  try {
    return timeZone ? new Intl.DateTimeFormat("en", { timeZone }).resolvedOptions().timeZone : undefined;
  } catch {
    return undefined;
  }
}

/** Midnights in a zone are dates. As instants, those east of Greenwich would fall on the day before. */
function localDates(instants: Float64Array, zone: string | undefined): FrameColumn | undefined {
  if (!zone || zone === "UTC") return undefined;
  const toUtc = zoneConverter(zone);
  // Zones run from 10 hours behind UTC to 14 ahead, for all but a few islands.
  const dayOf = (instant: number): number => Math.floor(instant / DAY + 0.583);
  const isMidnight = (instant: number): boolean =>
    Number.isNaN(instant) || (Math.abs(instant) < 1e11 && toUtc(dayOf(instant) * DAY) === instant);
  return instants.every(isMidnight) ? dateColumn(instants.map(dayOf)) : undefined;
}

/** A POSIXlt column, as strptime() makes, is a list of the parts of each time on a local clock. */
function brokenDownTimes(column: RObject, rowCount: number): FrameColumn {
  const parts = membersByTag(column);
  const part = (name: string, row: number): number => Number(parts.get(name)?.values[row]);
  const local = new Float64Array(Math.min(rowCount, parts.get("sec")?.values.length ?? 0)).map(
    (_, row) =>
      Date.UTC(1900 + part("year", row), part("mon", row), 1) / 1000 +
      (part("mday", row) - 1) * DAY +
      part("hour", row) * HOUR +
      part("min", row) * MINUTE +
      part("sec", row),
  );
  if (local.length < rowCount) return { textAt: () => "(list or matrix)" };
  const zone = zoneOf(column);
  if (zone === "UTC") return timeColumn(local, "utc");
  const utc = local.map((seconds, row) => seconds - part("gmtoff", row));
  if (utc.every((seconds, row) => Number.isNaN(seconds) === Number.isNaN(local[row]))) return timeColumn(utc, "utc");
  if (!zone) return timeColumn(local, "local");
  const toUtc = zoneConverter(zone);
  return timeColumn(
    local.map((seconds) => (Math.abs(seconds) < 1e11 ? Number(toUtc(seconds)) : Number.NaN)),
    "utc",
  );
}

const SHAPES: Record<string, [type: Geometry["type"], listDepth: number]> = {
  MULTIPOINT: ["MultiPoint", 0],
  LINESTRING: ["LineString", 0],
  MULTILINESTRING: ["MultiLineString", 1],
  POLYGON: ["Polygon", 1],
  MULTIPOLYGON: ["MultiPolygon", 2],
};

/** In sf, a point is a vector, a line is a matrix with a row for each vertex, and the rest are lists of those. */
function shapeOf(shape: RObject | undefined, nesting: number): Shape {
  if (!shape) return null;
  const [, kind] = classesOf(shape);
  if (kind === "POINT") {
    const coordinates = [Number(shape.values[0]), Number(shape.values[1])];
    return coordinates.every(Number.isFinite) ? { type: "Point", coordinates } : null;
  }
  if (kind === "GEOMETRYCOLLECTION" && nesting === 0) {
    const parts = membersOf(shape).flatMap((part) => shapeOf(part, 1) ?? []);
    return (
      parts.find((part) => typeof part === "string") ?? { type: "GeometryCollection", geometries: parts as Geometry[] }
    );
  }
  if (!Object.hasOwn(SHAPES, kind)) return "the geometry is curved, or of an unknown type";
  const [type, listDepth] = SHAPES[kind];
  let isWhole = true;
  const positions = (part: RObject, depth: number): unknown[] => {
    if (depth > 0) return membersOf(part).map((member) => positions(member, depth - 1));
    const rows = Math.min(Number(part.attributes.get("dim")?.values[0]), part.values.length);
    return Array.from({ length: rows }, (_, row): Position => {
      const position = [Number(part.values[row]), Number(part.values[rows + row])];
      isWhole &&= position.every(Number.isFinite);
      return position;
    });
  };
  const coordinates = positions(shape, listDepth);
  return isWhole ? ({ type, coordinates } as Geometry) : "the geometry is damaged";
}
