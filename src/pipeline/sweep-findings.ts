import { countOf } from "../base/text.js";
import type { Chart, FigureProduct } from "../products/chart.js";
import type { Product } from "../products/product.js";
import type { Result } from "../products/result.js";
import { rowsOf } from "../products/table.js";
import type { VariantResult } from "./sweep.js";

/** The table, figures and result of a run's sweeps. They follow the numbers that the summary shows. */
export function sweepFindings(
  main: Record<string, Result>,
  variants: VariantResult[],
): { result: Result; products: Product[]; warnings: string[] } {
  const everyResult = new Map(
    [...variants.map((variant) => variant.results).reverse(), main].flatMap(Object.entries<Result>),
  );
  const tracked = [...everyResult].filter(
    ([, { label, value }]) => label && (typeof value === "number" || value === null),
  );
  const table = rowsOf(variants, [
    { name: "option", type: "text", value: (variant) => variant.target },
    { name: "value", type: "text" },
    ...tracked.map(([key, { label, unit }]) => ({
      name: key,
      type: "number" as const,
      title: label,
      unit: typeof unit === "string" ? unit : undefined,
      value: (variant: VariantResult) => numberOf(variant, key),
    })),
    { name: "notes", type: "text", value: (variant) => variant.notes.join(" ") },
  ]);
  const headlines = tracked.filter(([, result]) => result.headline);
  const shown = new Set(["option", "value", ...headlines.map(([key]) => key)]);
  const figures = [...new Set(variants.map((variant) => variant.target))].flatMap((target) =>
    headlines.map(([key, result]) =>
      sweepFigure(
        key,
        result,
        variants.filter((variant) => variant.target === target),
      ),
    ),
  );
  const value = variants.map((variant) => ({
    option: variant.target,
    value: variant.value,
    results: Object.fromEntries(tracked.map(([key]) => [key, numberOf(variant, key)])),
  }));
  const failed = variants.filter((variant) => Object.keys(variant.results).length === 0).length;
  return {
    result: { value },
    products: [
      { kind: "table", name: "sweep", title: "Every result of the sweeps", ...table },
      {
        kind: "table",
        name: "sweep-answers",
        title: "How the answer moves with each option",
        inReport: true,
        ...table,
        columns: table.columns.filter((column) => shown.has(column.name)),
      },
      ...figures,
    ],
    warnings: failed
      ? [`${countOf(failed, "value")} of the sweep gave no result. The notes in sweep.csv say why.`]
      : [],
  };
}

function numberOf({ results }: VariantResult, key: string): number {
  const value = results[key]?.value;
  return typeof value === "number" ? value : Number.NaN;
}

function sweepFigure(
  key: string,
  { label = key, unit, sample, sampleLabel }: Result,
  variants: VariantResult[],
): FigureProduct {
  const { target } = variants[0];
  const names = variants.map((variant) => variant.value);
  const estimate = variants.map((variant) => numberOf(variant, key));
  const end = (side: 0 | 1): number[] =>
    variants.map((variant) => variant.results[key]?.interval?.[side] ?? Number.NaN);
  const what = sampleLabel ?? label;
  const chart = (): Chart => ({
    x: { label: typeof unit === "string" ? `${what} (${unit})` : what },
    y: { label: target },
    marks: [
      sample
        ? { type: "boxes", names, samples: variants.map((variant) => variant.results[key]?.sample ?? []) }
        : { type: "intervals", names, estimate, low: end(0), high: end(1) },
    ],
  });
  const caption = `Only ${target} changes. If the answer moves much over values that you find plausible, that choice limits how far it can be trusted.`;
  return { kind: "figure", title: `${what} against ${target}`, caption, chart };
}
