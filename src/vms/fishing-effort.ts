import {
  checkEqualLengths,
  checkedChoice,
  checkedColumn,
  checkedNumber,
  checkOptionNames,
  type Numbers,
} from "../base/checks.js";
import { InputError } from "../base/errors.js";
import { checkedLabels, type Labels } from "../base/labels.js";
import { countOf, listOf } from "../base/text.js";
import { checkedDegrees } from "../geo/checked-geometry.js";
import { crsFor, dataCore, distanceDistortion } from "../geo/choose-crs.js";
import { type Crs, parseCrs } from "../geo/crs.js";
import type { LonLat } from "../geo/projection.js";
import { checkedQuantity, checkedTimes, type Quantity, type Time } from "../numerics/checked-quantities.js";
import { jumps, LONGEST_JUMP_RUN, tooSoon } from "./cleaning.js";
import { checkedFishingOptions, type FishingDoubt, type FishingOptions, findFishing } from "./find-fishing.js";
import type { Fishing } from "./fishing.js";
import { type FleetDoubt, fleetDoubts } from "./fleet-doubts.js";
import { gearWidthsOf } from "./gear-widths.js";
import type { Pings } from "./pings.js";
import { PING_FAULTS, type PingDoubt, preparePings } from "./prepare-pings.js";
import { type SpeedUnitDoubt, speedUnitDoubts } from "./speed-units.js";
import { type Sweeps, sweepsOf } from "./sweeps.js";
import { curvedLegs, hasCourses } from "./tracks.js";

/** Vessel positions in WGS 84 degrees, as columns in any order of rows. NaN is a blank in the optional ones. */
export interface PlainPings {
  vessel: Labels;
  time: ArrayLike<Time>;
  lon: Numbers;
  lat: Numbers;
  /** As reported, in metres per second. */
  speed?: Numbers;
  /** Degrees clockwise from true north. */
  heading?: Numbers;
  /** Metres. */
  gearWidth?: Numbers;
  /** FAO codes for `activity`, such as "OTB", or "NK" where the gear is not known. */
  gear?: Labels;
}

/** How `fishingEffort` cleans pings and finds the fishing. The defaults are those of Walter et al. (2007). */
export interface EffortOptions extends FishingOptions {
  /** The width of all the gear that a vessel tows, or each vessel's by its name, where `pings.gearWidth` has none. */
  gearWidth?: Quantity | Readonly<Record<string, Quantity>>;
  /** The path between pings; "straight" by default. */
  interpolation?: "straight" | "hermite";
  /** Whether effort lies along the path, instead of at the ping that ends it. */
  spreadEffort?: boolean;
  /** Drops up to three pings in a row that jump away and back faster than this. */
  maxSpeed?: Quantity;
  /** Drops a ping that comes sooner than this after the last one kept. */
  thin?: Quantity;
  /** An EPSG code, well-known text or a PROJ string, in metres. By default, one that suits the pings. */
  crs?: string;
}

export type EffortDoubt =
  | PingDoubt
  | SpeedUnitDoubt
  | FleetDoubt
  | FishingDoubt
  | { code: "impossible-positions" | "stray-positions" | "blank-speeds"; pings: number }
  | { code: "distorting-crs"; distortion: number }
  | { code: "no-fishing" | "unused-gear-width" | "curves-without-courses" };

/** A fleet's sweeps, with their totals. */
export interface FleetEffort extends Sweeps {
  fishingPings: number;
  fishingMinutes: number;
  /** With `activity: "auto"`, the probability of fishing at each row of `pings`. */
  probability?: Float32Array;
  /** Square metres. Null without gear widths. */
  areaSwept: number | null;
  /** How many pings each rule of cleaning dropped. */
  dropped: Record<string, number>;
  doubts: EffortDoubt[];
}

const STRAY_DISTANCE = 100_000;
const MIN_JUMP = 200;
const MAX_QUIET_DISTORTION = 0.01;

