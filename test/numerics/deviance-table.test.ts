import { expect, test } from "vitest";
import { devianceTable } from "../../src/numerics/deviance-table.js";

// i <- 0:89; x <- sin(i); z <- cos(0.37 * i); g <- factor(i %% 3)
const column = (f: (i: number) => number | boolean) => Float64Array.from({ length: 90 }, (_, i) => Number(f(i)));
const x = column(Math.sin);
const z = column((i) => Math.cos(0.37 * i));
const factor = { codes: column((i) => i % 3), levels: 3 };
const TERMS = [
  { name: "x", covariate: x },
  { name: "g", factor },
  { name: "2x", covariate: x.map((value) => 2 * value) },
  { name: "z", covariate: z },
  { name: "g:z", covariate: z, factor },
];
const row = (term: string, df: number, deviance: number, nullDeviance: number, p: number) => ({
  term,
  df,
  deviance: expect.closeTo(deviance, 4),
  share: expect.closeTo(deviance / nullDeviance, 6),
  p: expect.closeTo(p, 5),
});

test("a linear table matches R, and leaves out a term that repeats another", () => {
  // anova(glm(terms(y ~ x + g + I(2 * x) + z + g:z, keep.order = TRUE)), test = "Chisq")
  const y = column((i) => x[i] + (i % 3) * z[i] + Math.sin(i * i));
  expect(devianceTable(y, TERMS, "linear")).toEqual([
    row("x", 1, 47.24475705, 160.4138618, 0),
    row("g", 2, 0.06608268, 160.4138618, 0.9407464),
    row("z", 1, 40.41262071, 160.4138618, 0),
    row("g:z", 2, 27.79261408, 160.4138618, 0),
  ]);
});

test("a logistic table matches R", () => {
  // The same call, with family = binomial.
  const y = column((i) => x[i] + ((i % 3) * z[i]) / 2 + 2 * Math.sin(i * i) > 0.5);
  expect(devianceTable(y, TERMS, "logistic")).toEqual([
    row("x", 1, 6.04920742, 121.9068723, 0.01391254),
    row("g", 2, 4.00502148, 121.9068723, 0.13499592),
    row("z", 1, 0.41005513, 121.9068723, 0.52194153),
    row("g:z", 2, 1.71769699, 121.9068723, 0.42364964),
  ]);
});

test("a logistic table matches R where some levels have no events", () => {
  // anova(glm(y ~ g + x, family = binomial))
  const y = column((i) => (i % 3 === 0 && x[i] > 0.3) || i === 3);
  const deviances = devianceTable(y, [TERMS[1], TERMS[0]], "logistic").map(({ deviance }) => deviance);
  expect(deviances).toEqual([expect.closeTo(30.3007, 3), expect.closeTo(34.4943, 3)]);
});

test("a response that never varies has no table", () => {
  expect(devianceTable(new Float64Array(90), TERMS, "logistic")).toEqual([]);
});
