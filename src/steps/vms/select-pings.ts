import { InputError } from "../../base/errors.js";
import type { LabelColumn } from "../../base/labels.js";
import { formatTime, listOf, suggestName } from "../../base/text.js";
import { parseTime } from "../../formats/values/time.js";
import { containsTest } from "../../geo/polygons.js";
import { extent } from "../../numerics/statistics.js";
import { dropWhere, type Rule, Sieve } from "../../vms/sieve.js";
import { AREA } from "../kinds.js";
import { option } from "../option.js";
import { defineStep, optional, type StepOutcome } from "../step.js";
import { FISHING_EFFORT, type FishingEffort } from "./kinds.js";

const OTHER_VESSEL = "of another vessel";
const NAME = option.text({ help: "" });

export default defineStep({
  summary: "Keeps the effort of some times, vessels, gears or an area. Each ping keeps the effort that it had.",
  inputs: { effort: FISHING_EFFORT, area: optional(AREA) },
  options: {
    from: option.custom("time", parseTime, { help: "Keeps pings at or after this time, in UTC.", optional: true }),
    before: option.custom("time", parseTime, { help: "Keeps pings before this time, in UTC.", optional: true }),
    vessel: option.list(NAME, { help: "Keeps only these vessels.", optional: true }),
    gear: option.list(NAME, { help: "Keeps only these gears.", optional: true }),
  },
  output: FISHING_EFFORT,
  check({ from = -Infinity, before = Infinity }) {
    if (from >= before) throw new InputError("--from is not earlier than --before.", "Put the earlier time in --from.");
  },
  run({ effort, area }, { from = -Infinity, before = Infinity, vessel, gear }): StepOutcome<FishingEffort> {
    const { time, x, y, place } = effort;
    const rules: Record<string, Rule> = {};
    const earlier = effort.selected;
    if (Number.isFinite(from) || Number.isFinite(before)) {
      rules["outside the period"] = dropWhere((row) => time[row] < from || time[row] >= before);
    }
    if (vessel) rules[OTHER_VESSEL] = notAmong(vessel, effort.vessel, "vessel");
    if (gear) rules["of another gear"] = notAmong(gear, effort.gear, "gear");
    if (area) {
      const contains = containsTest(area.polygons);
      rules["outside the area"] = dropWhere((row) => !contains(x[row], y[row]));
    }
    if (Object.keys(rules).length === 0) return { value: effort };

    const sieve = new Sieve(time.length);
    if (earlier)
      sieve.apply(
        "left out already",
        dropWhere((row) => earlier[row] === 0),
      );
    for (const [reason, rule] of Object.entries(rules)) sieve.apply(reason, rule);
    if (sieve.kept === 0) {
      const counts = Object.entries(sieve.dropped).map(([reason, count]) => `${count} ${reason}`);
      throw new InputError(
        `The filters leave no ping: ${listOf(counts)}.`,
        `The pings run from ${extent(time).map(formatTime).join(" to ")}. Check the filters, and the signs of longitudes.`,
        place,
      );
    }
    const selected = sieve.fate.map((fate) => Number(fate === 0));
    const ofSelected = (values: Float64Array): Float64Array => values.map((value, row) => value * selected[row]);
    const [otherVessel] = sieve.fatesOf([OTHER_VESSEL]);
    const minutesOf = (fate: number): number =>
      effort.minutes.reduce((total, minutes, row) => total + (sieve.fate[row] === fate ? minutes : 0), 0);
    return {
      value: {
        ...effort,
        otherVesselsShare: vessel ? 1 / (1 + minutesOf(0) / minutesOf(otherVessel)) || 0 : effort.otherVesselsShare,
        selected,
        period: [Math.max(from, effort.period?.[0] ?? from), Math.min(before, effort.period?.[1] ?? before)],
        minutes: ofSelected(effort.minutes),
        catch: effort.catch && ofSelected(effort.catch),
      },
      rows: [{ of: "pings", in: time.length, out: sieve.kept, dropped: sieve.dropped }],
    };
  },
});

function notAmong(names: string[], column: LabelColumn | undefined, flag: "vessel" | "gear"): Rule {
  if (!column) {
    throw new InputError(
      `--${flag} needs each ping's ${flag}.`,
      `Name it with --column ${flag}=NAME, or give --gears.`,
    );
  }
  const { codes, labels } = column;
  const unknown = names.find((name) => !labels.includes(name));
  if (unknown !== undefined)
    throw new InputError(`--${flag}: no ping is of "${unknown}".`, suggestName(unknown, labels));
  const wanted = labels.map((label) => names.includes(label));
  return dropWhere((row) => !wanted[codes[row]]);
}
