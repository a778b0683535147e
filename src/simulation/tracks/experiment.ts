import { randomBinomial, randomGamma, randomPoisson } from "d3-random";
import type { Random } from "../../numerics/random.js";

export const DISTRIBUTIONS = ["poisson", "negative-binomial"] as const;
export type Distribution = (typeof DISTRIBUTIONS)[number];

/** The animals, the gear and the ground of Endo and Zhang's (1995) experiments. */
export interface TrackSite {
  /** Animals per square metre. */
  density: number;
  efficiency: number;
  /** The negative binomial coefficient of the counts in `kArea` square metres. */
  k: number;
  kArea: number;
  /** Of one track, in square metres. */
  trackArea: number;
  /** The strips that make up a track's width. A tow is off its track by a whole number of them. */
  subtracks: number;
  errorSides: "one" | "two";
  /** `redraw` is the paper's steps iv and v. With `binomial`, animals stay put and each in the path may be caught. */
  capture: "redraw" | "binomial";
}

export interface TrackExperiment {
  distribution: Distribution;
  /** The width over which a tow may stray, both sides together, in track widths. */
  towError: number;
  tracks: number;
  /** Each run tows every track once, in random order. */
  runs: number;
}

/** The catch of each tow of one experiment: steps i to vi. */
export function simulateTrackCatches(site: TrackSite, experiment: TrackExperiment, random: Random): Float64Array {
  const { efficiency, subtracks } = site;
  const { tracks, runs } = experiment;
  const reach = Number((experiment.towError * subtracks).toFixed(9));
  const margin = Math.ceil(reach);
  const drawCount = subtrackCounts(site, experiment.distribution, random);
  const binomial = randomBinomial.source(random);

  // An error track lies on each side, as wide as a tow can stray.
  const means = new Float64Array(tracks * subtracks + 2 * margin).fill((site.density * site.trackArea) / subtracks);
  const counts = means.map(drawCount);
  const dredge = (strip: number): number => {
    if (site.capture === "binomial") {
      const caught = binomial(counts[strip], efficiency)();
      counts[strip] -= caught;
      return caught;
    }
    const caught = efficiency * counts[strip];
    means[strip] *= 1 - efficiency;
    counts[strip] = drawCount(means[strip]);
    return caught;
  };

  const catches = new Float64Array(tracks * runs);
  const order = Array.from({ length: tracks }, (_, track) => track);
  for (let tow = 0; tow < catches.length; tow++) {
    // One step of a Fisher-Yates shuffle picks among the tracks that this run has not towed yet.
    const place = tow % tracks;
    const chosen = place + Math.floor(random() * (tracks - place));
    [order[place], order[chosen]] = [order[chosen], order[place]];
    const first = margin + order[place] * subtracks + drawShift(reach, site.errorSides, random);
    for (let strip = first; strip < first + subtracks; strip++) catches[tow] += dredge(strip);
  }
  return catches;
}

/** How many subtracks a tow strays to the right. A reach between whole numbers is rounded at random, to keep its mean. */
function drawShift(reach: number, sides: TrackSite["errorSides"], random: Random): number {
  const whole = Number.isInteger(reach) ? reach : Math.floor(reach + random());
  return Math.floor(random() * (whole + 1)) - (sides === "two" ? Math.floor(whole / 2) : 0);
}

/**
 * Draws the animals in a whole subtrack. Its units are always towed together, and a sum of independent Poisson or
 * negative binomial counts with one mean is of the same family, so this equals the paper's draw for each unit.
 */
function subtrackCounts(site: TrackSite, distribution: Distribution, random: Random): (mean: number) => number {
  const poisson = randomPoisson.source(random);
  if (distribution === "poisson") return (mean) => poisson(mean)();
  const k = (site.k * site.trackArea) / site.subtracks / site.kArea;
  const clustering = randomGamma.source(random)(k, 1 / k);
  return (mean) => poisson(mean * clustering())();
}
