import { createHash } from "node:crypto";
import { uniformFloat64 } from "pure-rand/distribution/uniformFloat64";
import { xoroshiro128plusFromState } from "pure-rand/generator/xoroshiro128plus";

/** Uniform draws in [0, 1). Pass it to d3-random's `source` for other distributions. */
export type Random = () => number;

/**
 * An independent stream for each seed and path, such as `(seed, "replicate", 17)`, so that no result depends on
 * which thread drew it. The state is a hash, because nearby raw seeds give nearly the same first draws.
 */
export function randomStream(seed: number, ...path: (string | number)[]): Random {
  const digest = createHash("sha256")
    .update(JSON.stringify([seed, ...path]))
    .digest();
  const generator = xoroshiro128plusFromState([0, 4, 8, 12].map((offset) => digest.readInt32LE(offset)));
  return () => uniformFloat64(generator);
}
