import type { XY } from "../../geo/projection.js";
import type { Ground } from "./ground.js";
import { type SweptAreas, timesSweptInAll } from "./lattice.js";
import type { Scales } from "./scales.js";

/** Unfished ground counts as having this share of the typical sweeping, so that it has a logarithm. */
const FLOOR = 0.05;
/** Where vessels have no access at all, the next wider blur has this weight. */
const WIDER_WEIGHT = 0.3;
const LEAST_ACCESS = 0.01;

/** What the season's sweeping says of the ground at some points. */
export interface Popularity {
  /** ln(the sweeping ÷ the typical), at each blur from the sharpest. */
  logSweeping: Float64Array[];
  /** 0 on open ground, and towards 1 at an edge. */
  edge: Float64Array;
}

/**
 * Fleets go where the stock is, so their sweeping tells of the density, at a finer scale than the catches do and where
 * there are none. Along an edge it is divided by the access, and leans on the sweeping further in.
 */
export function popularityOf(swept: SweptAreas, ground: Ground, scales: Scales): (points: XY) => Popularity {
  const { bounds, popularityBlurs, typicalSweeping } = scales;
  const layers = [...popularityBlurs, 2 * Math.max(...popularityBlurs)].map((blur) => ({
    sweeping: timesSweptInAll(swept, bounds, blur),
    access: ground.access(blur),
  }));
  const widest = layers.length - 1;
  return ({ x, y }) => {
    const logSweeping = popularityBlurs.map(() => new Float64Array(x.length));
    const edge = new Float64Array(x.length);
    for (let i = 0; i < x.length; i++) {
      let times = 0;
      for (let k = widest; k >= 0; k--) {
        const access = layers[k].access(x[i], y[i]);
        const weight = k === widest ? LEAST_ACCESS : WIDER_WEIGHT * (1 - access);
        times = (layers[k].sweeping(x[i], y[i]) + weight * times) / (access + weight);
        if (k < widest) logSweeping[k][i] = Math.log(FLOOR + times / typicalSweeping);
        if (k === 0) edge[i] = 1 - access;
      }
    }
    return { logSweeping, edge };
  };
}
