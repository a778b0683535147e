import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { runPipeline } from "../../../src/pipeline/run-pipeline.js";
import { fixture, run, scratchFile } from "../../support/command.js";

const text = (name: string) => readFileSync(fixture(`patch/${name}`), "utf8");
const csv = (content: string) => scratchFile("input.csv", content);
const edited = (name: string, from: RegExp | string, to: string) => csv(text(name).replace(from, to));
const patch = async (params: Record<string, string | number | boolean | undefined>) =>
  JSON.parse(JSON.stringify((await runPipeline("patch", { params })).results));
const near = (value: number, relative: number) =>
  expect.toSatisfy((got: number) => Math.abs(got / value - 1) < relative);

const surfclam = {
  tracks: fixture("patch/surfclam/tracks.csv"),
  catches: fixture("patch/surfclam/catches.csv"),
  gearWidth: "3.05m",
};
const logged = {
  tracks: fixture("patch/logged/gps.csv"),
  catches: fixture("patch/logged/tows.csv"),
  gearWidth: "3.05m",
};
const sites = { tracks: fixture("patch/sites/tracks.csv"), catches: fixture("patch/sites/catches.csv") };
const truth = JSON.parse(text("truth.json"));
/** The synthetic surfclam experiment by Shapely's overlay and SciPy's Nelder-Mead. */
const peer = JSON.parse(readFileSync(new URL("../../data/patch/surfclam-geos-scipy.json", import.meta.url), "utf8"));

test("the command agrees with GEOS and SciPy, and writes the tows and the maps", () => {
  const { results, csv: table, json } = run("demo", "patch");
  for (const key of [
    "density",
    "efficiency",
    "k",
    "negativeLogLikelihood",
    "unionArea",
    "densityInterval",
    "efficiencyInterval",
    "areaSwept",
  ]) {
    expect([results[key]].flat(), key).toEqual([peer[key]].flat().map((value) => near(value, 1e-4)));
  }
  expect(results.hitMatrix.flat()).toEqual(peer.hitMatrix.flat().map((share: number) => expect.closeTo(share, 4)));
  expect(results.warnings).toEqual([]);
  const [first] = table("tows.csv");
  const mean = peer.density * peer.efficiency * peer.areaSwept[0];
  expect(Number(first.expected)).toEqual(near(mean, 1e-4));
  expect(Number(first.residual)).toEqual(near((103 - mean) / Math.sqrt(mean + mean ** 2 / peer.k), 1e-3));
  expect(json("swept.geojson").features).toHaveLength(18);
});

test("cells of twice the gear's width have γ = 0.5, and an interval that holds the truth", async () => {
  const { gamma, densityInterval } = await patch({ ...surfclam, hitMatrix: "cells" });
  expect(gamma).toBe(0.5);
  expect(densityInterval[0]).toBeLessThan(truth.surfclam.density);
  expect(densityInterval[1]).toBeGreaterThan(truth.surfclam.density);
});

describe("the order of tows", () => {
  const renumbered = (content: string) => csv(content.replace(/^\d+/gm, (id) => String(100 - Number(id))));
  const [tracks, catches] = [text("surfclam/tracks.csv"), text("surfclam/catches.csv")];
  const dated = tracks.replace(/T[\d:]+Z/g, "");
  const withStarts = (minute: (tow: number) => number) =>
    catches
      .replace("catch", "catch,start time")
      .replace(/^(\d+),.*/gm, (row, tow) => `${row},2005-09-14T06:${minute(Number(tow))}:00Z`);
  const reversed = (ownTracks: string, ownCatches: string) =>
    patch({ ...surfclam, tracks: renumbered(ownTracks), catches: renumbered(ownCatches) });

  test.each([
    ["the positions' times", tracks, catches],
    ["the log's times where the positions have only dates", dated, withStarts((tow) => 10 + tow)],
  ])("comes from %s, not from ids", async (_, ownTracks, ownCatches) => {
    const results = await reversed(ownTracks, ownCatches);
    expect(results).toMatchObject({ efficiency: near(peer.efficiency, 1e-4), warnings: [] });
    expect(results.towOrder[0]).toBe("99");
  });

  test("is warned of where only ids decide it, against the log's rows", async () => {
    const warning = expect.stringMatching(/their ids set the order/);
    expect((await reversed(dated, catches)).warnings).toContainEqual(warning);
    const untimed = renumbered(text("logged/tows.csv").replace(/^([^,]*),[^,]*,[^,]*/gm, "$1"));
    expect((await patch({ ...logged, catches: untimed, sensor: "tilt", sensorBelow: 10 })).warnings).toContainEqual(
      warning,
    );
  });

  test("is warned of where the two files disagree", async () => {
    const { warnings } = await patch({ ...surfclam, catches: csv(withStarts((tow) => (tow === 5 ? 10 : 10 + tow))) });
    expect(warnings).toEqual([expect.stringMatching(/^Tow 5 comes later by its positions/)]);
  });

  test("is not guessed for a tow without a time", async () => {
    await expect(reversed(tracks.replace(/^5,[^,]*/gm, "5,"), catches)).rejects.toThrow(/Tow 95 has no time/);
  });
});

