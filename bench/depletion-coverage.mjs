// How often the classical estimators' 95% intervals hold the true abundance, on synthetic catches. Needs a build.
import { randomBinomial, randomGamma } from "d3-random";
import { catchEffortLikelihood } from "../dist/depletion/catch-effort.js";
import { delury, leslie } from "../dist/depletion/leslie-delury.js";
import { carleStrub, zippin } from "../dist/depletion/removal.js";
import { randomStream } from "../dist/numerics/random.js";

const SERIES = 2000;
const CASES = [
  { animals: 100, passes: 3, chance: 0.5, cv: 0 },
  { animals: 500, passes: 6, chance: 0.3, cv: 0 },
  { animals: 5000, passes: 12, chance: 0.1, cv: 0 },
  { animals: 5000, passes: 12, chance: 0.1, cv: 0.2 },
];
const METHODS = {
  leslie,
  delury,
  "delury --ricker": (series) => delury(series, { ricker: true }),
  ml: catchEffortLikelihood,
  removal: ({ catches }) => zippin(catches),
  "carle-strub": ({ catches }) => carleStrub(catches),
};

function simulate({ animals, passes, chance, cv }, random) {
  const luck = cv > 0 ? randomGamma.source(random)(1 / cv ** 2, cv ** 2) : () => 1;
  let left = animals;
  const catches = Array.from({ length: passes }, () => {
    const caught = randomBinomial.source(random)(left, 1 - (1 - chance) ** luck())();
    left -= caught;
    return caught;
  });
  return { catches, effort: catches.map(() => 1) };
}

const printRow = (cells) => console.log(`| ${cells.join(" | ")} |`);
printRow([
  "Animals",
  "Passes",
  "Chance a pass",
  "CV of catchability",
  ...Object.keys(METHODS).map((name) => `\`${name}\``),
]);
printRow(Array(4 + Object.keys(METHODS).length).fill("---"));
for (const [index, truth] of CASES.entries()) {
  const series = Array.from({ length: SERIES }, (_, i) => simulate(truth, randomStream(1, index, i)));
  const coverage = Object.values(METHODS).map((method) => {
    const intervals = series.map((one) => method(one).abundanceInterval);
    const held = intervals.filter((ends) => ends && ends[0] <= truth.animals && truth.animals <= (ends[1] ?? Infinity));
    return `${((100 * held.length) / SERIES).toFixed(0)}%`;
  });
  printRow([...Object.values(truth), ...coverage]);
}
