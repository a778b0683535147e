import type { Selectivity } from "./selectivity.js";

/** Sizes are in metres. Times are in years, the unit in which the rates are published. */
export interface Growth {
  /** Von Bertalanffy's L∞ and k. */
  maxSize: number;
  growthRate: number;
  naturalMortality: number;
  years: number;
  selectivity: Selectivity;
  /** Animals per unit of catch = `countScale` × (size in mm) ^ `countExponent`. */
  countScale: number;
  countExponent: number;
}

/** Von Bertalanffy growth over an interval, in which t₀ cancels. An animal past L∞ has no age, and stays as it is. */
export function grownSize(size: number, { maxSize, growthRate, years }: Growth): number {
  return size >= maxSize ? size : maxSize - (maxSize - size) * Math.exp(-growthRate * years);
}

/**
 * The catch, in bushels or the like, that the same tow would take later for each animal of this size that it took now
 * (Walter et al. 2007, "Comparison with fishery-independent survey").
 */
export function laterCatchPerAnimal(size: number, growth: Growth): number {
  const later = grownSize(size, growth);
  const survivors = Math.exp(-growth.naturalMortality * growth.years) / growth.selectivity(size);
  return (survivors * growth.selectivity(later)) / (growth.countScale * (1000 * later) ** growth.countExponent);
}
