import { randomBinomial, randomPoisson } from "d3-random";
import { drawLogarithmic } from "../../numerics/draws.js";
import type { Random } from "../../numerics/random.js";
import type { Site } from "./site.js";
import { type SweptGround, towsOver } from "./swept-ground.js";

/** Square cells over a site and a margin around it, in the site's metres. */
export interface Seabed {
  /** How far the cells begin before the site does, on both axes. */
  margin: number;
  cellSize: number;
  columns: number;
  rows: number;
}

/** Clams in one cell. A cell may hold several clumps. */
export interface Clump {
  column: number;
  row: number;
  clams: number;
}

/** In a `cross` shift each tow runs from one half into the other; in a `parallel` one, along the line between them. */
export const SHIFTS = ["none", "cross", "parallel"] as const;

/** Fibonacci numbers: 55 points, 34/55 of a side apart, cover a square evenly along both axes and every diagonal. */
const COVER_POINTS = 55;
const COVER_STEP = 34;

/** Leaves at least a gear's width around the track lines, half of which the site has already. */
export function seabedOf({ width, length, gearWidth }: Site, cellSize: number): Seabed {
  const cells = (side: number): number => 2 * Math.ceil((side + gearWidth) / cellSize / 2);
  return { margin: gearWidth / 2, cellSize, columns: cells(width), rows: cells(length) };
}

/**
 * Gives every cell an independent negative binomial count, whose mean and k are those per m² × its area. Nearly all
 * cells are empty, so the counts are built as a Poisson number of clumps of logarithmic size (Quenouille 1949).
 */
export function scatterClumps(seabed: Seabed, density: number, kPerArea: number, random: Random): Clump[] {
  const { columns, rows, cellSize } = seabed;
  const meanClumps = columns * rows * cellSize ** 2 * kPerArea * Math.log1p(density / kPerArea);
  return Array.from({ length: randomPoisson.source(random)(meanClumps)() }, () => ({
    column: Math.floor(random() * columns),
    row: Math.floor(random() * rows),
    clams: drawLogarithmic(random, density / (density + kPerArea)),
  }));
}

/** Moves a share of the clams in one half of the seabed, chosen at random, to the cells that mirror theirs. */
export function shiftClumps(
  clumps: Clump[],
  seabed: Seabed,
  shift: (typeof SHIFTS)[number],
  share: number,
  random: Random,
): Clump[] {
  if (shift === "none") return clumps;
  const [axis, cells] = shift === "cross" ? (["row", seabed.rows] as const) : (["column", seabed.columns] as const);
  const fromLowerHalf = random() < 0.5;
  const binomial = randomBinomial.source(random);
  return clumps.flatMap((clump) => {
    if (clump[axis] < cells / 2 !== fromLowerHalf) return clump;
    const moved = binomial(clump.clams, share)();
    const parts = [
      { ...clump, clams: clump.clams - moved },
      { ...clump, clams: moved, [axis]: cells - 1 - clump[axis] },
    ];
    return parts.filter(({ clams }) => clams > 0);
  });
}

/** Each tow catches a clam with probability efficiency × the share of its cell that the tow covers. */
export function dredgeClumps(
  clumps: readonly Clump[],
  { margin, cellSize }: Seabed,
  ground: SweptGround,
  efficiency: number,
  random: Random,
): Float64Array {
  const binomial = randomBinomial.source(random);
  const { towCount } = ground;
  const catches = new Float64Array(towCount);
  const pointsCovered = new Int32Array(towCount);
  const tows = new Int32Array(towCount);
  for (const { column, row, clams } of clumps) {
    pointsCovered.fill(0);
    for (let point = 0; point < COVER_POINTS; point++) {
      const x = (column + (point + 0.5) / COVER_POINTS) * cellSize - margin;
      const y = (row + (((point * COVER_STEP) % COVER_POINTS) + 0.5) / COVER_POINTS) * cellSize - margin;
      for (let pass = towsOver(ground, x, y, tows) - 1; pass >= 0; pass--) pointsCovered[tows[pass]]++;
    }
    for (let tow = 0, left = clams; tow < towCount && left > 0; tow++) {
      if (pointsCovered[tow] === 0) continue;
      const caught = binomial(left, (efficiency * pointsCovered[tow]) / COVER_POINTS)();
      catches[tow] += caught;
      left -= caught;
    }
  }
  return catches;
}
