import { withUnit } from "../../base/text.js";
import type { FigureProduct, Mark } from "../../products/chart.js";
import type { ReadingUnit } from "../../products/reading-unit.js";
import type { SurveyEstimate } from "../../survey/analyse-survey.js";
import { groupBy } from "../../survey/hauls.js";
import { lognormalTotal, type Total } from "../../survey/stratified.js";

const MOST_STRATA_DRAWN = 20;

export function surveyFigures(estimate: SurveyEstimate, shown: ReadingUnit): FigureProduct[] {
  const { stratifiedTotal, krigedTotal, strata, series } = estimate;
  if (!stratifiedTotal) return [];
  const label = withUnit("Total", shown.unit);
  const intervals = (totals: [name: string, total: Total | null, label?: string][]): Mark[] =>
    [
      ...groupBy(
        totals.filter(([, total]) => total),
        ([, , legend]) => legend,
      ),
    ].map(([legend, own]) => ({
      type: "intervals",
      label: legend,
      names: own.map(([name]) => name),
      ...scaled(
        own.map(([, total]) => total),
        shown,
      ),
    }));
  const figures: FigureProduct[] = [
    {
      kind: "figure",
      title: krigedTotal ? "The stratified total and the kriged one" : "The stratified total",
      caption: `With 95% intervals. ${krigedTotal ? "Both come from the same hauls, so they should agree well. The stratified total rests on the survey's design alone; the kriged one also uses where the hauls lie." : ""}`,
      startsRow: true,
      chart: () => ({
        x: { label },
        y: { label: "Estimator" },
        marks: [
          { type: "rule", axis: "x", at: 0, muted: true },
          ...intervals([
            ["Stratified", stratifiedTotal, "Stratified"],
            ["Kriged", krigedTotal, "Kriged"],
          ]),
        ],
      }),
    },
  ];
  if (strata.length > 1) {
    const largest = strata.toSorted((a, b) => (b.total || 0) - (a.total || 0)).slice(0, MOST_STRATA_DRAWN);
    const designTotal = ({ hauls, total, totalStandardError }: (typeof strata)[number]): Total | null =>
      hauls > 0 ? lognormalTotal(total, totalStandardError) : null;
    figures.push({
      kind: "figure",
      title: largest.length < strata.length ? `The ${largest.length} largest totals by stratum` : "Totals by stratum",
      caption:
        "A wide interval shows where more hauls would help most. Kriging borrows from the neighbouring strata, so it evens out small ones.",
      chart: () => ({
        x: { label },
        y: { label: "Stratum" },
        marks: intervals(
          largest.flatMap((stratum): [string, Total | null, string][] => [
            [stratum.name, designTotal(stratum), "Stratified"],
            [stratum.name, stratum.krigedTotal, "Kriged"],
          ]),
        ),
      }),
    });
  }
  if (series.length > 1) figures.push(seriesFigure(estimate, shown));
  return figures;
}

function scaled(totals: (Total | null)[], { size }: ReadingUnit): Record<"estimate" | "low" | "high", number[]> {
  const each = (figure: (total: Total) => number | null | undefined): number[] =>
    totals.map((total) => ((total && figure(total)) ?? Number.NaN) / size);
  return {
    estimate: each(({ value }) => value),
    low: each(({ interval }) => interval?.[0]),
    high: each(({ interval }) => interval?.[1]),
  };
}

/** A line for each season through the years or, with too few years for a line, a row for each period. */
function seriesFigure({ series }: SurveyEstimate, shown: ReadingUnit): FigureProduct {
  const total = withUnit("Stratified total", shown.unit);
  const figure = {
    kind: "figure",
    title: "The total in each period",
    caption: "With 95% intervals of the sampling alone. A change that stays within them may be chance.",
  } as const;
  if (new Set(series.map(({ year }) => year)).size < 4) {
    const totals = scaled(
      series.map((entry) => entry.stratifiedTotal),
      shown,
    );
    const marks: Mark[] = [
      { type: "rule", axis: "x", at: 0, muted: true },
      { type: "intervals", names: series.map(({ name }) => name), ...totals },
    ];
    return { ...figure, chart: () => ({ x: { label: total }, y: { label: "Period" }, marks }) };
  }
  const marks = [...groupBy(series, ({ season }) => season)].flatMap(([season, entries]): Mark[] => {
    const x = entries.map(({ year }) => year);
    const label = season ? entries[0].name.replace(/^\S+ /, "") : "Stratified";
    const {
      estimate: y,
      low,
      high,
    } = scaled(
      entries.map((entry) => entry.stratifiedTotal),
      shown,
    );
    const kriged = scaled(
      entries.map((entry) => entry.krigedTotal),
      shown,
    ).estimate;
    return [
      { type: "band", label, x, low, high },
      { type: "line", label, x, y },
      { type: "points", label, x, y },
      ...(kriged.filter(Number.isFinite).length > 1
        ? [{ type: "line", label: "Kriged", x, y: kriged, dashed: true } as const]
        : []),
    ];
  });
  marks.push({ type: "rule", axis: "y", at: 0, muted: true });
  return { ...figure, chart: () => ({ x: { label: "Year" }, y: { label: total }, marks }) };
}
