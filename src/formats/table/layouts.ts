import type { DateOrder } from "../values/time.js";
import { headerKey } from "./headers.js";

/** The columns of a well-known export, and the traps in them. */
export interface Layout {
  name: string;
  /** Headers that only this layout has all of, in any letter case or spacing. */
  signature: string[];
  /** By role, headers from the best down. A+B joins columns. Roles that are not here are found by their synonyms. */
  columns: Record<string, string[]>;
  /** By header. */
  units?: Record<string, string>;
  /** By role, or "*" for all, the numbers that stand for no value. */
  missing?: Record<string, number[]>;
  /** By role, what must be added to a negative number to correct it. */
  wraps?: Record<string, number>;
  dateOrder?: DateOrder;
  /** Its times are UTC by definition. */
  isUtc?: boolean;
  /** A header whose values must not repeat, and the column by which to choose among rows where they do. */
  oneRowPer?: { header: string; what: string; filter: string };
}

/** What AIS sends for no data (ITU-R M.1371). */
const AIS_MISSING = { lat: [91], lon: [181], speed: [102.3], heading: [360, 511] };

const NEFSC_SURVEY = {
  name: "NEFSC survey stations",
  columns: {
    tow: ["STATION"],
    station: ["STATION"],
    startTime: ["BEGIN_GMT_TOWDATE"],
    endTime: ["END_GMT_TOWDATE"],
    startLat: ["DECDEG_BEGLAT", "BEGLAT"],
    startLon: ["DECDEG_BEGLON", "BEGLON"],
    endLat: ["DECDEG_ENDLAT", "ENDLAT"],
    endLon: ["DECDEG_ENDLON", "ENDLON"],
    duration: ["TOWDUR"],
  },
  units: { BEGLAT: "ddmm", ENDLAT: "ddmm", BEGLON: "ddmm west", ENDLON: "ddmm west", TOWDUR: "min" },
};

const DANISH_AIS: Omit<Layout, "signature"> = {
  name: "Danish AIS",
  columns: { vessel: ["MMSI"], time: ["# Timestamp"], heading: ["COG"] },
  missing: AIS_MISSING,
  dateOrder: "dmy",
};

/** Each column has an old name and a new one. */
const DATRAS_HAULS: Omit<Layout, "signature"> = {
  name: "ICES DATRAS HH",
  columns: {
    tow: ["HaulNo", "HaulNumber"],
    station: ["StNo", "StationName"],
    startTime: ["Year+Month+Day+TimeShot", "Year+Month+Day+StartTime"],
    startLat: ["ShootLat", "ShootLatitude"],
    startLon: ["ShootLong", "ShootLongitude"],
    endLat: ["HaulLat", "HaulLatitude"],
    endLon: ["HaulLong", "HaulLongitude"],
    duration: ["HaulDur", "HaulDuration"],
    depth: ["Depth", "BottomDepth"],
    speed: ["GroundSpeed", "SpeedGround"],
  },
  units: {
    HaulDur: "min",
    HaulDuration: "min",
    Depth: "m",
    BottomDepth: "m",
    Distance: "m",
    GroundSpeed: "kn",
    SpeedGround: "kn",
  },
  missing: { "*": [-9] },
  isUtc: true,
};

