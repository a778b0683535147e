import { InputError } from "../base/errors.js";
import { formatPercent } from "../base/text.js";
import { areaDistortion, chooseCrs, dataCore, distanceDistortion } from "../geo/choose-crs.js";
import { type Crs, parseCrs } from "../geo/crs.js";
import type { LonLat } from "../geo/projection.js";
import type { StepContext } from "./step.js";

const MAX_QUIET_DISTORTION = 0.01;

/** The CRS in which some positions are measured: the one asked for, or else one chosen to suit them. */
export function workingCrs(positions: LonLat, context: StepContext, asked = context.settings.crs): Crs {
  const core = dataCore(positions);
  const crs = asked === undefined ? chooseCrs(core) : parseCrs(asked);
  const cure = (): string =>
    asked === undefined
      ? "Run smaller regions one at a time."
      : `Leave out --crs to use ${chooseCrs(core).name}, or give a projected CRS in metres that suits the data.`;
  if (crs.isGeographic || crs.metresPerUnit !== 1) {
    const unit = crs.isGeographic ? "in degrees" : "not in metres";
    throw new InputError(`The working CRS ${crs.name} is ${unit}, so it cannot measure distances and areas.`, cure());
  }
  const [ofArea, ofDistance] = [areaDistortion(crs, core), distanceDistortion(crs, core)];
  if (!Number.isFinite(ofArea)) throw new InputError(`The working CRS ${crs.name} does not reach the data.`, cure());
  if (Math.max(ofArea, ofDistance) > MAX_QUIET_DISTORTION) {
    const [what, error] = ofArea > MAX_QUIET_DISTORTION ? ["areas", ofArea] : ["distances", ofDistance];
    context.warn(
      `The working CRS ${crs.name} distorts ${what} at the data by up to ${formatPercent(error)}. ${cure()}`,
    );
  }
  return crs;
}
