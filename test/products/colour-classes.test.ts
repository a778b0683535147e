import fc from "fast-check";
import { expect, test } from "vitest";
import { classOf, colourClasses } from "../../src/products/colour-classes.js";
import { rampColour } from "../../src/products/ramps.js";

const labels = (...args: Parameters<typeof colourClasses>) => colourClasses(...args).map(({ label }) => label);
const upTo = (count: number, of = (i: number) => i) => Array.from({ length: count }, (_, i) => of(i));

test("even classes have round limits, which one outlier does not stretch", () => {
  const values = [...upTo(1000, (i) => 0.5 + i / 10.1), 1e9];
  expect(labels(values, { ramp: "viridis" })).toEqual(["up to 20", "20 to 40", "40 to 60", "60 to 80", "over 80"]);
});

test("skewed values get a class for each half order of magnitude", () => {
  const classes = colourClasses(
    upTo(1000, (i) => 10 ** (i / 250)),
    { ramp: "magma", breaks: "skewed" },
  );
  expect(classes.map((each) => each.upTo)).toEqual([3, 10, 30, 100, 300, 1000, 3000, null]);
});

test("small counts get a class each, and zero can be clear", () => {
  const classes = colourClasses([0, 0, 1, 2, 3], { ramp: "viridis", breaks: "counts", clearZero: true });
  expect(classes.map(({ label, colour }) => [label, colour])).toEqual([
    ["0", null],
    ["1", "#440154"],
    ["2", "#21918c"],
    ["3", "#fde725"],
  ]);
});

test("values over the mark have a class of their own, and the mark itself is not in it", () => {
  const classes = colourClasses([0.2, 0.5, 0.9, 1, 1.01, 30], { ramp: "viridis", markAbove: 1 });
  expect(classes[classOf(classes, 1.01)]).toEqual({ upTo: null, colour: "#e31a1c", label: "over 1", isMarked: true });
  expect(classes[classOf(classes, 1)].upTo).toBe(1);
});

test("a diverging scale turns from blue to red at zero, however lopsided the values", () => {
  const classes = colourClasses([-1, 0.5, 3, 9], { ramp: "diverging" });
  const isRed = (value: number) => {
    const colour = classes[classOf(classes, value)].colour ?? "";
    return colour.slice(1, 3) > colour.slice(5, 7);
  };
  expect([-1, -0.01, 0.01, 9].map(isRed)).toEqual([false, false, true, true]);
});

test("a constant layer has one class, and an empty one none", () => {
  expect(labels([7.5, 7.5, Number.NaN], { ramp: "viridis" })).toEqual(["7.5"]);
  expect(labels([Number.NaN], { ramp: "viridis" })).toEqual([]);
});

test("limits rise, labels differ and every value has a class", () => {
  const magnitude = fc.double({ min: -1e12, max: 1e12, noNaN: true });
  const scale = fc.record({
    ramp: fc.constantFrom("viridis" as const, "diverging" as const),
    breaks: fc.constantFrom("even" as const, "skewed" as const, "counts" as const),
    markAbove: fc.constantFrom(undefined, 1),
    clearZero: fc.boolean(),
  });
  const values = fc.oneof(
    fc.array(magnitude, { minLength: 1 }),
    fc.array(fc.integer({ min: -3, max: 90 }), { minLength: 1 }),
  );
  fc.assert(
    fc.property(values, scale, (values, scale) => {
      const classes = colourClasses(values, scale);
      const limits = classes.map(({ upTo }) => upTo ?? Number.POSITIVE_INFINITY);
      expect(limits.every((limit, i) => i === 0 || limit > limits[i - 1])).toBe(true);
      expect(new Set(classes.map(({ label }) => label)).size).toBe(classes.length);
      expect(classes.length).toBeLessThanOrEqual(13);
      for (const value of values) expect(classOf(classes, value)).toBeGreaterThanOrEqual(0);
    }),
    { numRuns: 2000 },
  );
});

test("the ramp between its stops is close to viridis", () => {
  // matplotlib: to_hex(get_cmap("viridis")(0.3)) is #355f8d.
  const [red, green, blue] = Buffer.from(rampColour("viridis", 0.3).slice(1), "hex");
  expect(Math.hypot(red - 0x35, green - 0x5f, blue - 0x8d)).toBeLessThan(3);
});
