import proj4 from "proj4";
import { InputError } from "../base/errors.js";
import { type KnownCrs, knownCrs, type Projection, parseProjection, projString } from "./crs-table.js";
import { geographicWkt, projectedWkt, WGS84_WKT, wktOfProjection } from "./crs-wkt.js";
import { type Datum, datumNamed } from "./datums.js";
import { RADIANS_PER_DEGREE } from "./ellipsoid.js";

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
  /** For an old datum, how many metres positions may be off in WGS 84. It is infinite if no shift is known. */
  datumError?: { datum: string; metres: number };
}

/** What proj4 makes of a definition. */
interface Parsed {
  projName?: string;
  to_meter?: number;
  a: number;
  b: number;
  datum_params?: unknown[] | null;
}

const CURE = "Give a code such as EPSG:32619, or the CRS's well-known text or PROJ string.";
const CODE = /^(?:epsg:|urn:ogc:def:crs:epsg:[\d.]*:|https?:.*\/epsg\/[\d.]+\/)?(\d+)$/i;
const WEB_MERCATOR_CODES = [3857, 900913, 102100];
const WEB_MERCATOR =
  "+proj=merc +a=6378137 +b=6378137 +lat_ts=0 +lon_0=0 +x_0=0 +y_0=0 +k=1 +units=m +nadgrids=@null +wktext +no_defs";
