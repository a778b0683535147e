import { expect } from "vitest";
import { InputError } from "../../src/base/errors.js";
import { readTable } from "../../src/formats/table/read-table.js";
import type { ReadOptions, Roles, Table } from "../../src/formats/table/schema.js";
import { scratchFile } from "../support/command.js";

export const PINGS = {
  vessel: { type: "label", orFileName: true },
  time: { type: "time" },
  lat: { type: "latitude" },
  lon: { type: "longitude" },
  speed: { type: "number", dimension: "speed", unit: "kn", optional: true },
  heading: { type: "number", optional: true },
} as const satisfies Roles;

export const TOWS = {
  tow: { type: "label", optional: true },
  startTime: { type: "time", optional: true },
  endTime: { type: "time", optional: true },
  startLat: { type: "latitude" },
  startLon: { type: "longitude" },
  endLat: { type: "latitude", optional: true },
  endLon: { type: "longitude", optional: true },
  duration: { type: "number", dimension: "duration", unit: "min", optional: true },
  depth: { type: "number", dimension: "length", unit: "m", optional: true },
  catch: { type: "number", optional: true },
} as const satisfies Roles;

export const KNOT = 1852 / 3600;
export const at = (iso: string) => Date.parse(iso) / 1000;

/** A table's rows as objects, with numbers rounded to six decimals. */
export function records(table: Table<Roles>) {
  return Array.from({ length: table.rowCount }, (_, row) =>
    Object.fromEntries(
      Object.entries(table.columns).map(([name, column]) => [
        name,
        "labels" in column ? column.labels[column.codes[row]] : Number(column[row].toFixed(6)),
      ]),
    ),
  );
}

export async function read(
  content: string | Uint8Array,
  roles: Roles = PINGS,
  options: ReadOptions = {},
  name = "in.csv",
) {
  const table = await readTable(scratchFile(name, content), roles, options);
  return { ...table, rows: records(table) };
}

/** The message with which something is refused as a mistake in the input. */
export async function refused(reading: Promise<unknown>) {
  const error = await reading.then(
    () => undefined,
    (thrown) => thrown,
  );
  expect(error).toBeInstanceOf(InputError);
  return error.message as string;
}
