import { InputError } from "../../base/errors.js";
import { kebabCase, listOf, suggestName } from "../../base/text.js";
import {
  COORDINATE_NOTE,
  type HeaderReading,
  headerKey,
  headerReadings,
  isMeasureNote,
  isTimeNote,
  noteSize,
} from "./headers.js";
import { LAYOUTS, type Layout } from "./layouts.js";
import type { ReadOptions, Role, Roles } from "./schema.js";
import type { Source } from "./source.js";
import { synonymRanks } from "./synonyms.js";

/** The columns that fill a role, and the note that the first one's header makes on it, such as a unit. */
export interface Match {
  columns: number[];
  note?: string;
  /** The user named them. */
  isNamed?: boolean;
}

const PROJECTED_AXIS = /^(start|end|point|utm)?(x|y|easting|northing)(start|end|coord|utm)?$/;
/** "Lat (min)" is not a latitude, but goes with one. */
const LATER_PART = /^(mins?|minutes?|secs?|seconds?)$/i;

/** Finds each role's columns: those that the user names, else those of the layout, else by their headers. */
export class ColumnMatcher {
  readonly source: Source;
  readonly layout: Layout | undefined;
  private readonly options: ReadOptions;
  private readonly readings: HeaderReading[][];

  constructor(source: Source, layout: Layout | undefined, options: ReadOptions) {
    this.source = source;
    this.layout = layout;
    this.options = options;
    this.readings = source.header.map(headerReadings);
  }

  /** With `prefersAxes`, x and y go before lat and lon. */
  matchAll(roles: Roles, prefersAxes: boolean): Map<string, Match> {
    const matches = new Map<string, Match>();
    const ranks = new Map<string, string[][]>();
    for (const [name, role] of Object.entries(roles)) {
      const match = this.named(name) ?? this.fromLayout(name, roles);
      if (match) matches.set(name, { ...match, note: this.noteOn(match.columns[0], role) });
      else ranks.set(name, ranksOf(name, role, prefersAxes));
    }
    // Rank by rank, so that no role takes by a loose synonym the column that another has by its own name.
    for (let rank = 0; [...ranks.values()].some((keys) => rank < keys.length); rank++) {
      const taken = rank === 0 ? [] : [...matches.values()].flatMap(({ columns }) => columns);
      for (const [name, keys] of ranks) {
        const column = matches.has(name) ? undefined : this.find(name, roles[name], keys[rank] ?? [], taken);
        if (column !== undefined) matches.set(name, { columns: [column], note: this.noteOn(column, roles[name]) });
      }
    }
    return matches;
  }

  /** The columns that the user gave for a role. */
  named(role: string): Match | undefined {
    const [own, shared] = [this.options.columns?.[role], this.options.shared?.columns?.[role]];
    const columns = own === undefined ? shared !== undefined && this.lookUp(shared) : this.require(own);
    return columns ? { columns, isNamed: true } : undefined;
  }

  /** The columns that some text names: one header, or several joined by +. */
  lookUp(text: string): number[] | undefined {
    const one = (name: string): number => {
      const { header } = this.source;
      const key = headerKey(name);
      const tests = [
        (column: number) => header[column] === name.trim(),
        (column: number) => key !== "" && headerKey(header[column]) === key,
        (column: number) => this.readings[column].some((reading) => !reading.isLoose && reading.key === key),
        (column: number) => name === String(column + 1),
      ];
      return tests.map((test) => header.findIndex((_, column) => test(column))).find((column) => column >= 0) ?? -1;
    };
    const parts = this.source.header.includes(text) ? [text] : text.split("+");
    const columns = parts.map(one);
    return columns.includes(-1) ? undefined : columns;
  }

  require(text: string): number[] {
    const columns = this.lookUp(text);
    if (columns) return columns;
    const { header, file } = this.source;
    throw new InputError(`There is no column "${text}".`, suggestName(text, header), { file });
  }

