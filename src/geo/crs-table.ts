// The EPSG codes that need no definition from the user.
import { GRIDS } from "./crs-grids.js";
import { DATUMS, type Datum, datumNamed } from "./datums.js";

/** A projection in PROJ's terms: its method under `proj`, then parameters such as `lon_0` and `units`. */
export type Projection = Record<string, string>;

export interface KnownCrs {
  code: number;
  name: string;
  datum: Datum;
  projection: Projection;
}

/** A zone's code is `base` plus its number. */
const UTM_FAMILIES: [base: number, first: number, last: number, datum: string, hemisphere: "N" | "S"][] = [
  [32600, 1, 60, "WGS 84", "N"],
  [32700, 1, 60, "WGS 84", "S"],
  [26900, 1, 23, "NAD83", "N"],
  [6329, 1, 19, "NAD83(2011)", "N"],
  [26700, 1, 22, "NAD27", "N"],
  [25800, 28, 38, "ETRS89", "N"],
  [23000, 28, 38, "ED50", "N"],
  [28300, 48, 58, "GDA94", "S"],
  [7800, 46, 59, "GDA2020", "S"],
  [31960, 17, 25, "SIRGAS 2000", "S"],
  [3147, 7, 10, "NAD83(CSRS)", "N"],
  [2941, 17, 21, "NAD83(CSRS)", "N"],
];

export function knownCrs(code: number): KnownCrs | undefined {
  const geographic = DATUMS.find((datum) => datum.code === code);
  if (geographic) return { code, name: geographic.name, datum: geographic, projection: { proj: "longlat" } };
  const [, name, terms] = utmLine(code) ?? new RegExp(`^${code} \\| (.*) \\| (.*)$`, "m").exec(GRIDS) ?? [];
  const datum = name && datumNamed(name.split(" / ")[0].replace(/-extended$| TM$/, ""));
  return datum ? { code, name, datum, projection: parseProjection(`proj=${terms}`) } : undefined;
}

function utmLine(code: number): [code: number, name: string, terms: string] | undefined {
  const family = UTM_FAMILIES.find(([base, first, last]) => code >= base + first && code <= base + last);
  if (!family) return undefined;
  const [base, , , datum, hemisphere] = family;
  const zone = code - base;
  const grid = datum.startsWith("GDA") ? `MGA zone ${zone}` : `UTM zone ${zone}${hemisphere}`;
  return [code, `${datum} / ${grid}`, `utm zone=${zone}${hemisphere === "S" ? " south" : ""}`];
}

/** The terms of a PROJ string. A term with no value has "". */
export function parseProjection(text: string): Projection {
  const terms = text.trim().split(/\s+/);
  return Object.fromEntries(terms.map((term) => [...term.replace(/^\+/, "").split("="), ""].slice(0, 2)));
}

export function projString(projection: Projection): string {
  return Object.entries(projection)
    .map(([key, value]) => (value === "" ? `+${key}` : `+${key}=${value}`))
    .join(" ");
}
