import { InputError } from "../base/errors.js";
import { boundsOf } from "../geo/grid.js";
import { evenlySpaced } from "../numerics/arrays.js";
import { logistic, logit } from "../numerics/distributions.js";
import { minimise } from "../numerics/nelder-mead.js";
import { median } from "../numerics/statistics.js";
import type { FitOptions } from "./fit-variogram.js";
import { deviance, leaveOneOutError, likelihoodBlocks, likelihoodTerms } from "./likelihood.js";
import { type Anisotropy, checkModel, ellipseAt, practicalRange, sillOf, type VariogramModel } from "./model.js";
import { neighbourIndex } from "./neighbours.js";
import type { Observations } from "./points.js";
import { singularSystem } from "./problem.js";

/** Beyond a few diagonals of the survey, the data cannot tell one range from another. */
const MOST_DIAGONALS = 3;
/** As a share of the sill. It keeps a smooth model's system solvable. */
const LEAST_NUGGET = 1e-5;
const LEAST_AXIS_RATIO = 0.05;
/** What one more parameter lowers the deviance by, as AIC reckons it. */
const DEVIANCE_BY_CHANCE = 2;

export interface LikelihoodFit {
  model: VariogramModel;
  /** The mean squared error of leave-one-out kriging. */
  error: number;
  /** Whether the model fits better than pure nugget by more than chance. */
  hasStructure: boolean;
}

/**
 * Fits each of some models, which hold the same parameters fixed, by restricted maximum likelihood. With `anisotropy`,
 * whichever of its parameters are not given are fitted too.
 */
export function fitByLikelihood(
  points: Observations,
  models: FitOptions[],
  anisotropy?: Partial<Anisotropy>,
): LikelihoodFit[] {
  const blocks = likelihoodBlocks(points);
  const level = likelihoodTerms(blocks, { model: "spherical", nugget: 1, partialSill: 0, range: 1 });
  if (points.values.every((value) => value === points.values[0])) {
    throw new InputError(
      "The values do not differ, so no variogram can be fitted.",
      "Check that the right column is read.",
    );
  }
  const ranges = rangeLimits(points);
  let starts = startingPoints(anisotropy !== undefined);
  return models.map((fixed) => {
    checkModel(fixed);
    const unitRange = practicalRange({ ...fixed, nugget: 0, partialSill: 1, range: 1 });
    const trial = ([rangeAxis, nuggetAxis, ...ellipse]: readonly number[]): {
      model: VariogramModel;
      deviance: number;
    } => {
      const share = nuggetShare(fixed) ?? LEAST_NUGGET + (1 - LEAST_NUGGET) * logistic(nuggetAxis);
      const range = fixed.range ?? (ranges.least * (ranges.most / ranges.least) ** logistic(rangeAxis)) / unitRange;
      const shape = {
        model: fixed.model,
        range,
        ...(fixed.model === "matern" && { smoothness: fixed.smoothness ?? 1.5 }),
        ...(anisotropy && { anisotropy: ellipseAt(ellipse, anisotropy, LEAST_AXIS_RATIO) }),
      };
      const terms = likelihoodTerms(blocks, { ...shape, nugget: share, partialSill: 1 - share });
      const sill = impliedSill(fixed, share) ?? Math.max(terms.squares / terms.df, Number.MIN_VALUE);
      const model = {
        ...shape,
        nugget: fixed.nugget ?? share * sill,
        partialSill: fixed.partialSill ?? (1 - share) * sill,
      };
      return { model, deviance: deviance(terms, sill) };
    };
    const deviances = starts.map((start) => trial(start).deviance || Number.POSITIVE_INFINITY);
    const lowest = Math.min(...deviances);
    // Measured from the start, the deviance has a tolerance that does not depend on the values' unit.
    const { point } = minimise((at) => trial(at).deviance - lowest, starts[deviances.indexOf(lowest)], {
      step: 0.7,
      // Many points make the likelihood steep, so a coarser search places the model as well.
      tolerance: blocks.length > 1 ? 0.01 : 3e-4,
      maxIterations: 30 * starts[0].length,
    });
    // In terms of the practical range, the models have their best fits close together.
    starts = [point.map((at) => Math.max(-6, Math.min(6, at))), [0, 0, ...point.slice(2)]];
    const best = trial(point);
    if (Number.isNaN(best.deviance)) throw singularSystem(best.model);
    const hasStructure = deviance(level, level.squares / level.df) - best.deviance > DEVIANCE_BY_CHANCE;
    return { model: best.model, error: leaveOneOutError(blocks, best.model), hasStructure };
  });
}

/** The same correlations, with the sills that best fit other values. */
export function withBestSills(points: Observations, models: VariogramModel[]): VariogramModel[] {
  const blocks = likelihoodBlocks(points);
  return models.map((model) => {
    const { squares, df } = likelihoodTerms(blocks, model);
    const factor = squares / df / sillOf(model);
    return { ...model, nugget: factor * model.nugget, partialSill: factor * model.partialSill };
  });
}

/** The least practical range is the usual distance between neighbours: a shorter one is a nugget. */
function rangeLimits(points: Observations): { least: number; most: number } {
  const { x, y } = points;
  const index = neighbourIndex(points, 2);
  const gaps = evenlySpaced(0, x.length - 1, Math.min(x.length, 500))
    .map(Math.round)
    .map((i) => {
      const other = index.nearest(x[i], y[i])[1];
      return Math.hypot(x[other] - x[i], y[other] - y[i]);
    });
  const [west, south, east, north] = boundsOf(points);
  return { least: median(gaps), most: MOST_DIAGONALS * Math.hypot(east - west, north - south) };
}

/** The search's axes have no bounds: the logits of the range's place between its limits, and of the nugget's share. */
function startingPoints(isAnisotropic: boolean): number[][] {
  const ellipses = isAnisotropic
    ? [
        [0.7, 0],
        [-0.35, 0.6],
        [-0.35, -0.6],
      ]
    : [[]];
  return [0.1, 0.25, 0.4, 0.55, 0.7, 0.9].flatMap((place) =>
    [0.03, 0.3, 0.7].flatMap((share) => ellipses.map((ellipse) => [logit(place), logit(share), ...ellipse])),
  );
}

/** The nugget's share of the sill, if the fixed parameters settle it. */
function nuggetShare({ nugget, partialSill }: FitOptions): number | undefined {
  if (nugget === 0) return 0;
  if (partialSill === 0) return 1;
  return nugget && partialSill && nugget / (nugget + partialSill);
}

function impliedSill({ nugget, partialSill }: FitOptions, share: number): number | undefined {
  if (nugget) return nugget / share;
  return partialSill ? partialSill / (1 - share) : undefined;
}
