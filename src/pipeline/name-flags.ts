import { InputError } from "../base/errors.js";
import { kebabCase } from "../base/text.js";
import { paramReference } from "./definition.js";
import type { LoadedStep } from "./load-pipeline.js";

/**
 * An analysis names its own options, as in "Raise `cellSize`". Where the failing step has an option of that name,
 * the user is told of the flag that sets it in this pipeline. An option of an earlier step is found by its flag's name.
 */
export function withFlagsNamed(
  error: unknown,
  { name, step, options }: LoadedStep,
  params: ReadonlyMap<string, unknown>,
): unknown {
  if (!(error instanceof InputError && error.message.includes("`"))) return error;
  const flagged = (text: string): string =>
    text.replace(/`(\w+)`/g, (quoted, option: string) => {
      if (!Object.hasOwn(step.options, option))
        return params.has(kebabCase(option)) ? `--${kebabCase(option)}` : quoted;
      const written = options.get(kebabCase(option));
      const param = written && paramReference(written.value);
      return param ? `--${param}` : `--set ${name}.${kebabCase(option)}`;
    });
  return new InputError(flagged(error.problem), flagged(error.cure), error.place);
}
