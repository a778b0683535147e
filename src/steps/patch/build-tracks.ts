import { InputError } from "../../base/errors.js";
import { formatTime } from "../../base/text.js";
import type { Crs } from "../../geo/crs.js";
import { project, type XY } from "../../geo/projection.js";
import { trackLength } from "../../geo/swept-outline.js";
import { countAtMost, pick } from "../../numerics/arrays.js";
import { median } from "../../numerics/statistics.js";
import { withoutStrays } from "../../patch/track-quality.js";
import { smoothTrack, type TimedTrack, trackBetween, trailingTrack } from "../../patch/track-shaping.js";
import type { Input } from "../read/read-input.js";
import type { StepContext } from "../step.js";
import { workingCrs } from "../working-crs.js";
import { loggedSpells, type NamedSpell, sensedSpells } from "./cut-tows.js";
import { groupRows, labelAt, ownSettings } from "./experiments.js";
import type { TowLog, TowTrack, TrackedExperiment } from "./kinds.js";
import { inOrderTowed } from "./tow-order.js";
import type { TRACK_ROLES, TrackOptions } from "./track-options.js";

export type Positions = Input<typeof TRACK_ROLES> & { readings?: Float64Array };

/** An experiment's rows of the positions, and its tow log if there is one. */
export interface Source {
  name: string;
  rows: number[];
  log?: TowLog;
}

/** A tow's rows, and its exact times where it is cut from a continuous log. */
interface TowRows {
  id: string;
  rows: number[];
  spell?: NamedSpell;
}

export interface BuiltExperiment {
  experiment: TrackedExperiment;
  usedRows: number[];
  strayRows: number[];
}

const MAX_TOWS = 1000;
/** A track shorter than this, in metres, has not moved. */
const MIN_LENGTH = 0.01;

/** Cuts an experiment's positions into tows, projects them, and puts them in the order towed. */
export function buildTracks(
  table: Positions,
  source: Source,
  options: TrackOptions,
  context: StepContext,
): BuiltExperiment {
  const { name, log } = source;
  const cut = cutIntoTows(table, source, options, context);
  const rows = cut.flatMap((tow) => tow.rows);
  if (cut.length === 0 || cut.length > MAX_TOWS) {
    const cure = cut.length === 0 ? "Check the tow and experiment columns." : "Split them with an experiment column.";
    throw new InputError(`The positions hold ${cut.length} tows; an experiment has 1 to ${MAX_TOWS}.`, cure);
  }
  const own = ownSettings(table, rows);
  if (own.gearWidth && log?.gearWidth && Math.abs(own.gearWidth / log.gearWidth - 1) > 1e-3) {
    throw new InputError("The tracks and the tow log give different gear widths.", "Give it in one of them.");
  }
  const ownStray = log?.gearStray ?? own.gearStray;
  if (Math.abs((ownStray ?? 0) - (own.gearStray ?? ownStray ?? 0)) > 1e-3) {
    throw new InputError("The tracks and the tow log give different strays of the gear.", "Give it in one of them.");
  }
  const inFile = log?.gearWidth ?? own.gearWidth;
  const gearWidth = inFile ?? options.gearWidth;
  if (gearWidth === undefined) {
    throw new InputError("The gear's width is not known.", "Give --gear-width, as in 3.05m, or a gear-width column.");
  }
  if (options.gearWidth && Math.abs(gearWidth / options.gearWidth - 1) > 1e-3) {
    context.warn(
      `The gear-width column gives ${Number(gearWidth.toFixed(3))} m, which is used in place of --gear-width.`,
    );
  }
  const { lon, lat } = table.columns;
  const crs = workingCrs({ lon: pick(lon, rows), lat: pick(lat, rows) }, context, log?.crs ?? own.crs);
  const built = cut.map((tow) => towTrack(table, tow, crs, options));
  const tracks = built.map(({ track }) => track);
  const tows = inOrderTowed(tracks, log?.tows ?? [], context.warn);
  return {
    experiment: { name, crs, gearWidth, ownStray, tows },
    usedRows: built.flatMap(({ kept }) => kept),
    strayRows: built.flatMap(({ strays }) => strays),
  };
}

