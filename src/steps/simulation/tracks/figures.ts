import { countOf, formatPercent } from "../../../base/text.js";
import type { FigureProduct, Mark } from "../../../products/chart.js";
import {
  type DesignSummary,
  type Recommendation,
  type TrackDesign,
  worstCases,
} from "../../../simulation/tracks/designs.js";
import type { TrackSetup } from "./set-up.js";

const TOWS_AXIS = { label: "Tows" };
const MOST_CONDITIONS_DRAWN = 10;

interface Sample {
  design: TrackDesign;
  estimates: Float64Array;
}

function conditionOf({ distribution, towError }: TrackDesign): string {
  return `${distribution === "poisson" ? "Poisson" : "negative binomial"}, ${formatPercent(towError, 3)} tow error`;
}

export function trackFigures(
  setup: TrackSetup,
  designs: DesignSummary[],
  best: Recommendation | null,
  samples: Sample[],
): FigureProduct[] {
  const conditions = [...new Set(designs.map(conditionOf))].slice(0, MOST_CONDITIONS_DRAWN);
  const byCondition = conditions.flatMap((condition): FigureProduct[] => {
    const own = designs.filter((design) => conditionOf(design) === condition);
    return [
      {
        kind: "figure",
        title: `Bias: ${condition}`,
        caption: "Stray tows reach fresh ground beside the site, which hides the decline. More tracks leave less edge.",
        chart: () => ({
          x: TOWS_AXIS,
          y: { label: "Pooled estimate − true efficiency" },
          marks: [{ type: "rule", axis: "y", at: 0 }, ...linesByTracks(own, "bias")],
        }),
      },
      {
        kind: "figure",
        title: `Standard error: ${condition}`,
        caption: "What one experiment would report, on average. It does not include the bias.",
        chart: () => ({
          x: TOWS_AXIS,
          y: { label: "Standard error of efficiency", scale: "log" },
          marks: linesByTracks(own, "standardError"),
        }),
      },
    ];
  });
  return best ? [choiceFigure(setup, designs, best), spreadFigure(setup, best, samples), ...byCondition] : byCondition;
}

function linesByTracks<Figure extends string>(
  designs: Record<Figure | "tracks" | "tows", number>[],
  figure: Figure,
): Mark[] {
  return [...new Set(designs.map(({ tracks }) => tracks))].map((tracks) => {
    const own = designs.filter((design) => design.tracks === tracks);
    return {
      type: "line",
      x: own.map(({ tows }) => tows),
      y: own.map((design) => design[figure]),
      label: countOf(tracks, "track"),
    };
  });
}

function choiceFigure({ maxTows }: TrackSetup, designs: DesignSummary[], best: Recommendation): FigureProduct {
  return {
    kind: "figure",
    title: "The error to expect of each design",
    caption:
      "The error of one experiment's estimate, at the worst simulated tow error and distribution. The upright line is the limit on tows. Designs that lie close together are as good as each other.",
    chart: () => ({
      x: TOWS_AXIS,
      y: { label: "Root mean square error of efficiency", scale: "log" },
      marks: [
        ...linesByTracks(worstCases(designs), "rmse"),
        { type: "rule", axis: "x", at: maxTows },
        { type: "points", x: [best.tows], y: [best.rmse], label: "Recommended" },
      ],
    }),
  };
}

function spreadFigure({ site }: TrackSetup, best: Recommendation, samples: Sample[]): FigureProduct {
  return {
    kind: "figure",
    title: `Errors of single experiments with ${countOf(best.tracks, "track")} and ${best.tows} tows`,
    caption: "One experiment can land anywhere in this spread. More experiments narrow it, but do not move its centre.",
    chart: () => ({
      x: { label: "Estimate − true efficiency" },
      y: { label: "" },
      marks: [
        { type: "rule", axis: "x", at: 0 },
        {
          type: "boxes",
          names: samples.map(({ design }) => conditionOf(design)),
          samples: samples.map(({ estimates }) => estimates.map((estimate) => estimate - site.efficiency)),
        },
      ],
    }),
  };
}
