import type { XY } from "../../geo/projection.js";
import { drawUniform, type Range } from "../../numerics/draws.js";
import type { Random } from "../../numerics/random.js";

/** A sine wave between where the gear was and where it was recorded. Lengths are in metres. */
export interface PositionError {
  amplitude: number;
  wavelength: number;
  /** Where in the wave each tow starts: at zero, as in the papers, or anywhere. */
  phase: "zero" | "random";
}

/** The paper draws the angular frequency evenly, so short wavelengths are the more common. */
export function drawWavelength(random: Random, [shortest, longest]: Range): number {
  return 1 / drawUniform(random, [1 / longest, 1 / shortest]);
}

/** The tracks as recorded: x is off by equation 3 of Hennen et al. (2012), taken along the distance towed. */
export function recordedTracks(tracks: readonly XY[], error: PositionError, random: Random): XY[] {
  const radiansPerMetre = (2 * Math.PI) / error.wavelength;
  return tracks.map(({ x, y }) => {
    const recorded = new Float64Array(x.length);
    let angle = error.phase === "random" ? 2 * Math.PI * random() : 0;
    for (let i = 0; i < x.length; i++) {
      if (i > 0) angle += radiansPerMetre * Math.sqrt((x[i] - x[i - 1]) ** 2 + (y[i] - y[i - 1]) ** 2);
      recorded[i] = x[i] + error.amplitude * Math.sin(angle);
    }
    return { x: recorded, y };
  });
}