/**
 * Cleans a fleet's pings, finds when each vessel fished, and settles the sweeps that the estimators take. It knows no
 * ports: leave out the pings in harbour, or they count as fishing unless `activity` is "auto".
 *
 * @example
 * const time = ["2024-06-01T00:00", "2024-06-01T01:00", "2024-06-01T02:00"];
 * // Three nautical miles in the first hour, and nine in the second.
 * const pings = { vessel: ["A", "A", "A"], time, lon: [-67, -67, -67], lat: [41, 41.05, 41.2] };
 * const effort = fishingEffort(pings, { fishingSpeed: "2..5.5kn", gearWidth: "30ft" });
 * effort.fishingMinutes; // => 45
 * effort.distance(effort.rows[0]) / 1852; // => 2.25
 */
export function fishingEffort(pings: PlainPings, options: EffortOptions = {}): FleetEffort {
  checkOptionNames(options, [
    ...(["fishingSpeed", "speedSource", "maxGap", "bottomTime", "gearWidth", "interpolation", "spreadEffort"] as const),
    ...(["maxSpeed", "thin", "crs", "activity"] as const),
  ]);
  const asked = checkedFishingOptions(options);
  const isCurved =
    checkedChoice("interpolation", options.interpolation ?? "straight", ["straight", "hermite"]) === "hermite";
  const doubts: EffortDoubt[] = [];
  const { kept, crs, dropped } = cleanedPings(pings, options, doubts);
  const { speedSource } = asked;
  if (speedSource === "reported") doubts.push(...speedDoubts(kept), ...speedUnitDoubts(kept));
  const { minutes, rule, ...found } = findFishing(kept, asked);
  doubts.push(...found.doubts);
  const fishing: Fishing = { ...kept, crs, rule, speedSource, minutes, spread: options.spreadEffort };
  if (isCurved && !hasCourses(kept)) doubts.push({ code: "curves-without-courses" });
  const legs = isCurved ? curvedLegs(fishing, crs, rule) : undefined;
  const sweeps = sweepsOf({ ...fishing, legs, widthAt: widthsOf(fishing, options.gearWidth, doubts) });
  if (sweeps.rows.length === 0) doubts.push({ code: "no-fishing" });
  doubts.push(...fleetDoubts(sweeps));
  const total = (of: (row: number) => number): number => sweeps.rows.reduce((sum, row) => sum + of(row), 0);
  return {
    ...sweeps,
    fishingPings: sweeps.rows.length,
    fishingMinutes: total(sweeps.minutes),
    areaSwept: sweeps.hasGearWidths ? total(sweeps.sweptArea) : null,
    probability: rule.speeds.probability,
    dropped,
    doubts,
  };
}

/** A caller's pings, checked, copied, projected and cleaned. What is doubtful is added to `doubts`. */
export function cleanedPings(
  plain: PlainPings,
  { maxSpeed, thin, crs: asked }: EffortOptions,
  doubts: EffortDoubt[],
): { kept: Pings; crs: Crs; dropped: Record<string, number> } {
  const { pings, crs, sieve, ...prepared } = preparePings(checkedPings(plain), STRAY_DISTANCE, (sample) =>
    crsOf(sample, asked, doubts),
  );
  if (maxSpeed !== undefined) {
    const limits = {
      maxSpeed: checkedQuantity("maxSpeed", maxSpeed, "speed"),
      minDistance: MIN_JUMP,
      longestRun: LONGEST_JUMP_RUN,
    };
    sieve.apply("jumped away and back", jumps(pings, limits));
  }
  if (thin !== undefined) sieve.apply("thinned", tooSoon(pings, checkedQuantity("thin", thin, "duration")));
  const { dropped } = sieve;
  doubts.push(...prepared.doubts);
  if (dropped[PING_FAULTS.impossible])
    doubts.push({ code: "impossible-positions", pings: dropped[PING_FAULTS.impossible] });
  if (dropped[PING_FAULTS.stray]) doubts.push({ code: "stray-positions", pings: dropped[PING_FAULTS.stray] });
  return { kept: sieve.keep(pings, { inPlace: true }), crs, dropped };
}

