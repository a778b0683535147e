/** How skippers work a ground: turning about a mark, towing straight up and down, or following their catches. */
export const TACTICS = ["circling", "lanes", "roaming"] as const;
export type Tactic = (typeof TACTICS)[number];

/** In metres. It gives about the covariances of the counts of scallops on Georges Bank. */
export const DEFAULT_CLUMP_SIZE = 3500;

/** Everything that decides a simulated season, in metres and seconds. */
export interface FisheryDesign {
  /** The side of the square that holds the stock. */
  side: number;
  /** Catch per nautical mile of a perfect gear's path. */
  meanDensity: number;
  /** The standard deviation of ln(density). */
  patchiness: number;
  /** The distance at which the correlation of ln(density) has fallen to about 0.14. */
  patchSize: number;
  /** ln(1 + CV²) of the clumps that lie on those patches: the variance of ln(density) in a lognormal bed as uneven. */
  roughness?: number;
  /** The diameter of a circle as large as the mean clump. */
  clumpSize?: number;

  vessels: number;
  /** Per vessel. */
  trips: number;
  tripLength: number;
  season: number;
  tactic: Tactic | "mixed" | "learning";
  /** A ground is chosen in proportion to its supposed density to this power; 0 is blind fishing. */
  targeting: number;

  /** The fleet's mean. */
  efficiency: number;
  /** The best and worst vessels differ from the mean by this share of its distance from 0 or 1, whichever is nearer. */
  vesselSpread: number;
  gearWidth: number;
  towSpeed: number;
  towDuration: number;
  /** The share of the time on a ground that the gear is down. */
  bottomTime: number;
  /** Bushels an hour. Without it, the crew keeps up with any catch. */
  shuckingRate?: number;

  pingInterval: number;
  /** The share of the vessels that send no pings. */
  unseenShare?: number;
  /** The coefficient of variation of a logbook line's catch. */
  logbookError?: number;
  /** The share of trips that carry an observer. */
  observerCoverage: number;
  /** The share of an observed trip's tows that are logged. */
  loggedShare: number;
  /** The coefficient of variation of a recorded catch. */
  catchError: number;
  /** The share of logged catches whose decimal point is one place out. */
  wildShare: number;
  surveyStations: number;
  surveyEfficiency: number;
}

/** Positions are in metres from the south-west corner of the square, and times in seconds from the opening. */
export interface Fix {
  x: number;
  y: number;
  time: number;
}

/** With the velocity that the receiver reported, in metres a second along the square's sides. */
export interface Ping extends Fix {
  eastSpeed: number;
  northSpeed: number;
}

/** A vessel's catch in one trip, from port to port, or in one day. */
export interface LogbookLine {
  vessel: number;
  start: number;
  end: number;
  catch: number;
}

export interface LoggedTow {
  vessel: number;
  start: Fix;
  end: Fix;
  catch: number;
}
