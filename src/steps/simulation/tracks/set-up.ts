import { InputError } from "../../../base/errors.js";
import { countOf, formatNumber } from "../../../base/text.js";
import { designsWithin, type TrackStudy } from "../../../simulation/tracks/designs.js";
import type { Distribution, TrackExperiment } from "../../../simulation/tracks/experiment.js";
import type { PilotEstimate } from "../../../simulation/tracks/pilot.js";
import type { SeriesSet } from "../../depletion/kinds.js";
import type { OptionValues, StepContext } from "../../step.js";
import type { TRACK_OPTIONS } from "./options.js";
import { estimatePilot } from "./pilot.js";

type Options = OptionValues<typeof TRACK_OPTIONS>;

export interface TrackSetup extends TrackStudy {
  maxTows: number;
  tolerance: number;
  pilot: PilotEstimate[];
}

/** From the 1990-1991 pilot experiments in Chesapeake Bay, as Endo and Zhang (1995) give them. */
const CASES = {
  mean: { density: 0.284, efficiency: 0.438 },
  "low-density": { density: 0.094, efficiency: 0.713 },
  "high-density": { density: 0.622, efficiency: 0.366 },
};
const PAPER_K = 2.95;
/** The paper's longest designs: 30 runs of one track, 15 of two, and 10 of more. */
const [PAPER_TOWS, PAPER_RUNS] = [30, 10];
const MAX_ESTIMATES = 20_000_000;

export function checkTrackOptions({ distribution, k, tracks, maxTows, maxRuns }: Options): void {
  if (k !== undefined && distribution && !distribution.includes("negative-binomial")) {
    throw new InputError("Poisson animals have no k.", "Remove --k, or use --distribution negative-binomial.");
  }
  if (2 * tracks[0] > maxTows) {
    throw new InputError(
      `Two runs of ${countOf(tracks[0], "track")} take more than ${maxTows} tows.`,
      "Raise --max-tows, or allow fewer --tracks.",
    );
  }
  if (maxRuns !== undefined && maxRuns * tracks[1] < 3) {
    throw new InputError("Two tows give no standard error.", "Raise --max-runs.");
  }
}

export function setUpTracks(
  catches: SeriesSet | undefined,
  options: Options & { replicates: number },
  context: StepContext,
): TrackSetup {
  const { kArea, subtracks, errorSides, capture, maxTows, tolerance, replicates } = options;
  if (catches && options.case) {
    throw new InputError("--case and --pilot both set the density and the efficiency.", "Remove one of them.");
  }
  const trackArea = options.trackLength * options.gearWidth;
  const pilot = catches && estimatePilot(catches.series, trackArea, context);
  const usual = pilot ?? CASES[options.case ?? "mean"];
  const { density = usual.density, efficiency = usual.efficiency, k = pilot?.k } = options;
  if (efficiency > 1) {
    throw new InputError(
      `The pilot's mean efficiency is ${formatNumber(efficiency)}, which is over 1.`,
      "Give --efficiency.",
    );
  }
  const distributions = options.distribution ?? [k ? "negative-binomial" : "poisson"];
  if (pilot && options.k === undefined && distributions.includes("negative-binomial")) {
    if (pilot.k === null) context.warn(`The pilot gives no k, so the negative binomial uses the paper's ${PAPER_K}.`);
    else if (kArea < trackArea) {
      context.warn(
        `The pilot's k describes whole tracks. Applied to ${formatNumber(kArea)} m², as the paper does, it makes the tracks more alike than the pilot's were. Add --k-area ${trackArea}m2 to keep their spread.`,
      );
    }
  }
  const experiments = experimentsOf(options, distributions);
  const designCount = experiments.flatMap(designsWithin).length;
  if (designCount * replicates > MAX_ESTIMATES) {
    throw new InputError(
      `${countOf(replicates, "replicate")} of ${countOf(designCount, "design")} would be over ${formatNumber(MAX_ESTIMATES)} estimates.`,
      "Use fewer --replicates, or fewer --tracks or tow errors in one run.",
    );
  }
  const site = { density, efficiency, k: k ?? PAPER_K, kArea, trackArea, subtracks, errorSides, capture };
  return { site, experiments, maxTows, tolerance, pilot: pilot?.estimates ?? [] };
}

function experimentsOf(
  { tracks: [fewest, most], towError, maxRuns, maxTows }: Options,
  distributions: Distribution[],
): TrackExperiment[] {
  const layouts = Array.from({ length: most - fewest + 1 }, (_, i) => {
    const tracks = fewest + i;
    return { tracks, runs: maxRuns ?? Math.max(PAPER_RUNS, Math.floor(Math.max(PAPER_TOWS, maxTows) / tracks)) };
  });
  return [...new Set(distributions)].flatMap((distribution) =>
    [...new Set(towError)].flatMap((error) => layouts.map((layout) => ({ distribution, towError: error, ...layout }))),
  );
}
