// The tables of the agencies, in each of the forms in which they are downloaded.
import { headerKey } from "../../../formats/table/headers.js";
import type { Layout } from "../../../formats/table/layouts.js";
import type { LoggedHaul } from "../../../survey/hauls.js";
import type { Row, SurveyRole } from "./roles.js";

export interface Agency extends Omit<Layout, "signature" | "columns"> {
  /** A table is the agency's if it has all the headers of one of these. */
  signatures: string[][];
  /** By role, headers from the best down. A role of the catch that is not found here is not looked for further. */
  columns: Partial<Record<SurveyRole, string[]>>;
  /** The cells that make up a haul's id, joined by colons. */
  idParts?: SurveyRole[];
  /** In m², for hauls with no swept area of their own. */
  towArea?: number;
  /** What the agency's codes say of a haul. */
  describe(row: Row): Partial<LoggedHaul>;
}

const faultIf = (isBad: boolean, what: string, value: string): string => (isBad ? `its ${what} is ${value}` : "");
const yearOfCruise = (row: Row): Partial<LoggedHaul> =>
  Number.isNaN(row.number("year")) && /^\d{6}$/.test(row.text("cruise"))
    ? { year: Number(row.text("cruise").slice(0, 4)) }
    : {};

/** RACEBASE, GAP_PRODUCTS and its AKFIN copies, FOSS, and what gapindex returns. */
const AFSC: Agency = {
  name: "AFSC survey",
  signatures: [["hauljoin"]],
  columns: {
    haul: ["HAULJOIN"],
    cruise: ["CRUISE"],
    survey: ["SRVY", "SURVEY_ABBV", "SURVEY", "SURVEY_DEFINITION_ID", "REGION"],
    startTime: ["DATE_TIME_START", "DATE_TIME", "START_TIME"],
    startLat: ["START_LATITUDE", "LATITUDE_DD_START"],
    startLon: ["START_LONGITUDE", "LONGITUDE_DD_START"],
    endLat: ["END_LATITUDE", "LATITUDE_DD_END"],
    endLon: ["END_LONGITUDE", "LONGITUDE_DD_END"],
    depth: ["DEPTH_M", "BOTTOM_DEPTH"],
    gear: ["GEAR"],
    sweptArea: ["AREA_SWEPT_KM2", "AREA_SWEPT_HA"],
    distance: ["DISTANCE_FISHED_KM", "DISTANCE_FISHED"],
    duration: ["DURATION_HR", "DURATION"],
    gearWidth: ["NET_WIDTH_M", "NET_WIDTH"],
    valid: ["PERFORMANCE"],
    abundanceHaul: ["ABUNDANCE_HAUL"],
    species: ["SPECIES_CODE"],
    speciesName: ["COMMON_NAME"],
    scientificName: ["SCIENTIFIC_NAME", "SPECIES_NAME"],
    weight: ["WEIGHT_KG", "WEIGHT"],
    number: ["COUNT", "NUMBER_FISH"],
  },
  units: { DISTANCE_FISHED: "km", DURATION: "h" },
  dateOrder: "mdy",
  describe: (row) => ({
    ...yearOfCruise(row),
    fault:
      faultIf(Number(row.text("valid").replace(",", ".")) < 0, "PERFORMANCE", row.text("valid")) ||
      faultIf(/^(n|no|false)$/i.test(row.text("abundanceHaul")), "ABUNDANCE_HAUL", "N"),
  }),
};

/** What nwfscSurvey returns, and the old and new names of the data warehouse behind it. */
const NWFSC: Agency = {
  name: "NWFSC survey",
  signatures: [
    ...["total_catch_wt_kg", "area_swept_ha", "area_swept_ha_der"].map((header) => ["trawl_id", header]),
    ["bottom_trawl_operation_key"],
  ],
  columns: {
    haul: ["Trawl_id", "bottom_trawl_operation_key"],
    survey: ["Project", "nmfs_project_name"],
    startTime: ["Datetime_utc_iso", "date_yyyymmdd", "sampling_date"],
    lat: ["Latitude_dd", "latitude_hi_prec_dd", "best_tow_latitude_dd"],
    lon: ["Longitude_dd", "longitude_hi_prec_dd", "best_tow_longitude_dd"],
    depth: ["Depth_m", "depth_hi_prec_m", "on_bottom_seafloor_depth_m"],
    sweptArea: ["Area_swept_ha", "area_swept_ha_der", "seafloor_area_swept_ha"],
    valid: ["Performance", "tow_performance_name"],
    species: ["Scientific_name", "best_available_taxon_scientific_name"],
    speciesName: ["Common_name", "best_available_taxon_common_name"],
    weight: ["total_catch_wt_kg", "total_catch_weight_kg"],
    number: ["total_catch_numbers", "total_catch_individuals_count"],
  },
  units: { area_swept_ha_der: "ha" },
  describe: (row) => ({
    fault: faultIf(!/^(satisfactory|)$/i.test(row.text("valid")), "Performance", row.text("valid")),
  }),
};

