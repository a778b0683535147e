import type { LabelColumn } from "../../base/labels.js";
import { degreeChunks } from "../../geo/degree-extent.js";
import { indicesWhere } from "../../numerics/arrays.js";
import { KNOT } from "../../numerics/units.js";
import type { Column } from "../../products/table.js";
import { fishingProbability } from "../../vms/activity.js";
import { speedAt } from "../../vms/pings.js";
import { NOTHING } from "../kinds.js";
import { option } from "../option.js";
import { defineStep } from "../step.js";
import { FISHING_EFFORT } from "./kinds.js";

export default defineStep({
  summary: "Lists every ping that was kept, with its speed, whether it was fishing, and its effort.",
  inputs: { effort: FISHING_EFFORT },
  options: { write: option.switch({ help: "Also writes pings.csv, with every ping that was kept." }) },
  output: NOTHING,
  run({ effort }, { write }, context) {
    if (!write) return { value: null };
    if (effort.minVessels > 1) {
      context.warn("pings.csv is not written, since --min-vessels withholds every single vessel's track.");
      return { value: null };
    }
    const { time, minutes, selected, gear, catch: caught } = effort;
    const rows = indicesWhere(time.length, (row) => selected?.[row] !== 0);
    const [lon, lat] = [new Float64Array(time.length), new Float64Array(time.length)];
    for (const chunk of degreeChunks(effort, effort.crs)) {
      lon.set(chunk.lon, chunk.first);
      lat.set(chunk.lat, chunk.first);
    }
    const label = (name: string, { codes, labels }: LabelColumn): Column => ({
      name,
      type: "text",
      values: (i) => labels[codes[rows[i]]],
    });
    const number = (name: string, values: Float64Array, unit?: string): Column => ({
      name,
      type: "number",
      unit,
      values: (i) => values[rows[i]],
    });
    const knots = (i: number): number => Math.round((1e4 * speedAt(effort, rows[i], effort.speedSource)) / KNOT) / 1e4;
    const probability = fishingProbability(effort.rule, minutes);
    const probabilities: Column[] = probability
      ? [{ name: "probability", type: "number", values: (i) => Math.round(1e4 * probability(rows[i])) / 1e4 }]
      : [];
    const columns: Column[] = [
      label("vessel", effort.vessel),
      { name: "time", type: "time", values: (i) => time[rows[i]] },
      number("lat", lat),
      number("lon", lon),
      { name: "speed", type: "number", unit: "kn", values: knots },
      { name: "fishing", type: "boolean", values: (i) => minutes[rows[i]] > 0 },
      number("minutes", minutes, "min"),
      ...probabilities,
      ...(gear ? [label("gear", gear)] : []),
      ...(caught ? [number("catch", caught, effort.catchUnit)] : []),
    ];
    return {
      value: null,
      products: [{ kind: "table", name: "pings", title: "Pings", csvOnly: true, rowCount: rows.length, columns }],
    };
  },
});
