import { InputError } from "../../base/errors.js";
import { parseEncoding } from "../../formats/files/encoding.js";
import { parseTime } from "../../formats/values/time.js";
import { parseTimeZone } from "../../formats/values/time-zone.js";
import { type Option, option, parseOption } from "../option.js";

/** A setting's value, for one input if it was given as input=VALUE. */
export interface Scoped<T> {
  input?: string;
  value: T;
  /** As it was typed. */
  text: string;
}

/** A flag that may be repeated. Unlike a list's, its values may hold commas. */
function repeatable<T>(placeholder: string, parse: (text: string) => T, help: string): Option<T[] | undefined> {
  // Paths are the one kind of list item that is not split.
  const unsplit = { ...option.custom(placeholder, parse, { help }), isPath: true };
  return { ...option.list(unsplit, { help, optional: true }), placeholder, isPath: false };
}

function scoped<T>(item: Option<T>): Option<Scoped<T>[] | undefined> {
  const parse = (text: string): Scoped<T> => {
    const [, input, value = text] = /^(?!proj=)([a-z][\w-]*)=(.+)$/is.exec(text) ?? [];
    return { input, value: parseOption(item, value), text };
  };
  return repeatable(`[input=]${item.placeholder}`, parse, item.help);
}

function pairs(placeholder: string, example: string, help: string): Option<string[] | undefined> {
  const check = (text: string): string => {
    if (/^[^=]+=/.test(text)) return text;
    throw new InputError(`"${text}" is not of the form ${placeholder}.`, `Write it as in ${example}.`);
  };
  return repeatable(`[input.]${placeholder}`, check, help);
}

function parseSize(text: string): number {
  const [, digits, prefix] = /^(\d+(?:\.\d+)?) ?([kmgt])b$/i.exec(text.trim()) ?? [];
  if (prefix) return Number(digits) * 1000 ** (1 + "kmgt".indexOf(prefix.toLowerCase()));
  throw new InputError(`"${text}" is not a size.`, "Write it as in 500MB or 50GB.");
}

/** The settings that say how files are read. Each holds for every input, unless it starts with the name of one. */
export const READ_SETTINGS = {
  column: pairs(
    "role=NAME",
    "catch=TOTAL or tows.catch=TOTAL",
    "Names the column for a role. A+B joins columns, such as a date and a time.",
  ),
  columnUnit: pairs(
    "role=UNIT",
    "depth=fm",
    "The unit of a column: depth=fm, lat=ddmm (or ddmmss, km), lon=west, time=s (or ms, days, hours, hhmm).",
  ),
  where: pairs(
    "COLUMN=VALUE",
    "tows.SPECIES=cod",
    "Keeps only the rows, or polygons, with this value. A|B allows several, and != leaves them out.",
  ),
  missing: scoped(option.text({ help: "A further word or number that stands for no value, as in --missing=-999." })),
  dateOrder: scoped(option.choice(["dmy", "mdy", "ymd"], { help: "The order of dates such as 10/07/2019." })),
  timeZone: scoped(
    option.custom("zone", parseTimeZone, {
      help: "The zone of times that give no offset, such as America/New_York or UTC+1. By default, UTC.",
    }),
  ),
  startDate: scoped(
    option.custom("date", parseTime, { help: "The UTC date of the first fix of an NMEA log that holds no date." }),
  ),
  inputCrs: scoped(
    option.custom("crs", String, {
      help: "The CRS of coordinates that are not WGS 84 degrees: an EPSG code, well-known text or a PROJ string.",
    }),
  ),
  encoding: scoped(
    option.custom("name", parseEncoding, { help: "The encoding of text that is not UTF-8, UTF-16 or Windows-1252." }),
  ),
  delimiter: scoped(
    option.choice(["comma", "semicolon", "tab", "bar", "blank"], { help: "What separates the cells." }),
  ),
  decimal: scoped(option.choice(["point", "comma"], { help: "The decimal mark of numbers such as 1,234." })),
  headerRow: scoped(
    option.integer({ help: "The line of the header, or 0 if there is none and columns go by their numbers.", min: 0 }),
  ),
  sheet: scoped(option.custom("name", String, { help: "The sheet of a workbook." })),
  layer: scoped(
    option.custom("name", String, {
      help: "The layer of a GeoPackage, a GPX file or a zip of areas, or the data frame of an R file.",
    }),
  ),
  maxBadRows: scoped(
    option.number({
      help: "The share of rows that may be unreadable before the run stops. By default, 10%.",
      min: 0,
      max: 1,
    }),
  ),
  maxUnzippedSize: option.custom("size", parseSize, {
    help: "The most that a compressed file may unzip to. By default, 20GB.",
    optional: true,
  }),
};
