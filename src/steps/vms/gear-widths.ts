import { InputError } from "../../base/errors.js";
import { countOf, listOf } from "../../base/text.js";
import { commonGearWidth, gearWidthsOf } from "../../vms/gear-widths.js";
import { type Sweeps, sweepsOf } from "../../vms/sweeps.js";
import type { StepContext } from "../step.js";
import type { FishingEffort } from "./kinds.js";

export function withGearWidths(
  effort: FishingEffort,
  fleetWidth: number | undefined,
  { warn }: StepContext,
): FishingEffort {
  const { widthAt, hasOwn, lacking } = gearWidthsOf(effort, fleetWidth);
  if (fleetWidth === undefined && lacking.pings > 0) {
    throw new InputError(
      `There is no gear width for ${countOf(lacking.pings, "fishing ping")}, of ${listOf(lacking.names)}.`,
      "Add it to the table of --gears (0 for a gear that sweeps nothing), or give --gear-width for the rest.",
      effort.place,
    );
  }
  if (fleetWidth !== undefined && hasOwn && lacking.pings === 0) {
    warn("--gear-width is not used: every fishing ping has a width from its own column or the table of gears.");
  }
  return widthAt ? { ...effort, widthAt } : effort;
}

/** The sweeps for an estimator, which needs widths. Its own `gearWidth` serves where no earlier step has set them. */
export function sweepsWithWidths(effort: FishingEffort, gearWidth: number | undefined, context: StepContext): Sweeps {
  const sweeps = sweepsOf(effort.widthAt ? effort : withGearWidths(effort, gearWidth, context));
  if (!sweeps.hasGearWidths) {
    throw new InputError(
      "--gear-width is missing.",
      "Add --gear-width <length>, the width of all the gear that a vessel tows, or give each vessel's in --gears.",
    );
  }
  if (effort.widthAt && gearWidth !== undefined && commonGearWidth(sweeps) !== gearWidth) {
    context.warn(
      `The gear-width of the step "${context.name}" is not used: an earlier step gave every ping its width.`,
    );
  }
  return sweeps;
}
