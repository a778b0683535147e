import proj4 from "proj4";
import { InputError } from "../base/errors.js";
import { wktOfEpsg } from "./crs-table.js";

/** A coordinate reference system, as plain data that can be sent to a worker thread. */
export interface Crs {
  /** "EPSG:32619", or a name in words where there is no code. */
  name: string;
  epsg?: number;
  /** What proj4 is given: well-known text or a PROJ string. */
  definition: string;
  /** What GIS files are given. */
  wkt: string;
  isGeographic: boolean;
  metresPerUnit: number;
}

/** Reads "EPSG:32619", well-known text or a PROJ string. */
export function parseCrs(text: string): Crs {
  const code = /^(?:epsg:)?(\d+)$/i.exec(text.trim())?.[1];
  const definition = code ? wktOfEpsg(Number(code)) : text.trim();
  const cure = "Give a code such as EPSG:32619, or the CRS's well-known text or PROJ string.";
  if (!definition) throw new InputError(`The CRS ${text} is not built in.`, cure);
  try {
    const parsed = new proj4.Proj(definition) as { projName?: string; to_meter?: number };
    return {
      name: code ? `EPSG:${code}` : (/"([^"]+)"/.exec(definition)?.[1] ?? definition),
      epsg: code ? Number(code) : undefined,
      definition,
      wkt: definition,
      isGeographic: parsed.projName === "longlat",
      metresPerUnit: parsed.to_meter ?? 1,
    };
  } catch {
    throw new InputError(`"${text.slice(0, 80)}" is not a CRS that can be used.`, cure);
  }
}