export const LAYOUTS: Layout[] = [
  {
    name: "TACSAT",
    signature: ["ve_ref", "si_lati", "si_long"],
    columns: {
      vessel: ["VE_REF"],
      time: ["SI_DATE+SI_TIME", "SI_DATIM"],
      lat: ["SI_LATI"],
      lon: ["SI_LONG"],
      speed: ["SI_SP"],
      heading: ["SI_HE"],
      trip: ["FT_REF", "SI_FT"],
    },
    units: { SI_SP: "kn" },
    dateOrder: "dmy",
    isUtc: true,
  },
  {
    name: "EFLALO",
    signature: ["ve_ref", "ft_ref", "le_cdat"],
    columns: {
      vessel: ["VE_REF"],
      country: ["VE_COU"],
      vesselLength: ["VE_LEN"],
      power: ["VE_KW"],
      trip: ["FT_REF"],
      startTime: ["FT_DDAT+FT_DTIME", "FT_DDATIM"],
      endTime: ["FT_LDAT+FT_LTIME", "FT_LDATIM"],
      lineId: ["LE_ID"],
      time: ["LE_CDAT"],
      gear: ["LE_GEAR"],
      metier: ["LE_MET", "LE_MET_level6"],
      rectangle: ["LE_RECT"],
      gearWidth: ["LE_GEARWIDTH"],
    },
    units: { VE_LEN: "m", LE_GEARWIDTH: "km" },
    dateOrder: "dmy",
  },
  {
    name: "NOAA Northeast VMS",
    signature: ["lat_gis", "lon_gis", "pos_sent_date"],
    columns: {
      vessel: ["VESSEL_PERMIT"],
      time: ["POS_SENT_DATE"],
      lat: ["LAT_GIS"],
      lon: ["LON_GIS"],
      speed: ["AVG_SPEED"],
      heading: ["AVG_COURSE"],
    },
  },
  {
    name: "NOAA West Coast VMS",
    signature: ["docnum", "utc_time"],
    columns: {
      vessel: ["DOCNUM"],
      time: ["UTC_TIME"],
      lat: ["LAT"],
      lon: ["LON"],
      speed: ["SPEED"],
      heading: ["COURSE"],
    },
    dateOrder: "mdy",
    isUtc: true,
  },
  {
    name: "NEFSC observer hauls",
    signature: ["link3", "gis_lathbeg", "gis_lonhbeg"],
    columns: {
      tow: ["LINK3"],
      trip: ["LINK1"],
      vessel: ["PERMIT1", "HULLNUM1"],
      startTime: ["DATEHBEG+TIMEHBEG", "DATEHBEG"],
      endTime: ["DATEHEND+TIMEHEND", "DATEHEND"],
      startLat: ["GIS_LATHBEG"],
      startLon: ["GIS_LONHBEG"],
      endLat: ["GIS_LATHEND"],
      endLon: ["GIS_LONHEND"],
      catch: ["catch", "HAILWT"],
    },
    // The unit of the observer programme's haul log (form OBHAU).
    units: { DEPTH: "fm" },
    oneRowPer: { header: "LINK3", what: "haul", filter: "COMNAME" },
  },
  { ...NEFSC_SURVEY, signature: ["station", "beglat", "beglon"] },
  { ...NEFSC_SURVEY, signature: ["decdeg_beglat", "decdeg_beglon"] },
  {
    name: "Marine Cadastre AIS",
    signature: ["mmsi", "basedatetime"],
    columns: { vessel: ["MMSI"], heading: ["COG"] },
    missing: AIS_MISSING,
    // Courses over 204.7° overflowed in some years' files, as the publisher's FAQ says.
    wraps: { heading: 409.6 },
    isUtc: true,
  },
  { ...DANISH_AIS, signature: ["# timestamp", "mmsi"] },
  { ...DANISH_AIS, signature: ["timestamp", "type of mobile", "mmsi"] },
  {
    name: "Global Fishing Watch",
    signature: ["mmsi", "timestamp", "lat", "lon", "speed", "course"],
    columns: { vessel: ["mmsi"], time: ["timestamp"], heading: ["course"] },
    missing: AIS_MISSING,
  },
  { ...DATRAS_HAULS, signature: ["haulno", "shootlat", "shootlong"] },
  { ...DATRAS_HAULS, signature: ["haulnumber", "shootlatitude", "shootlongitude"] },
  {
    name: "Norwegian VMS",
    signature: ["radiokallesignal", "breddegrad", "lengdegrad"],
    columns: {
      vessel: ["Radiokallesignal"],
      lat: ["Breddegrad"],
      lon: ["Lengdegrad"],
      speed: ["Fart"],
      heading: ["Kurs"],
    },
    dateOrder: "dmy",
  },
  { name: "ICES DATRAS", signature: ["recordtype", "haulno"], columns: {}, missing: { "*": [-9] } },
  { name: "ICES DATRAS", signature: ["recordheader", "haulnumber"], columns: {}, missing: { "*": [-9] } },
  // Any other export of AIS has the same codes for no data.
  { name: "AIS", signature: ["mmsi", "sog"], columns: {}, missing: AIS_MISSING },
];

export function layoutOf(header: string[]): Layout | undefined {
  // Its # tells the Danish layout from other exports of AIS, whose dates may have the month first.
  const keyOf = (name: string): string => (name.startsWith("#") ? "#" : "") + headerKey(name);
  const present = new Set(header.flatMap((name) => [keyOf(name), headerKey(name)]));
  return LAYOUTS.find(({ signature }) => signature.every((name) => present.has(keyOf(name))));
}
