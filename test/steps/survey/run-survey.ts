import { runPipeline } from "../../../src/pipeline/run-pipeline.js";
import { scratchFile } from "../../support/command.js";

export const csv = (name: string, ...lines: string[]) => scratchFile(name, `${lines.join("\n")}\n`);

/** Runs the pipeline in this process. `hauls` holds each haul's swept area and catch, by its id. */
export async function survey(params, settings = {}) {
  const run = await runPipeline("survey", { params, settings });
  const hauls = Object.fromEntries(run.tables.hauls.map((row) => [row.haul, [row.sweptArea, row.catch].map(rounded)]));
  const rejected = run.tables.rejected?.map(({ reason }) => reason) ?? [];
  return { ...run, hauls, rejected, said: run.results.warnings.join("\n") };
}

const rounded = (value) => (value === null ? null : Number(value.toPrecision(6)));
