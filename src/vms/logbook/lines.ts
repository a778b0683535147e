import type { LabelColumn } from "../../base/labels.js";

/** A logbook of the European kind: a line for each trip, day, gear and rectangle. A blank is NaN or "". */
export interface LogbookLines {
  vessel: LabelColumn;
  country: LabelColumn;
  /** The vessel's length in metres, and its engine's power in kW. Both are above 0 where they are known. */
  length: Float64Array;
  power: Float64Array;
  /** The vessel's own reference for the trip. */
  trip: LabelColumn;
  /** Seconds since 1970. */
  departure: Float64Array;
  landing: Float64Array;
  id: LabelColumn;
  /** The day of the catch, in whole days since 1970. */
  day: Float64Array;
  gear: LabelColumn;
  /** At level 6, such as OTB_DEF_70-99_0_0. */
  metier: LabelColumn;
  /** An ICES rectangle such as 37F5, or blank. */
  rectangle: LabelColumn;
  /** Metres. */
  gearWidth: Float64Array;
  /** Kilograms; never blank. */
  weight: Float64Array;
  value: Float64Array;
}

const RECTANGLE = /^\d\d[A-HJ-M]\d$/;

export function labelAt({ labels, codes }: LabelColumn, row: number): string {
  return labels[codes[row]];
}

/** The métier's gear (level 4) and its target (level 5). */
export function metierParts(metier: string): [gear: string, target: string] {
  const [gear, target = ""] = metier.split("_");
  return [gear, target];
}

type Required = "vessel" | "trip" | "departure" | "landing" | "day";

/** Lines from columns as they were written. What is absent, or cannot be what it claims, becomes blank. */
export function logbookLines(columns: Pick<LogbookLines, Required> & Partial<LogbookLines>): LogbookLines {
  const count = columns.day.length;
  const noLabels = { labels: [""], codes: new Uint32Array(count) };
  const noNumbers = new Float64Array(count).fill(Number.NaN);
  const aboveZero = (values: Float64Array = noNumbers): Float64Array =>
    values.map((value) => (value > 0 ? value : Number.NaN));
  const { vessel, trip, departure, landing, day, rectangle = noLabels } = columns;
  const { country = noLabels, id = noLabels, gear = noLabels, metier = noLabels } = columns;
  return {
    ...{ vessel, country, trip, departure, landing, id, day, gear, metier },
    length: aboveZero(columns.length),
    power: aboveZero(columns.power),
    rectangle: { ...rectangle, labels: rectangle.labels.map((label) => (RECTANGLE.test(label) ? label : "")) },
    gearWidth: (columns.gearWidth ?? noNumbers).map((width) => (width >= 0 ? width : Number.NaN)),
    weight: (columns.weight ?? noNumbers).map((weight) => weight || 0),
    value: columns.value ?? noNumbers,
  };
}

/** A test of whether a line repeats one that it was asked about before. */
export function repeatTest(lines: LogbookLines): (line: number) => boolean {
  const { vessel, trip, id, day, gear, metier, rectangle, weight, value } = lines;
  const columns = [vessel, trip, id, gear, metier].map(({ codes }) => codes);
  const isSame = (a: number, b: number): boolean =>
    columns.every((codes) => codes[a] === codes[b]) &&
    [day, weight, value].every((values) => Object.is(values[a], values[b])) &&
    labelAt(rectangle, a) === labelAt(rectangle, b);
  const byHash = new Map<number, number[]>();
  return (line) => {
    const parts = [vessel.codes[line], trip.codes[line], id.codes[line], day[line], 100 * weight[line]];
    const hash = parts.reduce((mixed, part) => Math.imul(mixed ^ part, 0x9e3779b1) >>> 2, 0);
    const earlier = byHash.get(hash) ?? [];
    if (earlier.some((other) => isSame(other, line))) return true;
    byHash.set(hash, [...earlier, line]);
    return false;
  };
}
