import { randomExponential, randomPoisson } from "d3-random";
import type { Random } from "../../numerics/random.js";

/** The least share of the animals that lie between the clumps. */
const BACKGROUND = 0.15;
/** A clump is this many times longer than wide, along a tidal axis from which it is turned by up to `FAN` radians. */
const ELONGATION = 2.5;
const FAN = 0.4;
/** A clump's area is off the mean by up to this share. */
const AREA_SPREAD = 0.8;
/** A smoother bed than this many layers of clumps can give has more of its animals in the background. */
const MAX_LAYERS = 12;
/**
 * By Campbell's theorem, the squared coefficient of variation of the clumps' sum is this ÷ their mean number over a
 * place: E[height²] ÷ E[height]² = 2, times ∫h² ÷ (∫h)² = (8/15) ÷ (2/3)² for the dome h = 1 − r⁴ on a unit area.
 */
const VARIATION_OF_ONE_LAYER = 2.4;

/**
 * A factor with a mean of 1 for each cell of a square: steep-sided elliptical clumps, dropped at random on a thin
 * background. It is far from lognormal. `roughness` is ln(1 + its variance), and `diameter` is in cells.
 */
export function clumpField(size: number, diameter: number, roughness: number, random: Random): Float64Array {
  const variance = Math.expm1(roughness);
  const layers = Math.min(MAX_LAYERS, (VARIATION_OF_ONE_LAYER * (1 - BACKGROUND) ** 2) / variance);
  const inClumps = Math.sqrt((variance * layers) / VARIATION_OF_ONE_LAYER);
  const field = new Float64Array(size * size).fill(1 - inClumps);
  const drawHeight = randomExponential.source(random)((layers * (2 / 3)) / inClumps);
  const radius = diameter / 2;
  // Clumps that are centred outside the square reach into it too.
  const margin = radius * Math.sqrt(ELONGATION * (1 + AREA_SPREAD));
  const span = size + 2 * margin;
  const count = randomPoisson.source(random)((layers * span ** 2) / (Math.PI * radius ** 2))();
  const tidalAxis = Math.PI * random();
  for (let clump = 0; clump < count; clump++) {
    const x = span * random() - margin;
    const y = span * random() - margin;
    const halfLength = radius * Math.sqrt(ELONGATION * (1 + AREA_SPREAD * (2 * random() - 1)));
    const direction = tidalAxis + FAN * (2 * random() - 1);
    const cosine = Math.cos(direction) / halfLength;
    const sine = Math.sin(direction) / halfLength;
    const height = drawHeight();
    for (let row = Math.max(0, Math.ceil(y - halfLength)); row < Math.min(size, y + halfLength); row++) {
      for (let column = Math.max(0, Math.ceil(x - halfLength)); column < Math.min(size, x + halfLength); column++) {
        const along = (column - x) * cosine + (row - y) * sine;
        const across = ELONGATION * ((row - y) * cosine - (column - x) * sine);
        field[row * size + column] += height * Math.max(0, 1 - (along * along + across * across) ** 2);
      }
    }
  }
  return field;
}
