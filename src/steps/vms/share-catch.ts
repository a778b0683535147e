import { InputError } from "../../base/errors.js";
import { countOf, formatNumber, formatPercent } from "../../base/text.js";
import { pick } from "../../numerics/arrays.js";
import { sum } from "../../numerics/statistics.js";
import { type CatchDoubt, matchCatch } from "../../vms/catch-matching.js";
import { isLinked } from "../../vms/logbook/link-pings.js";
import { option } from "../option.js";
import { defineStep, type StepOutcome } from "../step.js";
import { type Wording, worded } from "../wording.js";
import { FISHING_EFFORT, type FishingEffort } from "./kinds.js";
import { catchUnitOf, type Logbook, readLogbook, SPECIES_OPTION } from "./logbook.js";
import { shareEflalo } from "./share-eflalo.js";
import { BY_OPTION } from "./totals-columns.js";

const NO_FISHING = "matches no fishing ping";

export default defineStep({
  summary: "Shares each line of a logbook among its fishing pings, in proportion to their effort.",
  inputs: { effort: FISHING_EFFORT },
  options: {
    file: option.files({
      help: "A logbook: EFLALO, or vessel and catch with a date, a trip or haul id, or a start and end time.",
    }),
    catchBy: option.choice(["trip", "day", "haul"], {
      help: "What a line of the logbook stands for. By default its columns tell, and EFLALO is shared by trip, day and rectangle.",
      optional: true,
    }),
    species: SPECIES_OPTION,
    by: BY_OPTION,
  },
  output: FISHING_EFFORT,
  async run({ effort }, { file, catchBy, species, by }, context): Promise<StepOutcome<FishingEffort>> {
    if (!catchBy && isLinked(effort)) return shareEflalo(effort, context);
    const logbook = await readLogbook(file, catchBy, effort, context, { species });
    const { input } = logbook;
    const unit = catchUnitOf(logbook);
    const { vessel, catch: amounts } = input.columns;
    const negative = amounts.findIndex((amount) => amount < 0);
    if (negative >= 0) throw new InputError("The catch is negative.", "Correct or remove it.", input.placeOf(negative));

    const { perPing, unmatched, doubts } = matchCatch(
      effort,
      { ...logbook, vessel, amounts },
      by?.find((key) => key !== "gear"),
    );

    const [total, lost] = [sum(amounts), sum(pick(amounts, unmatched))];
    if (unmatched.length > 0) {
      context.warn(
        `No fishing ping matches ${countOf(unmatched.length, "line")} of the logbook, so a catch of ${formatNumber(lost)}${unit ? ` ${unit}` : ""} ` +
          `(${formatPercent(lost / total || 0)}) is on no map. rejected.csv gives the lines.` +
          (unmatched.length === input.rowCount
            ? " Check that vessels, ids and times are written as in the pings."
            : ""),
      );
    }
    const bare = effort.minutes.reduce((count, minutes, row) => count + Number(minutes > 0 && perPing[row] === 0), 0);
    const { rows } = input;
    return {
      value: { ...effort, catch: perPing, catchUnit: unit },
      doubts: worded(doubts, wordingFor(logbook, unit)),
      results: {
        ...(!catchBy && { catchBy: { value: logbook.by, label: "Catch shared by" } }),
        logbookCatch: { value: total, unit, label: "Catch in the logbook" },
        unmatchedCatch: { value: lost, unit, label: "Catch that matches no fishing ping" },
        fishingPingsWithoutCatch: { value: bare },
      },
      rows: [
        { ...rows, out: rows.out - unmatched.length, dropped: { ...rows.dropped, [NO_FISHING]: unmatched.length } },
      ],
      rejected: [...input.rejected, ...unmatched.map((line) => ({ ...input.placeOf(line), reason: NO_FISHING }))],
    };
  },
});

function wordingFor({ input, by }: Logbook, unit: string | undefined): Wording<CatchDoubt> {
  const subject = ({ lines, firstLine, catch: caught }: CatchDoubt): string => {
    const { file, line } = input.placeOf(firstLine);
    return `${countOf(lines, "line")} of ${file}, with a catch of ${formatNumber(caught)}${unit ? ` ${unit}` : ""} (first on line ${line})`;
  };
  return {
    "reused-ids": (doubt) =>
      `The ids of ${subject(doubt)} belong to more than one ${by} of the pings, far apart in time, so that catch was spread over all of them. Add a date to the logbook, or make the ids unique.`,
    "other-gear": (doubt) =>
      `No fishing ping has the gear of ${subject(doubt)}, so that catch went to the vessel's pings with another gear. Check the gears of both files.`,
    "far-lines": (doubt) =>
      `The position or rectangle of ${subject(doubt)} is far from the pings that took that catch: ${formatNumber(Number(doubt.metres) / 1000)} km for the first. Check the vessel, the date and the position.`,
  };
}
