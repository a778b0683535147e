import { InputError } from "../base/errors.js";
import type { LabelColumn } from "../base/labels.js";
import { editDistance, listOf, suggestName } from "../base/text.js";
import { indicesWhere } from "../numerics/arrays.js";
import { idKey } from "./hauls.js";

const SPECIES_LISTED = 8;

export interface SpeciesChoice {
  rows: Uint32Array;
  /** In words, if the catches give them. Empty if the catches name no species. */
  name: string;
  /** How many species the catches hold. */
  speciesCount: number;
  /** Names that were not chosen, but may be misspellings of one that was. */
  lookalikes: string[];
}

/**
 * The rows of one species, or of several between bars. `columns` hold its codes and its names, and a row's species is
 * the first of them that it fills. A species that matches no row is refused, so that it never becomes a survey of zeros.
 */
export function chooseSpecies(columns: LabelColumn[], rowCount: number, wanted: string | undefined): SpeciesChoice {
  const keys = columns.map(({ labels }) => labels.map(idKey));
  const { all, ofRow } = listSpecies(columns, keys, rowCount);
  const commonest = (): string => {
    const titles = all.toSorted((a, b) => b.rows - a.rows).map(({ names }) => titleOf(names));
    return `The commonest ${all.length > 1 ? "are" : "is"} ${listOf(titles, "and", SPECIES_LISTED)}.`;
  };
  if (wanted === undefined && all.length > 1) {
    throw new InputError(`The catches hold ${all.length} species.`, `Choose one with \`species\`. ${commonest()}`);
  }
  if (all.length === 0) {
    if (wanted === undefined)
      return { rows: indicesWhere(rowCount, () => true), name: "", speciesCount: 0, lookalikes: [] };
    throw new InputError(
      `The catches name no species, so "${wanted}" cannot be picked from them.`,
      "Leave out `species` if they are all of one, or else say which column holds it.",
    );
  }
  const matching = (name: string): { test(row: number): boolean; title: string } => {
    const key = idKey(name);
    // One scheme's code may be another species in another scheme, so the leading one goes first.
    const byOwnKey = all.filter((one) => one.key === key);
    const found = byOwnKey.length > 0 ? byOwnKey : all.filter(({ names }) => names.some((own) => idKey(own) === key));
    if (found.length === 0) {
      const words = all.flatMap(({ names }) => names).filter(isWord);
      const guess = words.length > 0 ? suggestName(name, words) : "";
      const forms = words.length > 0 ? "a name or a code" : "a code, as the catches hold no names";
      const cure = `${guess.startsWith("Did") ? `${guess} ` : ""}Give \`species\` ${forms}. ${commonest()}`;
      throw new InputError(`No catch is of the species "${name}".`, cure);
    }
    // A code may be another country's for the same species, but another name is meant to differ, as "skate egg case" is.
    const column = isWord(name) && byOwnKey.length === 0 ? keys.findIndex((own) => own.includes(key)) : -1;
    const isOtherwiseNamed = (row: number): boolean =>
      column >= 0 && !["", key].includes(keys[column][columns[column].codes[row]]);
    const { names } = found[0];
    const title = isWord(name) ? names.find((own) => idKey(own) === key) : undefined;
    return { test: (row) => found.includes(all[ofRow[row]]) && !isOtherwiseNamed(row), title: title ?? nameOf(names) };
  };
  const matches = wanted?.split("|").map(matching) ?? [
    { test: (row: number) => ofRow[row] === 0, title: nameOf(all[0].names) },
  ];
  const rows = indicesWhere(rowCount, (row) => matches.some(({ test }) => test(row)));
  const chosen = new Set(Array.from(rows, (row) => all[ofRow[row]]));
  const lookalikes = all.filter((one) => !chosen.has(one) && [...chosen].some(({ key }) => areAlike(key, one.key)));
  return {
    rows,
    name: listOf(matches.map(({ title }) => title)),
    speciesCount: all.length,
    lookalikes: lookalikes.map(({ names }) => names[0]),
  };
}

/** Words that differ by punctuation or by one letter. Among short ones, such as the codes COD and POD, that is usual. */
function areAlike(first: string, second: string): boolean {
  const [a, b] = [first, second].map((name) => name.replace(/[^\p{L}\d]/gu, ""));
  return a === b || (a.length > 4 && !/\d/.test(a + b) && editDistance(a, b) <= 1);
}

interface Species {
  key: string;
  /** Every code and name by which a row calls it. */
  names: string[];
  rows: number;
}

/** `ofRow` is −1 for a row that names none. */
function listSpecies(
  columns: LabelColumn[],
  keys: string[][],
  rowCount: number,
): { all: Species[]; ofRow: Int32Array } {
  const indexOf = new Map<string, number>();
  const all: Species[] = [];
  const ofRow = new Int32Array(rowCount).fill(-1);
  for (let row = 0; row < rowCount; row++) {
    for (const [i, { codes, labels }] of columns.entries()) {
      const key = keys[i][codes[row]];
      if (key === "") continue;
      if (ofRow[row] < 0) {
        if (!indexOf.has(key)) indexOf.set(key, all.push({ key, names: [], rows: 0 }) - 1);
        ofRow[row] = indexOf.get(key) ?? -1;
        all[ofRow[row]].rows++;
      }
      const { names } = all[ofRow[row]];
      if (!names.includes(labels[codes[row]])) names.push(labels[codes[row]]);
    }
  }
  return { all, ofRow };
}

function isWord(name: string): boolean {
  return /\p{L}/u.test(name);
}

/** A common name follows a code or a scientific name. */
function nameOf([first, ...others]: string[]): string {
  return others.find(isWord) ?? first;
}

function titleOf(names: string[]): string {
  const name = nameOf(names);
  return isWord(name) ? `"${name}"${isWord(names[0]) ? "" : ` (${names[0]})`}` : name;
}
