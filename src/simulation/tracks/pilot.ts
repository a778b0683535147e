import { multiTrackLeslie, trackClustering } from "../../depletion/multi-track.js";
import { mean } from "../../numerics/statistics.js";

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

export type PilotDoubt =
  | { code: "pilot-left-out"; reason: string | null }
  | { code: "pilot-efficiency-over-one"; efficiency: number }
  | { code: "weak-pilot" | "no-clustering" };

/** `towed` is the track of each tow, `tracks` their number, and `trackArea` the m² of one. */
export function estimatePilotExperiment(
  { name, catches, tracks: towed }: { name: string; catches: Float64Array; tracks?: Uint32Array },
  tracks: number,
  trackArea: number,
): { estimate: PilotEstimate; doubts: PilotDoubt[] } {
  const {
    abundance,
    abundanceInterval,
    catchability: efficiency,
    catchabilitySe,
    reason,
  } = multiTrackLeslie(catches, tracks);
  const design = { experiment: name, tracks, tows: catches.length };
  if (abundance === null || efficiency === null) {
    const estimate = {
      ...design,
      efficiency: null,
      standardError: null,
      density: null,
      abundancePerTrack: null,
      k: null,
    };
    return { estimate, doubts: [{ code: "pilot-left-out", reason }] };
  }
  const firstCatches = catches.filter((_, tow) => towed?.indexOf(towed[tow]) === tow);
  const { perTrack, k } = trackClustering(firstCatches, efficiency);
  const doubts: PilotDoubt[] = [];
  if (!abundanceInterval?.[1]) doubts.push({ code: "weak-pilot" });
  if (efficiency > 1) doubts.push({ code: "pilot-efficiency-over-one", efficiency });
  if (k === null) doubts.push({ code: "no-clustering" });
  const density = abundance / (tracks * trackArea);
  return {
    estimate: { ...design, efficiency, standardError: catchabilitySe, density, abundancePerTrack: perTrack, k },
    doubts,
  };
}

/** Null if no experiment has estimates. */
export function poolPilot(estimates: PilotEstimate[]): Pilot | null {
  const meanOf = (figure: "density" | "efficiency" | "k"): number | null => {
    const values = estimates.flatMap((estimate) => estimate[figure] ?? []);
    return values.length > 0 ? mean(values) : null;
  };
  const density = meanOf("density");
  const efficiency = meanOf("efficiency");
  return density === null || efficiency === null ? null : { density, efficiency, k: meanOf("k"), estimates };
}
