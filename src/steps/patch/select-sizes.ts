import { InputError } from "../../base/errors.js";
import { formatNumber, formatPercent } from "../../base/text.js";
import type { Roles } from "../../formats/table/schema.js";
import { extent } from "../../numerics/statistics.js";
import { type LengthSample, rareShare, sizeWeights } from "../../patch/catch-numbers.js";
import { checkSelectivity, LENGTH_ROLE, readSelectivity, SELECTIVITY_OPTIONS } from "../gear/selectivity-options.js";
import { option } from "../option.js";
import { type Input, readInput } from "../read/read-input.js";
import { defineStep } from "../step.js";
import { EXPERIMENT_ROLE, eachExperiment, groupRows, rowsFinder } from "./experiments.js";
import { TOW_CATCHES } from "./kinds.js";
import { FILL_SAMPLES } from "./match-catches.js";

const ROLES = {
  experiment: EXPERIMENT_ROLE,
  tow: { type: "label", optional: true },
  length: LENGTH_ROLE,
  count: { type: "number", optional: true, names: ["number", "frequency", "n"] },
} as const satisfies Roles;

export default defineStep({
  summary: "Keeps the fully selected sizes of each catch, or adjusts it by a selectivity curve, from length samples.",
  inputs: { tows: TOW_CATCHES },
  options: {
    file: option.files({ help: "Length samples: tow, length (mm) and, unless each row is one animal, count." }),
    minLength: option.quantity("length", {
      help: "Keeps only animals at least this long, such as 150mm.",
      optional: true,
    }),
    ...SELECTIVITY_OPTIONS,
    minSelectivity: option.number({
      help: "Sizes that the curve keeps less often than this are left out, not scaled up.",
      default: "0.1",
      above: 0,
      max: 1,
    }),
    fillSamples: FILL_SAMPLES,
  },
  output: TOW_CATCHES,
  check(options) {
    checkSelectivity(options);
    if ((options.minLength ?? options.selectivity ?? options.l50) === undefined) {
      throw new InputError(
        "Nothing says which sizes to keep.",
        "With --lengths, give --min-length, --selectivity or --l50.",
      );
    }
  },
  async run({ tows }, options, context) {
    const { minLength, minSelectivity } = options;
    const table = await readInput(options.file, ROLES, context, { of: "length rows", oneOf: ["species"] });
    const { curve: selectivity, tables } = await readSelectivity(options, context);
    const rowsOf = rowsFinder(table, tows, context);
    const selected = eachExperiment(tows, context, (experiment, { warn }) => {
      const rows = rowsOf(experiment.name);
      if (rows.length === 0) throw new InputError("It has no length sample.", "Add one to the lengths.");
      const rule = { minLength, selectivity, minSelectivity };
      const samples = groupRows(table.columns.tow, rows);
      for (const [id, [row]] of samples) {
        if (id === "" ? samples.size === 1 : experiment.tows.some((tow) => tow.id === id)) continue;
        throw new InputError(
          `Tow ${id || "(blank)"} has a length sample but no track.`,
          "Check its id.",
          table.placeOf(row),
        );
      }
      const sampled = experiment.tows.map(({ id }) => sampleAt(table, samples.get(id) ?? samples.get("") ?? []));
      const weights = sizeWeights(sampled, rule, options.fillSamples);
      if (!weights) {
        const [least, most] = extent(rows.map((row) => table.columns.length[row])).map((m) => formatNumber(1000 * m));
        const cure = "Check the unit of the lengths, --min-length and the selectivity curve.";
        throw new InputError(`No measured animal is kept; they are ${least} to ${most} mm long.`, cure);
      }
      const catches = experiment.caught.map((count, tow) => count * weights[tow]);
      const rare = rareShare(sampleAt(table, rows), rule);
      if (rare > 0) {
        warn(
          `${formatPercent(rare)} of the measured animals are of sizes under --min-selectivity, which the density leaves out.`,
        );
      }
      return { ...experiment, catches };
    });
    const inputs = [table, ...tables];
    return {
      value: { ...selected, crs: tows.crs },
      rows: inputs.map(({ rows }) => rows),
      rejected: inputs.flatMap(({ rejected }) => rejected),
    };
  },
});

function sampleAt({ columns, placeOf }: Input<typeof ROLES>, rows: number[]): LengthSample {
  return rows.map((row) => {
    const animals = { length: columns.length[row], count: columns.count?.[row] ?? 1 };
    if (animals.length > 0 && animals.count >= 0) return animals;
    const problem = "A length sample needs a length above 0 and a count of 0 or more.";
    throw new InputError(problem, "Correct the row.", placeOf(row));
  });
}
