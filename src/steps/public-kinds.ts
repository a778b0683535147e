import { AREA, NOTHING, PROJECTED } from "./kinds.js";
import { KRIGED_SURFACE, POINT_VALUES } from "./kriging/kinds.js";
import { FISHING_EFFORT, PINGS } from "./vms/kinds.js";
import { ABUNDANCE, TOWS } from "./vms-depletion/kinds.js";

/** The kinds of the built-in steps that a step of your own may take or give. */
export const KINDS = {
  abundance: ABUNDANCE,
  area: AREA,
  fishingEffort: FISHING_EFFORT,
  krigedSurface: KRIGED_SURFACE,
  nothing: NOTHING,
  pings: PINGS,
  pointValues: POINT_VALUES,
  projected: PROJECTED,
  tows: TOWS,
} as const;
