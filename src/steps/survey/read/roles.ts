import type { Roles, Table } from "../../../formats/table/schema.js";

const label = (...names: string[]) => ({ type: "label", optional: true, names }) as const;
const number = (...names: string[]) => ({ type: "number", optional: true, names }) as const;
const metres = (...names: string[]) => ({ ...number(...names), dimension: "length", unit: "m" }) as const;
const LATITUDE = { type: "latitude", optional: true } as const;
const LONGITUDE = { type: "longitude", optional: true } as const;

/** The headers of a haul's id in a plain table, from the best down. */
export const HAUL_IDS = [
  ...["haul id", "tow id", "trawl id", "set id", "haul", "tow"],
  ...["haul", "tow", "set"].flatMap((word) => ["no", "nr", "num", "number"].map((ending) => `${word} ${ending}`)),
  ...["set", "station id", "station", "station no", "station number", "sample id", "id"],
];

/** How a row names its haul. */
export const NAME_ROLES = {
  haul: label(),
  tow: label(),
  year: number("yr", "survey year"),
  season: label("quarter"),
  startTime: { type: "time", optional: true, names: ["touchdown"] },
} as const satisfies Roles;

export const POSITION_ROLES = {
  lat: LATITUDE,
  lon: LONGITUDE,
  startLat: LATITUDE,
  startLon: LONGITUDE,
  endLat: LATITUDE,
  endLon: LONGITUDE,
} as const satisfies Roles;

const GEAR_WIDTH = metres(
  "width",
  "wing spread",
  "wingspread",
  "net width",
  "net spread",
  "wing width",
  "dredge width",
);

export const LOG_ROLES = {
  ...NAME_ROLES,
  ...POSITION_ROLES,
  endTime: { type: "time", optional: true, names: ["lift-off"] },
  survey: label(),
  stratum: label("strata", "stratum id", "stratum name", "stratum code"),
  valid: label("is valid", "valid haul", "valid tow"),
  gear: label(),
  depth: metres(),
  // These two have no usual unit, so it must be stated or be plain from the values.
  sweptArea: { ...number("area swept", "tow area"), dimension: "area" },
  distance: { ...number("distance fished"), dimension: "length" },
  speed: { ...number(), dimension: "speed", unit: "kn" },
  duration: { ...number(), dimension: "duration", unit: "min" },
  gearWidth: GEAR_WIDTH,
  doorSpread: metres("door width"),
} as const satisfies Roles;

export const TRACK_ROLES = {
  haul: { type: "label", orFileName: true },
  time: { type: "time" },
  lat: LATITUDE,
  lon: LONGITUDE,
  gearWidth: GEAR_WIDTH,
} as const satisfies Roles;

/** A species is known by the first of these that its row fills. */
export const SPECIES_ROLES = {
  species: label("species code", "species id", "spp", "taxon", "aphia id"),
  speciesCode: label(),
  speciesName: label("common name"),
  scientificName: label("latin name"),
} as const satisfies Roles;

export const CATCH_ROLES = {
  weight: {
    ...number("wt", "biomass", "catch weight", "catch wt", "weight caught", "total weight", "total wt", "kg"),
    dimension: "mass",
    unit: "kg",
  },
  number: number("count", "numbers", "abundance", "catch number", "catch no", "number caught", "total number", "n"),
  catch: number(),
} as const satisfies Roles;

/** These are read only where an agency's layout names their columns. */
export const AGENCY_ROLES = {
  cruise: label(),
  station: label(),
  country: label(),
  ship: label(),
  abundanceHaul: label(),
  dataType: label(),
  shg: number(),
  toga: number(),
  sex: label(),
  category: label(),
  codeType: label(),
  speciesValidity: label(),
  subFactor: number(),
  totalNumber: number(),
} as const satisfies Roles;

export const SURVEY_ROLES = {
  ...LOG_ROLES,
  ...SPECIES_ROLES,
  ...CATCH_ROLES,
  ...AGENCY_ROLES,
  time: { type: "time", optional: true },
} as const satisfies Roles;

export type SurveyRole = keyof typeof SURVEY_ROLES;
export type SurveyTable = Table<typeof SURVEY_ROLES>;

/** The cells of one row, by role. One that is blank, or has no column, is empty or NaN. */
export interface Row {
  text(role: SurveyRole): string;
  number(role: SurveyRole): number;
}

export function rowOf({ columns }: SurveyTable, row: number): Row {
  return {
    text(role) {
      const column = columns[role];
      if (!(column instanceof Float64Array)) return column?.labels[column.codes[row]] ?? "";
      return Number.isNaN(column[row]) ? "" : String(column[row]);
    },
    number(role) {
      const column = columns[role];
      return column instanceof Float64Array ? column[row] : Number.NaN;
    },
  };
}
