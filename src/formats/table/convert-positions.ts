import { wrapLongitude } from "../../geo/longitude.js";
import { unproject } from "../../geo/projection.js";
import { indicesWhere, pick } from "../../numerics/arrays.js";
import type { Field, FieldValues } from "../cells/field.js";
import type { SourcePlan } from "./plan-fields.js";
import { inZone } from "./plan-projected.js";

/** Turns coordinates in another CRS into WGS 84 degrees, where they lie. */
export function convertPositions({ conversions, fields }: SourcePlan, valuesOf: (field: Field) => FieldValues): void {
  for (const { lat, lon, crs, zone } of conversions) {
    const [east, north] = [lon, lat].map((role) => valuesOf(fields.get(role) as Field));
    const [x, y] = [east.values, north.values] as Float64Array[];
    const zones = zone && valuesOf(zone);
    for (const [row, fault] of zones?.faults ?? []) north.faults.set(row, fault);
    for (const number of new Set(zones?.values ?? [Number.NaN])) {
      const own = inZone(crs, number);
      const rows = indicesWhere(
        x.length,
        (row) => !Number.isNaN(x[row] + y[row]) && (!zones || Object.is(zones.values[row], number)),
      );
      const degrees = own && unproject({ x: pick(x, rows), y: pick(y, rows) }, own);
      for (let i = 0; i < rows.length; i++) {
        const isOnEarth = degrees && Math.abs(degrees.lat[i]) <= 90;
        // A position on the 180th meridian may come back a hair beyond it.
        x[rows[i]] = !isOnEarth
          ? Number.NaN
          : Math.abs(degrees.lon[i]) > 180
            ? wrapLongitude(degrees.lon[i])
            : degrees.lon[i];
        y[rows[i]] = isOnEarth ? degrees.lat[i] : Number.NaN;
        if (!isOnEarth)
          north.faults.set(rows[i], {
            reason: own ? `the position lies outside ${crs.name}` : `there is no UTM zone ${number}`,
          });
      }
    }
  }
}
