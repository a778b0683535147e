import { InputError } from "../../base/errors.js";
import { formatNumber, listOf } from "../../base/text.js";
import { extent } from "../../numerics/statistics.js";
import { FILL_RULES, type FillRule, fillUnsampled } from "../../patch/catch-numbers.js";
import { option } from "../option.js";
import { defineStep } from "../step.js";
import { eachExperiment, namedTows } from "./experiments.js";
import { type LoggedTow, TOW_CATCHES, TOW_LOGS, TOW_TRACKS, type TowTrack } from "./kinds.js";

/** Animals of one site are of much the same size, so counts per bushel that differ by a greater factor are suspect. */
const MOST_QUIET_SPREAD = 2;

export const FILL_SAMPLES = option.choice(FILL_RULES, {
  help: "What a tow without its own count per bushel or length sample takes: the mean of the sampled tows, a line between those on each side, or the one before.",
  default: "mean",
});

export default defineStep({
  summary: "Gives each track its catch in numbers, converting bushels by the counts taken on some tows.",
  inputs: { tracks: TOW_TRACKS, log: TOW_LOGS },
  options: {
    countPerBushel: option.number({
      help: "Animals per bushel, for an experiment in which no tow has a count of its own.",
      above: 0,
      optional: true,
    }),
    fillSamples: FILL_SAMPLES,
  },
  output: TOW_CATCHES,
  run({ tracks, log }, { countPerBushel, fillSamples }, context) {
    if (countPerBushel && log.experiments.every(({ tows }) => tows.every(({ bushels }) => Number.isNaN(bushels)))) {
      const cure = "Name the column with --column bushels=NAME, or leave out the flag if the catches are numbers.";
      throw new InputError("--count-per-bushel is given, but no catch is in bushels.", cure);
    }
    const matched = eachExperiment(tracks, context, (experiment, { warn }) => {
      const own = log.experiments.find(({ name }) => name === experiment.name || name === "");
      const logged = inOrderOf(experiment.tows, own?.tows ?? []);
      const caught = inNumbers(logged, fillSamples, warn, countPerBushel);
      return { ...experiment, caught, catches: caught };
    });
    return { value: { ...matched, crs: tracks.crs } };
  },
});

/** The log's row for each track. Every tow needs both, since each changes what the later ones find. */
function inOrderOf(tracks: readonly TowTrack[], logged: readonly LoggedTow[]): LoggedTow[] {
  const byId = new Map(logged.map((tow) => [tow.id, tow]));
  const uncaught = tracks.filter(({ id }) => !byId.has(id));
  const untracked = logged.filter(({ id }) => !tracks.some((track) => track.id === id));
  const have = (tows: readonly { id: string }[]): string => `${namedTows(tows)} ${tows.length === 1 ? "has" : "have"}`;
  if (uncaught.length > 0 && untracked.length === logged.length && logged.length > 0) {
    throw new InputError(
      `${have(uncaught)} a track but no catch, and the tow log's ids are ${listOf(logged.map(({ id }) => id))}.`,
      "Use the same ids in both files or, to cut a continuous log, give the tow log start and end times or give --sensor.",
      { file: uncaught[0].place.file },
    );
  }
  if (uncaught.length > 0) {
    const cure = "Give each tow a row in the tow log, with a catch that can be read: 0 if nothing was caught.";
    throw new InputError(`${have(uncaught)} a track but no catch.`, cure, uncaught[0].place);
  }
  if (untracked.length > 0) {
    const cure = "Add the positions: every tow changes what the later ones find.";
    throw new InputError(`${have(untracked)} a catch but no track.`, cure, untracked[0].place);
  }
  return tracks.flatMap(({ id }) => byId.get(id) ?? []);
}

function inNumbers(
  tows: readonly LoggedTow[],
  rule: FillRule,
  warn: (message: string) => void,
  fallback = Number.NaN,
): number[] {
  // A tow that was both counted whole and measured in bushels is a sample too. An empty one is not.
  const samples = tows.map((tow) => tow.countPerBushel || (tow.bushels > 0 && tow.catch / tow.bushels) || Number.NaN);
  const [least, most] = extent(samples.filter((count) => count > 0));
  if (most > MOST_QUIET_SPREAD * least && tows.some((tow) => Number.isNaN(tow.catch))) {
    const at = (count: number): string => `${formatNumber(count)} in tow ${tows[samples.indexOf(count)].id}`;
    warn(
      `The counts per bushel run from ${at(least)} to ${at(most)}. Check them, and that a catch in numbers is of the whole tow, not of a sample.`,
    );
  }
  return fillUnsampled(samples, rule).map((filled, i) => {
    const { id, bushels, place } = tows[i];
    if (!Number.isNaN(tows[i].catch)) return tows[i].catch;
    const perBushel = Number.isNaN(filled) ? fallback : filled;
    if (!Number.isNaN(perBushel)) return bushels * perBushel;
    const cure = "Fill a count-per-bushel column for at least one tow, or give --count-per-bushel.";
    throw new InputError(`Tow ${id} is in bushels, but no tow has a count per bushel.`, cure, place);
  });
}
