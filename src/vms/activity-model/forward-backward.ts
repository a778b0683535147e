/** A hidden Markov chain that either keeps its state from one observation to the next, or draws it afresh. */
export interface Chain {
  /** What was observed, numbered from 0. */
  symbols: Uint16Array;
  /** The probability that the state was not drawn afresh since the observation before. */
  memory: Float64Array;
  /** Of each symbol in each state, at `symbol * shares.length + state`. */
  densities: Float64Array;
  /** The probability of each state in a fresh draw. */
  shares: Float64Array;
}

/**
 * Fills `probabilities` with that of each state at each observation, given them all, at `i * shares.length + state`.
 * Returns their sums for each symbol and state, laid out as the densities are.
 */
export function forwardBackward(
  { symbols, memory, densities, shares }: Chain,
  probabilities: Float64Array,
): Float64Array {
  const size = shares.length;
  // Each pass scales what it carries by the last sum, so that a long track cannot underflow.
  let scale = 0;
  for (let i = 0, at = 0; i < symbols.length; i++, at += size) {
    const kept = i === 0 ? 0 : memory[i];
    const symbol = symbols[i] * size;
    let total = 0;
    for (let k = 0; k < size; k++) {
      const carried = i === 0 ? 0 : kept * scale * probabilities[at - size + k];
      const forward = (carried + (1 - kept) * shares[k]) * densities[symbol + k];
      probabilities[at + k] = forward;
      total += forward;
    }
    scale = 1 / total;
  }
  const counts = new Float64Array(densities.length);
  const backward = new Float64Array(size).fill(1);
  for (let i = symbols.length - 1, at = i * size; i >= 0; i--, at -= size) {
    const symbol = symbols[i] * size;
    let total = 0;
    let afresh = 0;
    for (let k = 0; k < size; k++) {
      total += probabilities[at + k] * backward[k];
      afresh += shares[k] * densities[symbol + k] * backward[k];
    }
    const perTotal = 1 / total;
    const kept = memory[i] / afresh;
    for (let k = 0; k < size; k++) {
      const probability = probabilities[at + k] * backward[k] * perTotal;
      probabilities[at + k] = probability;
      counts[symbol + k] += probability;
      backward[k] = kept * densities[symbol + k] * backward[k] + 1 - memory[i];
    }
  }
  return counts;
}
