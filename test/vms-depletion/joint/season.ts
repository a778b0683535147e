import { fishingEffort } from "../../../dist/index.js";
import { parseCrs } from "../../../src/geo/crs.js";
import { projector } from "../../../src/geo/projection.js";
import { DAY } from "../../../src/numerics/units.js";
import { simulateFishery } from "../../../src/simulation/fishery/season.js";
import { SMALL_FISHERY } from "../../simulation/fishery/small-fishery.js";

const CRS = "EPSG:32631";
const { inverse } = projector(parseCrs(CRS));
const degrees = ({ x, y }) => inverse(490_000 + x, 10_000 + y);

/** A synthetic season on a small rough bed, as the plain columns that the library takes. */
export function season(changes = {}, effortOptions = {}) {
  const design = {
    ...SMALL_FISHERY,
    side: 16_000,
    vessels: 16,
    trips: 3,
    tripLength: 6 * DAY,
    roughness: 0.6,
    tactic: "learning",
    ...changes,
  };
  const truth = simulateFishery(design, 1);
  const fixes = truth.pings.flatMap((track, vessel) => track.map((ping) => ({ ...ping, vessel })));
  const pings = {
    vessel: fixes.map(({ vessel }) => vessel),
    time: fixes.map(({ time }) => time),
    lon: fixes.map((fix) => degrees(fix)[0]),
    lat: fixes.map((fix) => degrees(fix)[1]),
    speed: fixes.map(({ eastSpeed, northSpeed }) => Math.hypot(eastSpeed, northSpeed)),
    heading: fixes.map(
      ({ eastSpeed, northSpeed }) => ((Math.atan2(eastSpeed, northSpeed) * 180) / Math.PI + 360) % 360,
    ),
  };
  const of = (rows, columns) =>
    Object.fromEntries(Object.entries(columns).map(([name, value]) => [name, rows.map(value)]));
  const shared = { vessel: (row) => row.vessel, catch: (row) => row.catch };
  const lines = (rows) => of(rows, { ...shared, startTime: ({ start }) => start, endTime: ({ end }) => end });
  const { side } = design;
  const corners = [
    [0, 0],
    [side, 0],
    [side, side],
    [0, side],
    [0, 0],
  ];
  return {
    truth,
    pings,
    effort: fishingEffort(pings, { gearWidth: design.gearWidth, crs: CRS, ...effortOptions }),
    tows: of(truth.tows, {
      ...shared,
      startTime: ({ start }) => start.time,
      endTime: ({ end }) => end.time,
      startLon: ({ start }) => degrees(start)[0],
      startLat: ({ start }) => degrees(start)[1],
      endLon: ({ end }) => degrees(end)[0],
      endLat: ({ end }) => degrees(end)[1],
    }),
    days: lines(truth.logbooks.day),
    trips: lines(truth.logbooks.trip),
    area: { type: "Polygon", coordinates: [corners.map(([x, y]) => degrees({ x, y }))] },
  };
}
