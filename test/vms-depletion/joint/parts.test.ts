import { randomGamma, randomPoisson } from "d3-random";
import fc from "fast-check";
import { inverse, Matrix } from "ml-matrix";
import { describe, expect, test } from "vitest";
import { randomStream } from "../../../src/numerics/random.js";
import { mean, sum } from "../../../src/numerics/statistics.js";
import { KNOT } from "../../../src/numerics/units.js";
import { fishingEffort } from "../../../src/vms/fishing-effort.js";
import { CatchModel } from "../../../src/vms-depletion/joint/catch-model.js";
import { VesselCodes } from "../../../src/vms-depletion/joint/catches.js";
import { effortScaleOf } from "../../../src/vms-depletion/joint/effort-scale.js";
import { Field } from "../../../src/vms-depletion/joint/field.js";
import { fitCatches } from "../../../src/vms-depletion/joint/fit.js";
import { distanceToEdge } from "../../../src/vms-depletion/joint/ground.js";
import {
  densityVariance,
  efficiencyEstimate,
  factorError,
  stockEstimate,
} from "../../../src/vms-depletion/joint/intervals.js";
import { Lattice } from "../../../src/vms-depletion/joint/lattice.js";
import { fitNoise } from "../../../src/vms-depletion/joint/noise.js";
import { Posterior } from "../../../src/vms-depletion/joint/posterior.js";
import { inTimeOrder, replaySweeping } from "../../../src/vms-depletion/joint/sweeping.js";
import { layTow } from "../../../src/vms-depletion/joint/tow-paths.js";
import { pingsInTows, pingsMissTows } from "../../../src/vms-depletion/joint/tow-records.js";
import { towingOf } from "../../../src/vms-depletion/joint/towing.js";

const BOUNDS = [0, 0, 1000, 1000];
const within = fc.double({ min: 0, max: 1000, noNaN: true });
const column = (length, value) => Float64Array.from({ length }, (_, i) => value(i));

test("a point's weights sum to 1, are centred on it, and spread by half the spacing", () => {
  const lattice = new Lattice(BOUNDS, 100);
  const east = column(lattice.size, (node) => 100 * (node % lattice.columns) - 200);
  fc.assert(
    fc.property(within, within, (x, y) => {
      expect(lattice.read(east, x, y)).toBeCloseTo(x, 8);
      expect(sum(lattice.weights)).toBeCloseTo(1, 12);
      expect(
        lattice.read(
          east.map((value) => (value - x) ** 2),
          x,
          y,
        ),
      ).toBeCloseTo(50 ** 2, 6);
    }),
  );
});

test("lanes one gear width apart sweep the seabed once a pass, and only earlier passes count", () => {
  const swept = {
    x: column(20_000, (i) => 5 + 10 * (i % 100)),
    y: column(20_000, (i) => 5 + 10 * (Math.floor(i / 100) % 100)),
    time: column(20_000, (i) => (i < 10_000 ? 0 : 100)),
    sweptArea: column(20_000, () => 100),
  };
  const queries = { x: column(3, () => 500), y: column(3, () => 430), time: Float64Array.of(200, 105, -1) };
  const replay = { bounds: BOUNDS, blur: 50, lag: 10, openShare: () => 1 };
  const { before, atEnd } = replaySweeping(inTimeOrder(swept), inTimeOrder(queries), replay);
  for (const [i, passes] of [2, 1, 0].entries()) expect(before[i]).toBeCloseTo(passes, 2);
  expect(atEnd(0, 500)).toBeCloseTo(1, 2);
});

test("the distance to an edge is measured from each open cell's centre", () => {
  const open = column(49, (cell) => Number(cell !== 0));
  const distance = distanceToEdge({ west: 0, north: 70, cellSize: 10, columns: 7, rows: 7 }, open);
  expect([distance[0], distance[6], distance[24]]).toEqual([0, 5, 35]);
  expect(distance[8]).toBeCloseTo(10 * Math.SQRT2 - 5, 9);
});

