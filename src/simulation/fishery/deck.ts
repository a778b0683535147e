import { HOUR, KNOT } from "../../numerics/units.js";
import type { Track } from "./track.js";

/** The deck holds this much shucking before the vessel must stop towing. */
const DECK_HOLDS = 3 * HOUR;
/** A rotary tide, like that of Georges Bank: it keeps its speed, and turns clockwise once in each lunar half day. */
const TIDE_SPEED = 0.8 * KNOT;
const TIDE_PERIOD = 12.42 * HOUR;
const DRIFT_STEP = HOUR / 6;

/** The catch that waits to be shucked. The crew works on it all the while, whatever the vessel does. */
export class Deck {
  private clearAt = 0;

  constructor(
    private readonly bushelsPerHour: number,
    private readonly track: Track,
    private readonly side: number,
  ) {}

  /** Takes a catch aboard. If that fills the deck, drifts until it is clear or `until`. Returns the seconds adrift. */
  load(bushels: number, until: number): number {
    const { track, side } = this;
    this.clearAt = Math.max(this.clearAt, track.time) + (bushels / this.bushelsPerHour) * HOUR;
    const adrift = Math.min(this.clearAt, until) - track.time;
    if (this.clearAt - track.time <= DECK_HOLDS || adrift <= 0) return 0;
    const steps = Math.ceil(adrift / DRIFT_STEP);
    const stride = (TIDE_SPEED * adrift) / steps;
    const inside = (position: number): number => Math.max(0, Math.min(side, position));
    for (let step = 0; step < steps; step++) {
      const set = (-2 * Math.PI * track.time) / TIDE_PERIOD;
      track.moveTo(inside(track.x + stride * Math.cos(set)), inside(track.y + stride * Math.sin(set)), adrift / steps);
    }
    return adrift;
  }

  /** What is left is shucked on the way home. */
  clear(): void {
    this.clearAt = 0;
  }
}
