import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { asPings, score, workingVessels } from "../../../bench/working-vessels.mjs";
import { randomStream } from "../../../src/numerics/random.js";
import { sum } from "../../../src/numerics/statistics.js";
import { HOUR, KNOT } from "../../../src/numerics/units.js";
import { effortByRule } from "../../../src/vms/activity.js";
import { findActivity } from "../../../src/vms/activity-model/find-activity.js";
import { behaviourOfGear } from "../../../src/vms/activity-model/gear-behaviour.js";
import { markMoorings } from "../../../src/vms/activity-model/moorings.js";
import { fitSpeedGroups, MODE_LIMITS } from "../../../src/vms/speed-groups.js";
import { pingsOf } from "../support.js";

const fleet = (gear: string, interval: number, more = {}) =>
  workingVessels(randomStream(3, gear), { gear, interval, trips: interval >= HOUR ? 8 : 2, ...more });

function judge(truth, gear: string, options = {}) {
  const pings = asPings(truth, gear);
  const rule = { speedSource: "reported" as const, maxGap: 3 * HOUR, ...options };
  const activity = findActivity(pings, rule);
  const { minutes } = effortByRule(pings, { ...rule, speeds: activity });
  const whole = effortByRule(pings, { ...rule, speeds: activity, bottomTime: 1 }).minutes;
  const codes = activity.doubts.map(({ code }) => code);
  return { ...activity, ...score(truth, whole), defaultTime: score(truth, minutes).time, codes };
}

const mapSpeeds = (truth, change: (knots: number) => number) => ({
  ...truth,
  speed: truth.speed.map((speed) => KNOT * change(speed / KNOT)),
});
const keepRows = (truth, keep: (row: number) => boolean) =>
  Object.fromEntries(Object.entries<number[]>(truth).map(([name, all]) => [name, all.filter((_, row) => keep(row))]));

function expectFound({ accuracy, time }, leastAccuracy = 0.92) {
  expect(accuracy).toBeGreaterThan(leastAccuracy);
  expect(Math.abs(time - 1)).toBeLessThan(0.15);
}

describe.each(["OTB", "TBB", "OTM", "DRB", "FPO", "GNS", "LLS", "SSC"])("synthetic vessels with %s", (gear) => {
  test.each(["reported", "derived"])("are followed every 10 s by %s speeds, with no doubt", (speedSource) => {
    const found = judge(fleet(gear, 10), gear, { speedSource });
    expectFound(found);
    expect(found.codes).toEqual([]);
    // A dredger's whole day is one run, so the harbour's mouth alone would double its count.
    if (gear !== "DRB") expect(found.runs).toBeLessThan(1.5);
  });

  test("are followed hourly by reported speeds", () => expectFound(judge(fleet(gear, HOUR), gear)));
});

test("hourly derived speeds are doubted, and the default bottom time allows for what they blend", () => {
  const found = judge(fleet("OTB", HOUR), "OTB", { speedSource: "derived" });
  expect(found.doubts).toMatchObject([{ code: "blended-speeds", count: 4, hasReportedSpeeds: true }]);
  expect(found.defaultTime).toBeCloseTo(0.75 * found.time);
  expect(Math.abs(found.defaultTime - 1)).toBeLessThan(0.2);
});

test("the default bottom time takes nothing from tows that were found singly", () => {
  const found = judge(fleet("OTB", 300), "OTB");
  expect(found.defaultTime).toBe(found.time);
});

