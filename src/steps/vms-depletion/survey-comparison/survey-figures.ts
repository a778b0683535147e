import { evenlySpaced } from "../../../numerics/arrays.js";
import type { LineFit } from "../../../numerics/regression.js";
import { extent, quantiles } from "../../../numerics/statistics.js";
import type { Chart, FigureProduct } from "../../../products/chart.js";
import type { PointValues } from "../../kriging/kinds.js";

const MOST_SQUARES_A_SIDE = 80;

/** Figures 10 and 11 of Walter et al. (2007). */
export function surveyFigures(
  density: PointValues,
  surveyed: Float64Array,
  free: LineFit,
  throughOrigin: LineFit,
): FigureProduct[] {
  const ends = [0, extent(density.values)[1]];
  const along = ({ intercept, slope }: LineFit): number[] => ends.map((value) => intercept + slope * value);
  const colourDomain: [number, number] = [0, quantiles(density.values, [0.98])[0]];
  return [
    {
      kind: "figure",
      title: "Initial density from depletion",
      startsRow: true,
      caption:
        "At the nodes, on the same colours as the survey beside it. Rich and poor grounds should lie in the same places.",
      chart: () => nodeMap(density, density.values, colourDomain),
    },
    {
      kind: "figure",
      title: "Initial density from the survey",
      caption: "The kriged survey at the same nodes, divided by its gear's estimated efficiency.",
      chart: () =>
        nodeMap(
          density,
          surveyed.map((rate) => rate / throughOrigin.slope),
          colourDomain,
        ),
    },
    {
      kind: "figure",
      title: "Survey against depletion",
      caption:
        "The slope through zero is the survey gear's efficiency. Noise in the depletion densities flattens both lines, the free one most.",
      chart: () => ({
        x: { label: `Density from depletion (${density.unit})` },
        y: { label: `Kriged survey (${density.unit})` },
        marks: [
          { type: "points", x: density.values, y: surveyed },
          { type: "line", x: ends, y: along(throughOrigin), label: "Through zero" },
          { type: "line", x: ends, y: along(free), label: "With an intercept", dashed: true },
        ],
      }),
    },
  ];
}

/** Values at the nodes of a lattice as a heat map, in kilometres of the working CRS. */
function nodeMap({ x, y, unit = "" }: PointValues, values: Float64Array, colourDomain: [number, number]): Chart {
  const [across, up] = [x, y].map((positions) => {
    const [low, high] = extent(positions);
    const distinct = [...new Set(positions)].sort((a, b) => a - b);
    const spacing = extent(distinct.slice(1).map((position, i) => position - distinct[i]))[0];
    const count = Math.min(MOST_SQUARES_A_SIDE, Math.round((high - low) / spacing) + 1);
    return {
      axis: evenlySpaced(low / 1000, high / 1000, count),
      indexOf: (at: number): number => Math.round(((at - low) / (high - low || 1)) * (count - 1)),
    };
  });
  const squares = new Float64Array(across.axis.length * up.axis.length).fill(Number.NaN);
  for (const [node, value] of values.entries())
    squares[up.indexOf(y[node]) * across.axis.length + across.indexOf(x[node])] = value;
  const heatmap = { type: "heatmap", x: across.axis, y: up.axis, values: squares, legend: unit, colourDomain } as const;
  return { x: { label: "Easting (km)" }, y: { label: "Northing (km)" }, marks: [heatmap], equalScales: true };
}
