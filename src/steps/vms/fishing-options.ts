import { InputError } from "../../base/errors.js";
import type { SpeedRange } from "../../vms/activity.js";
import { option } from "../option.js";

export const MAX_GAP_OPTION = option.quantity("duration", {
  help: "A longer interval between two pings of a vessel counts as no effort.",
  default: "3h",
});

export function checkFishingSpeed({ fishingSpeed }: { fishingSpeed?: SpeedRange }): void {
  if (fishingSpeed && fishingSpeed[0] === fishingSpeed[1]) {
    throw new InputError("--fishing-speed is one speed.", "Give a range, such as 0..5.5kn.");
  }
}
