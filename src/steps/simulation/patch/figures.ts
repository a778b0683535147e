import { formatPercent, sentenceCase } from "../../../base/text.js";
import { evenlySpaced } from "../../../numerics/arrays.js";
import { betaQuantile } from "../../../numerics/distributions.js";
import { extent, mean, sum } from "../../../numerics/statistics.js";
import type { Axis, FigureProduct, Mark } from "../../../products/chart.js";
import { type Errors, knownAt, rowsByCode } from "../../../simulation/patch/accuracy.js";
import { type Findings, type Group, troubleShares } from "../../../simulation/patch/findings.js";
import { LARGEST_SHOWN, QUANTITY_WORDS } from "./overall-summary.js";

const NO_ERROR: Mark = { type: "rule", axis: "x", at: 0 };
const CAPPED = `Errors over ${LARGEST_SHOWN} are drawn at ${LARGEST_SHOWN}.`;
const CHANCE_BINS = 10;

const errorAxis = (words: string): Axis => ({ label: `Relative error in ${words}`, domain: [-1, LARGEST_SHOWN] });

function shown({ relative }: Errors, rows: Uint32Array): Float64Array {
  return knownAt(relative, rows).map((error) => Math.min(error, LARGEST_SHOWN));
}

/** The rows in each of some equal bins between two values. */
function binRows(values: Float64Array, [low, high]: [number, number], bins: number): Uint32Array[] {
  return rowsByCode(
    values.map((value) => Math.min(bins - 1, Math.floor((bins * (value - low)) / (high - low)))),
    bins,
  );
}

function binCentres([low, high]: [number, number], bins: number): Float64Array {
  return evenlySpaced(low + (high - low) / bins / 2, high - (high - low) / bins / 2, bins);
}

/** The distribution of an error in each group, as in Figures 3 and 4 of Hennen et al. (2012). */
export function distributionFigure(errors: Errors, groups: Group[], by: string, advice: string): FigureProduct {
  const words = QUANTITY_WORDS[errors.quantity];
  const span: [number, number] = [-1, LARGEST_SHOWN];
  return {
    kind: "figure",
    title: `Errors in ${words}${by && `, by ${by}`}`,
    caption: `A tall, narrow peak at zero is an estimate to trust. ${advice} ${CAPPED}`,
    chart: () => {
      const curves = groups.map(({ name, rows }): Mark => {
        const values = shown(errors, rows);
        const bins = values.length < 300 ? 15 : values.length < 5000 ? 30 : 75;
        const perValue = bins / (span[1] - span[0]) / values.length;
        return {
          type: "line",
          label: name,
          x: binCentres(span, bins),
          y: binRows(values, span, bins).map((bin) => bin.length * perValue),
        };
      });
      return { x: errorAxis(words), y: { label: "Probability density" }, marks: [NO_ERROR, ...curves] };
    },
  };
}

export function boxFigure(errors: Errors, groups: Group[], by: string, advice: string): FigureProduct {
  const words = QUANTITY_WORDS[errors.quantity];
  const filled = groups.filter(({ rows }) => rows.length > 0);
  return {
    kind: "figure",
    title: `Errors in ${words}, by ${by}`,
    caption: `Each box holds the middle half of the errors. ${advice} ${CAPPED}`,
    chart: () => ({
      x: errorAxis(words),
      y: { label: "" },
      marks: [
        NO_ERROR,
        {
          type: "boxes",
          names: filled.map(({ name }) => name),
          samples: filled.map(({ rows }) => shown(errors, rows)),
        },
      ],
    }),
  };
}

export function siteFigures(findings: Findings): FigureProduct[] {
  const { sites, bySite, density, efficiency } = findings;
  const groups = bySite.map(({ name, rows }, site) => ({
    name: `Site ${name}, ${sites[site].tows.length} tows`,
    rows,
  }));
  const advice = "Few tows and little overlap make a wide box; tows that favour or miss the clams move it off zero.";
  return [
    ...[density, efficiency].map((errors) => boxFigure(errors, groups, "site", advice)),
    ...trackFigures(findings),
  ];
}

/** The tracks of the only site, or of those with the most and the fewest poor estimates (the paper's Figure 7). */
function trackFigures(findings: Findings): FigureProduct[] {
  const ranked = findings.sites
    .map((site, index) => ({ site, poorShare: troubleShares(findings, findings.bySite[index].rows).poorShare }))
    .filter(({ poorShare }) => !Number.isNaN(poorShare))
    .sort((a, b) => b.poorShare - a.poorShare);
  const chosen = ranked.length > 1 ? [ranked[0], ranked[ranked.length - 1]] : ranked;
  const differ = new Set(chosen.map(({ poorShare }) => poorShare)).size > 1;
  return chosen.map(({ site, poorShare }, rank) => ({
    kind: "figure",
    title: `${findings.synthetic ? "Synthetic tracks" : "Tracks"} of site ${site.name}${differ ? `, with the ${rank ? "fewest" : "most"} poor estimates` : ""}`,
    caption: `${formatPercent(poorShare)} of the fits here were poor. Tows should cover the site, and cross where there are clams. The two axes have different scales.`,
    chart: () => ({
      x: { label: "Along the site (m)", domain: [0, site.length] },
      y: { label: "Across the site (m)", domain: [0, site.width] },
      marks: site.tows.map(({ x, y }) => ({ type: "line", label: "Tows", x: y, y: x })),
    }),
  }));
}

/** The chance of a poor estimate against a test variable, as in the paper's Figure 6. None if it did not vary. */
export function chanceFigure(findings: Findings, values: Float64Array, words: string, unit = ""): FigureProduct[] {
  const span = extent(values);
  if (!(span[1] > span[0])) return [];
  const chart: FigureProduct["chart"] = () => {
    const bins = binRows(values, span, CHANCE_BINS);
    const x = binCentres(span, CHANCE_BINS);
    const marks = [findings.density, findings.efficiency].flatMap(({ quantity, poor }): Mark[] => {
      const label = `Poor ${quantity}`;
      const flags = bins.map((rows) => knownAt(poor, rows));
      // Jeffreys' interval for a proportion, stretched to hold a share of 0 or 1.
      const limit = (p: number): number[] =>
        flags.map((bin) =>
          bin.length > 0 ? betaQuantile(p, sum(bin) + 0.5, bin.length - sum(bin) + 0.5) : Number.NaN,
        );
      const y = flags.map(mean);
      const low = limit(0.025).map((end, bin) => Math.min(end, y[bin]));
      const high = limit(0.975).map((end, bin) => Math.max(end, y[bin]));
      return [
        { type: "band", label, x, low, high },
        { type: "line", label, x, y },
        { type: "points", label, x, y },
      ];
    });
    const axis = sentenceCase(words) + (unit && ` (${unit})`);
    return { x: { label: axis }, y: { label: "Share of fits" }, marks: [{ type: "rule", axis: "y", at: 0 }, ...marks] };
  };
  const caption = `The share of estimates over ${formatPercent(findings.poorError)} out, with its 95% interval. Where it climbs, one experiment is not enough.`;
  return [{ kind: "figure", title: `The chance of a poor estimate, by ${words}`, caption, chart }];
}
