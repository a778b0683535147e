import { InputError } from "../../base/errors.js";
import { listOf } from "../../base/text.js";
import type { LoggedTow, TowTrack } from "./kinds.js";

/**
 * Sorts tracks, given in the order of their ids, by the times of their positions and then by the tow log's. Dates
 * without a time of day leave ties, which the ids settle.
 */
export function inOrderTowed(
  tracks: readonly TowTrack[],
  logged: readonly LoggedTow[],
  warn: (message: string) => void,
): TowTrack[] {
  const byId = new Map(logged.map((tow) => [tow.id, tow]));
  const loggedStart = ({ id }: TowTrack): number => byId.get(id)?.start ?? Number.NaN;
  const start = (track: TowTrack): number => track.time?.[0] ?? loggedStart(track);
  const keys = [start, loggedStart].filter((key) => !tracks.map(key).some(Number.isNaN));
  const compare = (a: TowTrack, b: TowTrack): number => keys.reduce((order, key) => order || key(a) - key(b), 0);
  const sorted = tracks.toSorted(compare);

  const untimed = sorted.find((track) => Number.isNaN(start(track)));
  if (untimed && firstOutOfOrder(sorted, start)) {
    throw new InputError(
      `Tow ${untimed.id} has no time, and the times of the others do not follow their ids, so its turn is not known.`,
      "Give it a start time in the tow log.",
      untimed.place,
    );
  }
  const disputed = firstOutOfOrder(sorted, loggedStart);
  if (disputed) {
    warn(
      `Tow ${disputed.id} comes later by its positions than by the tow log. The positions' order is used; check that both files give each tow the same id.`,
    );
  }
  const rows = sorted.flatMap(({ id }) => byId.get(id) ?? []);
  if (rows.length === sorted.length) warnOfIdOrder(rows, (i) => compare(sorted[i - 1], sorted[i]) === 0, warn);
  return sorted;
}

/** Warns if only their ids put some tow after the one before it, and the rows of the tow log have them the other way. */
export function warnOfIdOrder(
  tows: readonly LoggedTow[],
  isTied: (index: number) => boolean,
  warn: (message: string) => void,
): void {
  if (!tows.some(({ place }, i) => i > 0 && isTied(i) && (place.line ?? 0) < (tows[i - 1].place.line ?? 0))) return;
  const order = listOf(tows.map(({ id }) => id));
  warn(
    `No times tell the tows apart, so their ids set the order (${order}), which is not that of the tow log's rows. If it is wrong, add start times.`,
  );
}

/** The first track with an earlier time than the last one that has a time. */
function firstOutOfOrder(tracks: readonly TowTrack[], timeOf: (track: TowTrack) => number): TowTrack | undefined {
  const timed = tracks.filter((track) => !Number.isNaN(timeOf(track)));
  return timed.find((track, i) => i > 0 && timeOf(track) < timeOf(timed[i - 1]));
}