test("times to the minute are too coarse to smooth by", async () => {
  const tracks = edited("surfclam/tracks.csv", /:\d\dZ/g, ":00Z");
  await expect(patch({ ...surfclam, tracks, smooth: "30s" })).rejects.toThrow(/Tow 1 .* cannot be smoothed/);
});

test("a position at 0°N 0°E is set aside", async () => {
  const results = await patch({
    ...surfclam,
    tracks: edited("surfclam/tracks.csv", /^1,2005-09-14T06:00:04Z.*\n/m, "$&1,2005-09-14T06:00:05Z,0,0\n"),
  });
  expect(results.efficiency).toEqual(near(peer.efficiency, 1e-4));
  expect(results.warnings).toContainEqual(expect.stringMatching(/far from/));
});

describe("a continuous log", () => {
  const untimed = () => edited("logged/tows.csv", /^([^,]*),[^,]*,[^,]*/gm, "$1");

  test("gives the same tows by the log's times and by the sensor, near the truth", async () => {
    const byTimes = await patch(logged);
    expect(byTimes).toMatchObject({
      tows: 14,
      density: near(truth.logged.density, 0.15),
      efficiency: near(truth.logged.efficiency, 0.15),
    });
    for (const catches of [logged.catches, untimed()]) {
      expect((await patch({ ...logged, catches, sensor: "tilt", sensorBelow: 10 })).hitMatrix).toEqual(
        byTimes.hitMatrix,
      );
    }
  });

  test("is refused where it cannot be cut", async () => {
    const [header, ...rows] = text("logged/gps.csv").trim().split("\n");
    const gappy = csv([header, ...rows.slice(0, 100), ...rows.slice(300)].join("\n"));
    await expect(patch({ ...logged, tracks: gappy })).rejects.toThrow(/do not cover tow .* they have a gap from/);
    await expect(patch({ ...logged, catches: untimed() })).rejects.toThrow(/start and end times/);
    await expect(patch({ ...logged, catches: edited("logged/tows.csv", /08-03/g, "08-04") })).rejects.toThrow(
      /do not cover tow 1,/,
    );
    await expect(
      patch({ ...logged, catches: untimed(), sensor: "tilt", sensorBelow: 10, sensorBreak: "1h" }),
    ).rejects.toThrow(/shows 1 tow,.* has 14/);
  });
});

