import { trackEstimate } from "../../depletion/multi-track.js";
import { randomStream } from "../../numerics/random.js";
import { defineSimulator } from "../replicates.js";
import { designsWithin, replicateKey, type TrackStudy } from "./designs.js";
import { simulateTrackCatches } from "./experiment.js";

/** A replicate is one experiment of every design, with its estimate (step vii). */
export default defineSimulator(import.meta.url, ({ site, experiments }: TrackStudy, seed) => {
  let place = 0;
  const plans = experiments.map((experiment) => ({
    experiment,
    designs: designsWithin(experiment).map(({ tows }) => {
      const design = place++;
      const figures = ["efficiency", "standardError", "weight"] as const;
      return { tows, keys: figures.map((figure) => [figure, replicateKey(design, figure)] as const) };
    }),
  }));
  return (_random, replicate) => {
    const found: Record<string, number> = {};
    for (const { experiment, designs } of plans) {
      const { distribution, towError, tracks } = experiment;
      // With a stream of its own, a design's result does not depend on which others are simulated beside it.
      const random = randomStream(seed, "replicate", replicate, distribution, towError, tracks);
      const catches = simulateTrackCatches(site, experiment, random);
      for (const { tows, keys } of designs) {
        const estimate = trackEstimate(catches.subarray(0, tows), tracks);
        for (const [figure, key] of keys) found[key] = estimate[figure];
      }
    }
    return found;
  };
});
