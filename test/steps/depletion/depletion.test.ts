import { expect, test } from "vitest";
import { fixture, refusal, run, scratchFile } from "../../support/command.js";

const catches = (...lines: string[]) => ["depletion", "--catches", scratchFile("catches.csv", `${lines.join("\n")}\n`)];

test("the likelihood's interval holds the synthetic truth", () => {
  const { results, csv } = run("depletion", "--catches", fixture("depletion/pots.csv"), "--method", "ml");
  expect(results.abundanceInterval[0]).toBeLessThan(5000);
  expect(results.abundanceInterval[1]).toBeGreaterThan(5000);
  expect(results.warnings).toEqual([]);
  expect(csv("periods.csv")).toHaveLength(12);
});

test("areas give density and efficiency", () => {
  // 1,000 animals on 1 ha. Two units of effort sweep half of it and take a fifth of them, so the efficiency is 0.4.
  const { results } = run(
    ...catches("catch,effort", "200,2", "160,2", "128,2"),
    "--site-area",
    "1ha",
    "--swept-area",
    "2500m2",
  );
  expect(results.density).toBeCloseTo(0.1, 9);
  expect(results.efficiency).toBeCloseTo(0.4, 9);
});

test("series are told apart and put in order, and one without an estimate does not stop the rest", () => {
  const file = catches("site,pass,catch,site_area", "b,1,40,", "a,3,12,500", "a,1,38,500", "b,2,40,", "a,2,26,500");
  const { results, csv } = run(...file, "--method", "carle-strub");
  expect(csv("estimates.csv")).toMatchObject([
    { series: "a", abundance: "91", density: "0.182", reason: "" },
    { series: "b", abundance: "", reason: expect.stringContaining("does not decline") },
  ]);
  expect(results.series).toMatchObject([{ series: "a", abundance: 91 }, { series: "b" }]);
  expect(results.warnings).toEqual([expect.stringContaining('Series "b"')]);
});

test("time sets the order before the tow's number does", () => {
  const file = catches(
    "tow,time,catch,effort",
    "1,2020-05-01T12:00Z,25,1",
    "2,2020-05-01T10:00Z,100,1",
    "3,2020-05-01T11:00Z,50,1",
  );
  expect(run(...file).results.abundance).toBeCloseTo(200, 9);
});

test("rows that share a period, and a pass without a row, are warned of", () => {
  const mixed = run(...catches("stream,pass,catch", "a,1,50", "b,1,30", "a,2,24", "b,2,12"), "--method", "removal");
  expect(mixed.results.warnings).toContainEqual(expect.stringMatching(/share a period.*--by/));
  const gappy = catches("species,pass,catch", "a,1,50", "a,2,20", "b,1,90", "b,3,4", "c,2,30", "c,3,9");
  expect(run(...gappy, "--method", "removal").results.warnings).toEqual([
    expect.stringMatching(/"b": There is no row for pass 2/),
    expect.stringMatching(/"c": There is no row for pass 1/),
  ]);
});

test("dates without a year leave the rows in file order", () => {
  expect(run(...catches("date,nets,catch", "Mar30,1,100", "Mar31,1,50", "Apr1,1,25")).results.abundance).toBeCloseTo(
    200,
    9,
  );
});

test("DeLury's shortfall at a high catchability is pointed out", () => {
  const { results } = run(...catches("catch,effort", "100,1", "50,1", "25,1"), "--method", "delury");
  // ½ ÷ ln 2 = 0.72
  expect(results.warnings.join()).toMatch(/by about 28%.*below the 175 that were caught/);
});

test("multi-track experiments are pooled", () => {
  const { results } = run("depletion", "--catches", fixture("depletion/tracks.csv"), "--method", "multi-track");
  // lm(catch ~ experiment + x), with x = (cumsum(catch) - catch) / 5 within each experiment
  expect(results.pooledEfficiency).toBeCloseTo(0.494491838067, 9);
});

test.each([
  [["tow,catch", "1,30", "2,-4", "3,5"], [], /line 3: Tow 2 has a negative catch/],
  [["catch,effort", "30,1", ",1", "5,1"], [], /line 3: .* has no catch/],
  [["catch,effort", "30,1", "9,0"], [], /line 3: .* no effort/],
  [["river,pass,catch", "a,1,30", "a,2,9", "b,1,50", "b,2,7"], [], /line 4: .*--by/],
  [["day,catch", "30,50", "31,20", "1,9"], [], /line 4: .*calendar/],
  [["catch,effort", "30,1", "9,1"], ["--by", "efort"], /Did you mean "effort"/],
  [["catch,effort", "30,1", "9,1"], ["--method", "ml", "--ricker"], /no use for --ricker/],
  [["catch,effort", "30,1", "9,1"], ["--method", "multi-track"], /--column track=NAME/],
  [["catch,effort", "30,1", "9,1"], ["--swept-area", "5m2"], /--site-area/],
])("%j with %j is refused", (lines, flags, message) => {
  expect(refusal(...catches(...lines), ...flags)).toMatch(message);
});
