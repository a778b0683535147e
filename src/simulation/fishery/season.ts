import { InputError } from "../../base/errors.js";
import { formatNumber } from "../../base/text.js";
import { type Random, randomStream } from "../../numerics/random.js";
import { Deck } from "./deck.js";
import { type FisheryDesign, type LogbookLine, type LoggedTow, type Ping, TACTICS } from "./design.js";
import { LearningSkipper, type TowLine } from "./learning-skipper.js";
import { addVelocityError, drawVessels, errorFactor, Logbooks } from "./records.js";
import { type Helm, Skipper } from "./skipper.js";
import { Stock } from "./stock.js";
import { Track } from "./track.js";

const MAX_PINGS = 5_000_000;
const MAX_TOWS = 5_000_000;
/** Trips start and end this share of the square's side to its west. */
const PORT_OFFSET = 0.5;
/** A tow's duration is off the usual one by up to this share. */
const DURATION_SPREAD = 0.25;

export interface SimulatedFishery {
  /** Each vessel's pings, in order of time. An unseen vessel has none. */
  pings: Ping[][];
  /** Of the whole fleet, unseen vessels included. */
  logbooks: { trip: LogbookLine[]; day: LogbookLine[] };
  /** In order of their start. */
  tows: LoggedTow[];
  /** Catch per nautical mile, before the opening. */
  survey: { x: number; y: number; catchRate: number }[];
  /** As the season left it. */
  stock: Stock;
  initialDensity: Float64Array;
  initialAbundance: number;
  landed: number;
  /** Square metres, by the whole fleet. */
  areaSwept: number;
  /** The part of that which unseen vessels swept. */
  unseenAreaSwept: number;
  /** Seconds that the fleet spent drifting to clear its decks. */
  timeAdrift: number;
}

interface Vessel {
  index: number;
  track: Track;
  skipper: Helm;
  deck?: Deck;
  /** Those not yet finished, the next one last. */
  trips: { start: number; observed: boolean }[];
  /** When the present trip ends; undefined in port. */
  homeTime?: number;
}

/** Throws an InputError for a design that cannot be fished, or is too large to hold. */
export function checkDesign(design: FisheryDesign): void {
  const { vessels, trips, tripLength, season, side } = design;
  if (trips * tripLength > season) {
    throw new InputError("The trips do not fit in the season.", "Lower `trips` or `tripLength`, or raise `season`.");
  }
  if (side < design.towSpeed * design.towDuration) {
    throw new InputError("One tow is longer than the fishery is wide.", "Raise `side`, or lower `towDuration`.");
  }
  const timeAtSea = vessels * trips * tripLength;
  for (const [count, limit, things, option] of [
    [timeAtSea / design.pingInterval, MAX_PINGS, "pings", "pingInterval"],
    [(timeAtSea * design.bottomTime) / design.towDuration, MAX_TOWS, "tows", "towDuration"],
  ] as const) {
    if (count <= limit) continue;
    throw new InputError(
      `This fleet would make about ${formatNumber(count)} ${things}; the limit is ${formatNumber(limit)}.`,
      `Lower \`vessels\`, \`trips\` or \`tripLength\`, or raise \`${option}\`.`,
    );
  }
}