describe("a tow's path", () => {
  const lay = (fixes, preference = () => 1) => {
    const pieces = [];
    layTow(
      { fixes, startTime: 0, endTime: 1000, speed: 2, gearWidth: 5 },
      { spacing: 200, resolution: 50, preference },
      (x, y, time, area) => pieces.push({ x, y, time, area }),
    );
    return pieces;
  };
  const start = { x: 0, y: 0, time: 0 };
  const meanOf = (pieces, key) => sum(pieces.map((piece) => piece[key] * piece.area)) / 10_000;

  test("sweeps its length × its width, wherever its fixes lie", () => {
    fc.assert(
      fc.property(within, within, fc.integer({ min: 1, max: 999 }), (x, y, time) => {
        const pieces = lay([start, { x, y, time, bearing: x }, { x: y, y: x, time: 1500 }], (east) => 1 + east ** 2);
        expect(sum(pieces.map(({ area }) => area))).toBeCloseTo(10_000, 6);
        expect(meanOf(pieces, "time")).toBeCloseTo(500, 6);
      }),
    );
  });

  test("is the straight line where that is as long as the tow", () => {
    const pieces = lay([start, { x: 2000, y: 0, time: 1000 }]);
    expect(pieces.map(({ x, y }) => [Math.round(x), y])).toEqual(
      Array.from({ length: 10 }, (_, k) => [100 + 200 * k, 0]),
    );
  });

  test("goes through a ping inside it, bends to a heading, and leans to the ground that the fleet likes", () => {
    const end = { x: 1200, y: 0, time: 1000 };
    expect(meanOf(lay([start, { x: 600, y: 800, time: 500 }, end]), "y")).toBeCloseTo(400, 6);
    // The mean of s(1 − s)² is 1/12, and the tangent is as long as the tow.
    expect(Math.abs(meanOf(lay([{ ...start, bearing: 0 }, end]), "y") - 2000 / 12)).toBeLessThan(25);
    expect(
      meanOf(
        lay([start, end], (_, y) => (y > 0 ? 1 : 1e-9)),
        "y",
      ),
    ).toBeGreaterThan(80);
  });
});

describe("towing", () => {
  // An hour apart, a mile on each time: two pings in three drift.
  const knots = Array.from({ length: 301 }, (_, hour) => (hour % 3 === 1 ? 3 : 0.4));
  const pings = {
    vessel: knots.map(() => "A"),
    time: knots.map((_, hour) => 3600 * hour),
    lon: knots.map(() => 3),
    lat: knots.map((_, hour) => (hour % 2) / 60),
    speed: knots.map((value) => value * KNOT),
  };
  const miles = (towingSpeeds, changes = {}) => {
    const { early, late } = towingOf(fishingEffort({ ...pings, ...changes }, { gearWidth: 10 }), [], {
      towingSpeeds,
      towSpeed: 5 * KNOT,
    });
    return (sum(early) + sum(late)) / 1852;
  };

  test("is told from drifting by the reported speeds", () => expect(miles("auto")).toBeCloseTo(100 * 3, 6));
  test("follows a range that is given", () => expect(miles([0.1 * KNOT, KNOT])).toBeCloseTo(200 * 0.4, 6));
  test("is the bottom time at the towing speed, without speeds or if they are not wanted", () => {
    expect(miles("none")).toBeCloseTo(300 * 0.75 * 5, 6);
    expect(miles("auto", { speed: undefined })).toBeCloseTo(300 * 0.75 * 5, 6);
  });
});

test("pings that come at each haul are seen to miss the tows, and those on their own clock are not", () => {
  const hours = Array.from({ length: 200 }, (_, hour) => hour);
  const pings = {
    vessel: hours.map(() => "A"),
    time: hours.map((hour) => 3600 * hour),
    lon: hours.map(() => 3),
    lat: hours.map(() => 0),
  };
  const effort = fishingEffort(pings, { gearWidth: 10 });
  const miss = (cycleSeconds) => {
    const each = (value) => column(100, value);
    const place = { x: each(() => effort.pings.x[0]), y: each(() => effort.pings.y[0]) };
    const startTime = each((tow) => 20_000 + cycleSeconds * tow - 1400);
    const times = { startTime, endTime: startTime.map((time) => time + 2400), distance: each(() => 5000) };
    const tows = { vessel: { labels: ["A"], codes: new Uint32Array(100) }, start: place, end: place, ...times };
    const vessels = new VesselCodes(["A"]);
    return pingsMissTows(effort, tows, pingsInTows(effort, tows, vessels), vessels);
  };
  expect([miss(3600), miss(4001)]).toEqual([true, false]);
});

