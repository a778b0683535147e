import type { Place } from "../../base/errors.js";
import type { LabelColumn } from "../../base/labels.js";
import type { XY } from "../../geo/projection.js";
import type { Pieces } from "./catch-model.js";
import type { PieceSink } from "./tow-paths.js";

/** An observer's tows, in metres and seconds. Where the log has one position a tow, its end is its start. */
export interface ObservedTows {
  vessel?: LabelColumn;
  start: XY;
  end: XY;
  startTime: Float64Array;
  endTime: Float64Array;
  distance: Float64Array;
  /** 1 where the log gave no distance or speed, so that the pings may know better. */
  isDistanceAssumed?: Uint8Array;
  catch: Float64Array;
  /** Their mean speed. */
  towSpeed: number;
}

/** Lines of a logbook: what a vessel caught in a span of time, be it a haul, a day or a trip. */
export interface CatchLog {
  vessel: LabelColumn;
  startTime: Float64Array;
  endTime: Float64Array;
  catch: Float64Array;
  /** Where each line was read, if from a file. */
  placeOf?: (line: number) => Place;
}

export type CatchSource = "tow" | "logbook";

/** A catch that can be fitted. */
export interface CatchRecord {
  source: CatchSource;
  /** Its row in that source. Of lines that were added together, the first. */
  row: number;
  /** The vessel's code in the pings, or a higher one if it has none. */
  vessel: number;
  startTime: number;
  endTime: number;
  caught: number;
  lay: (sink: PieceSink) => void;
}

export function piecesOf(records: CatchRecord[]): Pieces {
  const columns: number[][] = [[], [], [], []];
  const first = new Uint32Array(records.length + 1);
  for (const [i, { lay }] of records.entries()) {
    lay((...values) => {
      for (let k = 0; k < columns.length; k++) columns[k].push(values[k]);
    });
    first[i + 1] = columns[0].length;
  }
  const [x, y, time, sweptArea] = columns.map((column) => Float64Array.from(column));
  return { first, x, y, time, sweptArea };
}

/** Gives each name its code among the pings' vessels, or a new one above those. */
export class VesselCodes {
  private readonly codes: Map<string, number>;

  constructor(tracked: readonly string[]) {
    this.codes = new Map(tracked.map((name, code) => [name, code]));
  }

  get count(): number {
    return this.codes.size;
  }

  of(column: LabelColumn | undefined, row: number): number {
    const name = column?.labels[column.codes[row]] ?? "";
    if (!this.codes.has(name)) this.codes.set(name, this.codes.size);
    return this.codes.get(name) ?? 0;
  }
}
