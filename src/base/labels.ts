import { InputError } from "./errors.js";

/** A column of ids or categories: row i holds `labels[codes[i]]`. Ten million rows cost 40 MB, not ten million strings. */
export interface LabelColumn {
  codes: Uint32Array;
  labels: string[];
}

/** A name or an id for each row. */
export type Labels = ArrayLike<string | number>;

/** A caller's names as a column, whose labels are sorted as a table's are. */
export function checkedLabels(name: string, values: Labels): LabelColumn {
  if (typeof values !== "object" || typeof values?.length !== "number") {
    throw new InputError(`${name} is not an array.`, "Give an array of names or ids.");
  }
  const distinct = new Set<string>();
  for (let row = 0; row < values.length; row++) {
    const value = values[row];
    if (typeof value === "string" ? value === "" : !Number.isFinite(value)) {
      throw new InputError(`${name}[${row}] is ${value === "" ? "empty" : value}.`, "Give a name or an id.");
    }
    distinct.add(String(value));
  }
  const labels = [...distinct].sort();
  const codeOf = new Map(labels.map((label, code) => [label, code]));
  return { labels, codes: new Uint32Array(values.length).map((_, row) => codeOf.get(String(values[row])) ?? 0) };
}
