import { InputError } from "../../base/errors.js";
import { kebabCase, listOf } from "../../base/text.js";
import type { Axis } from "../values/coordinate.js";
import { headerKey } from "./headers.js";
import { flagFor } from "./match-columns.js";
import { mostly, type Planning, sampleOf } from "./planning.js";

const LETTERS = { latitude: /^(n|s|north|south)$/i, longitude: /^(e|w|east|west)$/i };
/** Headers that mean a hemisphere wherever they stand, and those that do beside their coordinate or under its name. */
const HEMISPHERE = /hem|^(start|end)?(lat|lon)?(ns|ew|we|northsouth|eastwest)\d?$/;
const MAYBE_HEMISPHERE = /^$|hem|dir|ind|(ns|ew|we|h)\d?$/;

/** A column of degrees, with the columns of minutes, seconds and hemisphere that go with it. */
export function coordinateColumns({ source, options }: Planning, name: string, first: number, axis: Axis): number[] {
  const { header, file } = source;
  const keys = header.map((text) =>
    headerKey(text)
      .replace(/^\d+$/, "") // A file with no header has only numbers for its columns.
      .replace("latitude", "lat")
      .replace(/longitude|long|lng/, "lon"),
  );
  const stem = keys[first].replace(/(degrees|degree|deg|d)$/, "");
  const isWhole = sampleOf(source, first).every((text) => /^[-+]?\d+(\.0)?$/.test(text));
  const named = (ending: RegExp): number =>
    keys.findIndex((key) => key.startsWith(stem) && ending.test(key.slice(stem.length)));
  const minutes = isWhole ? named(/^(m|mins?|minutes?|decmin)$/) : -1;
  const parts = [first, minutes, minutes < 0 ? -1 : named(/^(s|secs?|seconds?)$/)].filter((column) => column >= 0);

  const lettered = (fits: (key: string, column: number) => boolean): number[] =>
    keys.flatMap((key, column) => (fits(key, column) && mostly(sampleOf(source, column), LETTERS[axis]) ? column : []));
  const hemispheres = [
    lettered((key) => key.startsWith(stem) && MAYBE_HEMISPHERE.test(key)),
    lettered((key, column) => column === Math.max(...parts) + 1 && MAYBE_HEMISPHERE.test(key)),
    lettered((key) => HEMISPHERE.test(key)),
  ].find((found) => found.length > 0);
  if (!hemispheres || hemispheres.length === 1) return [...parts, ...(hemispheres ?? [])];
  const joined = [...parts, hemispheres[0]].map((column) => header[column]).join("+");
  throw new InputError(
    `The columns ${listOf(hemispheres.map((column) => `"${header[column]}"`))} could each hold the hemisphere of "${header[first]}".`,
    `Join the right one to it, as in ${flagFor("column", options, `${kebabCase(name)}=${joined}`)}.`,
    { file },
  );
}