/** Copies of the columns, since they are sorted where they lie. */
function checkedPings(pings: PlainPings): Omit<Pings, "x" | "y"> & LonLat {
  const vessel = checkedLabels("pings.vessel", pings?.vessel);
  const optional = (name: "speed" | "heading" | "gearWidth"): Float64Array | undefined =>
    pings[name] && checkedColumn(`pings.${name}`, pings[name], "number").slice();
  const columns = {
    time: checkedTimes("pings.time", pings.time),
    ...checkedDegrees(["pings.lon", "pings.lat"], pings.lon, pings.lat),
    speed: optional("speed"),
    heading: optional("heading"),
    gearWidth: optional("gearWidth"),
  };
  const gear = pings.gear && checkedLabels("pings.gear", pings.gear);
  const named = Object.entries({ vessel: vessel.codes, gear: gear?.codes, ...columns }).map(([name, values]) => [
    `pings.${name}`,
    values,
  ]);
  checkEqualLengths(Object.fromEntries(named));
  if (vessel.codes.length === 0) throw new InputError("There are no pings.", "Give columns with values.");
  for (const [row, width] of columns.gearWidth?.entries() ?? []) {
    if (width < 0 || width === Number.POSITIVE_INFINITY)
      checkedNumber(`pings.gearWidth[${row}]`, width, "non-negative");
  }
  return { vessel, gear, ...columns };
}

function crsOf(sample: LonLat, asked: string | undefined, doubts: EffortDoubt[]): Crs {
  const crs = asked === undefined ? crsFor(sample) : parseCrs(asked);
  const distortion = distanceDistortion(crs, dataCore(sample));
  if (crs.isGeographic || crs.metresPerUnit !== 1 || !Number.isFinite(distortion)) {
    throw new InputError(
      `${crs.name} does not measure the pings in metres.`,
      "Leave out `crs`, or give one that does.",
    );
  }
  if (distortion > MAX_QUIET_DISTORTION) doubts.push({ code: "distorting-crs", distortion });
  return crs;
}

function speedDoubts({ speed, time }: Pings): EffortDoubt[] {
  const blanks = time.length - (speed?.filter((value) => value >= 0).length ?? 0);
  if (blanks < time.length) return blanks > 0 ? [{ code: "blank-speeds", pings: blanks }] : [];
  throw new InputError("No ping has a reported speed.", 'Give pings.speed, or leave `speedSource` as "derived".');
}

function widthsOf(fishing: Fishing, given: EffortOptions["gearWidth"], doubts: EffortDoubt[]): Fishing["widthAt"] {
  const { codes, labels } = fishing.vessel;
  const isByVessel = typeof given === "object" && given !== null;
  const fleetWidth = given === undefined || isByVessel ? undefined : checkedQuantity("gearWidth", given, "length");
  const specs = labels.map((name) => ({
    width:
      isByVessel && Object.hasOwn(given, name)
        ? checkedQuantity(`gearWidth.${name}`, given[name], "length", "non-negative")
        : undefined,
  }));
  const { widthAt, hasOwn, lacking } = gearWidthsOf({ ...fishing, gearSpecs: { codes, specs } }, fleetWidth);
  if (isByVessel && !hasOwn) {
    throw new InputError("`gearWidth` names none of the vessels.", `Name them as the pings do: ${listOf(labels)}.`);
  }
  if (fleetWidth === undefined && lacking.pings > 0) {
    const problem = `There is no gear width for ${countOf(lacking.pings, "fishing ping")}, of ${listOf(lacking.names)}.`;
    throw new InputError(problem, "Give it in `gearWidth`: 0 for a gear that sweeps nothing.");
  }
  if (fleetWidth !== undefined && hasOwn && lacking.pings === 0) doubts.push({ code: "unused-gear-width" });
  return widthAt;
}
