import { expect, test } from "vitest";
import { refusal, run, scratchFile } from "../../support/command.js";

/** With these constants, r is the depth in metres ÷ 100. */
const tows = (...lines: string[]) => [
  ...["warp", "--offset-per-depth", "0.01", "--max-offset", "1m"],
  ...["--tows", scratchFile("tows.csv", `${lines.join("\n")}\n`)],
];

test("catches are corrected by tow and by year, and a tow that is too deep is reported", () => {
  const file = tows("year,tow,depth,catch,lon", "2001,007,50,10,-67.5", "2001,008,120,99,-67", "2002,009,75,10,-66");
  const { results, csv } = run(...file, "--theta", 1, "--theta-range", "1..2", "--theta-count", 2);
  expect(results.catchRatio).toBeCloseTo(3, 12);
  expect(results.surveys).toMatchObject([
    { survey: "2001", catchRatio: 2, uncorrectableTows: 1 },
    { survey: "2002", catchRatio: 4 },
  ]);
  expect(results.thetaRatios[1].catchRatio).toBeCloseTo((4 / 3 + 16 / 7) / 2, 12);
  expect(csv("corrected.csv")).toMatchObject([
    { tow: "007", lon: "-67.5", correctedCatch: "20" },
    { correctedCatch: "" },
    { correctedCatch: "40" },
  ]);
  expect(csv("rejected.csv")).toMatchObject([{ line: "3" }]);
  expect(results.warnings).toEqual([expect.stringContaining("1 tow")]);
});

test.each([
  ["depth (fm)", [], 1.8288],
  ["depth", ["--depth-unit", "ft"], 0.3048],
  ["depth", ["--depth-unit", "fathoms"], 1.8288],
])("a column %s with %j is converted to metres", (header, flags, metres) => {
  const { results } = run(...tows(`${header},catch`, "20,5"), "--max-effect", 1, ...flags);
  expect(results.catchRatio).toBeCloseTo(1 / (1 - 0.2 * metres), 12);
});

test("a header's unit overrules --depth-unit, with a warning", () => {
  const { results } = run(...tows("depth_m,catch", "50,5"), "--max-effect", 1, "--depth-unit", "feet");
  expect(results).toMatchObject({ catchRatio: 2, warnings: [expect.stringMatching(/read in m, .* not in feet/)] });
});

test("an NEFSC observer's depths are fathoms, and a flag that says otherwise is not passed over in silence", () => {
  const file = [...tows("LINK3,GIS_LATHBEG,GIS_LONHBEG,DEPTH,HAILWT", "1,41,-67,20,5"), "--max-effect", 1];
  expect(run(...file).results.catchRatio).toBeCloseTo(1 / (1 - 0.2 * 1.8288), 12);
  for (const flags of [
    ["--depth-unit", "m"],
    ["--column-unit", "depth=m"],
  ]) {
    expect(run(...file, ...flags).results.warnings).toEqual([expect.stringMatching(/read in fm.*tows\.depth=m/)]);
  }
  const { results } = run(...file, "--column-unit", "tows.depth=m");
  expect(results.catchRatio).toBeCloseTo(1 / (1 - 0.2), 12);
  expect(results.warnings).toEqual([]);
});

test("a target ratio gives θ, or the reason that no effect reaches it", () => {
  const file = tows("depth,catch", "25,8");
  expect(run(...file, "--model", "power", "--target-ratio", 2).results.theta).toBeCloseTo(0.5, 10);
  const { results } = run(...file, "--target-ratio", 2);
  expect(results).toMatchObject({
    catchRatio: null,
    maxEffect: null,
    warnings: [expect.stringContaining("only 1.333")],
  });
});

test("one deep tow that decides the ratio is named", () => {
  const { results } = run(...tows("depth,catch", "10,100", "99,5", "12,100"), "--theta", 1);
  expect(results.warnings).toEqual([expect.stringMatching(/line 3\), raised 100 times/)]);
});

test.each([
  ["4,30,-1", [], /line 2: Tow 4 has a negative catch/],
  ["4,-30,1", [], /line 2: Tow 4 has a negative depth/],
  ["4,30,1", ["--depth-unit", "kg"], /not a unit of length/],
  ["4,30,1", ["--model", "power"], /needs its θ/],
  ["4,30,1", ["--model", "linear", "--theta", "2"], /power model/],
  ["4,30,1", ["--theta", "2", "--target-ratio", "2"], /solves for --theta/],
])("%s with %j is refused", (line, flags, message) => {
  expect(refusal(...tows("tow,depth,catch", line), ...flags)).toMatch(message);
});
