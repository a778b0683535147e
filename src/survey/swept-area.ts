import { InputError } from "../base/errors.js";
import { countOf } from "../base/text.js";
import { nearbyDistance } from "../geo/ellipsoid.js";
import { median } from "../numerics/statistics.js";
import type { HaulDoubt } from "./doubts.js";
import {
  type DistanceSource,
  durationOf,
  endsOf,
  groupBy,
  idKey,
  type LoggedHaul,
  type Position,
  type WidthSource,
} from "./hauls.js";
import { bottomTimes } from "./match-tracks.js";
import { type MeasuredTrack, measureTrack, type Reading } from "./track.js";

export interface SweptAreaRules {
  /** For hauls with no width of their own. */
  gearWidth?: number;
  /** The area of a standard tow, for hauls whose own cannot be found. */
  towArea?: number;
}

/** What a haul swept. A figure that cannot be found is NaN, and its source is empty. */
export interface Sweep {
  sweptArea: number;
  distance: number;
  width: number;
  distanceSource: DistanceSource | "";
  widthSource: WidthSource | "";
  /** From start to end. It has fewer than two points if the log does not give both. */
  path: (Position & { width?: number })[];
}

export interface SweptHaul extends Sweep {
  haul: LoggedHaul;
  /** Set where the haul has readings. Null if they could not be used. */
  track?: MeasuredTrack | null;
  /** Its speed as a share of the period's median. */
  relativeSpeed: number;
}

const LEAST_FULL_COVERAGE = 0.95;
/** Ends may be this much further apart than twice the distance towed, since old logs give whole minutes of arc. */
const ROUNDING_METRES = 3000;

/** The swept area of each of a period's valid hauls, with its distance and width each from the first source there is. */
export function sweepHauls(
  hauls: readonly LoggedHaul[],
  readings: ReadonlyMap<LoggedHaul, Reading[]>,
  { gearWidth = Number.NaN, towArea = Number.NaN }: SweptAreaRules,
): SweptHaul[] {
  const measured = hauls.map((haul) => {
    const own = readings.get(haul);
    const track = own && (measureTrack(own, ...bottomTimes(haul)) ?? null);
    const duration = durationOf(haul) || (track?.duration ?? Number.NaN);
    const distance = firstAboveZero<DistanceSource>(
      ["track", track?.distance],
      ["column", haul.distance],
      ["speed", haul.speed * duration],
      ["ends", distanceBetweenEnds(haul)],
    );
    const width = firstAboveZero<WidthSource>(["track", track?.width], ["column", haul.width]);
    return { haul, track, duration, distance, width };
  });
  const medianSpeed = median(measured.map(({ distance, duration }) => distance.value / duration));
  const doorSpreadOf = ({ doorSpread }: LoggedHaul): number => (doorSpread > 0 ? doorSpread : Number.NaN);
  const gears = new Map<string, { width: number; wingsPerDoors: number }>();
  for (const [gear, members] of groupBy(measured, ({ haul }) => idKey(haul.gear))) {
    gears.set(gear, {
      width: median(members.map(({ width }) => width.value)),
      wingsPerDoors: median(members.map(({ haul, width }) => width.value / doorSpreadOf(haul))),
    });
  }

  return measured.map(({ haul, track, duration, ...own }): SweptHaul => {
    const gear = gears.get(idKey(haul.gear));
    const distance = own.distance.source ? own.distance : firstAboveZero(["median-speed", medianSpeed * duration]);
    const width = own.width.source
      ? own.width
      : firstAboveZero<WidthSource>(
          ["gear-width", gearWidth],
          ["door-spread", gear && doorSpreadOf(haul) * gear.wingsPerDoors],
          ["median-width", gear?.width],
        );
    const product = distance.value * width.value;
    const area = firstAboveZero(["swept-area", haul.sweptArea], ["product", product], ["standard-tow", towArea]);
    const whole = area.source === "product" ? "" : area.source;
    return {
      haul,
      track,
      sweptArea: area.value,
      distance: (whole ? own.distance : distance).value,
      width: (whole ? own.width : width).value,
      distanceSource: whole || distance.source,
      widthSource: whole || width.source,
      path: track?.path ?? endsOf(haul),
      relativeSpeed: whole ? Number.NaN : own.distance.value / duration / medianSpeed,
    };
  });
}

function firstAboveZero<const Source extends string>(
  ...candidates: [source: Source, value: number | undefined][]
): { source: Source | ""; value: number } {
  const [source, value = Number.NaN] = candidates.find(([, figure = 0]) => figure > 0) ?? ([""] as const);
  return { source, value };
}

export function distanceBetweenEnds(haul: LoggedHaul): number {
  const [start, end] = endsOf(haul);
  return end ? nearbyDistance(start.lon, start.lat, end.lon, end.lat) : Number.NaN;
}

/** Refuses hauls that lack only a width, since one figure from the user would let them all count. */
export function requireWidths(hauls: readonly SweptHaul[], period: string): void {
  const lacking = hauls.filter(({ distance, sweptArea }) => distance > 0 && Number.isNaN(sweptArea));
  if (lacking.length === 0) return;
  const { id, gear, place } = lacking[0].haul;
  const which = `${gear && ` with the gear ${gear}`}${period && ` in ${period}`}`;
  throw new InputError(
    `No haul${which} has a measured width, so there is no swept area for ${countOf(lacking.length, "haul")}, such as ${id}.`,
    "Give the width between the wings with `gearWidth`.",
    place,
  );
}

export function* doubtsAboutSweeps(hauls: readonly SweptHaul[]): Iterable<HaulDoubt> {
  const idsWhere = (test: (swept: SweptHaul) => unknown): string[] => hauls.filter(test).map(({ haul }) => haul.id);
  const known = hauls.filter(({ sweptArea }) => sweptArea > 0);
  const hasTracks = hauls.some(({ track }) => track);
  for (const [source, { length }] of groupBy(known, (swept) => swept.distanceSource)) {
    if (source === "standard-tow") {
      const area = known.find((swept) => swept.distanceSource === source)?.sweptArea ?? 0;
      yield { code: "standard-tow", hauls: length, area };
    } else if (
      source === "speed" ||
      source === "ends" ||
      source === "median-speed" ||
      (source === "column" && hasTracks)
    )
      yield { code: "distance-fallback", source, hauls: length };
  }
  for (const [source, { length }] of groupBy(known, (swept) => swept.widthSource)) {
    // A width that the user gave for every haul is no fallback.
    const isChosen = source === "gear-width" && length === known.length;
    if (!isChosen && (source === "gear-width" || source === "door-spread" || source === "median-width"))
      yield { code: "width-fallback", source, hauls: length };
  }
  const found = {
    "odd-speed": idsWhere(({ relativeSpeed }) => relativeSpeed < 0.5 || relativeSpeed > 2),
    "ends-far-apart": idsWhere(
      ({ haul, track, distance }) => !track && distanceBetweenEnds(haul) > 2 * distance + ROUNDING_METRES,
    ),
    "track-unusable": idsWhere(({ track }) => track === null),
    "track-uncut": idsWhere(
      ({ haul, track, distanceSource }) => track && distanceSource === "track" && bottomTimes(haul).some(Number.isNaN),
    ),
    "track-short": idsWhere(({ track }) => track && track.coverage < LEAST_FULL_COVERAGE),
    "track-spikes": idsWhere(({ track }) => track?.spikes),
  };
  for (const [code, ids] of Object.entries(found))
    if (ids.length > 0) yield { code: code as keyof typeof found, hauls: ids };
}