describe("catches", () => {
  test("in bushels take the mean count where they have none", async () => {
    const rows = text("surfclam/catches.csv")
      .trim()
      .split("\n")
      .slice(1)
      .map((row) => row.split(",").map(Number));
    const counts: Record<number, number> = { 1: 40, 4: 60 };
    const inBushels = rows.map(([tow, count]) => `${tow},${count / (counts[tow] ?? 50)},${counts[tow] ?? ""}`);
    const { density } = await patch({
      ...surfclam,
      catches: csv(`tow,bushels,count per bushel\n${inBushels.join("\n")}\n`),
    });
    expect(density).toEqual(near(peer.density, 1e-4));
  });

  test("in bushels are warned of where the counts are far apart", async () => {
    const catches = text("surfclam/catches.csv")
      .replace("catch", "bushels,count per bushel")
      .replace(/^(\d+),.*/gm, (row, tow) => `${row},${{ 1: 60, 4: 600 }[tow as 1 | 4] ?? ""}`);
    expect((await patch({ ...surfclam, catches: csv(catches) })).warnings).toContainEqual(
      expect.stringMatching(/from 60 in tow 1 to 600 in tow 4/),
    );
  });

  test.each([
    [{ minLength: "150mm" }, 0.75],
    [{ l50: "100mm", selectionRange: "1mm" }, 1.25],
    [{ selectivity: csv("length,selectivity\n100,0.25\n150,1\n") }, 1.75],
  ])("are scaled by size rule %#", async (rule, factor) => {
    const lengths = csv("tow,length,count\n1,100,1\n1,150,3\n7,100,10\n7,160,30\n");
    expect((await patch({ ...surfclam, lengths, ...rule })).density).toEqual(near(factor * peer.density, 0.005));
  });

  test("that never fall give no estimates, and say why", async () => {
    const results = await patch({
      ...surfclam,
      catches: edited("surfclam/catches.csv", /^(\d+),.*/gm, "$1,$10"),
      stockArea: "1km2",
    });
    expect(results).toMatchObject({ density: null, efficiency: null, densityInterval: null, abundance: null });
    expect(results.warnings).toContainEqual(expect.stringMatching(/never fell/));
  });
});

test("an open interval shows no limit, and is marked where it is stored", () => {
  const counts = [150, 40, 150, 60, 120, 35, 100, 50, 130, 30, 60, 75, 25, 110, 30, 55, 30, 45];
  const catches = csv(`tow,catch\n${counts.map((count, i) => `${i + 1},${count}\n`).join("")}`);
  const flags = ["--tracks", surfclam.tracks, "--catches", catches, "--gear-width", "3.05m", "--stock-area", "1km2"];
  const { results, stdout } = run("patch", ...flags);
  expect(stdout).toMatch(/Density +[\d.]+ per m² \(95%: [\d.]+ to no limit\)/);
  expect(results).toMatchObject({
    densityInterval: [expect.any(Number), near(50 * results.density, 1e-9)],
    limitsOnBound: { density: [false, true], efficiency: [true, false] },
    abundanceInterval: [expect.any(Number), null],
  });
});

test("a short experiment with sparse positions is warned of", async () => {
  const firstFive = (name: string, every: number) =>
    csv(
      text(name)
        .split("\n")
        .filter((row, i) => i === 0 || (/^[1-5],/.test(row) && i % every === 0))
        .join("\n"),
    );
  const { warnings } = await patch({
    ...surfclam,
    tracks: firstFive("surfclam/tracks.csv", 10),
    catches: firstFive("surfclam/catches.csv", 1),
  });
  expect(warnings.join()).toMatch(/Positions are sparse.*Only 5 tows/);
});

test("the stock and the survey gear follow q = ae/A and s/D", async () => {
  const stock = { ...surfclam, stockArea: "10km2", habitatFraction: "80%", towArea: "1000m2", meanWeight: "200g" };
  const q = (1000 * peer.efficiency) / 8e6;
  expect(
    await patch({ ...stock, setupTows: csv("catch,distance\n20,100\n40,200\n33,150\n"), setupGearWidth: "2m" }),
  ).toMatchObject({
    catchability: near(q, 1e-4),
    towArea: 1000,
    abundance: near(8e6 * peer.density, 1e-4),
    biomassInterval: peer.densityInterval.map((end: number) => near(0.2 * 8e6 * end, 1e-4)),
    surveyEfficiency: near(93 / 900 / peer.density, 1e-4),
  });
  expect((await patch({ ...stock, meanCatch: 12 })).abundance).toEqual(near(12 / q, 1e-4));
});

test("setup tows and length samples of two species are not pooled in silence", async () => {
  const rows = (more) => ["surfclam", "quahog", "surfclam", "quahog"].map((species) => ({ species, ...more }));
  const files = { tracks: fixture("patch/surfclam/tracks.csv"), catches: fixture("patch/surfclam/catches.csv") };
  const samples = { setupTows: rows({ catch: 20, "area-swept": 300 }), lengths: rows({ length: 150 }) };
  const params = { ...files, ...samples, gearWidth: "3.05m", minLength: "100mm", trialStrays: "0m" };
  const { warnings } = (await runPipeline("patch", { params })).results;
  expect(warnings.filter((warning) => /species/.test(warning))).toHaveLength(2);
});

