import { formatNumber, formatPercent, formatTime } from "../../base/text.js";
import { DAY } from "../../numerics/units.js";
import type { WordedDoubt } from "../../products/result.js";
import { seasonDoubts } from "../../vms-depletion/seasons.js";
import type { FleetPings } from "../vms/kinds.js";
import { worded } from "../wording.js";

/** For a step that sets catches against the effort before them. */
export function wordedSeasonDoubts({ time, minutes }: FleetPings & { minutes?: Float64Array }): WordedDoubt[] {
  const date = (seconds: number): string => formatTime(seconds).slice(0, 10);
  return worded(seasonDoubts(time, minutes), {
    "several-seasons": ({ from, to, isPause, shareBefore }) =>
      (isPause
        ? `The fishing has a pause of ${formatNumber((to - from) / DAY)} days, from ${date(from)} to ${date(to)}, with ${formatPercent(shareBefore)} of the effort before it. `
        : `The fishing runs over several years, from ${date(from)} to ${date(to)}. `) +
      "All of it is taken to deplete one stock that neither grows nor recovers, so across seasons the efficiency is too low and the abundance too high. " +
      `Keep one season with --from and --before${isPause ? `, as in --from ${date(to)}` : ""}.`,
  });
}
