import { InputError } from "../../../base/errors.js";
import { formatNumber } from "../../../base/text.js";
import { multiTrackLeslie, trackClustering } from "../../../depletion/multi-track.js";
import { mean } from "../../../numerics/statistics.js";
import type { NamedSeries } from "../../depletion/kinds.js";
import { trackCount } from "../../depletion/track-count.js";
import { warnBySeries } from "../../depletion/warn-by-series.js";
import type { StepContext } from "../../step.js";

/** One pilot experiment. What it cannot determine is null. */
export type PilotEstimate = {
  experiment: string;
  tracks: number;
  tows: number;
  efficiency: number | null;
  standardError: number | null;
  density: number | null;
  abundancePerTrack: number | null;
  k: number | null;
};

/** The means over the pilot experiments, which are the simulation's inputs. */
export interface Pilot {
  density: number;
  efficiency: number;
  k: number | null;
  estimates: PilotEstimate[];
}

export function estimatePilot(series: NamedSeries[], trackArea: number, context: StepContext): Pilot {
  const estimates = warnBySeries(series, context, (one, warn) => estimateExperiment(one, trackArea, warn));
  const meanOf = (figure: "density" | "efficiency" | "k"): number | null => {
    const values = estimates.flatMap((estimate) => estimate[figure] ?? []);
    return values.length > 0 ? mean(values) : null;
  };
  const [density, efficiency] = [meanOf("density"), meanOf("efficiency")];
  if (density === null || efficiency === null) {
    const cure = "Leave out --pilot, and give --density and --efficiency.";
    throw new InputError("The catches of no pilot experiment decline.", cure, { file: series[0].place.file });
  }
  return { density, efficiency, k: meanOf("k"), estimates };
}

function estimateExperiment(series: NamedSeries, trackArea: number, warn: (message: string) => void): PilotEstimate {
  const { name, catches, tracks: towed } = series;
  const tracks = trackCount(series, warn);
  const { abundance, abundanceInterval, catchability, catchabilitySe, reason } = multiTrackLeslie(catches, tracks);
  const design = { experiment: name, tracks, tows: catches.length };
  if (abundance === null || catchability === null) {
    warn(`This pilot experiment is left out: ${reason}.`);
    return { ...design, efficiency: null, standardError: null, density: null, abundancePerTrack: null, k: null };
  }
  if (!abundanceInterval?.[1])
    warn("The decline in this pilot experiment could be chance, so its estimates are weak inputs.");
  if (catchability > 1) warn(`This pilot experiment's efficiency is ${formatNumber(catchability)}, which is over 1.`);
  const { perTrack, k } = trackClustering(
    catches.filter((_, tow) => towed?.indexOf(towed[tow]) === tow),
    catchability,
  );
  if (k === null) warn("The first catches show no clustering among tracks, so this pilot experiment gives no k.");
  const density = abundance / (tracks * trackArea);
  return {
    ...design,
    efficiency: catchability,
    standardError: catchabilitySe,
    density,
    abundancePerTrack: perTrack,
    k,
  };
}
