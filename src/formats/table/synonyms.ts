import { headerKey } from "./headers.js";

/**
 * The well-known headers of the standard roles, in ranks from the surest down. A column of a higher rank wins, and two
 * columns of the same rank are a question for the user.
 */
const RANKS: Record<string, string[]> = {
  vessel: [
    "vessel, vessel id, vessel no, vessel number, vessel code, ship id, boat id",
    "mmsi, ssvid",
    "ve ref, cfr, permit, vessel permit, docnum",
    "call sign, radio call sign, ircs, radiokallesignal",
    "ship, boat, vessel name, ship name, boat name, platform, fartøy, navire, buque, schiff",
    "imo",
  ],
  time: [
    "time, date time, timestamp, utc, utc time, gmt time, utc date time, base date time, position time, fix time, time of day, tidspunkt",
    "gps time, report time, ping time, position date time, epoch, unix time, local time, local date time, tid, klokkeslett, zeit, uhrzeit, heure, hora",
  ],
  date: [
    "date, utc date, gmt date, position date",
    "gps date, report date, fix date, local date, tow date, dato, datum, fecha",
  ],
  lat: [
    "lat, latitude, decimal latitude, decdeg lat, breddegrad, latitud, breite",
    "ship lat, vessel lat, gps lat, gps latitude, pos lat, position latitude",
    "y, point y, ycoord, northing, utm y, utm northing, y utm",
  ],
  lon: [
    "lon, long, lng, longitude, decimal longitude, decdeg lon, lengdegrad, longitud, länge",
    "ship lon, vessel lon, gps lon, gps longitude, pos lon, position longitude",
    "x, point x, xcoord, easting, utm x, utm easting, x utm",
  ],
  speed: ["speed, sog, speed over ground, ground speed, tow speed, towing speed, fart", "vessel speed, knots"],
  heading: ["course, cog, course over ground, kurs", "heading, bearing", "true heading, direction"],
  gear: ["gear, gear code, gear type, le gear", "metier"],
  trip: ["trip, trip id, trip no, trip number, ft ref"],
  tow: [
    "tow, tow id, tow no, tow nr, tow num, tow number",
    "haul, haul id, haul no, haul nr, haul num, haul number",
    "pid, set id, set no, set number, track id",
  ],
  station: ["station, station id, station no, station number, stn", "site, site id"],
  duration: ["duration, tow duration, haul duration, tow dur, haul dur", "minutes towed, hours towed, tow minutes"],
  distance: ["distance, tow distance, haul distance, distance towed, tow length, dist"],
  depth: ["depth, bottom depth, water depth, tow depth", "mean depth, avg depth, average depth"],
  catch: ["catch", "total catch, tot catch, catch weight, catch wt, catch number, catch no, number caught"],
  effort: ["effort"],
  value: ["value", "cpue, density, catch rate", "catch, total catch, tot catch"],
};

const ENDS = {
  start: ["start, begin, beg, starting, shoot, shot, set", "from"],
  end: ["end, stop, ending, finish", "haul, to"],
};

const keysOf = (list: string): string[] => list.split(",").map(headerKey);

/** The ranks of a role's headers, as keys. Those of `startLat` and the like are made from those of `lat`. */
export function synonymRanks(role: string): string[][] {
  const [, end, base] = /^(start|end)(Time|Date|Lat|Lon)$/.exec(role) ?? [];
  if (end !== "start" && end !== "end") return Object.hasOwn(RANKS, role) ? RANKS[role].map(keysOf) : [];
  const ranks = synonymRanks(base.toLowerCase()).flatMap((names) =>
    ENDS[end].map((words) =>
      keysOf(words).flatMap((word) => names.flatMap((name) => [word + name, name + word, `tow${word}${name}`])),
    ),
  );
  if (base === "Time") return [...ranks, [end, `tow${end}`], end === "start" ? synonymRanks("time")[0] : []];
  return base === "Date"
    ? ranks
    : [...ranks, synonymRanks(base.toLowerCase())[0].map((name) => name + (end === "start" ? 1 : 2))];
}
