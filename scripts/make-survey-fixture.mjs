// Writes fixtures/survey: three years of a synthetic stratified trawl survey of a known stock. Run it after a build.
import { mkdirSync, writeFileSync } from "node:fs";
import { randomGamma, randomNormal, randomPoisson } from "d3-random";
import { formatTime } from "../dist/base/text.js";
import { metresPerDegree } from "../dist/geo/ellipsoid.js";
import { randomStream } from "../dist/numerics/random.js";
import { HOUR, KNOT, MINUTE } from "../dist/numerics/units.js";

const FOLDER = new URL("../fixtures/survey/", import.meta.url);
const EFFICIENCY = 0.5;
/** Each stratum lies between two lines that run from south to north, and its hauls are in proportion to its stock. */
const STRATA = [
  { name: "West", from: 0, to: 0.3, hauls: 24 },
  { name: "Bank", from: 0.3, to: 0.65, hauls: 48 },
  { name: "East", from: 0.65, to: 1, hauls: 28 },
];
const YEARS = { 2021: 1.3, 2022: 1.15, 2023: 1 };

/** The survey's ground is the unit square of u and v, bent into a band of the North Sea. */
const positionOf = (u, v) => [1.6 + 2.2 * u + 0.25 * Math.sin(3 * v), 54.4 + 1.1 * v];
const bump = (u, v, centreU, centreV, radius) => Math.exp(-((u - centreU) ** 2 + (v - centreV) ** 2) / radius ** 2);
/** In animals per m² in 2023, with the mean weight in kg. */
const SPECIES = {
  plaice: { weight: 0.3, density: (u, v) => 0.012 * bump(u, v, 0.45, 0.35, 0.2) + 0.007 * bump(u, v, 0.7, 0.8, 0.16) },
  dab: { weight: 0.08, density: (u) => 0.004 * (1 - u) ** 2 },
};

const random = randomStream(2023);
const [normal, gamma, poisson] = [randomNormal, randomGamma, randomPoisson].map((draw) => draw.source(random));
const hauls = [
  "haul,start time,stratum,start lat,start lon,end lat,end lon,duration (min),distance (m),wing spread (m),valid",
];
const catches = ["haul,species,weight (kg),number"];
for (const [year, level] of Object.entries(YEARS)) {
  const stations = STRATA.flatMap(({ name, from, to, hauls: count }) =>
    Array.from({ length: count }, () => ({ name, u: from + (to - from) * random(), v: random() })),
  );
  for (const [i, { name, u, v }] of stations.sort((a, b) => a.v - b.v).entries()) {
    const id = `${year}-${String(i + 1).padStart(3, "0")}`;
    const time = Date.UTC(Number(year), 7, 7, 6) / 1000 + 24 * HOUR * Math.floor(i / 5) + 2.5 * HOUR * (i % 5);
    const distance = Math.round(30 * MINUTE * normal(3.8, 0.15)() * KNOT);
    const width = Number(normal(19, 1)().toFixed(1));
    const [lon, lat] = positionOf(u, v);
    const [east, north] = metresPerDegree(lat);
    const heading = 2 * Math.PI * random();
    const ends = [-0.5, 0.5].flatMap((share) => [
      (lat + (share * distance * Math.cos(heading)) / north).toFixed(4),
      (lon + (share * distance * Math.sin(heading)) / east).toFixed(4),
    ]);
    const isValid = random() > 0.03;
    hauls.push([id, formatTime(time), name, ...ends, 30, distance, width, isValid ? "yes" : "no"].join());
    for (const [species, { weight, density }] of isValid ? Object.entries(SPECIES) : []) {
      const number = poisson(level * density(u, v) * distance * width * EFFICIENCY * gamma(4, 1 / 4)())();
      if (number > 0) catches.push([id, species, (weight * gamma(9 * number, 1 / 9)()).toFixed(2), number].join());
    }
  }
}

const edge = (u) =>
  Array.from({ length: 21 }, (_, i) => positionOf(u, i / 20).map((degrees) => Number(degrees.toFixed(4))));
const features = STRATA.map(({ name, from, to }) => ({
  type: "Feature",
  properties: { name },
  geometry: { type: "Polygon", coordinates: [[...edge(to), ...edge(from).reverse(), edge(to)[0]]] },
}));

let animals = 0;
const CELLS = 500;
for (let cell = 0; cell < CELLS ** 2; cell++) {
  const [u, v] = [cell % CELLS, Math.floor(cell / CELLS)].map((index) => (index + 0.5) / CELLS);
  const [east, north] = metresPerDegree(positionOf(u, v)[1]);
  animals += (SPECIES.plaice.density(u, v) * 2.2 * east * 1.1 * north) / CELLS ** 2;
}
const plaiceKg = Object.entries(YEARS).map(([year, level]) => [
  year,
  Math.round(level * animals * SPECIES.plaice.weight),
]);

mkdirSync(new URL("earlier", FOLDER), { recursive: true });
const write = (name, text) => writeFileSync(new URL(name, FOLDER), `${text}\n`);
for (const [name, [header, ...lines]] of Object.entries({ hauls, catches })) {
  write(`${name}.csv`, [header, ...lines.filter((line) => line.startsWith("2023"))].join("\n"));
  write(`earlier/${name}.csv`, [header, ...lines.filter((line) => !line.startsWith("2023"))].join("\n"));
}
write("strata.geojson", JSON.stringify({ type: "FeatureCollection", features }));
write("truth.json", JSON.stringify({ efficiency: EFFICIENCY, plaiceKg: Object.fromEntries(plaiceKg) }, null, 2));
