// Checks of what a caller hands to the Patch model.
import { checkedColumn, checkedNumber, type Numbers } from "../base/checks.js";
import { InputError } from "../base/errors.js";
import { countOf } from "../base/text.js";
import type { XY } from "../geo/projection.js";
import { checkedTrack, type TrackPoints } from "../geo/track.js";
import type { HitMatrix, HitMatrixInput } from "./hit-matrix.js";

export function checkedTracks(name: string, tracks: readonly TrackPoints[]): XY[] {
  if (!Array.isArray(tracks) || tracks.length === 0) {
    throw new InputError(`${name} holds no tow.`, "Give an array with the x and y of each tow, in the order towed.");
  }
  return tracks.map((track, tow) => {
    const checked = checkedTrack(`${name}[${tow}]`, track);
    if (checked.x.length === 0) throw new InputError(`${name}[${tow}] has no position.`, "Give its start and its end.");
    return checked;
  });
}

export function checkedHits(hits: HitMatrixInput): HitMatrix {
  const towCount = checkedNumber("hits.towCount", hits?.towCount, "count");
  const shares = checkedColumn("hits.shares", hits.shares, "non-negative");
  const areaSwept = checkedColumn("hits.areaSwept", hits.areaSwept, "non-negative");
  if (shares.length !== towCount ** 2 || areaSwept.length !== towCount) {
    throw new InputError(
      `hits has ${shares.length} shares and ${areaSwept.length} areas for ${towCount} tows.`,
      "Give each tow an area, and a row with a share for every tow.",
    );
  }
  const gamma = checkedNumber("hits.gamma", hits.gamma, "positive");
  return { towCount, shares, areaSwept, unionArea: hits.unionArea, gamma };
}

export function checkedCatches(catches: Numbers, towCount: number): Float64Array {
  const checked = checkedColumn("catches", catches, "non-negative");
  if (checked.length === towCount) return checked;
  const problem = `There are ${countOf(checked.length, "catch", "catches")} for ${countOf(towCount, "tow")}.`;
  throw new InputError(problem, "There must be one catch for each tow.");
}
