import { InputError } from "../../../base/errors.js";
import { formatNumber } from "../../../base/text.js";
import { estimatePilotExperiment, type Pilot, type PilotDoubt, poolPilot } from "../../../simulation/tracks/pilot.js";
import type { NamedSeries } from "../../depletion/kinds.js";
import { trackCount } from "../../depletion/track-count.js";
import { warnBySeries } from "../../depletion/warn-by-series.js";
import type { StepContext } from "../../step.js";
import { type Wording, worded } from "../../wording.js";

const WARNINGS: Wording<PilotDoubt> = {
  "pilot-left-out": ({ reason }) => `This pilot experiment is left out: ${reason}.`,
  "weak-pilot": () => "The decline in this pilot experiment could be chance, so its estimates are weak inputs.",
  "pilot-efficiency-over-one": ({ efficiency }) =>
    `This pilot experiment's efficiency is ${formatNumber(efficiency)}, which is over 1.`,
  "no-clustering": () => "The first catches show no clustering among tracks, so this pilot experiment gives no k.",
};

export function estimatePilot(series: NamedSeries[], trackArea: number, context: StepContext): Pilot {
  const estimates = warnBySeries(series, context, (one, warn) => {
    const { estimate, doubts } = estimatePilotExperiment(one, trackCount(one, warn), trackArea);
    for (const { message } of worded(doubts, WARNINGS)) warn(message);
    return estimate;
  });
  const pilot = poolPilot(estimates);
  if (pilot) return pilot;
  const cure = "Leave out --pilot, and give --density and --efficiency.";
  throw new InputError("The catches of no pilot experiment decline.", cure, { file: series[0].place.file });
}