test("the law of the noise is found for counts and for a constant coefficient of variation", () => {
  const means = column(8000, (i) => 2 + (i % 50));
  const counts = fitNoise(
    means.map((value, i) => randomPoisson.source(randomStream(1, i))(value)()),
    means,
    1,
  );
  expect(counts.power).toBeLessThan(1.1);
  expect(counts.variation ** 2 * counts.typical).toBeCloseTo(1, 1);
  const gamma = randomGamma.source(randomStream(2))(25, 1 / 25);
  const scaled = fitNoise(
    means.map((value) => value * gamma()),
    means,
    0.25,
  );
  expect(scaled.power).toBeGreaterThan(1.9);
  expect(scaled.variation).toBeCloseTo(0.2 / Math.sqrt(0.25), 1);
});

describe("a small model", () => {
  const random = randomStream(3);
  const count = 240;
  const pieces = {
    first: Uint32Array.from({ length: count + 1 }, (_, row) => 2 * row),
    x: column(2 * count, () => 1000 * random()),
    y: column(2 * count, () => 1000 * random()),
    time: column(2 * count, (i) => i),
    sweptArea: column(2 * count, () => 1 + random()),
  };
  const rising = column(2 * count, (i) => i / count);
  const covariates = [column(2 * count, () => 1), rising].map((values) => ({ values, priorDeviation: 100 }));
  const vessel = Uint32Array.from({ length: count }, (_, row) => row % 12);
  const blocks = Uint32Array.from({ length: count }, (_, row) => row / 8);
  const model = new CatchModel(pieces, new Field(BOUNDS, 400, [pieces]), covariates, vessel, 12);
  const truth = column(model.size, (j) => (j === model.size - 1 ? -0.5 : 0.6 * (random() - 0.5)));
  const gamma = randomGamma.source(random)(25, 1 / 25);
  // Whole blocks of time are good or bad together.
  const caught = model.expect(truth).map((value, row) => value * gamma() * (blocks[row] % 2 ? 1.3 : 0.7));
  const fitted = (maxRounds) =>
    fitCatches(model, { caught, series: new Uint8Array(count) }, new Float64Array(model.size), {
      wildLimit: 9,
      maxRounds,
    });
  const denseJacobian = () => {
    const { first, column: columns, value } = model.jacobian;
    const dense = Matrix.zeros(count, model.size);
    for (let row = 0; row < count; row++)
      for (let k = first[row]; k < first[row + 1]; k++) dense.set(row, columns[k], value[k]);
    return dense;
  };

  test("has the Jacobian that finite differences give", () => {
    const base = model.expect(truth);
    const dense = denseJacobian();
    for (let j = 0; j < model.size; j++) {
      const moved = model.expect(truth.map((value, k) => value + (k === j ? 1e-6 : 0)));
      for (const row of [0, 77, 239]) expect(Math.log(moved[row] / base[row]) / 1e-6).toBeCloseTo(dense.get(row, j), 4);
    }
  });

  test("says when it has not converged", () => {
    expect(fitted(2).converged).toBe(false);
    expect(fitted().converged).toBe(true);
  });

  test("has the variances of dense linear algebra: the model's, the sandwich, and those of its draws", () => {
    const fit = fitted();
    const { weight, precision } = fit.system;
    const dense = denseJacobian();
    const covariance = inverse(
      dense
        .transpose()
        .mmul(Matrix.diag([...weight]))
        .mmul(dense)
        .add(Matrix.diag([...precision])),
    );
    const last = model.size - 1;
    const influence = dense.mmul(covariance).getColumn(last);
    const totals = new Float64Array(30);
    for (let row = 0; row < count; row++)
      totals[blocks[row]] += influence[row] * weight[row] * (caught[row] / fit.expected[row] - 1);
    const sandwich = sum(totals.map((total) => total ** 2));
    const posterior = new Posterior(
      model,
      fit,
      caught,
      column(count, (row) => row),
    );
    const gradient = posterior.gradientOfCoefficient(1);
    expect(sandwich).toBeGreaterThan(2 * covariance.get(last, last));
    expect(posterior.covarianceTimes(gradient)[last] / covariance.get(last, last)).toBeCloseTo(1, 3);
    expect(posterior.variance(gradient) / sandwich).toBeCloseTo(1, 3);
    // With residuals of zero the sandwich is too, and the model's variance stands.
    const exact = new Posterior(
      model,
      fit,
      fit.expected,
      column(count, (row) => row),
    );
    expect(exact.variance(gradient) / covariance.get(last, last)).toBeCloseTo(1, 3);
    const draws = posterior.errorDraws();
    expect(mean(column(model.size, (j) => mean(draws.map((draw) => draw[j] ** 2)) / covariance.get(j, j)))).toBeCloseTo(
      1,
      0.7,
    );
  });
});

