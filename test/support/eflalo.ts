// Small synthetic TACSAT and EFLALO files. Times are in hours from the start of 2023.
import Papa from "papaparse";
import { scratchFile } from "./command.js";

const iso = (hours) => new Date(Date.UTC(2023, 0, 1) + Math.round(hours * 3_600_000)).toISOString();
export const dateAt = (hours) => iso(hours).slice(0, 10).split("-").reverse().join("/");
const clockAt = (hours) => iso(hours).slice(11, 16);

/** By default at 3 kn in rectangle 37F3. */
export const ping = (hours, more = {}) => ({
  VE_REF: "SECRET1",
  SI_LATI: 54.03,
  SI_LONG: 3.96,
  SI_DATE: dateAt(hours),
  SI_TIME: clockAt(hours),
  SI_SP: 3,
  ...more,
});

/** A line of the trip between two times, on the day of its departure. */
export const line = (from, to, more = {}) => ({
  VE_REF: "SECRET1",
  VE_COU: "NLD",
  VE_LEN: 20,
  VE_KW: 300,
  FT_REF: `T${from}`,
  FT_DDAT: dateAt(from),
  FT_DTIME: clockAt(from),
  FT_LDAT: dateAt(to),
  FT_LTIME: clockAt(to),
  LE_ID: "",
  LE_CDAT: dateAt(from),
  LE_GEAR: "OTB",
  LE_RECT: "37F3",
  LE_MET: "OTB_DEF_70-99_0_0",
  LE_KG_COD: 100,
  ...more,
});

export function csvFile(name, rows, delimiter = ",") {
  const columns = [...new Set(rows.flatMap(Object.keys))];
  return scratchFile(name, Papa.unparse(rows, { columns, delimiter }));
}
