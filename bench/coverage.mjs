// Bias, error and interval coverage of both methods of vms-depletion on synthetic fisheries. Build first.
// usage: node bench/coverage.mjs [--seeds 1,2,3,4] [--runs FILE.jsonl]
// Prints Markdown tables. With --runs, each finished season is kept in that file, and a rerun goes on from there.
import { appendFileSync, existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { InputError, runPipeline } from "../dist/index.js";
import { median } from "../dist/numerics/statistics.js";

const SMOOTH = { side: "30km", vessels: 30, "observer-coverage": "25%", logbook: "trip,day" };
const ROUGH = { ...SMOOTH, roughness: 0.9, tactic: "learning", "report-speeds": true };
/** Each seed has one of these in turn. */
const EFFICIENCIES = [0.3, 0.4, 0.5, 0.6];
/** The files that each analysis is given. */
const ANALYSES = {
  cells: { tows: "tows.csv" },
  "joint, tows": { tows: "tows.csv" },
  "joint, tows and trips": { tows: "tows.csv", logbook: "logbook-trips.csv" },
  "joint, days": { logbook: "logbook-days.csv" },
};
const [CELLS, TOWS, TRIPS, DAYS] = Object.keys(ANALYSES);
/** Each is a fishery, and the analyses that it gets. */
const ORDINARY = {
  "Smooth bed, mixed tactics, no speeds": [SMOOTH, [CELLS, TOWS, DAYS]],
  "Rough bed, learning skippers": [ROUGH, [CELLS, TOWS, TRIPS, DAYS]],
  "Rough bed, mixed tactics": [{ ...ROUGH, tactic: "mixed" }, [CELLS, TOWS, DAYS]],
  "Pings every 10 min": [{ ...ROUGH, "ping-interval": "10min" }, [CELLS, TOWS]],
  "Pings every 2 h": [{ ...ROUGH, "ping-interval": "2h" }, [CELLS, TOWS, DAYS]],
  "Crews stop to shuck": [{ ...ROUGH, "shucking-rate": 25 }, [CELLS, TRIPS, DAYS]],
  "A quarter of the fleet unseen": [{ ...ROUGH, "unseen-share": "25%" }, [CELLS, TRIPS, DAYS]],
};
const HARD = {
  "A quarter unseen, and no logbook": [{ ...ROUGH, "unseen-share": "25%" }, [TOWS]],
  "A quarter of the fishing": [{ ...ROUGH, "trip-length": "2d", "observer-coverage": "100%" }, [TOWS]],
  "Noisy and wild catches": [{ ...ROUGH, "catch-error": "80%", "wild-share": "2%" }, [TOWS]],
  "Almost no depletion": [{ ...ROUGH, efficiency: 0.005 }, [CELLS, TOWS, DAYS]],
};

const { values: flags } = parseArgs({
  options: { seeds: { type: "string", default: "1,2,3,4" }, runs: { type: "string" } },
});

async function simulateAndEstimate(fishery, analyses, seed) {
  const out = mkdtempSync(join(tmpdir(), "towpath-coverage-"));
  const estimate = async (analysis) => {
    const files = Object.entries({ pings: "vms.csv.gz", area: "area.geojson", ...ANALYSES[analysis] });
    const params = {
      ...Object.fromEntries(files.map(([name, file]) => [name, join(out, file)])),
      ...{ method: analysis.split(",")[0], "gear-width": "30ft", "cell-size": "500m" },
    };
    try {
      const { results } = await runPipeline("vms-depletion", { params, settings: { threads: 1 } });
      const { efficiencyInterval, totalAbundance, totalAbundanceInterval, doubts = [] } = results;
      const efficiency = analysis === CELLS ? results.medianEfficiency : results.efficiency;
      return {
        efficiency,
        efficiencyInterval,
        totalAbundance,
        totalAbundanceInterval,
        doubts: doubts.map(({ code }) => code),
      };
    } catch (error) {
      if (error instanceof InputError) return {};
      throw error;
    }
  };
  try {
    const { results } = await runPipeline("simulate-fishery", { params: { ...fishery, seed }, out, report: false });
    const truth = { efficiency: results.efficiency, totalAbundance: results.totalAbundance };
    const runs = [];
    for (const analysis of analyses) runs.push({ analysis, truth, ...(await estimate(analysis)) });
    return runs;
  } finally {
    rmSync(out, { recursive: true });
  }
}

const percent = (share, digits = 1) =>
  Number.isNaN(share) ? "–" : `${(100 * share).toFixed(digits).replace("-", "−")}%`;

function worst(errors) {
  const error = errors.reduce((most, one) => (Math.abs(most) >= Math.abs(one) ? most : one), Number.NaN);
  return error > 9 ? `× ${Number((1 + error).toPrecision(2)).toLocaleString("en")}` : percent(error, 0);
}

/** Over the runs that answered, relative to the truth. Medians, because a method that breaks down swamps a mean. */
function score(runs, key) {
  const answered = runs.filter((run) => run[key]);
  const errors = answered.map((run) => run[key] / run.truth[key] - 1);
  const intervals = answered.flatMap((run) => {
    const interval = run[`${key}Interval`];
    return interval ? [interval.map((end) => end / run.truth[key])] : [];
  });
  return [
    percent(median(errors), 0),
    percent(median(errors.map(Math.abs)), 0),
    worst(errors),
    intervals.length > 0
      ? `${intervals.filter(([low, high]) => low <= 1 && high >= 1).length}/${intervals.length}`
      : "–",
    percent(median(intervals.map(([low, high]) => high - low)), 0),
  ];
}

function printTable(groups) {
  const columns = ["Efficiency", "Total"].flatMap((of) => [`${of}: bias`, "error", "worst", "covered", "width"]);
  const header = ["Fishery", "Method", "Answered", ...columns];
  const rows = groups.flatMap(([name, all]) =>
    Object.keys(ANALYSES)
      .map((analysis) => all.filter((run) => run.analysis === analysis))
      .filter((runs) => runs.length > 0)
      .map((runs, index) => [
        index === 0 ? name : "",
        runs[0].analysis,
        `${runs.filter((run) => run.totalAbundance).length}/${runs.length}`,
        ...score(runs, "efficiency"),
        ...score(runs, "totalAbundance"),
      ]),
  );
  console.log([header, header.map(() => "---"), ...rows].map((row) => `| ${row.join(" | ")} |\n`).join(""));
}

const lines = flags.runs && existsSync(flags.runs) ? readFileSync(flags.runs, "utf8").split("\n") : [];
const kept = new Map(lines.filter(Boolean).map(JSON.parse));
const byFishery = new Map();
for (const round of flags.seeds.split(",").map(Number)) {
  for (const [index, [name, [fishery, analyses]]] of Object.entries({ ...ORDINARY, ...HARD }).entries()) {
    const seed = 1000 * round + index;
    const efficiency = EFFICIENCIES[round % EFFICIENCIES.length];
    const runs = kept.get(seed) ?? (await simulateAndEstimate({ efficiency, ...fishery }, analyses, seed));
    if (flags.runs && !kept.has(seed)) appendFileSync(flags.runs, `${JSON.stringify([seed, runs])}\n`);
    byFishery.set(name, [...(byFishery.get(name) ?? []), ...runs]);
  }
}

const groupsOf = (fisheries) => Object.keys(fisheries).map((name) => [name, byFishery.get(name)]);
printTable([["All", groupsOf(ORDINARY).flatMap(([, runs]) => runs)]]);
printTable(groupsOf(ORDINARY));
printTable(groupsOf(HARD));
