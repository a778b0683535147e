import { evenlySpaced, indicesWhere, pick } from "../../../numerics/arrays.js";
import { extent, mean, sum } from "../../../numerics/statistics.js";
import { DAY } from "../../../numerics/units.js";
import type { FigureProduct, Mark } from "../../../products/chart.js";
import type { CatchSource } from "../../../vms-depletion/joint/catches.js";
import type { JointFit } from "../../../vms-depletion/joint/joint-fit.js";
import type { Season } from "../../../vms-depletion/joint/season.js";

const GROUPS = 15;
const CURVE_POINTS = 50;
const MAX_PERIODS = 25;
const NAMES: Record<CatchSource, string> = { tow: "Tows", logbook: "Logbook lines" };

/** Figures that show whether to believe the fit. */
export function jointFigures({ records }: Season, fit: JointFit, unit: string): FigureProduct[] {
  const caught = Float64Array.from(records, (record) => record.caught);
  const middles = Float64Array.from(records, ({ startTime, endTime }) => (startTime + endTime) / 2);
  const [opening] = extent(middles);
  const days = middles.map((time) => (time - opening) / DAY);
  const sources = [...new Set(records.map(({ source }) => source))];
  const rowsOf = (source: CatchSource): Uint32Array =>
    indicesWhere(caught.length, (i) => records[i].source === source && !fit.wild[i]);
  const tame = indicesWhere(caught.length, (i) => !fit.wild[i]);
  const wild = indicesWhere(caught.length, (i) => fit.wild[i] === 1);
  /** Each catch as a share of a base. An empty one has no place on the log scale, but counts in the means. */
  const scatter = (x: Float64Array, base: Float64Array): Mark[] => {
    const share = caught.map((value, i) => value / base[i] || Number.NaN);
    const points = (rows: Uint32Array, label: string, muted?: true): Mark => ({
      type: "points",
      x: pick(x, rows),
      y: pick(share, rows),
      label,
      muted,
    });
    const groups = equalGroups(x, tame);
    return [
      points(tame, sources.length > 1 ? "Catches" : NAMES[sources[0]], true),
      {
        type: "points",
        x: groups.map((rows) => mean(pick(x, rows))),
        y: groups.map((rows) => mean(Float64Array.from(rows, (i) => share[i] || 0))),
        label: "Means of equal groups",
      },
      ...(wild.length > 0 ? [points(wild, "Left out as wild")] : []),
    ];
  };
  const residuals = (title: string, caption: string, label: string, x: Float64Array, log?: "log"): FigureProduct => ({
    kind: "figure",
    title,
    caption,
    chart: () => ({
      x: { label, scale: log },
      y: { label: "Catch ÷ fitted catch", scale: "log" },
      marks: [...scatter(x, fit.expected), { type: "rule", axis: "y", at: 1 }],
    }),
  });

  const swept = evenlySpaced(0, extent(fit.timesSwept)[1], CURVE_POINTS);
  const left = (margins: number): Float64Array =>
    swept.map((times) => Math.exp(-(fit.slope.value + margins * fit.multiplier * fit.slope.standardError) * times));
  const depletion: FigureProduct = {
    kind: "figure",
    title: "Depletion, all catches together",
    caption:
      "Each catch as a share of what its ground and vessel would have given unfished. The line's slope is the efficiency, before any scaling by the removals. The group means should follow it.",
    chart: () => ({
      x: { label: "Times the seabed had been swept" },
      y: { label: "Share of the unfished catch", scale: "log" },
      marks: [
        { type: "band", x: swept, low: left(1), high: left(-1), label: "Fit and 95% interval" },
        ...scatter(fit.timesSwept, fit.expectedUnfished),
        { type: "line", x: swept, y: left(0), label: "Fit and 95% interval" },
      ],
    }),
  };
  const throughSeason = (source: CatchSource): FigureProduct => ({
    kind: "figure",
    title: `Fitted and logged catch through the season: ${NAMES[source].toLowerCase()}`,
    caption:
      "The logged catch should follow the fitted line. The dashed line is what the same fishing would have caught from unfished ground, so the gap below it is the depletion. A lasting departure is growth, deaths, movement or a change of gear.",
    chart: () => {
      const { width, groups } = periods(days, rowsOf(source));
      const x = groups.map((_, period) => (period + 0.5) * width);
      const totals = (values: Float64Array): number[] => groups.map((rows) => sum(pick(values, rows)));
      return {
        x: { label: "Days from the first catch" },
        y: { label: `Catch in ${width === 1 ? "a day" : `${width} days`} (${unit})` },
        marks: [
          { type: "line", x, y: totals(fit.expectedUnfished), dashed: true, muted: true, label: "Without depletion" },
          { type: "line", x, y: totals(fit.expected), label: "Fitted" },
          { type: "points", x, y: totals(caught), label: "Logged" },
        ],
      };
    },
  });
  return [
    depletion,
    residuals(
      "What the joint fit leaves, by times swept",
      "The group means should stay near 1. A bend means that the gear or the stock changes as ground is fished down.",
      "Times the seabed had been swept",
      fit.timesSwept,
    ),
    ...sources.map(throughSeason),
    residuals(
      "What the joint fit leaves, from poor ground to rich",
      "The group means should stay near 1. Means under 1 on the right suggest gear that fills up.",
      `Fitted catch rate (${unit} per km² swept)`,
      fit.expected.map((value, i) => (1e6 * value) / fit.sweptArea[i]),
      "log",
    ),
  ];
}

function equalGroups(x: Float64Array, rows: Uint32Array): Uint32Array[] {
  const order = rows.slice().sort((a, b) => x[a] - x[b]);
  const edge = (group: number): number => Math.round((group * order.length) / GROUPS);
  return Array.from({ length: GROUPS }, (_, group) => order.subarray(edge(group), edge(group + 1)));
}

/** The rows in each of some equal spans of whole days. */
function periods(days: Float64Array, rows: Uint32Array): { width: number; groups: Uint32Array[] } {
  const last = extent(days)[1];
  const width = Math.max(1, Math.ceil(last / MAX_PERIODS));
  const length = Math.floor(last / width) + 1;
  return {
    width,
    groups: Array.from({ length }, (_, period) => rows.filter((row) => Math.floor(days[row] / width) === period)),
  };
}
