// How well --activity auto finds the fishing of synthetic vessels, by gear, polling interval and source of speeds.
// Usage: node bench/activity.mjs [SEED]
import { randomStream } from "../dist/numerics/random.js";
import { effortByRule } from "../dist/vms/activity.js";
import { findActivity } from "../dist/vms/activity-model/find-activity.js";
import { asPings, CYCLES, score, workingVessels } from "./working-vessels.mjs";

const seed = Number(process.argv[2] ?? 2);
const POLLING = { "10 s": { interval: 10, trips: 2 }, hourly: { interval: 3600, trips: 10 } };
const SOURCES = ["reported", "derived"];

const headers = Object.keys(POLLING).flatMap((polling) => SOURCES.map((source) => `${polling}, ${source}`));
console.log(`| Gear | ${headers.join(" | ")} |\n${"| --- ".repeat(headers.length + 1)}|`);
for (const gear of Object.keys(CYCLES)) {
  const cells = Object.values(POLLING).flatMap((polling) => {
    const truth = workingVessels(randomStream(seed, gear), { gear, vessels: 12, ...polling });
    const pings = asPings(truth, gear);
    return SOURCES.map((speedSource) => {
      const rule = { speedSource, maxGap: 3 * 3600 };
      const { minutes } = effortByRule(pings, { ...rule, speeds: findActivity(pings, rule), bottomTime: 1 });
      const { accuracy, time } = score(truth, minutes);
      return `${Math.round(100 * accuracy)}%, ${time.toFixed(2)}`;
    });
  });
  console.log(`| ${gear} | ${cells.join(" | ")} |`);
}
