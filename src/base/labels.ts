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

/** What is left of an id without its letter case, accents, punctuation and leading zeros. 1-23 and 12-3 stay apart. */
export function looseKey(label: string): string {
  const plain = label.normalize("NFD").replace(/\p{M}/gu, "").toUpperCase();
  // A sign or a decimal point is part of a number.
  if (/^[-+]?\d*\.?\d+$/.test(plain)) return plain.replace(/^0+(?=\d)/, "");
  return plain
    .replace(/(?<!\d)0+(?=\d)/g, "")
    .replace(/(?<=\d)[^\p{L}\d+<>]+(?=\d)|([^\p{L}\d+<>]+)/gu, (_, other) => (other ? "" : " "));
}

/** The sets of labels that share a key, as their codes. */
export function alikeLabels(labels: readonly string[], keyOf = looseKey): number[][] {
  const byKey = new Map<string, number[]>();
  for (const [code, label] of labels.entries()) {
    const key = keyOf(label);
    if (key !== "") byKey.set(key, [...(byKey.get(key) ?? []), code]);
  }
  return [...byKey.values()].filter((codes) => codes.length > 1);
}

/** The column with each set of codes made one, under the label that most rows have. */
export function mergeLabels(column: LabelColumn, sets: readonly number[][]): LabelColumn {
  if (sets.length === 0) return column;
  const counts = new Uint32Array(column.labels.length);
  for (const code of column.codes) counts[code]++;
  const targets = [...column.labels.keys()];
  for (const codes of sets) {
    const commonest = codes.reduce((best, code) => (counts[code] > counts[best] ? code : best));
    for (const code of codes) targets[code] = commonest;
  }
  const kept = targets.filter((target, code) => target === code);
  const places = new Map(kept.map((code, place) => [code, place]));
  const recoded = targets.map((target) => places.get(target) ?? 0);
  return { codes: column.codes.map((code) => recoded[code]), labels: kept.map((code) => column.labels[code]) };
}

/** The column with each label that another table lacks spelled as that table does, where just one of its labels is alike. */
export function spelledLike(column: LabelColumn, others: readonly string[]): LabelColumn {
  const exact = new Set(others);
  const byKey = new Map<string, string | undefined>();
  for (const other of others) byKey.set(looseKey(other), byKey.has(looseKey(other)) ? undefined : other);
  const labels = column.labels.map((label) =>
    exact.has(label) || !looseKey(label) ? label : (byKey.get(looseKey(label)) ?? label),
  );
  return mergeLabels({ ...column, labels }, alikeLabels(labels, String));
}
