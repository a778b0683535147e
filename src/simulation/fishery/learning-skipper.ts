import { randomNormal } from "d3-random";
import type { Random } from "../../numerics/random.js";
import type { FisheryDesign } from "./design.js";
import type { Helm } from "./skipper.js";
import type { Stock } from "./stock.js";
import type { Track } from "./track.js";

/** A tow on a plotter: an arc about its middle. */
export interface TowLine {
  x: number;
  y: number;
  /** At the middle, in radians anticlockwise from east. */
  heading: number;
  /** Radians per metre. */
  curvature: number;
  /** The catch per metre that its skipper expects of it; NaN until it has been towed. */
  rate: number;
}

const LINES_KEPT = 12;
const TIGHTEST_RADIUS = 4000;
/** The standard deviation of a tow's distance from its line, in metres. */
const STEERING_ERROR = 60;
/** A line is towed again while it is expected to give this share of the fleet's catch rate. */
const WORTH_REPEATING = 0.9;
/** The chance of trying something new after a tow that was worth repeating. */
const CURIOSITY = 0.12;
/** After this many poor new lines in a row, the skipper leaves the ground. */
const PATIENCE = 4;
/** The chance, on leaving a ground, of going where another vessel is seen to be towing. */
const FOLLOWING = 0.25;
/** How far from a known line a skipper lays a new one beside it, in metres. */
const SIDESTEP = [150, 700] as const;

/**
 * A skipper who knows the seabed only from catches: keeps the best lines from trip to trip, tows a
 * good one up and down until it fails, lays new ones beside it, and sometimes follows another vessel.
 */
export class LearningSkipper implements Helm {
  private plotter: TowLine[] = [];
  private line: TowLine | undefined;
  /** Where the vessel is on its line, in metres from the middle. */
  private along = 0;
  private poorLines = 0;
  private fleetRate = 0;
  private readonly steeringError: () => number;

  /** `linesInUse` is shared by the fleet: all that one vessel can see of another. */
  constructor(
    private readonly design: FisheryDesign,
    private readonly stock: Stock,
    private readonly track: Track,
    private readonly linesInUse: Map<Helm, TowLine>,
    private readonly efficiency: number,
    private readonly random: Random,
  ) {
    this.steeringError = randomNormal.source(random)(0, STEERING_ERROR);
  }

  findGround(): void {
    const { design, random } = this;
    this.poorLines = 0;
    const [best] = this.plotter;
    const seen = [...this.linesInUse].flatMap(([helm, line]) => (helm === this ? [] : line));
    if (best?.rate >= WORTH_REPEATING * this.fleetRate) this.takeLine(best);
    else if (seen.length > 0 && random() < FOLLOWING)
      this.takeLine(this.beside(seen[Math.floor(random() * seen.length)]));
    else this.takeLine(this.freshLine(design.side * random(), design.side * random()));
  }

  tow(duration: number): number {
    const { design, stock, track } = this;
    const steps = Math.ceil((design.towSpeed * duration) / stock.cellSize);
    const stride = (design.towSpeed * duration) / steps;
    const direction = this.along > 0 ? -1 : 1;
    const offset = this.steeringError();
    let caught = 0;
    for (let step = 0; step < steps; step++) {
      // The vessel steers for a point a little ahead on its line, so it always tows at its full speed.
      this.along += direction * stride;
      const [x, y] = this.pointAt(this.along + direction * 2 * stride, offset);
      const course = Math.atan2(y - track.y, x - track.x);
      const nextX = this.reflected(track.x + stride * Math.cos(course));
      const nextY = this.reflected(track.y + stride * Math.sin(course));
      caught += stock.take((track.x + nextX) / 2, (track.y + nextY) / 2, stride, this.efficiency);
      track.moveTo(nextX, nextY, duration / steps);
    }
    return caught;
  }

  tiresOfGround(rate: number, fleetRate: number): boolean {
    const { line, random, track } = this;
    if (!line) return true;
    this.fleetRate = fleetRate;
    line.rate = Number.isNaN(line.rate) ? rate : (line.rate + rate) / 2;
    this.plotter = [...new Set([line, ...this.plotter])].sort((a, b) => b.rate - a.rate).slice(0, LINES_KEPT);
    if (line.rate >= WORTH_REPEATING * fleetRate) {
      this.poorLines = 0;
      if (random() < CURIOSITY) this.takeLine(this.beside(line));
      else this.steamToLine();
      return false;
    }
    if (++this.poorLines >= PATIENCE) return true;
    const towLength = this.design.towSpeed * this.design.towDuration;
    const known = this.plotter.find(
      (other) =>
        other.rate >= WORTH_REPEATING * fleetRate && Math.hypot(other.x - track.x, other.y - track.y) < towLength,
    );
    this.takeLine(known ?? this.freshLine(track.x, track.y));
    return false;
  }

  /** A line that starts at a place, on any heading. */
  private freshLine(x: number, y: number): TowLine {
    const heading = 2 * Math.PI * this.random();
    const half = (this.design.towSpeed * this.design.towDuration) / 2;
    const curvature = (2 * this.random() - 1) / TIGHTEST_RADIUS;
    const [east, north] = arcPoint(heading, curvature, -half, 0);
    return { x: x - east, y: y - north, heading, curvature, rate: Number.NaN };
  }

  private beside({ x, y, heading, curvature }: TowLine): TowLine {
    const distance = (this.random() < 0.5 ? -1 : 1) * (SIDESTEP[0] + (SIDESTEP[1] - SIDESTEP[0]) * this.random());
    const [east, north] = arcPoint(heading, curvature, 0, distance);
    return { x: x + east, y: y + north, heading: heading + 0.3 * (this.random() - 0.5), curvature, rate: Number.NaN };
  }

  /** Steams to the nearer end of a line. */
  private takeLine(line: TowLine): void {
    this.line = line;
    this.linesInUse.set(this, line);
    const half = (this.design.towSpeed * this.design.towDuration) / 2;
    this.along = this.distanceTo(-half) <= this.distanceTo(half) ? -half : half;
    this.steamToLine();
  }

  /** Only a vessel that has drifted, or has changed its line, is too far off to steer back with the gear down. */
  private steamToLine(): void {
    if (this.distanceTo(this.along) > 3 * this.stock.cellSize + 3 * STEERING_ERROR) {
      this.track.steamTo(...this.pointAt(this.along, 0));
    }
  }

  private distanceTo(along: number): number {
    const [x, y] = this.pointAt(along, 0);
    return Math.hypot(x - this.track.x, y - this.track.y);
  }

  private pointAt(along: number, offset: number): [x: number, y: number] {
    const { x = 0, y = 0, heading = 0, curvature = 0 } = this.line ?? {};
    const [east, north] = arcPoint(heading, curvature, along, offset);
    return [this.reflected(x + east), this.reflected(y + north)];
  }

  /** A coordinate folded back at the square's edges. */
  private reflected(position: number): number {
    const { side } = this.design;
    return Math.abs(position - 2 * side * Math.round(position / (2 * side)));
  }
}

/** The place `along` metres from the middle of an arc and `offset` metres to its left, relative to that middle. */
function arcPoint(heading: number, curvature: number, along: number, offset: number): [east: number, north: number] {
  const halfTurn = (curvature * along) / 2;
  const chord = halfTurn === 0 ? along : (along * Math.sin(halfTurn)) / halfTurn;
  return [
    chord * Math.cos(heading + halfTurn) - offset * Math.sin(heading + 2 * halfTurn),
    chord * Math.sin(heading + halfTurn) + offset * Math.cos(heading + 2 * halfTurn),
  ];
}
