import type { Roles } from "../../formats/table/schema.js";
import { type Input, type InputRequest, readInput } from "../read/read-input.js";
import type { StepContext } from "../step.js";

/**
 * Reads a table that names vessels. The reader's warnings and reasons may quote a row, so a confidential run says only
 * that there were some, and on which lines.
 */
export async function readDiscreetly<const R extends Roles>(
  files: string[],
  roles: R,
  context: StepContext,
  { minVessels, ...request }: InputRequest & { minVessels: number },
): Promise<Input<R>> {
  if (minVessels <= 1) return readInput(files, roles, context, request);
  const warn = (): void =>
    context.warn(
      `Reading the ${context.name} gave warnings, which are withheld because they may quote a vessel's row. ` +
        "Run once without --min-vessels to see them.",
    );
  const input = await readInput(files, roles, { ...context, warn }, request);
  return { ...input, rejected: input.rejected.map((row) => ({ ...row, reason: "unreadable or incomplete" })) };
}
