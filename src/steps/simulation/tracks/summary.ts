import { formatNumber, formatPercent } from "../../../base/text.js";
import type { Result } from "../../../products/result.js";
import { type Column, rowsOf, type TableProduct } from "../../../products/table.js";
import type { Replicates } from "../../../simulation/replicates.js";
import { compareDesigns, type DesignDoubt, type Figures } from "../../../simulation/tracks/compare-designs.js";
import type { DesignSummary, Recommendation, TrackDesign } from "../../../simulation/tracks/designs.js";
import { type Wording, worded } from "../../wording.js";
import type { Summary } from "../study.js";
import { trackFigures } from "./figures.js";
import type { TrackSetup } from "./set-up.js";

const WARNINGS: Wording<DesignDoubt> = {
  "no-design": ({ maxTows }) =>
    `No design of at most ${maxTows} tows gave an estimate, since next to nothing was caught. Check --density.`,
  "failed-experiments": ({ share }) =>
    `Up to ${formatPercent(share)} of the recommended design's experiments caught too little for an estimate, and its error leaves them out. Use longer tracks.`,
  "few-replicates": ({ count }) =>
    `With only ${formatNumber(count)} of each experiment, the recommendation is partly chance. The paper uses 300 replicates.`,
};

const DESIGN_COLUMNS = [
  { name: "distribution", type: "text" },
  { name: "towError", type: "number", unit: "track widths" },
  { name: "tracks", type: "integer" },
  { name: "runs", type: "integer" },
  { name: "tows", type: "integer" },
] as const;

const HEADINGS: Record<string, Pick<Column, "title" | "unit">> = {
  rmse: { title: "RMSE" },
  failed: { title: "Share failed" },
  density: { unit: "per m²" },
};

export function summariseTracks(setup: TrackSetup, replicates: Replicates): Summary {
  const { summaries, figures, best, isBest, doubts } = compareDesigns(setup, replicates);
  const samples = summaries.flatMap((design, i) =>
    isBest(design) ? [{ design, estimates: figures[i].efficiency }] : [],
  );
  return {
    doubts: worded(doubts, WARNINGS),
    results: trackResults(setup, summaries, best, replicates.count),
    products: [
      ...trackFigures(setup, summaries, best, samples),
      { ...designTable("recommended", "The recommended design", summaries.filter(isBest)), inReport: true },
      ...(setup.pilot.length > 0 ? [pilotTable(setup)] : []),
      designTable("designs", "Bias and error by design", summaries),
      replicateTable(summaries, figures, replicates),
    ],
  };
}

function trackResults(
  { site, experiments, maxTows, tolerance, pilot }: TrackSetup,
  designs: DesignSummary[],
  best: Recommendation | null,
  replicates: number,
): Record<string, Result> {
  const rule = `the fewest tows, of at most ${maxTows}, whose worst RMSE is within ${formatPercent(tolerance)} of the least`;
  const isClustered = experiments.some(({ distribution }) => distribution === "negative-binomial");
  return {
    recommendedTracks: { value: best?.tracks ?? null, label: "Recommended tracks", headline: true },
    recommendedTows: { value: best?.tows ?? null, label: "Recommended tows", headline: true },
    recommendedRuns: { value: best?.runs ?? null, label: "Runs over every track" },
    recommendedRmse: { value: best?.rmse ?? null, label: "Its worst error in efficiency (RMSE)", headline: true },
    rule: { value: rule, label: "Rule" },
    trueEfficiency: { value: site.efficiency, label: "True efficiency" },
    trueDensity: { value: site.density, unit: "per m²", label: "True density" },
    ...(isClustered && { k: { value: site.k, label: "Negative binomial k" } }),
    replicates: { value: replicates, label: "Replicates of each design" },
    ...(pilot.length > 0 && { pilot: { value: pilot, unit: { density: "per m²" } } }),
    designs: { value: designs.map((design) => ({ ...design })), unit: { towError: "track widths" } },
  };
}

function designTable(name: string, title: string, designs: DesignSummary[]): TableProduct {
  const figures = ["efficiency", "bias", "standardError", "rmse", "failed"] as const;
  const columns = [
    ...DESIGN_COLUMNS,
    ...figures.map((figure) => ({ name: figure, ...HEADINGS[figure], type: "number" as const })),
  ];
  return { kind: "table", name, title, ...rowsOf(designs, columns) };
}

function pilotTable({ pilot }: TrackSetup): TableProduct {
  const figures = ["tracks", "tows", "efficiency", "standardError", "density", "abundancePerTrack", "k"] as const;
  const rows = rowsOf(pilot, [
    { name: "experiment", type: "text" },
    ...figures.map((name) => ({ name, ...HEADINGS[name], type: "number" as const })),
  ]);
  return { kind: "table", name: "pilot", title: "The pilot experiments", inReport: true, ...rows };
}

/** A row for each design of each replicate. */
function replicateTable(designs: TrackDesign[], figures: Figures[], { first, count }: Replicates): TableProduct {
  const replicateOf = (row: number): number => Math.floor(row / designs.length);
  const columns: Column[] = [
    { name: "replicate", type: "integer", values: (row) => first + replicateOf(row) + 1 },
    ...DESIGN_COLUMNS.map(
      (column): Column => ({ ...column, values: (row) => designs[row % designs.length][column.name] }),
    ),
    ...(["efficiency", "standardError", "weight"] as const).map(
      (name): Column => ({
        name,
        type: "number",
        values: (row) => figures[row % designs.length][name][replicateOf(row)],
      }),
    ),
  ];
  return {
    kind: "table",
    name: "replicates",
    title: "Replicates",
    csvOnly: true,
    rowCount: count * designs.length,
    columns,
  };
}