function cutIntoTows(table: Positions, { rows, log }: Source, options: TrackOptions, context: StepContext): TowRows[] {
  const { tow, time } = table.columns;
  const logged = new Set(log?.tows.map(({ id }) => id));
  const hasTimes = log?.tows.some(({ end }) => !Number.isNaN(end));
  const byTimes =
    options.cutBy === "times" ||
    (options.cutBy === "auto" && hasTimes && !rows.some((row) => logged.has(labelAt(tow, row))));
  if (!table.readings && !byTimes) {
    return [...groupRows(tow, rows)].flatMap(([id, own]) => (id === "" ? [] : { id, rows: own }));
  }
  const place = { file: table.placeOf(0).file };
  const timed = time ? rows.filter((row) => !Number.isNaN(time[row])).sort((a, b) => time[a] - time[b]) : [];
  if (!time || timed.length === 0) {
    const cure = "Name the times with --column tracks.time=NAME, or the tows with --column tracks.tow=NAME.";
    throw new InputError("The positions have no times by which to cut them into tows.", cure, place);
  }
  const times = pick(time, timed);
  const { sensorBelow: below, sensorAbove: above, sensorBreak: maxBreak, minTowDuration: minDuration } = options;
  const spells = table.readings
    ? sensedSpells(log?.tows, times, pick(table.readings, timed), { below, above, maxBreak, minDuration }, context)
    : loggedSpells(log?.tows ?? [], times);
  return spells.map((spell) => {
    // The positions just outside the tow's times are kept, to interpolate its ends.
    const last = countAtMost(times, spell.end) - 1;
    const own = timed.slice(countAtMost(times, spell.start) - 1, times[last] === spell.end ? last + 1 : last + 2);
    return { id: spell.id, rows: own.sort((a, b) => a - b), spell };
  });
}

function towTrack(
  table: Positions,
  { id, rows: inFileOrder, spell }: TowRows,
  crs: Crs,
  { smooth, layback }: TrackOptions,
): { track: TowTrack; kept: number[]; strays: number[] } {
  const { lon, lat } = table.columns;
  const time = timesOf(table, id, inFileOrder);
  const rows = time ? inFileOrder.toSorted((a, b) => time[a] - time[b]) : inFileOrder;
  const place = table.placeOf(rows[0]);
  const projected = project({ lon: pick(lon, rows), lat: pick(lat, rows) }, crs);
  const sound = withoutStrays(projected);
  const kept = Array.from(sound, (i) => rows[i]);
  let path: XY & { time?: Float64Array } = {
    x: pick(projected.x, sound),
    y: pick(projected.y, sound),
    time: time && pick(time, kept),
  };
  if (!(trackLength(path) >= MIN_LENGTH)) {
    const problem = kept.length < 2 ? "has only one position" : "never moves";
    throw new InputError(
      `Tow ${id} ${problem}, so it sweeps no ground.`,
      "Give at least its start and its end.",
      place,
    );
  }
  if (spell && path.time) {
    const [start, end] = [Math.max(spell.start, path.time[0]), Math.min(spell.end, path.time[kept.length - 1])];
    path = trackBetween({ ...path, time: path.time }, start, end);
  }
  if (smooth) path = smoothed(path, smooth, { id, place });
  if (layback > 0) path = { ...trailingTrack(path, layback), time: path.time };
  const keptRows = new Set(kept);
  return { track: { ...path, id, place }, kept, strays: rows.filter((row) => !keptRows.has(row)) };
}

function smoothed(
  { x, y, time }: XY & { time?: Float64Array },
  window: number,
  { id, place }: Pick<TowTrack, "id" | "place">,
): TimedTrack {
  // Positions that share a time would be drawn to one point.
  const interval = time ? median(time.subarray(1).map((moment, i) => moment - time[i])) : 0;
  if (time && interval > 0) return smoothTrack({ x, y, time }, window);
  const problem = time ? "gives most positions the time of the one before" : "has no times";
  throw new InputError(
    `Tow ${id} ${problem}, so it cannot be smoothed.`,
    "Give times to the second, or leave out --smooth.",
    place,
  );
}

/** The time column, if the tow has times. They may not run backward within a file; files may come in any order. */
function timesOf({ columns: { time }, placeOf }: Positions, id: string, rows: number[]): Float64Array | undefined {
  if (!time || rows.every((row) => Number.isNaN(time[row]))) return undefined;
  for (const [i, row] of rows.entries()) {
    if (Number.isNaN(time[row])) {
      throw new InputError(`A position of tow ${id} has no time.`, "Give it one, or remove the row.", placeOf(row));
    }
    if (i > 0 && time[row] < time[rows[i - 1]] && placeOf(row).file === placeOf(rows[i - 1]).file) {
      throw new InputError(
        `The times of tow ${id} are out of order: ${formatTime(time[row])} comes after ${formatTime(time[rows[i - 1]])}.`,
        "Correct the time, or sort the rows by time.",
        placeOf(row),
      );
    }
  }
  return time;
}