test("setup tows that may not be in the fit's unit or sizes are noticed", async () => {
  const setupTows = (header: string) => csv(`${header},area swept\n20,200\n40,400\n33,300\n`);
  await expect(patch({ ...surfclam, setupTows: setupTows("Catch (bu)") })).rejects.toThrow(/in bushels/);
  const sizes = { lengths: csv("length,count\n100,1\n150,3\n"), minLength: "150mm" };
  expect((await patch({ ...surfclam, ...sizes, setupTows: setupTows("Catch (kg)") })).warnings).toEqual([
    expect.stringMatching(/seems to be a weight/),
    expect.stringMatching(/--lengths does not apply/),
  ]);
});

test("each of many experiments has its own gear and CRS, and one that fails does not stop the rest", () => {
  const catches = edited("sites/catches.csv", /^NJ-2,3,.*\n/m, "");
  const { results, csv: table, json } = run("patch", "--tracks", sites.tracks, "--catches", catches, "--drop-outliers");
  const rows = Object.fromEntries(table("experiments.csv").map((row) => [row.experiment, row]));
  expect(rows["NJ-2"]).toMatchObject({
    density: "",
    flags: "failed",
    reason: expect.stringMatching(/Tow 3 has a track but no catch/),
  });
  expect(rows["NJ-3"]).toMatchObject({ gearWidth: "2.44", crs: "EPSG:32618" });
  expect(rows["GB-1"]).toMatchObject({ gearWidth: "3.66", crs: "EPSG:32619" });
  expect(Number(rows["GB-1"].density)).toEqual(near(truth.sites.experiments["GB-1"].density, 0.2));
  expect(results).toMatchObject({ outliers: ["SNE-1"], efficiencyPrior: { experiments: 5, median: near(0.72, 0.1) } });
  const { geometry } = json("tracks.geojson").features.find(
    ({ properties }: { properties: { experiment: string } }) => properties.experiment === "GB-1",
  );
  const [, lat, lon] = /^GB-1,1,(.*),(.*)/m.exec(text("sites/tracks.csv")) ?? [];
  expect(geometry.coordinates.flat(2).slice(0, 2)).toEqual(
    [lon, lat].map((degrees) => expect.closeTo(Number(degrees), 7)),
  );
});

test.each([
  ["catches", /^5,.*\n/m, "", /Tow 5 has a track but no catch/],
  ["tracks", /^5,.*\n/gm, "", /line 6: Tow 5 has a catch but no track/],
  ["catches", /^5,.*/m, "5,-3", /line 6: Tow 5 has a negative catch/],
  ["catches", /^5,.*/m, "5,", /line 6: Tow 5 has no catch/],
  ["catches", /^5,.*\n/m, "$&$&", /line 7: Tow 5 is listed twice/],
  ["tracks", /^(5,.*\n)(5,.*\n)+/m, "$1", /Tow 5 has only one position/],
  ["tracks", /^(5,.*\n)(5,.*\n)/m, "$2$1", /times of tow 5 are out of order/],
  ["catches", "tow,catch", "tow,Catch (bu)", /no tow has a count per bushel/],
  ["catches", "tow,catch", "tow,bushels", /no tow has a count per bushel/],
])("bad %s, case %#, get an error that names the tow", async (input, from, to, message) => {
  await expect(patch({ ...surfclam, [input]: edited(`surfclam/${input}.csv`, from, to) })).rejects.toThrow(message);
});

test.each([
  [{ gearWidth: undefined }, /--gear-width/],
  [{ cellSize: "6m" }, /--hit-matrix cells/],
  [{ countPerBushel: 60 }, /no catch is in bushels/],
  [{ sensor: "tilt" }, /--sensor-below/],
  [{ pointSpacing: "10m" }, /--point-spacing/],
  [{ lengths: fixture("patch/logged/lengths.csv") }, /which sizes/],
  [{ lengths: fixture("patch/logged/lengths.csv"), minLength: "1m" }, /No measured animal is kept/],
])("options %j are refused", async (options, message) => {
  await expect(patch({ ...surfclam, ...options })).rejects.toThrow(message);
});
