import { headerKey } from "../../formats/table/headers.js";
import type { Result } from "../../products/result.js";
import { type Column, rowsOf, type TableProduct } from "../../products/table.js";
import type { SurveyCorrection } from "../../warp/doubts.js";
import { shareLost } from "../../warp/warp-offset.js";
import type { Correction } from "./kinds.js";

export function warpResults(correction: Correction): Record<string, Result> {
  const { model, loss, totals, targetRatio, reason, catches, bySurvey, byTheta } = correction;
  const solved = targetRatio !== undefined;
  const parameter = (value: number | undefined, label: string, shown: boolean): Result =>
    shown ? { value: value ?? null, label, headline: solved } : { value: value ?? null };
  const total = (value: number | undefined, label: string): Result =>
    value === undefined ? { value: null } : { value, label };
  return {
    catchRatio: { value: totals?.ratio ?? null, label: "Corrected ÷ observed catch", headline: true },
    model: { value: model, label: "Model" },
    maxEffect: parameter(loss?.maxEffect, "Maximum effect", model === "linear"),
    theta: parameter(loss?.theta, "θ", model === "power"),
    ...(solved && { targetRatio: { value: targetRatio, label: "Target ratio" }, reason: { value: reason } }),
    observedCatch: total(totals?.observed, "Observed catch"),
    correctedCatch: total(totals?.corrected, "Corrected catch"),
    tows: { value: catches.length, label: "Tows" },
    uncorrectableTows: total(totals?.uncorrectable, "Tows too deep to correct"),
    surveys: { value: bySurvey.map((survey) => surveyRecord(survey, correction)) },
    thetaRatios: { value: byTheta },
  };
}

function surveyRecord(
  { name, tows, totals, own }: SurveyCorrection,
  { model }: Correction,
): Record<string, string | number | null> {
  const parameter = model === "linear" ? "maxEffect" : "theta";
  return {
    survey: name,
    tows,
    uncorrectableTows: totals?.uncorrectable ?? null,
    observedCatch: totals?.observed ?? null,
    correctedCatch: totals?.corrected ?? null,
    catchRatio: totals?.ratio ?? null,
    ...(own && { [`${parameter}ForTarget`]: own.loss?.[parameter] ?? null, reason: own.reason }),
  };
}

export function warpTables(correction: Correction): TableProduct[] {
  const ratios = rowsOf(correction.byTheta, [
    { name: "theta", type: "number" },
    { name: "catchRatio", type: "number" },
  ]);
  return [
    correctedTable(correction),
    ...(correction.bySurvey.length > 0 ? [surveyTable(correction)] : []),
    { kind: "table", name: "theta-ratios", title: "The power model's catch ratio by θ", ...ratios },
  ];
}

/** The user's own columns, then ours. One of theirs that has the name of one of ours is kept under another. */
function correctedTable(correction: Correction): TableProduct {
  const { text, catches, depthsMetres, relativeOffsets, geometry, loss } = correction;
  const added: Column[] = [
    { name: "depthMetres", type: "number", unit: "m", values: depthsMetres },
    { name: "offset", type: "number", unit: "m", values: (row) => depthsMetres[row] * geometry.offsetPerDepth },
    { name: "loss", type: "number", values: (row) => loss && shareLost(relativeOffsets[row], loss) },
    { name: "raisingFactor", type: "number", values: correction.raisingFactors },
    { name: "correctedCatch", type: "number", values: correction.correctedCatches },
  ];
  const taken = new Set(added.map(({ name }) => headerKey(name)));
  const original = text.map(
    ({ name, codes, labels }): Column => ({
      name: taken.has(headerKey(name)) ? `input ${name}` : name,
      ...asWritten(codes, labels),
    }),
  );
  return {
    kind: "table",
    name: "corrected",
    title: "Corrected catches",
    rowCount: catches.length,
    columns: [...original, ...added],
  };
}

/** Plain numbers stay numbers, or a negative longitude would be guarded as a formula. An id such as 007 stays text. */
function asWritten(codes: Uint32Array, labels: string[]): Pick<Column, "type" | "values"> {
  const isNumeric = labels.every((label) => /^(-?(0|[1-9]\d{0,14})(\.\d+)?|NA|)$/.test(label));
  return isNumeric
    ? { type: "number", values: (row) => Number.parseFloat(labels[codes[row]]) }
    : { type: "text", values: (row) => labels[codes[row]] };
}

function surveyTable(correction: Correction): TableProduct {
  const records = correction.bySurvey.map((survey) => surveyRecord(survey, correction));
  const columns = Object.keys(records[0]).map((name) => ({
    name,
    type: name === "survey" || name === "reason" ? ("text" as const) : ("number" as const),
  }));
  return { kind: "table", name: "surveys", title: "Results by survey", inReport: true, ...rowsOf(records, columns) };
}
