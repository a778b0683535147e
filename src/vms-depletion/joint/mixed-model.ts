import { EnvelopeMatrix } from "../../numerics/envelope.js";
import {
  addRow,
  addSquares,
  applyRow,
  envelopeOf,
  logDeterminant,
  type SparseRow,
} from "../../numerics/sparse-rows.js";
import { addScaled, dot } from "../../numerics/vectors.js";

/** One value per observation, with the part of it that the random effects could explain. */
export interface Variable {
  values: Float64Array;
  /** L⁻¹ Zᵀ values, where L Lᵀ = Zᵀ Z + Q. */
  explained: Float64Array;
}

export interface Regression {
  covariates: Variable[];
  coefficients: Float64Array;
  /** The Cholesky factor of Xᵀ V⁻¹ X. */
  information: EnvelopeMatrix;
  /** σ². */
  noiseVariance: number;
  /** −2 × the log-likelihood with the coefficients integrated out (REML), up to a constant. */
  deviance: number;
}

/**
 * y = X β + Z u + ε, where ε has variance σ² and the random effects u have precision Q ÷ σ². Q is given by its
 * symmetric square root. Work grows with the observations only as their number.
 */
export class MixedModel {
  private readonly squares: EnvelopeMatrix;
  private readonly factor: EnvelopeMatrix;
  private logDeterminantOfV = 0;
  private inverse: EnvelopeMatrix | undefined;

  constructor(
    readonly rows: SparseRow[],
    /** σ² over the prior variance of each coefficient; 0 or absent leaves it free. */
    private readonly ridge: readonly number[],
    precisionRoot: SparseRow[],
  ) {
    const first = envelopeOf([...rows, ...precisionRoot], precisionRoot.length);
    [this.squares, this.factor] = [new EnvelopeMatrix(first), new EnvelopeMatrix(first)];
    addSquares(this.squares, rows);
  }

  /** Call before anything else. Variables made under an earlier precision no longer hold. */
  setPrecision(precisionRoot: SparseRow[]): void {
    this.inverse = undefined;
    this.factor.values.set(this.squares.values);
    addSquares(this.factor, precisionRoot);
    this.logDeterminantOfV = this.factor.factorise() - 2 * logDeterminant(precisionRoot);
  }

  variable(values: Float64Array): Variable {
    const sums = new Float64Array(this.factor.size);
    for (let i = 0; i < values.length; i++) addRow(this.rows[i], values[i], sums);
    return { values, explained: this.factor.solveLower(sums) };
  }

  /** Generalised least squares. Everything is NaN if the covariates cannot be told apart. */
  regress(response: Variable, covariates: Variable[]): Regression {
    const product = (a: Variable, b: Variable): number => dot(a.values, b.values) - dot(a.explained, b.explained);
    const information = new EnvelopeMatrix(new Int32Array(covariates.length));
    for (const [i, a] of covariates.entries()) {
      for (let j = 0; j <= i; j++) information.values[information.indexOf(i, j)] = product(a, covariates[j]);
      information.values[information.indexOf(i, i)] += this.ridge[i] ?? 0;
    }
    const ofCoefficients = information.factorise();
    const scores = information.solveLower(Float64Array.from(covariates, (covariate) => product(covariate, response)));
    const freedom = this.rows.length - covariates.length;
    const unexplained = Number.isNaN(ofCoefficients) ? Number.NaN : product(response, response) - dot(scores, scores);
    const noiseVariance = Math.max(unexplained / freedom, Number.EPSILON);
    const deviance = freedom * Math.log(noiseVariance) + this.logDeterminantOfV + ofCoefficients;
    const coefficients = information.solveUpper(scores).map((value) => (Number.isNaN(deviance) ? Number.NaN : value));
    return { covariates, coefficients, information, noiseVariance, deviance };
  }

  /** The random effects that best explain a variable. */
  effectsOf({ explained }: Variable): Float64Array {
    return this.factor.solveUpper(explained.slice());
  }

  /** The fitted random effects, and what they and the covariates leave of the response. */
  residuals(response: Variable, fit: Regression): { effects: Float64Array; residuals: Float64Array } {
    const rest = combine([response, ...fit.covariates], [1, ...fit.coefficients.map((value) => -value)]);
    const effects = this.effectsOf(rest);
    return { effects, residuals: this.unexplained(rest, effects) };
  }

  /** V⁻¹ values: what the random effects leave of a variable. */
  unexplained(variable: Variable, effects = this.effectsOf(variable)): Float64Array {
    return variable.values.map((value, i) => value - applyRow(this.rows[i], effects));
  }

  /** The variance of a weighted sum of the random effects if β were known, in units of σ². */
  varianceOfSum(weights: Float64Array): number {
    const solved = this.factor.solveLower(weights.slice());
    return dot(solved, solved);
  }

  /** The same for many sums, each of effects that are near one another. */
  localVariances(): (row: SparseRow) => number {
    this.inverse ??= this.factor.inverseWithin();
    const { inverse } = this;
    return ({ index, weight }) => {
      let total = 0;
      for (let a = 0; a < index.length; a++) {
        for (let b = 0; b <= a; b++) {
          total += (a === b ? 1 : 2) * weight[a] * weight[b] * inverse.values[inverse.indexOf(index[a], index[b])];
        }
      }
      return total;
    };
  }
}

/** A weighted sum of variables. */
export function combine(variables: readonly Variable[], weights: ArrayLike<number>): Variable {
  const mix = (part: keyof Variable): Float64Array => {
    const total = new Float64Array(variables[0][part].length);
    for (const [k, variable] of variables.entries()) addScaled(total, weights[k], variable[part]);
    return total;
  };
  return { values: mix("values"), explained: mix("explained") };
}

/** The covariance of the coefficients times a vector. */
export function covarianceTimes({ information, noiseVariance }: Regression, vector: ArrayLike<number>): Float64Array {
  return information.solveUpper(information.solveLower(Float64Array.from(vector, (value) => value * noiseVariance)));
}

/** The covariances of one coefficient with them all. */
export function covariancesOf(regression: Regression, term: number): Float64Array {
  return covarianceTimes(
    regression,
    regression.coefficients.map((_, k) => (k === term ? 1 : 0)),
  );
}
