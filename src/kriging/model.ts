import { checkedChoice, checkedNumber } from "../base/checks.js";
import { InputError } from "../base/errors.js";
import { findRoot } from "../numerics/line-search.js";

export const MODEL_NAMES = ["spherical", "exponential", "gaussian", "matern"] as const;
export type ModelName = (typeof MODEL_NAMES)[number];

/** The Matérn models that have a closed form. The first is the exponential model. */
export type Smoothness = 0.5 | 1.5 | 2.5;

/** Geometric anisotropy: the ranges in all directions lie on an ellipse. */
export interface Anisotropy {
  /** The bearing of the longest range, in degrees clockwise from grid north. */
  majorAxis: number;
  /** The shortest range over the longest. */
  axisRatio: number;
}

/** γ(h) = nugget + partialSill × rise(h ÷ range), with the parameters of gstat's `vgm`. */
export interface VariogramModel {
  model: ModelName;
  nugget: number;
  partialSill: number;
  /** In metres; with anisotropy, along the major axis. */
  range: number;
  /** Of the Matérn model; 1.5 if not given. */
  smoothness?: Smoothness;
  anisotropy?: Anisotropy;
}

export type Shape = Pick<VariogramModel, "model" | "smoothness">;

const MATERN_TERMS: Record<Smoothness, [number, number]> = { 0.5: [0, 0], 1.5: [1, 0], 2.5: [1, 1 / 3] };

/** Checks whichever parameters are given. */
export function checkModel({
  model,
  nugget,
  partialSill,
  range,
  smoothness,
  anisotropy,
}: Shape & Partial<VariogramModel>): void {
  checkedChoice("model", model, MODEL_NAMES);
  if (nugget !== undefined) checkedNumber("nugget", nugget, "non-negative");
  if (partialSill !== undefined) checkedNumber("partialSill", partialSill, "non-negative");
  if (range !== undefined) checkedNumber("range", range, "positive");
  if (model === "matern" && smoothness !== undefined && !(smoothness in MATERN_TERMS)) {
    throw new InputError(`smoothness is ${smoothness}.`, "Give 0.5, 1.5 or 2.5.");
  }
  if (!anisotropy) return;
  checkedNumber("majorAxis", anisotropy.majorAxis);
  checkedNumber("axisRatio", anisotropy.axisRatio, "positive");
}

/** The a and b of the correlation (1 + a r + b r²) exp(−r). */
export function maternTerms({ model, smoothness = 1.5 }: Shape): [linear: number, square: number] {
  return MATERN_TERMS[model === "matern" ? smoothness : 0.5];
}

/** Whether the model starts as a parabola, which makes close points nearly redundant. */
export function isSmooth(shape: Shape): boolean {
  return shape.model === "gaussian" || maternTerms(shape)[0] > 0;
}

/** The share of the partial sill that is reached at r ranges. */
export function riseOf(shape: Shape): (r: number) => number {
  if (shape.model === "spherical") return (r) => (r < 1 ? r * (1.5 - 0.5 * r * r) : 1);
  if (shape.model === "gaussian") return (r) => -Math.expm1(-r * r);
  const [linear, square] = maternTerms(shape);
  return (r) => -Math.expm1(Math.log1p(r * (linear + square * r)) - r);
}

/** γ at a distance above zero, along the major axis if there is one. */
export function semivariance(model: VariogramModel, distance: number): number {
  return model.nugget + model.partialSill * riseOf(model)(distance / model.range);
}

export const sillOf = ({ nugget, partialSill }: VariogramModel): number => nugget + partialSill;

/** Where the spherical model reaches its sill, and the others 95% of their partial sill. */
export function practicalRange(model: VariogramModel): number {
  const rise = riseOf(model);
  return model.range * (model.model === "spherical" ? 1 : findRoot((r) => rise(r) - 0.95, 0, 10));
}

export const radians = (degrees: number): number => (degrees * Math.PI) / 180;

/** The matrix, row by row, that maps positions to a plane where the model's range is 1 in every direction. */
export function planeMatrix({ range, anisotropy }: VariogramModel): [number, number, number, number] {
  const { majorAxis = 0, axisRatio = 1 } = anisotropy ?? {};
  const [sine, cosine] = [Math.sin(radians(majorAxis)) / range, Math.cos(radians(majorAxis)) / range];
  return [cosine / axisRatio, -sine / axisRatio, sine, cosine];
}

/** The ellipse as a vector at twice its bearing, of length ln(1 ÷ ratio), has no seam and no pole at the circle. */
export function ellipseAt([u, v]: readonly number[], fixed: Partial<Anisotropy>, leastRatio: number): Anisotropy {
  return {
    majorAxis: fixed.majorAxis ?? ((Math.atan2(v, u) * 90) / Math.PI + 180) % 180,
    axisRatio: fixed.axisRatio ?? Math.max(leastRatio, Math.exp(-Math.hypot(u, v))),
  };
}