/** Methods that proj4 accepts, but on which it differs from GDAL by kilometres. */
const MISREAD_METHODS =
  /South.Orientated|"Scale_Factor",-|Hotine Oblique Mercator \(|Krovak|Equidistant.Cylindrical|proj=(eqc|krovak)|(PROJECTION|METHOD)\["(Equirectangular|Miller|Van.?der.?Grinten|Orthographic|Geostationary)/i;
/** Codes with heights, and later realizations, by the code that places things alike to within about 2 m. */
const ALIKE_CODES = new Map<number, number>(
  Object.entries({
    4326: [4979, 8888, 9053, 9054, 9055, 9056, 9057, 9755, 9518, 9705, 9707, 8999, 9000, 9990, 7912],
    4258: [4937, 9067],
    4269: [4152, 4759, 5498],
    6318: [6319, 6349],
    4617: [4955],
    4283: [4939],
    7844: [7843],
    4167: [4959],
    4674: [4989],
  }).flatMap(([plain, codes]) => codes.map((code) => [code, Number(plain)] as const)),
);
const MERCATOR = /PROJECTION\["Mercator(_2SP)?"\]/;
/** WGS 84 itself is only this good, so a shift that is as good needs no warning. */
const MAX_QUIET_DATUM_ERROR = 2;

/** Reads "EPSG:32619", well-known text (ESRI's too) or a PROJ string. */
export function parseCrs(text: string): Crs {
  const given = text
    .trim()
    .replace(/^\+init=(epsg:\d+)$/i, "$1")
    .replace(/^(epsg:\d+)\+(epsg:)?\d+$|^urn:ogc:def:crs,crs:(epsg):[\d.]*(:\d+),.*/i, "$1$3$4");
  const code = /^(wgs ?84|\S*crs:?84h?)$/i.test(given) ? "4326" : CODE.exec(given)?.[1];
  if (code === undefined) return given.includes("[") ? fromWkt(given) : fromProjString(given);
  const crs = fromCode(Number(code));
  if (crs) return crs;
  throw new InputError(
    `The CRS ${given} is not built in.`,
    "Give its well-known text or PROJ string, which QGIS and gdalsrsinfo show.",
  );
}

/** What to tell a user whose positions are on an old datum. */
export function datumWarning({ datumError }: Crs): string | undefined {
  if (!datumError || datumError.metres <= MAX_QUIET_DATUM_ERROR) return undefined;
  const { datum, metres } = datumError;
  const doubt = Number.isFinite(metres)
    ? `The datum ${datum} was shifted to WGS 84 without a local grid, so positions may be off by up to about ${metres} m.`
    : `No shift from the datum ${datum} to WGS 84 is known, so positions may be off by some hundreds of metres.`;
  return `${doubt} If that matters, convert the file to WGS 84 in a GIS first.`;
}

function fromCode(code: number): Crs | undefined {
  if (WEB_MERCATOR_CODES.includes(code)) {
    const parameters = { central_meridian: 0, scale_factor: 1, false_easting: 0, false_northing: 0 };
    const extension = `,EXTENSION["PROJ4","${WEB_MERCATOR}"]`;
    const wkt = projectedWkt("WGS 84 / Pseudo-Mercator", WGS84_WKT, "Mercator_1SP", parameters, {
      code: 3857,
      extension,
    });
    return { name: "EPSG:3857", epsg: 3857, definition: WEB_MERCATOR, wkt, isGeographic: false, metresPerUnit: 1 };
  }
  const known = knownCrs(ALIKE_CODES.get(code) ?? code);
  return known && fromKnown(known);
}

function fromKnown({ code, name, datum, projection }: KnownCrs): Crs {
  const definition = projString({ ...projection, ...datumTerms(datum) });
  const { isGeographic, metresPerUnit } = describe(definition);
  const wkt = wktOfProjection(name, geographicWkt(datum), projection, { code, metresPerUnit, definition });
  return { name: `EPSG:${code}`, epsg: code, definition, wkt, isGeographic, metresPerUnit, datumError: errorOf(datum) };
}

function fromProjString(text: string): Crs {
  const { datum: datumName, ...terms } = parseProjection(text);
  const datum = datumName === undefined ? undefined : datumNamed(datumName);
  if (!terms.proj || text.includes('"') || (datumName !== undefined && !datum) || (terms.axis ?? "enu") !== "enu")
    throw unusable(text);
  if (terms.nadgrids !== undefined && terms.nadgrids !== "@null") {
    throw new InputError("Grids of datum shifts cannot be used.", "Give +towgs84 instead of +nadgrids.");
  }
  const projection = { ...(datum && datumTerms(datum)), ...terms };
  const definition = projString(projection);
  const { isGeographic, metresPerUnit, parsed } = describe(definition);
  if (terms.units !== undefined && terms.units !== "m" && metresPerUnit === 1) throw unusable(text);
  const ellipsoid: Datum["ellipsoid"] = [
    "unknown",
    parsed.a,
    parsed.a === parsed.b ? 0 : parsed.a / (parsed.a - parsed.b),
  ];
  const shift = terms.towgs84?.split(",").map(Number);
  const base = geographicWkt(datum && !shift ? datum : { name: "unknown", aliases: ["unknown"], ellipsoid, shift });
  const wkt = wktOfProjection("unknown", base, projection, { metresPerUnit, definition });
  const datumError = shift
    ? undefined
    : datum
      ? errorOf(datum)
      : unknownError(`of ${terms.ellps ?? "this ellipsoid"}`, parsed);
  return { name: text, definition, wkt, isGeographic, metresPerUnit, datumError };
}

function fromWkt(wkt: string): Crs {
  const epsg = Number(/(?:AUTHORITY|ID)\["EPSG",\s*"?(\d+)"?\]\s*\]$/.exec(wkt)?.[1]) || undefined;
  const name = /"([^"]+)"/.exec(wkt)?.[1] ?? "unknown";
  const hasOwnShift = /TOWGS84\[|BOUNDCRS\[/.test(wkt);
  const known = epsg === undefined || hasOwnShift ? undefined : fromCode(epsg);
  if (known) return known;
  if (/METHOD\["Popular Visualisation Pseudo/.test(wkt)) {
    if (/PARAMETER\["[^"]*",-?[\d.]*[1-9]/.test(wkt)) throw unusable(wkt);
    return parseCrs("EPSG:3857");
  }
  const datumName = /(?:DATUM|ENSEMBLE)\["([^"]+)"/.exec(wkt)?.[1] ?? "unknown";
  const datum = datumNamed(datumName);
  // Version 1 takes a shift after the spheroid. ESRI never writes one, and proj4 would then quietly apply none.
  const shift = hasOwnShift ? undefined : datum?.shift;
  const shifted = shift ? wkt.replace(/SPHEROID\[[^[\]]*(\[[^\]]*\])?\]/, `$&,TOWGS84[${shift}]`) : wkt;

  const definition = inGdalTerms(shifted);
  const { isGeographic, metresPerUnit, parsed } = describe(definition);
  if (/UNIT\["grad/i.test(wkt) && isGeographic) throw unusable(wkt);
  const datumError =
    datum && parsed.datum_params
      ? errorOf(datum)
      : hasOwnShift
        ? undefined
        : unknownError(datumName, parsed, shift !== undefined);
  const crs = { name: epsg ? `EPSG:${epsg}` : name, epsg, definition, wkt, isGeographic, metresPerUnit, datumError };
  return datum?.code === 4326 && isGeographic && /PRIMEM\["Greenwich"/.test(wkt) ? parseCrs("EPSG:4326") : crs;
}

/** Renames the methods and parameters of ESRI's that proj4 takes for something else. */
function inGdalTerms(wkt: string): string {
  if (/PROJECTION\["(Behrmann|Cylindrical_Equal_Area)"/.test(wkt)) {
    const parallel = /standard_parallel_1/i.test(wkt) ? "" : ',PARAMETER["lat_ts",0.5235987755982988]';
    return wkt
      .replace(/PROJECTION\["\w+"\]/, `PROJECTION["cea"]${parallel}`)
      .replace(/"standard_parallel_1",([^\]]*)/i, (_, degrees) => `"lat_ts",${Number(degrees) * RADIANS_PER_DEGREE}`);
  }
  // Plate Carrée has the formulas of a sphere, whatever its datum. proj4 would use those of the ellipsoid.
  if (/Plate.Carr/.test(wkt) && /PROJECTION\["(Plate_Carree|Equirectangular)"/.test(wkt)) {
    const isOnWgs84 = /SPHEROID\[[^,]*,6378137[.,]/.test(wkt) && !/TOWGS84|PRIMEM\["(?!Greenwich)/.test(wkt);
    if (!isOnWgs84) throw unusable(wkt);
    return wkt
      .replace(/DATUM\[.*?\](?=,\s*PRIMEM)/s, 'DATUM["sphere",SPHEROID["sphere",6378137,0]]')
      .replace(/PROJECTION\["\w+"/, 'PROJECTION["Plate_Carree"');
  }
  if (/"Stereographic_(North|South)_Pole"/.test(wkt)) {
    return wkt
      .replace(/Stereographic_\w+_Pole"\](?=,PARAM)/, 'Polar_Stereographic"]')
      .replace("Standard_Parallel_1", "latitude_of_origin");
  }
  if (!MERCATOR.test(wkt)) return wkt.replace("Longitude_Of_Origin", "Central_Meridian");
  // The scale at the equator of a Mercator that is true at a latitude.
  const flattening = 1 / (Number(/SPHEROID\[[^,]*,[^,]*,([\d.]+)/.exec(wkt)?.[1]) || Number.POSITIVE_INFINITY);
  return wkt
    .replace(MERCATOR, 'PROJECTION["Mercator_1SP"]')
    .replace(/"standard_parallel_1",([^\]]*)/i, (_, degrees) => {
      const lat = Number(degrees) * RADIANS_PER_DEGREE;
      return `"scale_factor",${Math.cos(lat) / Math.sqrt(1 - flattening * (2 - flattening) * Math.sin(lat) ** 2)}`;
    });
}

function describe(definition: string): { isGeographic: boolean; metresPerUnit: number; parsed: Parsed } {
  if (MISREAD_METHODS.test(definition)) throw unusable(definition);
  try {
    const parsed = new proj4.Proj(definition) as unknown as Parsed;
    const isGeographic = parsed.projName === "longlat";
    const metresPerUnit = isGeographic ? 1 : (parsed.to_meter ?? 1);
    if (parsed.a > 0 && metresPerUnit > 0 && !/^(identity|geocent)/i.test(parsed.projName ?? ""))
      return { isGeographic, metresPerUnit, parsed };
  } catch {
    // proj4 throws a string for a method that it lacks, and anything at all for text that it cannot parse.
  }
  throw unusable(definition);
}

function datumTerms({ ellipsoid: [, a, rf], shift }: Datum): Projection {
  return { a: String(a), rf: String(rf), ...(shift && { towgs84: shift.join() }) };
}

function errorOf({ name, accuracy }: Datum): Crs["datumError"] {
  return accuracy === undefined ? undefined : { datum: name, metres: accuracy };
}

/** A datum on the ellipsoid of GPS, or on a sphere, is taken as WGS 84. Any other needs a shift. */
function unknownError(datum: string, { a, b, datum_params }: Parsed, needsShift = false): Crs["datumError"] {
  if (!needsShift && (a === b || a === 6378137)) return undefined;
  // proj4 has shifts for many more datums, but does not say how good they are.
  return { datum, metres: datum_params ? 100 : Number.POSITIVE_INFINITY };
}

function unusable(text: string): InputError {
  return new InputError(`"${text.slice(0, 80)}" is not a CRS that can be used.`, CURE);
}
