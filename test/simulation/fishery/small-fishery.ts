import { DAY, HOUR, KNOT } from "../../../src/numerics/units.js";
import type { FisheryDesign } from "../../../src/simulation/fishery/design.js";

/** About 1,900 observed tows on ground that is swept twice over. */
export const SMALL_FISHERY: FisheryDesign = {
  side: 24_000,
  meanDensity: 13,
  patchiness: 0.7,
  patchSize: 15_000,
  vessels: 24,
  trips: 4,
  tripLength: 8 * DAY,
  season: 150 * DAY,
  tactic: "mixed",
  targeting: 2,
  efficiency: 0.45,
  vesselSpread: 0.15,
  gearWidth: 9.144,
  towSpeed: 5 * KNOT,
  towDuration: 0.75 * HOUR,
  bottomTime: 0.75,
  pingInterval: HOUR,
  observerCoverage: 0.5,
  loggedShare: 0.2,
  catchError: 0.3,
  wildShare: 0,
  surveyStations: 0,
  surveyEfficiency: 0.5,
};
