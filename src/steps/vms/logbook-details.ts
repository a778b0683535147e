// What a line of a logbook may say beyond its vessel, its catch and its time.
import { type LabelColumn, spelledLike } from "../../base/labels.js";
import { countOf, formatNumber } from "../../base/text.js";
import type { Roles, Table } from "../../formats/table/schema.js";
import { icesRectangleCentre } from "../../geo/ices-rectangles.js";
import { project } from "../../geo/projection.js";
import { sum } from "../../numerics/statistics.js";
import type { CatchBy, CatchLines, LabelPair } from "../../vms/catch-matching.js";
import type { FleetPings } from "./kinds.js";

export const DETAIL_ROLES = {
  species: { type: "label", names: ["species code", "fao code", "spp", "art"], optional: true },
  trip: { type: "label", optional: true },
  gear: { type: "label", optional: true },
  rectangle: { type: "label", names: ["ices rectangle", "statistical rectangle", "stat rec", "rect"], optional: true },
  lat: { type: "latitude", names: ["start lat", "start latitude", "lat start"], optional: true },
  lon: { type: "longitude", names: ["start lon", "start longitude", "lon start"], optional: true },
} as const satisfies Roles;

export type LineDetails = Pick<CatchLines, "gears" | "trips" | "places">;

/** Metres from a line's position, or from the centre of its rectangle, within which some of its fishing should be. */
const WITHIN = { position: 50_000, rectangle: 90_000 };

export function detailsOf(columns: Partial<Table<typeof DETAIL_ROLES>["columns"]>, pings: FleetPings): LineDetails {
  const { rectangle, lat, lon } = columns;
  const details = { gears: paired(pings.gear, columns.gear), trips: paired(pings.trip, columns.trip) };
  const count = (lat && lon)?.length ?? rectangle?.codes.length;
  if (count === undefined) return details;
  const centres = rectangle?.labels.map(icesRectangleCentre);
  const places = { lon: new Float64Array(count), lat: new Float64Array(count), within: new Float64Array(count) };
  for (let line = 0; line < count; line++) {
    const own = lat && lon && Math.abs(lat[line]) + Math.abs(lon[line]) > 0 ? [lon[line], lat[line]] : undefined;
    [places.lon[line], places.lat[line]] = own ??
      (rectangle && centres?.[rectangle.codes[line]]) ?? [Number.NaN, Number.NaN];
    places.within[line] = own ? WITHIN.position : WITHIN.rectangle;
  }
  // A place that the working CRS cannot hold is as far as any can be.
  const { x, y } = project(places, pings.crs);
  const far = (values: Float64Array): Float64Array =>
    values.map((value, line) => (Number.isNaN(value) && !Number.isNaN(places.lat[line]) ? 2e7 : value));
  return { ...details, places: { x: far(x), y: far(y), within: places.within } };
}

export function paired(ofPings: LabelColumn | undefined, ofLines: LabelColumn | undefined): LabelPair | undefined {
  return ofPings && ofLines && [ofPings, spelledLike(ofLines, ofPings.labels)];
}

/**
 * Lines that repeat an earlier one in every column that was read. Two hauls of a day may weigh the same, and so may two
 * rows that an unread column tells apart, so there it takes a whole block of repeats, as when a table is pasted twice.
 */
export function repeatedLinesWarning(
  { columns, headers, otherHeaders, rowCount, placeOf }: Table<Roles> & { columns: { catch: Float64Array } },
  by: CatchBy,
): string | undefined {
  const arrays = Object.values(columns).flatMap((column) =>
    column ? ["codes" in column ? column.codes : column] : [],
  );
  const firsts = new Map<string, number>();
  const repeats: [line: number, first: number][] = [];
  for (let line = 0; line < rowCount; line++) {
    const key = arrays.map((values) => values[line]).join();
    const first = firsts.get(key);
    if (first === undefined) firsts.set(key, line);
    // The reader reports the rows that two files share.
    else if (columns.catch[line] > 0 && placeOf(first).file === placeOf(line).file) repeats.push([line, first]);
  }
  const read = Object.values(headers).flatMap((title) => title?.split(" + ") ?? []);
  const isCertain = by === "haul" && otherHeaders.every((header) => read.includes(header));
  const follows = ([line, first]: [number, number], i: number): boolean =>
    line - first > 2 && repeats[i - 1]?.[0] === line - 1 && repeats[i - 1][1] === first - 1;
  const hasBlock = repeats.some((repeat, i) => i > 0 && follows(repeat, i) && follows(repeats[i - 1], i - 1));
  if (repeats.length === 0 || !(isCertain || hasBlock)) return undefined;
  const caught = sum(repeats.map(([line]) => columns.catch[line]));
  const { file, line } = placeOf(repeats[0][0]);
  return `${file} has ${countOf(repeats.length, "line")} like an earlier one, first on line ${line}, so a catch of ${formatNumber(caught)} may be counted twice. Remove them if they are copies.`;
}
