import { expect, test } from "vitest";
import { clockOffsetHours } from "../../../src/vms-depletion/tows/clock-offset.js";
import { measureTows } from "../../../src/vms-depletion/tows/tow-log.js";

const RULES = { towSpeed: 2, maxDuration: 7200, maxWeightDeviation: 3.5 };
const NONE = Number.NaN;
const USUAL = {
  startTime: 0,
  endTime: 1800,
  duration: NONE,
  speed: NONE,
  distance: NONE,
  catch: 10,
  weight: 75,
  span: 1000,
};

function measure(change) {
  const rows = [{ ...USUAL, ...change }, ...[70, 74, 77, 80].map((weight) => ({ ...USUAL, weight }))];
  const log = Object.fromEntries(Object.keys(USUAL).map((key) => [key, Float64Array.from(rows, (row) => row[key])]));
  const { distance, faults } = measureTows(log, RULES);
  return faults[0] ?? distance[0];
}

test.each([
  [{}, 3600],
  [{ speed: 1 }, 1800],
  [{ speed: 1, distance: 2500 }, 2500],
  [{ endTime: NONE, duration: 600 }, 1200],
  [{ duration: 108_000 }, 3600],
  [{ endTime: 7200, weight: NONE }, 14_400],
  [{ endTime: 7201 }, "too long"],
  [{ speed: 51 }, "speed or distance beyond any tow's"],
  [{ endTime: NONE, distance: 5556 * 1852 }, "speed or distance beyond any tow's"],
  [{ endTime: NONE, distance: 5556 }, 5556],
  [{ endTime: 0 }, "no length"],
  [{ endTime: -60 }, "ends before it starts"],
  [{ endTime: NONE }, "no end time, duration or distance"],
  [{ catch: 0 }, "zero or negative catch"],
  [{ catch: NONE }, "no catch recorded"],
  [{ weight: 750 }, "weight does not match the catch"],
  [{ span: 111_000 }, "ends farther apart than it could tow"],
])("a tow with %o gives %s", (change, expected) => expect(measure(change)).toBe(expected));

test.each([0, -4, 9])("a log that is %i h behind its vessel's track is found out", (hours) => {
  const time = Float64Array.from({ length: 200 }, (_, i) => 3600 * i);
  const track = { time, x: time.map((t) => t / 10), y: time.map((t) => 5000 * Math.sin(t / 9000)) };
  const sightings = Array.from({ length: 30 }, (_, k) => ({
    x: track.x[30 + 4 * k] + 90,
    y: track.y[30 + 4 * k],
    time: time[30 + 4 * k] - 3600 * hours,
    track,
  }));
  expect(clockOffsetHours(sightings)).toBe(hours);
});
