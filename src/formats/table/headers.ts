import { type Dimension, KNOT, unitSize } from "../../numerics/units.js";
import { parseOffset } from "../values/time-zone.js";

/** A header or a role with its case, spaces and punctuation taken away. */
export function headerKey(header: string): string {
  return header
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[^a-z0-9\u00c0-\uffff]/g, "");
}

/** A header read as a name and a note on it, such as a unit: "Depth (fm)", "depth_fm", "Time UTC". */
export interface HeaderReading {
  key: string;
  note?: string;
  /** The note is only the header's last word, so it counts only if it suits the role. */
  isLoose?: boolean;
}

export function headerReadings(header: string): HeaderReading[] {
  const [, name, note] = /^([^([]+)[([]([^)\]]*)[)\]]\s*$/.exec(header.normalize("NFKC")) ?? [];
  if (name !== undefined) return [{ key: headerKey(name), note: note.trim() }, { key: headerKey(header) }];
  const words = header.split(/[\s_.,/-]+|(?<=[a-z])(?=[A-Z])/).filter((word) => word !== "");
  const loose = [1, 2].flatMap((count) => {
    const key = headerKey(words.slice(0, -count).join(" ").replace(/ in$/i, ""));
    return key === "" ? [] : { key, note: words.slice(-count).join("/"), isLoose: true };
  });
  return [{ key: headerKey(header) }, ...loose];
}

const UNIT_SPELLINGS: Record<string, string> = {
  "m s-1": "m/s",
  ms: "m/s",
  mps: "m/s",
  "km/hr": "km/h",
  "nautical miles": "nmi",
  "nautical/miles": "nmi",
  fms: "fm",
  fa: "fm",
  knop: "kn",
  "mm:ss": "min",
  "hh:mm": "h",
  "hh:mm:ss": "h",
};

/** Speeds that only files are written in. */
const SPEEDS: [spelling: RegExp, size: number][] = [
  [/^(tenths?( of (a )?knots?)?|(0[.,]1|1\/10) ?(kn|kts?|knots?))$/, KNOT / 10],
  [/^cm\/s$/, 0.01],
  [/^mph$/, 0.44704],
];

/** The size of a unit as headers spell it. */
export function noteSize(note: string, dimension: Dimension): number | undefined {
  const spelling = note.toLowerCase().replace(/^in |\.$/g, "");
  const [, speed] = (dimension === "speed" && SPEEDS.find(([pattern]) => pattern.test(spelling))) || [];
  return speed ?? unitSize(Object.hasOwn(UNIT_SPELLINGS, spelling) ? UNIT_SPELLINGS[spelling] : spelling, dimension);
}

export const COORDINATE_NOTE =
  /^(°|d?dd?|dec|decimal|(dec|decimal)?\W?deg(rees?)?(\W?(north|east))?|d+mm(ss)?(\W\w+)?|ddm|dms?|wgs\W?84|k?m|ft|°?[new]|°s|north|east|west|south)$/i;
export const COUNT_NOTE = /^(n|no|num|number|numbers|count|bu|bushels?|baskets?)$/i;

export function isTimeNote(note: string): boolean {
  return /^(local|lt|iso|epoch|unix|s|sec|seconds|ms|hhmm(ss)?)$/i.test(note) || parseOffset(note) !== undefined;
}

export function isMeasureNote(note: string): boolean {
  const dimensions: Dimension[] = ["length", "area", "duration", "speed", "mass", "angle"];
  return COUNT_NOTE.test(note) || dimensions.some((dimension) => noteSize(note, dimension) !== undefined);
}

/** Whether a cell is what a row of units would hold. */
export function isUnitWord(cell: string): boolean {
  const word = cell.replace(/^[([]|[)\]]$/g, "").replace("_", " ");
  return isMeasureNote(word) || COORDINATE_NOTE.test(word) || isTimeNote(word) || /^(-$|units?|hh:mm|yyyy)/i.test(word);
}