  /** The one column whose header is among some keys. */
  find(name: string, role: Role, keys: string[], taken: number[] = []): number | undefined {
    const { header, sample, sampleIsWhole, file } = this.source;
    const fits = ({ key, note = "", isLoose }: HeaderReading): boolean =>
      keys.includes(key) && (isLoose ? suits(note, role) : !(isCoordinate(role) && LATER_PART.test(note)));
    const found = header.flatMap((_, column) =>
      !taken.includes(column) && this.readings[column].some(fits) ? column : [],
    );
    const isFilled = (column: number): boolean => !sampleIsWhole || sample.some((cells) => cells[column]);
    const [first = found[0], ...others] = found.filter(isFilled);
    if (others.every((other) => sampleIsWhole && sample.every((cells) => cells[other] === cells[first]))) return first;
    const names = found.map((column) => header[column]);
    const choice = new Set(names).size < names.length ? String(first + 1) : header[first];
    throw new InputError(
      `The columns ${listOf(names.map((text) => `"${text}"`))} could each hold ${kebabCase(name)}.`,
      `Choose one by its name or number, as in ${flagFor("column", this.options, `${kebabCase(name)}=${choice}`)}.`,
      { file },
    );
  }

  noteOn(column: number, role: Role): string | undefined {
    const { header, units } = this.source;
    const readings = this.readings[column];
    const known = Object.entries(this.layout?.units ?? {}).find(
      ([name]) => headerKey(name) === headerKey(header[column]),
    );
    const written = readings.findLast(({ note, isLoose }) => note && (!isLoose || suits(note, role)))?.note;
    return written ?? (units?.[column]?.replace(/^[([]|[)\]]$|^-$/g, "") || known?.[1]);
  }

  private fromLayout(name: string, roles: Roles): Match | undefined {
    // Where a step wants one position and time for each row, the start of a tow serves.
    const start = `start${name[0].toUpperCase()}${name.slice(1)}`;
    const listed = this.layout?.columns[name] ?? (start in roles ? undefined : this.layout?.columns[start]);
    const columns = listed?.map((text) => this.lookUp(text)).find((found) => found);
    return columns && { columns };
  }
}

function ranksOf(name: string, role: Role, prefersAxes: boolean): string[][] {
  const known = synonymRanks(name);
  const own = headerKey(name);
  const [first = [], ...rest] = known.flat().includes(own) ? known : [[own, ...(known[0] ?? [])], ...known.slice(1)];
  const ranks = [first, (role.names ?? []).map(headerKey), ...rest];
  return prefersAxes && isCoordinate(role) ? [ranks.flat().filter((key) => PROJECTED_AXIS.test(key)), ...ranks] : ranks;
}

function isCoordinate({ type }: Role): boolean {
  return type === "latitude" || type === "longitude";
}

/** Whether the last word of a header can be a note on a column of this role. */
function suits(note: string, role: Role): boolean {
  switch (role.type) {
    case "label":
      return false;
    case "time":
      return isTimeNote(note);
    case "number":
      return role.dimension ? noteSize(note, role.dimension) !== undefined : isMeasureNote(note);
    default:
      return COORDINATE_NOTE.test(note);
  }
}

/** A flag as the user would type it for this input. */
export function flagFor(flag: string, { input }: ReadOptions, value: string): string {
  const text = input === undefined ? value : `${input}${value.includes("=") ? "." : "="}${value}`;
  return `--${flag} ${/[^\w.=:+/-]/.test(text) ? `"${text}"` : text}`;
}

/** A test of whether a cell is a header that fills a role, or that the user or a layout names. */
export function knownHeaders(roles: Roles, { columns, shared }: ReadOptions): (cell: string) => boolean {
  const named = [
    ...Object.values({ ...shared?.columns, ...columns }),
    ...LAYOUTS.flatMap(({ signature }) => signature),
  ];
  const keys = new Set([
    ...Object.entries(roles).flatMap(([name, role]) => ranksOf(name, role, false).flat()),
    ...named.flatMap((text) => text.split("+")).map(headerKey),
    "date",
  ]);
  return (cell) => cell.length < 100 && headerReadings(cell).some(({ key, isLoose }) => !isLoose && keys.has(key));
}
