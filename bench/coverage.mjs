// Bias, error and interval coverage of both methods of vms-depletion on synthetic fisheries. Build first.
// usage: node bench/coverage.mjs [--part grid|stress] [--seed 1] [--runs FILE.jsonl]
// Prints Markdown tables. With --runs, each finished run is kept in that file, and a rerun goes on from there.
import { appendFileSync, existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { InputError, runPipeline } from "../dist/index.js";
import { median } from "../dist/numerics/statistics.js";

/** The default fishery at a little over half its area, fished as hard. */
const BASE = { side: "40km", vessels: 66 };
const FACTORS = {
  efficiency: [0.25, 0.45, 0.65],
  "ping-interval": ["30min", "1h", "2h"],
  "observer-coverage": ["3%", "10%", "30%"],
  tactic: ["circling", "lanes", "roaming", "mixed"],
};
/** Each is a change to the base fishery, then any change to the analysis. */
const STRESSES = {
  "Pings every 4 h": [{ "ping-interval": "4h" }, { "max-gap": "5h" }],
  "Observers on 1% of trips": [{ "observer-coverage": "1%" }],
  "A quarter of the fishing": [{ "trip-length": "2d", "observer-coverage": "40%" }],
  "Almost no depletion": [{ efficiency: 0.005 }],
  "Small, dense patches": [{ "patch-size": "4km", patchiness: 1.2 }],
  "Keen targeting": [{ targeting: 5, patchiness: 1 }],
  "Blind fishing": [{ targeting: 0 }],
  "2% wild tows": [{ "wild-share": "2%" }],
  "Noisy catches, unequal vessels": [{ "catch-error": "80%", "vessel-spread": "50%" }],
  "True speed 4.5 kn, taken as 5": [{ "tow-speed": "4.5kn" }],
};
const RUNS_PER_STRESS = 4;
/** The default of --swept-area-error. */
const ALLOWANCE = 0.04;

const { values: flags } = parseArgs({
  options: { part: { type: "string" }, seed: { type: "string", default: "1" }, runs: { type: "string" } },
});
const grid = Object.entries(FACTORS)
  .reduce((mixes, [name, levels]) => mixes.flatMap((mix) => levels.map((level) => ({ ...mix, [name]: level }))), [{}])
  .map((fishery) => ({ part: "grid", fishery }));
const stress = Object.entries(STRESSES).flatMap(([name, [fishery, analysis]]) =>
  Array.from({ length: RUNS_PER_STRESS }, () => ({ part: "stress", name, fishery, analysis })),
);
const cases = [...grid, ...stress]
  .map((one, index) => ({ ...one, seed: 1000 * Number(flags.seed) + index }))
  .filter(({ part }) => part === (flags.part ?? part));

async function simulateAndEstimate({ fishery, analysis, seed }) {
  const out = mkdtempSync(join(tmpdir(), "towpath-coverage-"));
  const files = { pings: join(out, "vms.csv.gz"), tows: join(out, "tows.csv"), area: join(out, "area.geojson") };
  const estimate = async (method) => {
    try {
      const params = { ...files, ...analysis, method, "gear-width": "30ft", "cell-size": "1km" };
      const { results } = await runPipeline("vms-depletion", { params, settings: { threads: 1 } });
      return {
        efficiency: method === "cells" ? results.medianEfficiency : results.efficiency,
        efficiencyInterval: results.efficiencyInterval,
        totalAbundance: results.totalAbundance,
        totalAbundanceInterval: results.totalAbundanceInterval,
        slopeSe: results.jointFit?.slopeSe,
      };
    } catch (error) {
      if (error instanceof InputError) return {};
      throw error;
    }
  };
  try {
    const params = { ...BASE, ...fishery, seed };
    const { efficiency, totalAbundance, tows } = (await runPipeline("simulate-fishery", { params, out, report: false }))
      .results;
    const [cells, joint] = [await estimate("cells"), await estimate("joint")];
    return { truth: { efficiency, totalAbundance, tows }, cells, joint };
  } finally {
    rmSync(out, { recursive: true });
  }
}

/** The joint intervals as --swept-area-error 0 gives them: the allowance is added in quadrature. */
function withoutAllowance(joint) {
  const { efficiency, efficiencyInterval, totalAbundance, totalAbundanceInterval, slopeSe } = joint;
  if (!efficiency) return joint;
  const reach = efficiencyInterval[1] - efficiency;
  const narrowed = (distance) => Math.sign(distance) * Math.sqrt(distance ** 2 - ((reach / slopeSe) * ALLOWANCE) ** 2);
  return {
    ...joint,
    efficiencyInterval: efficiencyInterval.map((end) => efficiency * (1 + narrowed(end / efficiency - 1))),
    totalAbundanceInterval: totalAbundanceInterval.map(
      (end) => totalAbundance * Math.exp(narrowed(Math.log(end / totalAbundance))),
    ),
  };
}

const percent = (share, digits = 1) =>
  Number.isNaN(share) ? "–" : `${(100 * share).toFixed(digits).replace("-", "−")}%`;

function worst(errors) {
  const error = errors.reduce((most, one) => (Math.abs(most) >= Math.abs(one) ? most : one), Number.NaN);
  return error > 9 ? `× ${Number((1 + error).toPrecision(2)).toLocaleString("en")}` : percent(error, 0);
}

/** Over the runs that answered, relative to the truth. Medians, because a method that breaks down swamps a mean. */
function score(runs, method, key) {
  const answered = runs.filter((run) => run[method][key]);
  const errors = answered.map((run) => run[method][key] / run.truth[key] - 1);
  const intervals = answered.flatMap((run) => {
    const interval = run[method][`${key}Interval`];
    return interval ? [interval.map((end) => end / run.truth[key])] : [];
  });
  return [
    percent(median(errors)),
    percent(median(errors.map(Math.abs))),
    worst(errors),
    intervals.length > 0
      ? `${intervals.filter(([low, high]) => low <= 1 && high >= 1).length}/${intervals.length}`
      : "–",
    percent(median(intervals.map(([low, high]) => high - low)), 0),
  ];
}

function printTable(groups, methods) {
  const columns = ["Efficiency", "Total"].flatMap((of) => [`${of}: bias`, "error", "worst", "covered", "width"]);
  const header = ["Runs", "Method", "Answered", ...columns];
  const rows = groups.flatMap(([name, runs]) =>
    methods.map((method, index) => [
      index === 0 ? name : "",
      method,
      `${runs.filter((run) => run[method].totalAbundance).length}/${runs.length}`,
      ...score(runs, method, "efficiency"),
      ...score(runs, method, "totalAbundance"),
    ]),
  );
  console.log([header, header.map(() => "---"), ...rows].map((row) => `| ${row.join(" | ")} |\n`).join(""));
}

const lines = flags.runs && existsSync(flags.runs) ? readFileSync(flags.runs, "utf8").split("\n") : [];
const kept = new Map(
  lines
    .filter(Boolean)
    .map(JSON.parse)
    .map((run) => [run.seed, run]),
);
const runs = [];
for (const one of cases) {
  const run = kept.get(one.seed) ?? { ...one, ...(await simulateAndEstimate(one)) };
  if (flags.runs && !kept.has(one.seed)) appendFileSync(flags.runs, `${JSON.stringify(run)}\n`);
  runs.push({ ...run, "joint, no allowance": withoutAllowance(run.joint) });
  if (process.stderr.isTTY) process.stderr.write(`${runs.length} of ${cases.length}\r`);
}

const [ofGrid, ofStress] = ["grid", "stress"].map((part) => runs.filter((run) => run.part === part));
if (ofGrid.length > 0) {
  printTable([["All", ofGrid]], ["cells", "joint", "joint, no allowance"]);
  const byLevel = Object.entries(FACTORS).flatMap(([name, levels]) =>
    levels.map((level) => [`${name} ${level}`, ofGrid.filter((run) => run.fishery[name] === level)]),
  );
  printTable(byLevel, ["cells", "joint"]);
}
if (ofStress.length > 0) {
  const byName = Object.keys(STRESSES).map((name) => [name, ofStress.filter((run) => run.name === name)]);
  printTable(byName, ["cells", "joint"]);
}