/** One season of a fleet on a patchy stock. Observers and pings change nothing else: they have their own streams. */
export function simulateFishery(design: FisheryDesign, seed: number): SimulatedFishery {
  checkDesign(design);
  const stock = new Stock(design, randomStream(seed, "stock"));
  const [initialDensity, initialAbundance] = [stock.density.slice(), stock.abundance()];
  const survey = surveyStock(design, stock, randomStream(seed, "survey"));
  const [random, observers] = [randomStream(seed, "fleet"), randomStream(seed, "observers")];
  const fleet = launchFleet(design, stock, seed, random);
  const catchError = errorFactor(design.catchError, random);
  const port = { x: -PORT_OFFSET * design.side, y: design.side / 2 };
  const tows: LoggedTow[] = [];
  const logbooks = new Logbooks();
  const unseen = drawVessels(design.vessels, design.unseenShare ?? 0, randomStream(seed, "unseen"));
  let landed = 0;
  let distanceTowed = 0;
  let unseenDistance = 0;
  let timeAdrift = 0;
  let fleetRate = 0;

  function towOnce({ index, track, skipper, deck, homeTime = 0 }: Vessel, observed: boolean): void {
    const duration = design.towDuration * (1 + DURATION_SPREAD * (2 * random() - 1));
    const [start, distance] = [track.fix(), design.towSpeed * duration];
    const caught = skipper.tow(duration);
    const seen = caught * catchError();
    if (observed && observers() < design.loggedShare) {
      const slip = observers() < design.wildShare ? (observers() < 0.5 ? 0.1 : 10) : 1;
      tows.push({ vessel: index, start, end: track.fix(), catch: seen * slip });
    }
    logbooks.haul(index, track.time, caught);
    landed += caught;
    if (unseen.has(index)) unseenDistance += distance;
    distanceTowed += distance;
    fleetRate += (seen / distance - fleetRate) * Math.max(distance / distanceTowed, 0.005);
    track.moveTo(track.x, track.y, duration * (1 / design.bottomTime - 1));
    timeAdrift += deck?.load(caught, homeTime) ?? 0;
    if (skipper.tiresOfGround(seen / distance, fleetRate)) skipper.findGround();
  }

  function act(vessel: Vessel): void {
    const trip = vessel.trips[vessel.trips.length - 1];
    if (vessel.homeTime === undefined) {
      vessel.track.appear({ ...port, time: dueTime(vessel) });
      logbooks.sail(vessel.index, vessel.track.time);
      vessel.homeTime = vessel.track.time + design.tripLength;
      vessel.skipper.findGround();
    } else if (vessel.track.time < vessel.homeTime) {
      towOnce(vessel, trip.observed);
    } else {
      vessel.track.steamTo(port.x, port.y);
      logbooks.land(vessel.index, vessel.track.time);
      vessel.deck?.clear();
      vessel.homeTime = undefined;
      vessel.trips.pop();
    }
  }

  // Vessels take turns in steps of half a tow, so that each meets the seabed as the others have left it.
  for (let now = 0; fleet.some(({ trips }) => trips.length > 0); now += design.towDuration / 2) {
    for (const vessel of fleet) while (dueTime(vessel) <= now) act(vessel);
  }
  tows.sort((a, b) => a.start.time - b.start.time);
  for (const { index, track } of fleet) addVelocityError(track.pings, randomStream(seed, "velocities", index));
  return {
    pings: fleet.map(({ index, track }) => (unseen.has(index) ? [] : track.pings)),
    logbooks: logbooks.written(design.logbookError ?? 0, seed),
    tows,
    survey,
    stock,
    initialDensity,
    initialAbundance,
    landed,
    areaSwept: distanceTowed * design.gearWidth,
    unseenAreaSwept: unseenDistance * design.gearWidth,
    timeAdrift,
  };
}

function dueTime({ track, trips, homeTime }: Vessel): number {
  if (homeTime !== undefined) return track.time;
  return trips.length === 0 ? Number.POSITIVE_INFINITY : Math.max(track.time, trips[trips.length - 1].start);
}

function launchFleet(design: FisheryDesign, stock: Stock, seed: number, random: Random): Vessel[] {
  const { vessels, efficiency } = design;
  const slot = design.season / design.trips;
  const linesInUse = new Map<Helm, TowLine>();
  const fleet = Array.from({ length: vessels }, (_, index): Vessel => {
    const track = new Track(design.pingInterval, randomStream(seed, "pings", index));
    const tactic = design.tactic === "mixed" ? TACTICS[index % TACTICS.length] : design.tactic;
    const skill = design.vesselSpread * Math.min(efficiency, 1 - efficiency) * ((2 * index + 1) / vessels - 1);
    const trips = Array.from({ length: design.trips }, (_, trip) => ({
      start: trip * slot + random() * (slot - design.tripLength),
      observed: false,
    })).reverse();
    const skipper =
      tactic === "learning"
        ? new LearningSkipper(design, stock, track, linesInUse, efficiency + skill, random)
        : new Skipper(design, stock, track, tactic, efficiency + skill, random);
    const deck = design.shuckingRate === undefined ? undefined : new Deck(design.shuckingRate, track, design.side);
    return { index, track, trips, skipper, deck };
  });
  const lottery = randomStream(seed, "observed trips");
  const drawn = fleet.flatMap(({ trips }) => trips.map((trip) => ({ trip, ticket: lottery() })));
  drawn.sort((a, b) => a.ticket - b.ticket);
  for (const { trip } of drawn.slice(0, Math.ceil(design.observerCoverage * drawn.length))) trip.observed = true;
  return fleet;
}

function surveyStock(design: FisheryDesign, stock: Stock, random: Random): SimulatedFishery["survey"] {
  const error = errorFactor(design.catchError, random);
  return Array.from({ length: design.surveyStations }, () => {
    const [x, y] = [design.side * random(), design.side * random()];
    return { x, y, catchRate: design.surveyEfficiency * stock.densityAt(x, y) * error() };
  });
}
