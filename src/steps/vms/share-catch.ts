import { InputError } from "../../base/errors.js";
import { countOf, formatNumber, formatPercent } from "../../base/text.js";
import { pick } from "../../numerics/arrays.js";
import { sum } from "../../numerics/statistics.js";
import { labelKey, shareCatch, stretchesByLabels } from "../../vms/catch-sharing.js";
import { isLinked } from "../../vms/logbook/link-pings.js";
import { option } from "../option.js";
import { defineStep, type StepOutcome } from "../step.js";
import { FISHING_EFFORT, type FishingEffort } from "./kinds.js";
import { catchUnitOf, readLogbook, SPECIES_OPTION } from "./logbook.js";
import { shareEflalo } from "./share-eflalo.js";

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
  },
  output: FISHING_EFFORT,
  async run({ effort }, { file, catchBy, species }, context): Promise<StepOutcome<FishingEffort>> {
    if (!catchBy && isLinked(effort)) return shareEflalo(effort, context);
    const logbook = await readLogbook(file, catchBy, effort, context, { species });
    const { input, ids, spanOf } = logbook;
    const unit = catchUnitOf(logbook);
    const { vessel, catch: amounts } = input.columns;
    const negative = amounts.findIndex((amount) => amount < 0);
    if (negative >= 0) throw new InputError("The catch is negative.", "Correct or remove it.", input.placeOf(negative));

    const stretches = stretchesByLabels([effort.vessel, ...ids.map(([ofPings]) => ofPings)]);
    const keyColumns = [vessel, ...ids.map(([, ofLines]) => ofLines)];
    const { perPing, unmatched } = shareCatch(effort, input.rowCount, (line) => {
      const [from, to] = spanOf(line);
      const hasIds = keyColumns.every(({ codes, labels }) => labels[codes[line]] !== "");
      return {
        amount: amounts[line],
        stretches: (hasIds && stretches.get(labelKey(keyColumns, line))) || [],
        from,
        to,
      };
    });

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
