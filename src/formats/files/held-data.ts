// Data that a program holds in memory, lent to the readers under names that stand where paths would.

import { AsyncLocalStorage } from "node:async_hooks";
import type { GeoJSON } from "geojson";
import type { StoredFile } from "./stored-file.js";

export type HeldData = { rows: readonly object[] } | { geoJson: GeoJSON };

const lent = new AsyncLocalStorage<ReadonlyMap<string, HeldData>>();

/** Within `work`, and nowhere else, each name can be read as if it were a file. */
export function lendData<T>(byName: ReadonlyMap<string, HeldData>, work: () => T): T {
  return byName.size === 0 ? work() : lent.run(byName, work);
}

export function heldData(name: string): HeldData | undefined {
  return lent.getStore()?.get(name);
}

export function heldFile(
  name: string,
): (StoredFile & { format: "rows" | "geojson"; rows?: readonly object[] }) | undefined {
  const held = heldData(name);
  if (!held) return undefined;
  const bytes = Buffer.from("geoJson" in held ? JSON.stringify(held.geoJson) : "");
  const pieces = async function* (): ReturnType<StoredFile["pieces"]> {
    yield { bytes, progress: 1 };
  };
  const file = { name, pieces, sibling: () => undefined };
  return "rows" in held
    ? { ...file, format: "rows", size: held.rows.length, rows: held.rows }
    : { ...file, format: "geojson", size: bytes.length };
}
