import { checkedNumber } from "../base/checks.js";
import type { SmoothFunction } from "../numerics/bounded-newton.js";
import { logGamma } from "../numerics/distributions.js";
import { digamma, trigamma } from "../numerics/polygamma.js";
import { checkedHits } from "./checks.js";
import type { HitMatrix, HitMatrixInput } from "./hit-matrix.js";

/** The expected catch of each tow: D e a Σ f (1 − eγ)^(j−1), equation 1 of Hennen et al. (2012). */
export function expectedCatches(hits: HitMatrixInput, density: number, efficiency: number): Float64Array {
  checkedNumber("density", density, "non-negative");
  return meanCatches(checkedHits(hits), density, checkedNumber("efficiency", efficiency, "share"));
}

/** The same, unchecked. */
export function meanCatches(hits: HitMatrix, density: number, efficiency: number): Float64Array {
  const { towCount, shares, areaSwept, gamma } = hits;
  return areaSwept.map((area, tow) => {
    let left = 0;
    for (let j = tow; j >= 0; j--) left = left * (1 - efficiency * gamma) + shares[tow * towCount + j];
    return density * efficiency * area * left;
  });
}

/** The full negative binomial negative log-likelihood, as a function of ln density, ln efficiency and ln k. */
export function patchLikelihood(hits: HitMatrix, catches: ArrayLike<number>): SmoothFunction {
  const { towCount, shares, areaSwept, gamma } = hits;
  let logFactorials = 0;
  for (let tow = 0; tow < towCount; tow++) logFactorials += logGamma(catches[tow] + 1);
  // The terms in k alone cost the most, and k often stays put on its bound.
  let lastK = Number.NaN;
  let ofK = 0;
  let ofKSlope = 0;
  let ofKCurvature = 0;
  return (point, gradient, hessian) => {
    const catchRate = Math.exp(point[0] + point[1]);
    const removed = Math.exp(point[1]) * gamma;
    const k = Math.exp(point[2]);
    if (k !== lastK) {
      lastK = k;
      ofK = logFactorials + towCount * logGamma(k);
      ofKSlope = towCount * digamma(k);
      ofKCurvature = towCount * trigamma(k);
      for (let tow = 0; tow < towCount; tow++) {
        ofK -= logGamma(catches[tow] + k);
        ofKSlope -= digamma(catches[tow] + k);
        ofKCurvature -= trigamma(catches[tow] + k);
      }
    }
    let value = ofK;
    gradient[0] = gradient[1] = hessian[0] = hessian[3] = hessian[4] = hessian[6] = hessian[7] = 0;
    let byK = ofKSlope;
    let byKTwice = ofKCurvature;
    for (let tow = 0; tow < towCount; tow++) {
      // The share of animals left in the tow's path, a polynomial in 1 − eγ, and its derivatives by Horner's rule.
      let left = 0;
      let slope = 0;
      let halfCurvature = 0;
      for (let j = tow; j >= 0; j--) {
        halfCurvature = halfCurvature * (1 - removed) + slope;
        slope = slope * (1 - removed) + left;
        left = left * (1 - removed) + shares[tow * towCount + j];
      }
      left = Math.max(left, 1e-300);
      const fall = (removed * slope) / left;
      const meanByE = 1 - fall;
      const meanByETwice = (2 * removed * removed * halfCurvature) / left - fall - fall * fall;

      const caught = catches[tow];
      const mean = catchRate * areaSwept[tow] * left;
      const total = k + mean;
      const logRatio = Math.log(total / k);
      value += k * logRatio - (caught > 0 ? caught * Math.log(mean / total) : 0);
      // Derivatives by ln mean, from which those by ln density and ln efficiency follow by the chain rule.
      const excess = (mean - caught) / total;
      const byMean = k * excess;
      const byMeanTwice = (k * mean * (k + caught)) / (total * total);
      const byMeanAndK = (byMean * mean) / total;
      gradient[0] += byMean;
      gradient[1] += byMean * meanByE;
      hessian[0] += byMeanTwice;
      hessian[3] += byMeanTwice * meanByE;
      hessian[4] += byMeanTwice * meanByE * meanByE + byMean * meanByETwice;
      hessian[6] += byMeanAndK;
      hessian[7] += byMeanAndK * meanByE;
      byK += logRatio - excess;
      byKTwice += (excess - mean / k) / total;
    }
    gradient[2] = k * byK;
    hessian[8] = k * byK + k * k * byKTwice;
    return value;
  };
}