describe("intervals", () => {
  const errors = { slope: 0.1, multiplier: 2 };

  test("the efficiency's adds the scale's own error in quadrature, and loses what the scale shares with the slope", () => {
    const { interval } = efficiencyEstimate(0.5, errors, { perSlope: 0.7, ownVariance: 0.04 ** 2 });
    expect(interval[0]).toBeCloseTo(0.5 * (1 - 2 * 0.05), 12);
    expect(interval[1]).toBeCloseTo(0.5 * (1 + 2 * 0.05), 12);
  });

  test("the stock's is the reciprocal of the slope's if the rate is exact, and lognormal if the slope is", () => {
    const { interval } = stockEstimate(120, errors, { perSlope: 0, ownVariance: 0 });
    expect(interval[0]).toBeCloseTo(120 / 1.2, 9);
    expect(interval[1]).toBeCloseTo(120 / 0.8, 9);
    expect(stockEstimate(1, { slope: 0, multiplier: 2 }, { perSlope: 0, ownVariance: 0.09 }).interval[1]).toBeCloseTo(
      Math.exp(0.6),
      9,
    );
    expect(stockEstimate(1, errors, { perSlope: 0.5, ownVariance: 0 }).interval[0]).toBeCloseTo(Math.exp(0.1) / 1.2, 9);
    expect(stockEstimate(1, { slope: 0.6, multiplier: 2 }, { perSlope: 0, ownVariance: 0 }).interval[1]).toBeNull();
  });

  test("a factor's error splits as a regression does, and a density's variance is a lognormal's", () => {
    expect(factorError(5, 2, 4)).toEqual({ perSlope: 0.5, ownVariance: 4 });
    expect(densityVariance(3, Math.log(1.25))).toBeCloseTo(9 * 0.25, 12);
  });
});

test("the scale of the effort is the removals over the fit's catch, and days alone correct only for untracked vessels", () => {
  const fleetCatch = Float64Array.of(40, 60, 25);
  const rates = {
    fleetCatch,
    fleetSum: (weightAt) => ({
      value: Math.log(sum(fleetCatch.map((value, i) => value * weightAt(i)))),
      gradient: new Float64Array(1),
    }),
  };
  const log = { covered: [1, 1, 0], coveredElsewhere: [0, 0, 0], tracked: 80, elsewhere: 0, untracked: 50 };
  const scale = (removals) => Math.exp(effortScaleOf(rates, removals).logScale.value);
  // The vessel without a logbook is taken to have caught 0.8 × 25, so the removals are 150.
  expect(scale({ log, areRatesMeasured: true })).toBeCloseTo(150 / 125, 12);
  expect(scale({ log, areRatesMeasured: false })).toBeCloseTo(150 / 100, 12);
  expect(scale({ total: { caught: 130, isInArea: (point) => point < 2 }, areRatesMeasured: true })).toBeCloseTo(
    1.3,
    12,
  );
  expect(effortScaleOf(rates, { areRatesMeasured: true })).toBeUndefined();
});
