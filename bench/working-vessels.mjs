// Synthetic vessels whose activity is known at every ping, for judging how well fishing is found.
const KNOT = 1852 / 3600;
const TICK_SECONDS = 10;

/**
 * One cycle of each gear's work: [is it fishing, minutes, knots, unsteadiness in knots, degrees of turning a minute].
 * A pair is a range, from which each cycle draws; a vessel keeps to a part of the range of its fishing speed.
 */
export const CYCLES = {
  OTB: [
    [false, [6, 12], [3.5, 5.5], 0.8, 2],
    [true, [120, 300], [2.2, 4], 0.2, 3],
    [false, [15, 35], [0.6, 1.8], 0.5, 10],
    [false, [0, 50], [2, 8], 1.2, 5],
  ],
  TBB: [
    [true, [90, 130], [4.5, 7], 0.25, 4],
    [false, [10, 20], [1, 3], 0.9, 10],
  ],
  OTM: [
    [false, [40, 200], [6, 10], 1.2, 12],
    [false, [10, 20], [1.5, 3], 0.6, 3],
    [true, [40, 180], [3.2, 4.6], 0.25, 3],
    [false, [30, 70], [0.4, 1.4], 0.4, 10],
  ],
  DRB: [
    [true, [40, 70], [2.5, 5], 0.3, 6],
    [true, [8, 15], [0.8, 2], 0.6, 20],
  ],
  FPO: [
    [true, [20, 50], [0.4, 1.6], 0.35, 10],
    [false, [4, 8], [4.5, 6.5], 0.6, 3],
    [false, [3, 15], [6, 8], 0.8, 8],
  ],
  GNS: [
    [true, [40, 120], [0.7, 2], 0.35, 5],
    [false, [0, 30], [0.1, 0.5], 0.15, 10],
    [false, [8, 15], [3.5, 5.5], 0.5, 3],
    [false, [5, 25], [5, 8], 1, 8],
  ],
  LLS: [
    [false, [30, 60], [5.5, 7.5], 0.4, 1],
    [false, [30, 120], [0.1, 0.6], 0.15, 10],
    [true, [180, 360], [1.1, 2.2], 0.4, 3],
  ],
  SSC: [
    [false, [15, 25], [6, 8], 0.8, 14],
    [true, [60, 100], [0.8, 2], 0.4, 1],
    [false, [5, 15], [0.4, 1], 0.3, 10],
    [false, [5, 25], [7, 9], 0.8, 5],
  ],
  PS: [
    [false, [40, 180], [7, 10], 1, 12],
    [false, [0, 200], [0.2, 0.9], 0.2, 10],
    [false, [4, 6], [6, 8], 0.5, 60],
    [true, [60, 120], [0.2, 0.9], 0.25, 10],
  ],
};

/**
 * Pings of vessels that lie in harbour, steam out, work their gear in a tide and come home, as columns in metres,
 * seconds and metres per second. `fishing` is the truth at the ping, and `fishedSeconds` that since the ping before.
 */
export function workingVessels(random, { gear, interval, vessels = 4, trips = 3, hoursOnGround = 14 }) {
  const uniform = ([low, high]) => low + random() * (high - low);
  const normal = () => Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random());
  const pings = { vessel: [], time: [], x: [], y: [], speed: [], fishing: [], fishedSeconds: [] };
  for (let vessel = 0; vessel < vessels; vessel++) {
    const cruising = uniform(gear === "TBB" ? [10, 12] : [7.5, 10.5]);
    const habit = random();
    const at = { x: 0, y: 0, time: 0, heading: 0, knots: 0, wobble: 0, fished: 0 };
    let nextPing = TICK_SECONDS * Math.ceil((random() * interval) / TICK_SECONDS);

    const sail = (isFishing, minutes, knots, unsteadiness, turning) => {
      for (let seconds = 0; seconds < 60 * minutes; seconds += TICK_SECONDS) {
        at.time += TICK_SECONDS;
        at.knots += (knots - at.knots) / 4;
        at.wobble = 0.95 * at.wobble + 0.31 * normal();
        at.heading += (normal() * turning * Math.PI) / 180 / Math.sqrt(60 / TICK_SECONDS);
        const tide = 0.12 * Math.min(at.knots, 3) * Math.sin(at.time / 7100) * Math.cos(at.heading);
        const speed = KNOT * Math.abs(at.knots + unsteadiness * at.wobble + tide);
        at.x += speed * TICK_SECONDS * Math.sin(at.heading);
        at.y += speed * TICK_SECONDS * Math.cos(at.heading);
        if (isFishing) at.fished += TICK_SECONDS;
        if (at.time < nextPing) continue;
        nextPing += interval;
        pings.vessel.push(vessel);
        pings.time.push(at.time);
        pings.x.push(at.x + 4 * normal());
        pings.y.push(at.y + 4 * normal());
        pings.speed.push((KNOT * Math.round(10 * Math.abs(speed / KNOT + 0.15 * normal()))) / 10);
        pings.fishing.push(isFishing);
        pings.fishedSeconds.push(at.fished);
        at.fished = 0;
      }
    };

    for (let trip = 0; trip < trips; trip++) {
      const steaming = uniform([60, 240]);
      sail(false, 180, 0, 0, 0);
      sail(false, 5, 3, 0.6, 10);
      sail(false, steaming, cruising + 0.4 * normal(), 0.3, 1);
      for (const end = at.time + 3600 * hoursOnGround; at.time < end; ) {
        for (const [isFishing, minutes, [low, high], unsteadiness, turning] of CYCLES[gear]) {
          const knots = low + (high - low) * (isFishing ? 0.65 * habit + 0.35 * random() : random());
          sail(isFishing, uniform(minutes), Math.min(knots, cruising), unsteadiness, turning);
          // A towing vessel turns about now and then.
          if (isFishing) at.heading += uniform([0, 2 * Math.PI]);
        }
      }
      sail(false, steaming, cruising + 0.4 * normal(), 0.3, 1);
      sail(false, 5, 3, 0.6, 10);
    }
    sail(false, 180, 0, 0, 0);
  }
  return pings;
}

/** Those columns as the model takes them, with one gear for every vessel. */
export function asPings({ vessel, time, x, y, speed }, gear = "") {
  const labels = Array.from({ length: vessel.at(-1) + 1 }, (_, code) => `V${code}`);
  return {
    vessel: { codes: Uint32Array.from(vessel), labels },
    gear: { codes: new Uint32Array(vessel.length), labels: [gear] },
    time: Float64Array.from(time),
    x: Float64Array.from(x),
    y: Float64Array.from(y),
    speed: Float64Array.from(speed),
  };
}

/** The share of pings that are right, the minutes found ÷ those fished, and the runs found ÷ the true runs. */
export function score({ fishing, fishedSeconds }, minutes) {
  const count = (test) => fishing.filter((_, row) => test(row)).length;
  const total = (values) => values.reduce((sum, value) => sum + value, 0);
  return {
    accuracy: count((row) => minutes[row] > 0 === fishing[row]) / fishing.length,
    time: (60 * total(minutes)) / total(fishedSeconds),
    runs:
      count((row) => minutes[row] > 0 && !(minutes[row - 1] > 0)) / count((row) => fishing[row] && !fishing[row - 1]),
  };
}