describe("the fishing is still found", () => {
  test("in whole knots", () => expectFound(judge(mapSpeeds(fleet("OTB", 60), Math.round), "OTB")));

  test("for a pot boat that steams at 18 kn", () => {
    const fast = mapSpeeds(fleet("FPO", 60), (knots) => (knots > 7.5 ? 2 * knots : knots));
    expectFound(judge(fast, "FPO"), 0.96);
  });

  test("for a beam trawler that seldom steams", () => {
    expectFound(judge(fleet("TBB", HOUR, { hoursOnGround: 150, trips: 2 }), "TBB"), 0.96);
  });

  test("for vessels with one trip of hourly pings each", () => {
    expectFound(judge(fleet("GNS", HOUR, { vessels: 30, trips: 1 }), "GNS"), 0.9);
  });

  test("where the polling changes between 30 s and an hour", () => {
    const dense = fleet("OTB", 30);
    const ragged = keepRows(dense, (row) => Math.sin(dense.time[row] / 9000) > 0 || row % 120 === 0);
    expect(judge(ragged, "OTB").accuracy).toBeGreaterThan(0.95);
  });

  test("where AIS sends 102.3 kn for a speed that it lacks", () => {
    const truth = fleet("OTB", 300);
    expectFound(judge({ ...truth, speed: truth.speed.map((speed, row) => (row % 3 ? speed : 102.3 * KNOT)) }, "OTB"));
  });

  test("without flicker where every fourth position is stale", () => {
    const truth = fleet("OTB", 300);
    const stale = (values: number[]) => values.map((value, row) => (row % 4 === 3 ? values[row - 1] : value));
    const found = judge({ ...truth, x: stale(truth.x), y: stale(truth.y) }, "OTB", { speedSource: "derived" });
    expectFound(found, 0.9);
    expect(found.runs).toBeLessThan(1.5);
    expect(found.codes).toEqual(["stale-positions"]);
  });

  test("for a dredger that drifts between its spells of towing", () => {
    // Six hours at 4.5 kn and five at 0.6 kn, four times over, between steams at 9 kn.
    const day = [...Array(6).fill(4.5), ...Array(5).fill(0.6)];
    const knots = [9, 9, 9, 9, ...day, ...day, ...day, ...day, 9, 9, 9];
    const truth = {
      vessel: knots.map(() => 0),
      time: knots.map((_, hour) => hour * HOUR),
      x: knots.map((_, hour) => 1852 * sum(knots.slice(0, hour + 1))),
      y: knots.map(() => 0),
      speed: knots.map((speed) => speed * KNOT),
      fishing: knots.map((speed) => speed === 4.5),
      fishedSeconds: knots.map((speed) => (speed === 4.5 ? HOUR : 0)),
    };
    expect(judge(truth, "DRB")).toMatchObject({ accuracy: 1, time: 1 });
  });

  test("with a doubt, in pings from the grounds alone", () => {
    const truth = fleet("DRB", 300);
    const found = judge(
      keepRows(truth, (row) => truth.fishing[row]),
      "DRB",
    );
    expect(found.accuracy).toBeGreaterThan(0.98);
    expect(found.codes).toEqual(["no-steaming"]);
  });
});

test.each([
  ["OTB", "unknown, towed"],
  ["TBB", "unknown, towed"],
  ["FPO", "unknown, static"],
])("a vessel with %s is told from its speeds as %s", (gear, kind) => {
  const found = judge(fleet(gear, 60), "MIS");
  expectFound(found);
  expect(new Set(found.vessels.map((vessel) => vessel.kind))).toEqual(new Set([kind]));
  expect(found.doubts).toMatchObject([{ code: "unknown-gear", count: 4, gears: ["MIS"] }]);
});

test("a purse seine is said to be beyond the model, and a wrong gear is noticed", () => {
  expect(judge(fleet("PS", 300), "PS").doubts).toMatchObject([{ code: "gear-beyond-speed", kind: "purse seine" }]);
  expect(judge(fleet("FPO", 60), "OTB").codes).toContain("no-fishing-hump");
  expect(judge(fleet("OTB", HOUR, { vessels: 1, trips: 1 }), "OTB").codes).toContain("few-speeds");
});

test("speeds that the user gives come before the gear's own", () => {
  const beamTrawlers = fleet("TBB", 300);
  expect(judge(beamTrawlers, "FPO").accuracy).toBeLessThan(0.8);
  expectFound(judge(beamTrawlers, "FPO", { fishingSpeed: [4 * KNOT, 7.5 * KNOT] }));
});

