// What is written down of a season. Each record has its own random stream, so none changes the fishing or another.
import { randomGamma, randomNormal } from "d3-random";
import { type Random, randomStream } from "../../numerics/random.js";
import { DAY, KNOT } from "../../numerics/units.js";
import type { LogbookLine, Ping } from "./design.js";

/** The standard deviation of each component of a reported velocity. */
const VELOCITY_ERROR = 0.15 * KNOT;

/** Gamma draws with a mean of 1 and the given coefficient of variation. */
export function errorFactor(variation: number, random: Random): () => number {
  return variation === 0 ? () => 1 : randomGamma.source(random)(variation ** -2, variation ** 2);
}

/** The true catches of a fleet, summed by trip and by the day on which each tow ended. */
export class Logbooks {
  readonly trips: LogbookLine[] = [];
  readonly days: LogbookLine[] = [];
  private readonly openTrips = new Map<number, LogbookLine>();
  private readonly openDays = new Map<number, LogbookLine>();

  sail(vessel: number, start: number): void {
    const line = { vessel, start, end: start, catch: 0 };
    this.openTrips.set(vessel, line);
    this.trips.push(line);
  }

  haul(vessel: number, time: number, caught: number): void {
    const start = Math.floor(time / DAY) * DAY;
    if (this.openDays.get(vessel)?.start !== start) {
      const line = { vessel, start, end: start + DAY, catch: 0 };
      this.openDays.set(vessel, line);
      this.days.push(line);
    }
    for (const line of [this.openDays.get(vessel), this.openTrips.get(vessel)]) if (line) line.catch += caught;
  }

  land(vessel: number, end: number): void {
    const line = this.openTrips.get(vessel);
    if (line) line.end = end;
  }

  /** As the skippers wrote them, in order of time. */
  written(variation: number, seed: number): { trip: LogbookLine[]; day: LogbookLine[] } {
    const copy = (lines: LogbookLine[], stream: string): LogbookLine[] => {
      const error = errorFactor(variation, randomStream(seed, "logbook", stream));
      const inOrder = lines.toSorted((a, b) => a.start - b.start || a.vessel - b.vessel);
      return inOrder.map((line) => ({ ...line, catch: line.catch * error() }));
    };
    return { trip: copy(this.trips, "trip"), day: copy(this.days, "day") };
  }
}

/** Adds a receiver's error to the pings' velocities, so that a vessel lying still reports a low speed on any course. */
export function addVelocityError(pings: Ping[], random: Random): void {
  const error = randomNormal.source(random)(0, VELOCITY_ERROR);
  for (const ping of pings) {
    ping.eastSpeed += error();
    ping.northSpeed += error();
  }
}

/** Draws a share of the fleet, by index. A greater share takes in the vessels of a smaller one. */
export function drawVessels(vessels: number, share: number, random: Random): Set<number> {
  const tickets = Array.from({ length: vessels }, (_, index) => ({ index, ticket: random() }));
  tickets.sort((a, b) => a.ticket - b.ticket);
  return new Set(tickets.slice(0, Math.round(share * vessels)).map(({ index }) => index));
}