/** What survdat returns, and the station and catch tables of SVDBS from which it is made. */
export const NEFSC: Agency = {
  name: "NEFSC survey",
  signatures: [["cruise6", "stratum", "station"]],
  idParts: ["cruise", "stratum", "station"],
  columns: {
    cruise: ["CRUISE6"],
    stratum: ["STRATUM"],
    station: ["STATION"],
    year: ["YEAR", "EST_YEAR", "GMT_YEAR"],
    startTime: ["BEGIN_GMT_TOWDATE", "EST_TOWDATE", "BEGIN_EST_TOWDATE"],
    startLat: ["DECDEG_BEGLAT"],
    startLon: ["DECDEG_BEGLON"],
    endLat: ["DECDEG_ENDLAT"],
    endLon: ["DECDEG_ENDLON"],
    depth: ["DEPTH", "AVGDEPTH"],
    sweptArea: ["AREA_SWEPT_WINGS_MEAN_KM2"],
    shg: ["SHG"],
    toga: ["TOGA"],
    species: ["SVSPP"],
    speciesName: ["COMNAME", "LOGGED_SPECIES_NAME"],
    scientificName: ["SCINAME", "SCIENTIFIC_NAME"],
    sex: ["CATCHSEX"],
    weight: ["BIOMASS", "EXPCATCHWT"],
    number: ["ABUNDANCE", "EXPCATCHNUM"],
  },
  dateOrder: "mdy",
  towArea: 38_400,
  describe(row) {
    // The rule by which survdat itself keeps representative tows, so that it removes nothing from a survdat pull.
    const [code, limit] = Number(row.text("cruise")) > 200_900 ? (["toga", 1324] as const) : (["shg", 136] as const);
    return { ...yearOfCruise(row), fault: faultIf(row.number(code) > limit, code.toUpperCase(), row.text(code)) };
  },
};

/** The HH and HL records of an exchange file, under their old and their new names. */
export const DATRAS: Agency = {
  name: "ICES DATRAS",
  signatures: [
    ["quarter", "country", "haulno"],
    ["quarter", "country", "haulnumber"],
  ],
  idParts: ["year", "season", "country", "ship", "gear", "station", "haul"],
  columns: {
    haul: ["HaulNo", "HaulNumber"],
    year: ["Year"],
    season: ["Quarter"],
    country: ["Country"],
    ship: ["Ship", "Platform"],
    gear: ["Gear"],
    station: ["StNo", "StationName"],
    startTime: ["Year+Month+Day+TimeShot", "Year+Month+Day+StartTime", "Year+Month+Day"],
    startLat: ["ShootLat", "ShootLatitude"],
    startLon: ["ShootLong", "ShootLongitude"],
    endLat: ["HaulLat", "HaulLatitude"],
    endLon: ["HaulLong", "HaulLongitude"],
    depth: ["Depth", "BottomDepth"],
    stratum: ["Stratum", "DepthStratum"],
    distance: ["Distance"],
    speed: ["GroundSpeed", "SpeedGround"],
    duration: ["HaulDur", "HaulDuration"],
    gearWidth: ["WingSpread"],
    doorSpread: ["DoorSpread"],
    valid: ["HaulVal", "HaulValidity"],
    dataType: ["DataType"],
    species: ["ValidAphiaID", "Valid_Aphia", "AphiaID"],
    speciesCode: ["SpecCode", "SpeciesCode"],
    scientificName: ["ScientificName_WoRMS"],
    codeType: ["SpecCodeType", "SpeciesCodeType"],
    speciesValidity: ["SpecVal", "SpeciesValidity"],
    sex: ["Sex", "SpeciesSex"],
    category: ["CatIdentifier", "SpeciesCategory"],
    subFactor: ["SubFactor", "SubsamplingFactor"],
    totalNumber: ["TotalNo", "TotalNumber"],
    weight: ["CatCatchWgt", "SpeciesCategoryWeight"],
    number: ["HLNoAtLngt", "NumberAtLength"],
  },
  units: { Distance: "m", CatCatchWgt: "g", SpeciesCategoryWeight: "g" },
  missing: { "*": [-9] },
  isUtc: true,
  describe(row) {
    const validity = row.text("valid").toUpperCase();
    // Among coordinates −9 is caught only as typed, and not with a typographic minus sign.
    const blanks = (["startLat", "startLon", "endLat", "endLon"] as const).filter((role) => row.number(role) === -9);
    return {
      ...Object.fromEntries(blanks.map((role) => [role, Number.NaN])),
      fault: faultIf(validity !== "V" && validity !== "N", "HaulVal", validity || "missing"),
      isLifeless: validity === "N",
      isPerHour: row.text("dataType").toUpperCase() === "C",
    };
  },
};

export function agencyOf(header: string[]): Agency | undefined {
  const keys = new Set(header.map(headerKey));
  return [AFSC, NWFSC, NEFSC, DATRAS].find(({ signatures }) =>
    signatures.some((signature) => signature.every((name) => keys.has(headerKey(name)))),
  );
}

/** Whether a header is one of those that an agency has for a role. */
export function isHeaderOf(agency: Agency | undefined, role: SurveyRole, header = ""): boolean {
  return agency?.columns[role]?.some((name) => headerKey(name) === headerKey(header)) ?? false;
}
