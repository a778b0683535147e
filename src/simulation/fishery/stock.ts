import type { Random } from "../../numerics/random.js";
import { mean, sum, variance } from "../../numerics/statistics.js";
import { NAUTICAL_MILE } from "../../numerics/units.js";
import { clumpField } from "./clumps.js";
import { DEFAULT_CLUMP_SIZE, type FisheryDesign } from "./design.js";

/** In metres. A rough bed needs the finer cells, for the edges of its clumps. */
const FINEST_CELL = { smooth: 250, rough: 125 };
const MAX_CELLS_PER_SIDE = 1000;
const WAVES = 400;

/** Animals that stay where they are, in square cells, row by row from the south-west corner. */
export class Stock {
  readonly cellsPerSide: number;
  readonly cellSize: number;
  /** Catch per nautical mile of a perfect gear's path. */
  readonly density: Float64Array;
  private readonly gearWidth: number;

  constructor(design: FisheryDesign, random: Random) {
    const { roughness = 0, clumpSize = DEFAULT_CLUMP_SIZE } = design;
    const finest = FINEST_CELL[roughness > 0 ? "rough" : "smooth"];
    this.cellsPerSide = Math.min(MAX_CELLS_PER_SIDE, Math.ceil(design.side / finest));
    this.cellSize = design.side / this.cellsPerSide;
    this.gearWidth = design.gearWidth;
    const field = maternField(this.cellsPerSide, design.patchSize / this.cellSize, random);
    const [centre, scale] = [mean(field), design.patchiness / Math.sqrt(variance(field))];
    const relative = field.map((value) => Math.exp(scale * (value - centre)));
    if (roughness > 0) {
      const clumps = clumpField(this.cellsPerSide, clumpSize / this.cellSize, roughness, random);
      for (const [cell, factor] of clumps.entries()) relative[cell] *= factor;
    }
    const level = design.meanDensity / mean(relative);
    this.density = relative.map((value) => level * value);
  }

  densityAt(x: number, y: number): number {
    return this.density[this.cellAt(x, y)];
  }

  /** Tows a short distance at a place, and returns the catch, which leaves the seabed. */
  take(x: number, y: number, distance: number, efficiency: number): number {
    const cell = this.cellAt(x, y);
    const caught = (efficiency * this.density[cell] * distance) / NAUTICAL_MILE;
    this.density[cell] *= 1 - (efficiency * distance * this.gearWidth) / this.cellSize ** 2;
    return caught;
  }

  abundance(): number {
    return (sum(this.density) * this.cellSize ** 2) / (NAUTICAL_MILE * this.gearWidth);
  }

  private cellAt(x: number, y: number): number {
    const last = this.cellsPerSide - 1;
    return Math.min(last, (y / this.cellSize) | 0) * this.cellsPerSide + Math.min(last, (x / this.cellSize) | 0);
  }
}

/** A sum of waves drawn from the spectrum of a Matérn field of smoothness 1. The range is in cells. */
function maternField(size: number, range: number, random: Random): Float64Array {
  const field = new Float64Array(size * size);
  const [cosines, sines] = [new Float64Array(size), new Float64Array(size)];
  for (let wave = 0; wave < WAVES; wave++) {
    const wavenumber = (Math.sqrt(8) / range) * Math.sqrt(1 / (1 - random()) - 1);
    const [direction, phase] = [2 * Math.PI * random(), 2 * Math.PI * random()];
    const [eastward, northward] = [wavenumber * Math.cos(direction), wavenumber * Math.sin(direction)];
    for (let column = 0; column < size; column++) {
      cosines[column] = Math.cos(eastward * column + phase);
      sines[column] = Math.sin(eastward * column + phase);
    }
    for (let row = 0; row < size; row++) {
      const [cosine, sine] = [Math.cos(northward * row), Math.sin(northward * row)];
      for (let column = 0; column < size; column++) {
        field[row * size + column] += cosines[column] * cosine - sines[column] * sine;
      }
    }
  }
  return field;
}
