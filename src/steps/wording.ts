import type { Doubt } from "../base/doubt.js";
import { InputError } from "../base/errors.js";
import type { WordedDoubt } from "../products/result.js";

/** The warning for every code of an analysis, so that a forgotten code does not compile. */
export type Wording<Doubts extends Doubt> = {
  [Code in Doubts["code"]]: (doubt: Doubts & { code: Code }) => string;
};

/** Gives each doubt its sentences, for the `doubts` of a step's outcome. */
export function worded<Doubts extends Doubt>(doubts: readonly Doubts[], wording: Wording<Doubts>): WordedDoubt[] {
  return doubts.map((doubt) => {
    const figures: Doubt = doubt;
    return { ...figures, message: wording[doubt.code as Doubts["code"]](doubt) };
  });
}

/** Whatever an analysis threw. A mistake whose code is listed gets that cure, which may name flags. */
export function withCure(error: unknown, cures: Record<string, string>): unknown {
  const cure = error instanceof InputError && error.code && cures[error.code];
  return cure ? new InputError(error.problem, cure, error.place).coded(error.code) : error;
}
