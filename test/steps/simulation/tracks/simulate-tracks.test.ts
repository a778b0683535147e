import { expect, test } from "vitest";
import { refusal, run, scratchFile } from "../../../support/command.js";

test("tow error biases one track far more than four, as Endo and Zhang found", () => {
  const { results } = run(
    "simulate-tracks",
    "--tracks",
    "1..4",
    "--tow-error",
    "0%,100%",
    "--replicates",
    200,
    "--max-tows",
    18,
  );
  const design = (tracks: number, towError: number) =>
    results.designs.find(
      (d: Record<string, number>) => d.tracks === tracks && d.tows === 24 && d.towError === towError,
    );
  // On one track without error, the expected catches lie exactly on Leslie's line.
  expect(Math.abs(design(1, 0).bias)).toBeLessThan(0.01);
  expect(design(1, 1).bias).toBeLessThan(-4 * Math.abs(design(4, 1).bias));
  expect(design(4, 1).standardError).toBeGreaterThan(design(1, 1).standardError);
  expect(results.recommendedTows).toBeLessThanOrEqual(18);
});

test("threads and shards do not change the replicates", () => {
  const study = ["simulate-tracks", "--tracks", "2..3", "--replicates", 21, "--k", 3];
  const whole = run(...study, "--threads", 1).text("replicates.csv");
  expect(run(...study, "--threads", 3).text("replicates.csv")).toBe(whole);
  const shards = ["2/2", "1/2"].map((shard) => run(...study, "--shard", shard).out);
  expect(run("merge", ...shards).text("replicates.csv")).toBe(whole);
});

test("a pilot sets the inputs", () => {
  const pilot = scratchFile("pilot.csv", "track,catch\nA,60\nB,30\nB,18\nA,24\nA,14\nB,6\n");
  const { results } = run(
    "simulate-tracks",
    "--pilot",
    pilot,
    "--track-length",
    "50m",
    "--replicates",
    2,
    "--tracks",
    2,
  );
  // x = (cumsum(y) - y) / 2; m = lm(y ~ x); q = -coef(m)[2]; N = y[1:2] / q
  expect(results.trueEfficiency).toBeCloseTo(0.68104256516, 9);
  // coef(m)[1] / q / 100
  expect(results.trueDensity).toBeCloseTo(0.818645374449, 9);
  // mean(N)^2 / (var(N) - mean(N))
  expect(results.k).toBeCloseTo(4.82886635277, 9);
  expect(results.designs[0].distribution).toBe("negative-binomial");
});

test("an empty site gives no recommendation", () => {
  const { results } = run("simulate-tracks", "--density", 1e-12, "--replicates", 3, "--tracks", 2);
  expect(results).toMatchObject({ recommendedTracks: null, warnings: [expect.stringContaining("next to nothing")] });
});

test.each([
  [["--efficiency", "1.2"], /at most 1/],
  [["--tracks", "5..2"], /is empty/],
  [["--tracks", "7", "--max-tows", "10"], /Raise --max-tows/],
  [["--replicates", "5000000"], /fewer --replicates/],
  [["--pilot", scratchFile("flat.csv", "track,catch\n1,5\n2,5\n1,6\n2,7\n")], /no pilot experiment decline/],
])("%j is refused", (flags, message) => {
  expect(refusal("simulate-tracks", ...flags)).toMatch(message);
});
