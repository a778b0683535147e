type Numbers = ArrayLike<number>;

export interface Axis {
  /** In words, with the unit: "Cumulative effort (min)". */
  label: string;
  scale?: "linear" | "log";
  domain?: [number, number];
}

/** Marks with a `label` appear in the legend, and marks with the same label share a colour. NaN is not drawn. */
export type Mark = { label?: string; muted?: boolean } & (
  | { type: "points"; x: Numbers; y: Numbers }
  | { type: "line"; x: Numbers; y: Numbers; dashed?: boolean }
  | { type: "band"; x: Numbers; low: Numbers; high: Numbers }
  /** Counts of the values, in bins that the report chooses. */
  | { type: "histogram"; values: Numbers }
  /** A histogram that is already counted: one more edge than counts. */
  | { type: "bins"; edges: Numbers; counts: Numbers }
  /** The next three have one row per name down the y axis, and their values along x. */
  | { type: "bars"; names: string[]; values: Numbers }
  | { type: "intervals"; names: string[]; estimate: Numbers; low: Numbers; high: Numbers }
  | { type: "boxes"; names: string[]; samples: Numbers[] }
  /** A line across the plot at one value of an axis. */
  | { type: "rule"; axis: "x" | "y"; at: number }
  /** A shaded stretch of the x axis. */
  | { type: "span"; from: number; to: number }
  /** Coloured cells; `values` runs through x fastest. Heat maps with one `colourDomain` share their colours. */
  | {
      type: "heatmap";
      x: Numbers;
      y: Numbers;
      values: Numbers;
      legend: string;
      diverging?: boolean;
      colourDomain?: [number, number];
    }
  /** The outline of where `values`, laid out as in a heatmap on even axes, is at most `level`. */
  | { type: "region"; x: Numbers; y: Numbers; values: Numbers; level: number }
);

/** A figure as plain data. Steps say what to show; the report decides how it looks. */
export interface Chart {
  x: Axis;
  y: Axis;
  /** A unit is as long on one axis as on the other, as on a map. */
  equalScales?: boolean;
  marks: Mark[];
}

export interface FigureProduct {
  kind: "figure";
  title: string;
  /** What to look for: what a sound result looks like here, and what a doubtful one does. */
  caption: string;
  /** Figures go two to a row. This one starts a row, so that the next is beside it. */
  startsRow?: boolean;
  /** Called only when a report is written. */
  chart: () => Chart;
}
