import type { Random } from "../../numerics/random.js";
import type { FisheryDesign, Tactic } from "./design.js";
import type { Stock } from "./stock.js";
import type { Track } from "./track.js";

const GROUNDS_CONSIDERED = 40;
/** A skipper's idea of a ground's density is out by up to this factor. */
const MISJUDGEMENT = 1.6;
/** How long a skipper stays on a ground that fishes as well as the rest of the fleet's. */
const TOWS_PER_GROUND = 25;
/** Metres: the tightest turn with the gear down, and the distance in which a wandering heading drifts by a radian. */
const TURNING_RADIUS = 400;
const WANDER_DISTANCE: Record<Tactic, number> = { circling: 4000, lanes: 400_000, roaming: 10_000 };

/** Decides where one vessel goes, and tows its gear along the true, winding path. */
export interface Helm {
  /** Steams to a ground. */
  findGround(): void;
  /** Makes one tow, and returns its true catch. */
  tow(duration: number): number;
  /** Takes in a tow's catch per metre, and says whether to move on. */
  tiresOfGround(rate: number, fleetRate: number): boolean;
}

/** A skipper who has some idea of the density anywhere, and works each ground by one tactic. */
export class Skipper implements Helm {
  private markX = 0;
  private markY = 0;
  /** How far from the mark a circling vessel runs before it turns back. */
  private reach = 0;
  private heading = 0;
  /** Recent catch per metre on this ground; NaN before the first tow. */
  private recentRate = Number.NaN;
  private improving = true;

  constructor(
    private readonly design: FisheryDesign,
    private readonly stock: Stock,
    private readonly track: Track,
    private readonly tactic: Tactic,
    private readonly efficiency: number,
    private readonly random: Random,
  ) {}

  /** Steams to a ground, chosen on an imperfect knowledge of what is left there. */
  findGround(): void {
    const { design, random } = this;
    let totalAppeal = 0;
    for (let i = 0; i < GROUNDS_CONSIDERED; i++) {
      const [x, y] = [design.side * random(), design.side * random()];
      const appeal = (this.stock.densityAt(x, y) * MISJUDGEMENT ** (2 * random() - 1)) ** design.targeting;
      totalAppeal += appeal;
      if (random() * totalAppeal <= appeal) [this.markX, this.markY] = [x, y];
    }
    this.track.steamTo(this.markX, this.markY);
    this.heading = 2 * Math.PI * random();
    this.reach = design.towSpeed * design.towDuration * (0.1 + 0.3 * random());
    this.recentRate = Number.NaN;
  }

  tow(duration: number): number {
    const { design, stock, track, random } = this;
    this.setCourse();
    const steps = Math.ceil((design.towSpeed * duration) / stock.cellSize);
    const stride = (design.towSpeed * duration) / steps;
    const [wander, maxTurn] = [Math.sqrt((12 * stride) / WANDER_DISTANCE[this.tactic]), stride / TURNING_RADIUS];
    let caught = 0;
    for (let step = 0; step < steps; step++) {
      this.heading += wander * (random() - 0.5);
      if (this.tactic === "circling" && (track.x - this.markX) ** 2 + (track.y - this.markY) ** 2 > this.reach ** 2) {
        const turn = this.bearingOfMark() - this.heading;
        this.heading += Math.max(-maxTurn, Math.min(maxTurn, turn - 2 * Math.PI * Math.round(turn / (2 * Math.PI))));
      }
      let east = stride * Math.cos(this.heading);
      let north = stride * Math.sin(this.heading);
      if (track.x + east < 0 || track.x + east > design.side) [east, this.heading] = [-east, Math.PI - this.heading];
      if (track.y + north < 0 || track.y + north > design.side) [north, this.heading] = [-north, -this.heading];
      caught += stock.take(track.x + east / 2, track.y + north / 2, stride, this.efficiency);
      track.moveTo(track.x + east, track.y + north, duration / steps);
    }
    return caught;
  }

  /** Poor fishing, beside the fleet's, hastens a move. */
  tiresOfGround(rate: number, fleetRate: number): boolean {
    this.improving = !(rate < this.recentRate);
    this.recentRate = Number.isNaN(this.recentRate) ? rate : (this.recentRate + rate) / 2;
    return this.random() * TOWS_PER_GROUND < (fleetRate / this.recentRate) ** (this.design.targeting / 2);
  }

  private setCourse(): void {
    if (Number.isNaN(this.recentRate)) return;
    if (this.tactic === "lanes") this.heading += Math.PI + 0.3 * (this.random() - 0.5);
    if (this.tactic === "roaming" && !this.improving) this.heading += Math.PI + 2 * (this.random() - 0.5);
  }

  private bearingOfMark(): number {
    return Math.atan2(this.markY - this.track.y, this.markX - this.track.x);
  }
}
