import { formatPercent } from "../../base/text.js";
import type { Result } from "../../products/result.js";
import { NOTHING } from "../kinds.js";
import { option } from "../option.js";
import { defineStep } from "../step.js";
import { ABUNDANCE } from "./kinds.js";

export default defineStep({
  summary: "Turns abundance into biomass and, with the landings, into an exploitation rate.",
  inputs: { abundance: ABUNDANCE },
  options: {
    unitWeight: option.quantity("mass", {
      help: "The landed weight of one unit of catch, as 7.5lb of meat a bushel. Gives biomass.",
    }),
    landings: option.quantity("mass", {
      help: "The season's landings from the area, as 6e6lb. Gives the exploitation rate.",
      min: 0,
      optional: true,
    }),
  },
  output: NOTHING,
  run({ abundance: { total, interval } }, { unitWeight, landings }, context) {
    const weigh = (units: number | null): number | null => (units === null ? null : units * unitWeight);
    const results: Record<string, Result> = {
      biomass: {
        value: weigh(total),
        interval: interval && [weigh(interval[0]), weigh(interval[1])],
        unit: "kg",
        label: "Biomass before the season",
        headline: true,
      },
    };
    if (landings === undefined) return { value: null, results };
    const taken = (units: number | null): number | null => (units ? landings / (units * unitWeight) : null);
    const rate = taken(total);
    if (rate !== null && rate > 1) {
      context.warn(
        `The landings are ${formatPercent(rate, 3)} of the biomass, which is impossible. Check --unit-weight, and that the landings come from the prediction area alone.`,
      );
    }
    results.exploitationRate = {
      value: rate,
      interval: interval && [taken(interval[1]) ?? 0, taken(interval[0])],
      label: "Exploitation rate",
      headline: true,
    };
    return { value: null, results };
  },
});
