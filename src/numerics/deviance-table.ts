import { chiSquareCdf, logistic } from "./distributions.js";
import { mean } from "./statistics.js";

/** A term of a linear predictor: a covariate, a factor, or both, which gives each level its own slope. */
export interface Term {
  name: string;
  covariate?: ArrayLike<number>;
  /** Each row's level, from 0 to `levels` − 1. */
  factor?: { codes: ArrayLike<number>; levels: number };
}

export interface DevianceRow {
  term: string;
  df: number;
  /** How far the deviance fell as the term entered. */
  deviance: number;
  /** That fall ÷ the deviance of the model with only an intercept. */
  share: number;
  /** From χ². */
  p: number;
}

/** A term's place in the model matrix. It has one entry in each row, so the matrix itself is never built. */
interface Block extends Term {
  start: number;
  end: number;
}

const columnAt = ({ start, factor }: Block, row: number): number => (factor ? start + factor.codes[row] : start);
const valueAt = ({ covariate }: Block, row: number): number => (covariate ? covariate[row] : 1);

/** A column that keeps less than this share of its sum of squares repeats earlier ones. */
const ALIASED = 1e-9;
const MAX_ITERATIONS = 50;
const MAX_HALVINGS = 30;
/** A logistic fit ends when a step gains less than this share of the null deviance. */
const TOLERANCE = 1e-6;

/**
 * Adds the terms in order to a linear or logistic model, as R's `anova(glm(...), test = "Chisq")`. A term that adds
 * nothing to those before it has no row, and a response that never varies has no table.
 */
export function devianceTable(response: Float64Array, terms: Term[], model: "linear" | "logistic"): DevianceRow[] {
  if (response.every((value) => value === response[0])) return [];
  const blocks = blocksOf([{ name: "intercept" }, ...terms]);
  const centre = mean(response);
  const centred = response.map((value) => value - centre);
  const { kept, projections } = leastSquares(blocks, centred);
  const overTerm = (values: Float64Array, term: number): number =>
    values.subarray(blocks[term + 1].start, blocks[term + 1].end).reduce((total, value) => total + value * value, 0);
  const dfs = terms.map((_, term) => overTerm(kept, term));

  const deviances = model === "linear" ? [centred.reduce((total, value) => total + value * value, 0)] : [];
  if (model === "linear")
    for (const term of terms.keys()) deviances.push(deviances[term] - overTerm(projections, term));
  else deviances.push(...logisticDeviances(blocks, response, dfs));
  const residualDf = dfs.reduce((left, df) => left - df, response.length - 1);
  const dispersion = model === "linear" ? deviances[terms.length] / residualDf : 1;
  return terms.flatMap(({ name }, term) => {
    const [df, deviance] = [dfs[term], Math.max(0, deviances[term] - deviances[term + 1])];
    if (df === 0) return [];
    return { term: name, df, deviance, share: deviance / deviances[0], p: 1 - chiSquareCdf(deviance / dispersion, df) };
  });
}

function blocksOf(terms: Term[]): Block[] {
  let end = 0;
  return terms.map(({ name, covariate, factor }) => {
    const start = end;
    end += factor?.levels ?? 1;
    return { name, covariate, factor, start, end };
  });
}

/** The null deviance, then the deviance after each term. Each model starts from the one before, by Newton's method. */
function logisticDeviances(blocks: Block[], response: Float64Array, dfs: number[]): number[] {
  const devianceAt = (logits: Float64Array): number =>
    logits.reduce((total, logit, row) => total + 2 * Math.log1p(Math.exp(response[row] ? -logit : logit)), 0);
  const share = mean(response);
  let logits: Float64Array = new Float64Array(response.length).fill(Math.log(share / (1 - share)));
  let deviance = devianceAt(logits);
  const deviances = [deviance];
  for (const [term, df] of dfs.entries()) {
    const entered = blocks.slice(0, term + 2);
    for (let iteration = 0, gain = Infinity; df > 0 && gain > TOLERANCE * deviances[0]; iteration++) {
      const chances = logits.map(logistic);
      const residuals = chances.map((chance, row) => response[row] - chance);
      const weights = chances.map((chance) => chance * (1 - chance));
      const { solution } = leastSquares(entered, residuals, weights);
      const step = logits.map((_, row) => {
        let total = 0;
        for (const block of entered) total += valueAt(block, row) * solution[columnAt(block, row)];
        return total;
      });
      gain = 0;
      for (let halving = 0; halving < MAX_HALVINGS && gain === 0 && iteration < MAX_ITERATIONS; halving++) {
        const tried = logits.map((logit, row) => logit + step[row] / 2 ** halving);
        const reached = devianceAt(tried);
        if (reached < deviance) [gain, deviance, logits] = [deviance - reached, reached, tried];
      }
    }
    deviances.push(deviance);
  }
  return deviances;
}

/**
 * Solves XᵀWX b = Xᵀy by Cholesky's method, passing over aliased columns. The square of a
 * column's projection is the sum of squares that it explains beyond the columns before it.
 */
function leastSquares(
  blocks: Block[],
  y: Float64Array,
  weights?: Float64Array,
): Record<"solution" | "projections" | "kept", Float64Array> {
  const size = blocks[blocks.length - 1].end;
  const lower = new Float64Array(size * size);
  const projections = new Float64Array(size);
  const columns = new Int32Array(blocks.length);
  const values = new Float64Array(blocks.length);
  for (let row = 0; row < y.length; row++) {
    for (let at = 0; at < blocks.length; at++) {
      columns[at] = columnAt(blocks[at], row);
      values[at] = valueAt(blocks[at], row);
      projections[columns[at]] += values[at] * y[row];
      const weighted = values[at] * (weights ? weights[row] : 1);
      const offset = columns[at] * size;
      for (let other = 0; other <= at; other++) lower[offset + columns[other]] += weighted * values[other];
    }
  }
  const kept = new Float64Array(size);
  for (let i = 0; i < size; i++) {
    for (let j = 0; j <= i; j++) {
      let rest = lower[i * size + j];
      for (let k = 0; k < j; k++) rest -= lower[i * size + k] * lower[j * size + k];
      if (j === i) kept[i] = Number(rest > ALIASED * lower[i * size + i]);
      lower[i * size + j] = kept[j] ? (j === i ? Math.sqrt(rest) : rest / lower[j * size + j]) : 0;
    }
    for (let k = 0; k < i; k++) projections[i] -= lower[i * size + k] * projections[k];
    projections[i] = kept[i] ? projections[i] / lower[i * size + i] : 0;
  }
  const solution = projections.slice();
  for (let i = size - 1; i >= 0; i--) {
    for (let k = i + 1; k < size; k++) solution[i] -= lower[k * size + i] * solution[k];
    solution[i] = kept[i] ? solution[i] / lower[i * size + i] : 0;
  }
  return { solution, projections, kept };
}
