import type { MatchedLog } from "./log-records.js";
import type { LogSum } from "./posterior.js";
import { combined, type Rates } from "./rates.js";

/** How the catches that were landed compare with what the fit expects of the sweeping that the pings show. */
export interface EffortScale {
  /** ln(the removals ÷ the fit's catch of the fleet). It multiplies the stock. */
  logRemovals: LogSum;
  /** ln(the true sweeping ÷ that which the pings show). It divides the efficiency. */
  logScale: LogSum;
  /** The logged catch of the vessels that pinged ÷ the fit's. Undefined without a logbook. */
  trackedRatio?: number;
  /** The share of the removals that was taken without pings. */
  untrackedShare: number;
}

export interface Removals {
  log?: MatchedLog;
  /** The season's whole catch from the area, and which points of the fleet's sample lie in it. */
  total?: { caught: number; isInArea: (point: number) => boolean };
  /** Whether the fit's catch rates come from tows or hauls of a known length, and so owe nothing to the pings. */
  areRatesMeasured: boolean;
}

/**
 * The catch rates before and after the season do not depend on the scale of the sweeping, so the removals fix it.
 * Where the rates themselves come from days or trips, they share any error in the tracked vessels' sweeping. The
 * stock is then right all the same, but only the sweeping of untracked vessels can be put right in the efficiency.
 */
export function effortScaleOf(rates: Rates, { log, total, areRatesMeasured }: Removals): EffortScale | undefined {
  const ratio = (caught: number, weightAt: (point: number) => number): LogSum => {
    const expected = combined([-1, rates.fleetSum(weightAt)]);
    return { ...expected, value: Math.log(caught) + expected.value };
  };
  const tracked = log && log.tracked > 0 ? ratio(log.tracked, (point) => log.covered[point]) : undefined;
  const trackedRatio = tracked && Math.exp(tracked.value);
  let logRemovals = total && ratio(total.caught, (point) => Number(total.isInArea(point)));
  if (!logRemovals && log && tracked) {
    const unlogged = rates.fleetCatch.reduce(
      (all, caught, i) => all + (log.covered[i] || log.coveredElsewhere[i] ? 0 : caught),
      0,
    );
    const pinged = log.tracked + log.elsewhere + Math.exp(tracked.value) * unlogged;
    logRemovals = { ...tracked, value: tracked.value + Math.log1p(log.untracked / pinged) };
  }
  if (!logRemovals) return undefined;
  const beyondTracked = tracked ? combined([1, logRemovals], [-1, tracked]) : logRemovals;
  return {
    logRemovals,
    logScale: areRatesMeasured ? logRemovals : beyondTracked,
    trackedRatio,
    untrackedShare: Math.max(0, -Math.expm1(-beyondTracked.value)),
  };
}
