import type { Json, Result, WordedDoubt } from "../products/result.js";

/** The version of results.json and run.json. Keys may be added within a version, but never changed or removed. */
export const RESULTS_VERSION = 1;

/** The content of results.json: the keys that the pipeline's steps give, and these. */
export interface Results {
  formatVersion: number;
  pipeline: string;
  /** The unit of each key that has one, nested as the keys are. */
  units: { [key: string]: Json | undefined };
  warnings: string[];
  /** The warnings that an analysis raised, each with a code and its figures, for programs to test. */
  doubts: WordedDoubt[];
  [key: string]: Json | undefined;
}

type JsonObject = { [key: string]: Json | undefined };

export function resultsFile(pipeline: string, results: Record<string, Result>, warnings: string[]): Results {
  const values: JsonObject = {};
  const units: JsonObject = {};
  for (const [path, { value, unit, interval }] of Object.entries(results)) {
    put(values, path, value);
    if (unit) put(units, path, unit);
    if (interval === undefined) continue;
    put(values, `${path}Interval`, interval);
    if (unit) put(units, `${path}Interval`, unit);
  }
  values.doubts ??= [];
  // The round trip turns NaN and Infinity into null, so that callers see what the file holds.
  return JSON.parse(JSON.stringify({ formatVersion: RESULTS_VERSION, pipeline, ...values, units, warnings }));
}

function put(target: JsonObject, path: string, value: Json): void {
  const [key, inner] = path.split(/\.(.*)/);
  if (inner === undefined) {
    target[key] = value;
    return;
  }
  target[key] ??= {};
  put(target[key] as JsonObject, inner, value);
}
