import type { Doubt } from "../base/doubt.js";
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
