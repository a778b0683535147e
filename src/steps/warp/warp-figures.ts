import { formatNumber } from "../../base/text.js";
import { evenlySpaced } from "../../numerics/arrays.js";
import type { FigureProduct, Mark } from "../../products/chart.js";
import { raisingFactor, shareLost, type WarpLoss, warpLoss } from "../../warp/warp-offset.js";
import type { Correction } from "./kinds.js";

const DEPTH_AXIS = { label: "Depth (m)" };
/** Drawn for comparison, as in the NEFSC's figure 3.5.1. */
const REFERENCE_THETAS = [0.25, 0.5, 2, 4];
/** The curves stop short of the maximum offset, where the raising factor has no limit. */
const CURVE_OFFSETS = evenlySpaced(0, 0.98, 99);

export function warpFigures(correction: Correction): FigureProduct[] {
  const { model, loss, targetRatio, byTheta } = correction;
  const references = `The faint lines are the power model at θ = ${REFERENCE_THETAS.join(", ")}, from top to bottom.`;
  const ratioMarks: Mark[] = [
    {
      type: "line",
      x: byTheta.map(({ theta }) => theta),
      y: byTheta.map(({ catchRatio }) => catchRatio),
      label: "Power model",
    },
  ];
  if (targetRatio !== undefined) ratioMarks.push({ type: "rule", axis: "y", at: targetRatio });
  if (model === "power" && loss && correction.totals) {
    ratioMarks.push({ type: "points", x: [loss.theta], y: [correction.totals.ratio], label: "This run" });
  }
  return [
    {
      kind: "figure",
      title: "Loss against depth",
      caption: `The share of the catch that the offset is assumed to cost. ${references}`,
      chart: () => ({
        x: DEPTH_AXIS,
        y: { label: "Share of the catch lost", domain: [0, 1] },
        marks: curves(correction, shareLost),
      }),
    },
    {
      kind: "figure",
      title: "Raising factor against depth",
      caption: `What each catch is multiplied by. Where the line is steep, a small error in depth moves the result far. ${references}`,
      chart: () => ({
        x: DEPTH_AXIS,
        y: { label: "Raising factor", scale: "log" },
        marks: curves(correction, raisingFactor),
      }),
    },
    {
      kind: "figure",
      title: "Catch by depth",
      caption: "Only depths that hold catch matter. A ratio that comes from a few deep tows is not to be trusted.",
      chart: () => ({ x: DEPTH_AXIS, y: { label: "Catch" }, marks: catchByDepth(correction) }),
    },
    {
      kind: "figure",
      title: "Catch ratio against θ",
      caption: "How much the total catch would rise under the power model. The data cannot say which θ is true.",
      chart: () => ({ x: { label: "θ", scale: "log" }, y: { label: "Corrected ÷ observed catch" }, marks: ratioMarks }),
    },
  ];
}

function curves({ geometry, model, loss }: Correction, height: (r: number, loss: WarpLoss) => number): Mark[] {
  const x = CURVE_OFFSETS.map((r) => (r * geometry.maxOffset) / geometry.offsetPerDepth);
  const curve = (of: WarpLoss): Mark => ({ type: "line", x, y: CURVE_OFFSETS.map((r) => height(r, of)) });
  const marks = REFERENCE_THETAS.map((theta): Mark => ({ ...curve(warpLoss("power", theta)), muted: true }));
  if (!loss) return marks;
  const label =
    model === "linear"
      ? `Linear, maximum effect ${formatNumber(loss.maxEffect)}`
      : `Power, θ = ${formatNumber(loss.theta)}`;
  return [...marks, { ...curve(loss), label }];
}

function catchByDepth({ catches, depthsMetres, raisingFactors, loss }: Correction): Mark[] {
  const binCount = 30;
  const edges = evenlySpaced(
    0,
    depthsMetres.reduce((most, depth) => Math.max(most, depth), 1),
    binCount + 1,
  );
  const bins = (label: string, factor: (row: number) => number): Mark => {
    const counts = new Float64Array(binCount);
    for (const [row, depth] of depthsMetres.entries()) {
      counts[Math.min(binCount - 1, Math.floor(depth / edges[1]))] += catches[row] * factor(row) || 0;
    }
    return { type: "bins", edges, counts, label };
  };
  const observed = bins("Observed", () => 1);
  return loss ? [bins("Corrected", (row) => raisingFactors[row]), observed] : [observed];
}
