/** The least step that is at least `rough`, and is one of the factors times a power of ten. */
export function roundStep(rough: number, factors: readonly number[] = [1, 2, 5]): number {
  const decade = 10 ** Math.floor(Math.log10(rough));
  return tidy(decade * (factors.find((factor) => factor * decade >= rough * (1 - 1e-9)) ?? 10));
}

/** The multiples of `step` from `low` to `high`, ends included. */
export function multiplesWithin(low: number, high: number, step: number): number[] {
  const first = Math.ceil(low / step - 1e-9);
  const count = Math.floor(high / step + 1e-9) - first + 1;
  return Array.from({ length: count }, (_, i) => tidy((first + i) * step));
}

/** At most `most` round numbers from `low` to `high`, both positive, about evenly spaced on a log scale. */
export function roundLogSteps(low: number, high: number, most: number): number[] {
  const decades = multiplesWithin(Math.floor(Math.log10(low)), Math.log10(high), 1);
  const [coarse, ...finer] = [[1], [1, 1.5, 2, 3, 5, 7], [1, 2, 5], [1, 3]].map((factors) =>
    decades
      .flatMap((decade) => factors.map((factor) => tidy(factor * 10 ** decade)))
      .filter((value) => value >= low && value <= high),
  );
  const stride = Math.ceil(coarse.length / most);
  return finer.find((steps) => steps.length <= most) ?? coarse.filter((_, i) => i % stride === 0);
}

/** Without the dust of binary arithmetic: 0.3, not 0.30000000000000004. */
export function tidy(value: number): number {
  return Number(value.toPrecision(14)) + 0;
}

/** A round number in full, however many digits it has, with thousands separated. */
export function formatRound(value: number): string {
  const size = Math.abs(value);
  if (size !== 0 && (size < 1e-4 || size >= 1e10)) return value.toExponential().replace("e+", "e");
  const [whole, decimals] = String(value).split(".");
  return whole.replace(/\B(?=(\d{3})+$)/g, ",") + (decimals ? `.${decimals}` : "");
}
