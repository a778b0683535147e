import type { Random } from "../../numerics/random.js";
import { KNOT } from "../../numerics/units.js";
import type { Fix, Ping } from "./design.js";

const STEAMING_SPEED = 9 * KNOT;
/** Each interval between pings is off by up to this share. */
const CLOCK_JITTER = 0.03;

/** Where a vessel is, and the pings that it has sent. The transponder keeps its own time and knows nothing of tows. */
export class Track implements Fix {
  x = 0;
  y = 0;
  time = 0;
  readonly pings: Ping[] = [];
  private nextPing = 0;

  constructor(
    private readonly pingInterval: number,
    private readonly random: Random,
  ) {}

  /** Starts a trip. No pings are sent from port. */
  appear({ x, y, time }: Fix): void {
    [this.x, this.y, this.time] = [x, y, time];
    this.nextPing = time + this.pingInterval * this.random();
  }

  /** Moves in a straight line. */
  moveTo(x: number, y: number, duration: number): void {
    while (this.nextPing < this.time + duration) {
      const share = (this.nextPing - this.time) / duration;
      this.pings.push({
        x: this.x + share * (x - this.x),
        y: this.y + share * (y - this.y),
        time: this.nextPing,
        eastSpeed: (x - this.x) / duration,
        northSpeed: (y - this.y) / duration,
      });
      this.nextPing += this.pingInterval * (1 + CLOCK_JITTER * (2 * this.random() - 1));
    }
    this.x = x;
    this.y = y;
    this.time += duration;
  }

  steamTo(x: number, y: number): void {
    this.moveTo(x, y, Math.hypot(x - this.x, y - this.y) / STEAMING_SPEED);
  }

  fix(): Fix {
    return { x: this.x, y: this.y, time: this.time };
  }
}