test.each([
  [" otb_DEF_70-99_0_0", "trawl"],
  ["TBB", "beam trawl"],
  ["PS1", "purse seine"],
  ["GTR", "nets"],
  ["drifting_longlines", "drifting longline"],
  ["Scallop dredge", "dredge"],
  ["pots_and_traps", "pots"],
  ["spotter", undefined],
  ["NK", undefined],
  ["", undefined],
])("the gear %j is %s", (gear, kind) => expect(behaviourOfGear(gear)?.name).toBe(kind));

test("a vessel is moored if it lies still, and not if it circles or creeps", () => {
  const mooredPings = (position: (minute: number) => number[]) => {
    const pings = pingsOf(Array.from({ length: 90 }, (_, minute) => [0, minute, ...position(minute)]));
    const moored = new Uint8Array(90);
    markMoorings(pings, { from: 0, before: 90 }, { speedSource: "derived", longestStop: 1800 }, moored);
    return moored.filter(Boolean).length;
  };
  expect(mooredPings((minute) => [5 * Math.sin(minute), 0])).toBe(90);
  // At 1.1 kn around a circle 70 m across, and at 0.3 kn in a line.
  expect(mooredPings((minute) => [35 * Math.sin(minute), 35 * Math.cos(minute)])).toBe(0);
  expect(mooredPings((minute) => [9 * minute, 0])).toBe(0);
  // It leaves at 100 m a minute: three pings are within the approach.
  expect(mooredPings((minute) => [100 * Math.max(0, minute - 69), 0])).toBe(73);
});

test("any track gets probabilities from 0 to 1, and finite speeds of fishing", () => {
  const ping = fc.record({
    isNewVessel: fc.integer({ min: 0, max: 30 }).map((draw) => draw === 30),
    minutes: fc.constantFrom(0.02, 1, 5, 60, 500),
    metres: fc.constantFrom(0, 10, 500, 5000, 1e6),
    speed: fc.constantFrom(Number.NaN, -1, 0, 0.5, 2, 5, 15, 60),
  });
  const track = fc.array(ping, { minLength: 1, maxLength: 80, size: "max" });
  const gears = fc.constantFrom("OTB", "TBB", "GNS", "FPO", "DRB", "PS", "");
  fc.assert(
    fc.property(track, gears, fc.constantFrom("reported", "derived"), (steps, gear, speedSource) => {
      const running = (of) => steps.map((_, i) => steps.slice(1, i + 1).reduce((total, step) => total + of(step), 0));
      const columns = {
        vessel: running((step) => Number(step.isNewVessel)),
        time: running((step) => 60 * step.minutes),
        x: running((step) => step.metres),
        y: running(() => 0),
        speed: steps.map((step) => step.speed),
      };
      const { probability, ranges } = findActivity(asPings(columns, gear), { speedSource, maxGap: 3 * HOUR });
      expect(probability.every((value) => value >= 0 && value <= 1)).toBe(true);
      expect(ranges.every(([low, high]) => low >= 0 && high > low && high < 100)).toBe(true);
    }),
  );
});

describe("the mixture of speeds", () => {
  const doubtsOf = (truth) =>
    fitSpeedGroups(asPings(truth), { ...MODE_LIMITS, mixtureBy: "gear", speedSource: "reported" }).doubts;

  test("is doubted where it takes slow hauling for rest", () => {
    const creels = mapSpeeds(fleet("FPO", 60), (knots) =>
      knots < 2.5 ? knots / 2 : knots < 6.5 ? knots - 1.5 : knots,
    );
    expect(doubtsOf(creels).map(({ code }) => code)).toEqual(["largest-hump-left-out"]);
  });

  test("is not doubted for the hump of vessels in harbour", () => {
    expect(doubtsOf(fleet("TBB", 60, { hoursOnGround: 1 }))).toEqual([]);
  });
});
