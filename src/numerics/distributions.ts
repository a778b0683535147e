import jStat from "jstat";

/** Half the 95% point of χ² with one degree of freedom: how far a log-likelihood falls at a profile interval's ends. */
export const PROFILE_DROP_95 = 3.841458820694124 / 2;
export const NORMAL_975 = 1.959963984540054;

export const logGamma = (x: number): number => jStat.gammaln(x);
export const normalCdf = (z: number): number => jStat.normal.cdf(z, 0, 1);
export const normalQuantile = (p: number): number => jStat.normal.inv(p, 0, 1);
export const chiSquareCdf = (x: number, df: number): number => jStat.chisquare.cdf(x, df);
export const chiSquareQuantile = (p: number, df: number): number => jStat.chisquare.inv(p, df);
export const studentQuantile = (p: number, df: number): number => jStat.studentt.inv(p, df);
export const betaQuantile = (p: number, a: number, b: number): number => jStat.beta.inv(p, a, b);
export const betaDensity = (x: number, a: number, b: number): number => jStat.beta.pdf(x, a, b);

/** The two-sided p-value of Student's t. Taken from the tail itself, so that a tiny p keeps its digits. */
export function studentTwoSidedP(t: number, df: number): number {
  return Number.isNaN(t) || !(df > 0) ? Number.NaN : jStat.ibeta(df / (df + t * t), df / 2, 0.5);
}

export const logit = (p: number): number => Math.log(p / (1 - p));
export const logistic = (x: number): number => 1 / (1 + Math.exp(-x));
