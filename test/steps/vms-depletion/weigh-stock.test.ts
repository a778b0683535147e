import { expect, test } from "vitest";
import weighStock from "../../../src/steps/vms-depletion/weigh-stock.js";

const weigh = (total, interval) =>
  weighStock.run({ abundance: { total, interval } }, { unitWeight: 4, landings: 100 }, { warn: () => {} }).results;

test("the upper limit of the biomass gives the lower limit of the exploitation rate", () => {
  expect(weigh(100, [50, 250])).toMatchObject({
    biomass: { value: 400, interval: [200, 1000] },
    exploitationRate: { value: 0.25, interval: [0.1, 0.5] },
  });
  expect(weigh(100, [50, null]).exploitationRate.interval).toEqual([0, 0.5]);
  expect(weigh(null, null)).toMatchObject({ biomass: { value: null }, exploitationRate: { value: null } });
});
