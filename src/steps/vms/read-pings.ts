import { InputError } from "../../base/errors.js";
import { countOf, formatNumber } from "../../base/text.js";
import { headerReadings } from "../../formats/table/headers.js";
import type { Roles, Table } from "../../formats/table/schema.js";
import { synonymRanks } from "../../formats/table/synonyms.js";
import { PING_FAULTS, preparePings } from "../../vms/prepare-pings.js";
import { speedUnitDoubts } from "../../vms/speed-units.js";
import { option } from "../option.js";
import { defineStep, type StepContext } from "../step.js";
import { workingCrs } from "../working-crs.js";
import { wordedFleetDoubts } from "./fleet-warnings.js";
import { PINGS } from "./kinds.js";
import { readDiscreetly } from "./read-discreetly.js";
import { rejectedPings } from "./rejected-pings.js";

const ROLES = {
  vessel: { type: "label", orFileName: true },
  time: { type: "time" },
  lat: { type: "latitude" },
  lon: { type: "longitude" },
  speed: { type: "number", dimension: "speed", unit: "kn", optional: true },
  heading: { type: "number", optional: true },
  gear: { type: "label", optional: true },
  gearWidth: { type: "number", dimension: "length", unit: "m", optional: true },
  trip: { type: "label", optional: true },
  haul: { type: "label", names: ["haul id", "haul no", "haul number", "tow"], optional: true },
} as const satisfies Roles;

/** Beside those of an end's latitude, the keys of headers that only a log of tows has. */
const TOW_HEADERS = ["hauldur", "haulduration", "towdur", "towduration", "gislathend", "decdegendlat"];

export default defineStep({
  summary: "Reads vessel positions, sorts and projects them, and drops duplicates, impossible positions and strays.",
  inputs: {},
  options: {
    file: option.files({ help: "Vessel positions (VMS, AIS or GPS): vessel, time, lat and lon." }),
    speedSource: option.choice(["derived", "reported"], {
      help: "Whether a ping's speed is the straight line from the vessel's previous ping, or the file's speed column.",
      default: "derived",
    }),
    strayDistance: option.quantity("length", {
      help: "A single ping that jumps further than this from its vessel's track, at over 100 kn, is dropped.",
      default: "100km",
    }),
    minVessels: option.integer({
      help: "Withholds from every output each cell that fewer vessels fished, and all tracks. 3 is usual.",
      min: 1,
      default: "1",
    }),
  },
  output: PINGS,
  async run(_inputs, { file, speedSource, strayDistance, minVessels }, context) {
    const input = await readDiscreetly(file, ROLES, context, {
      of: "pings",
      minVessels,
      skippedChecks: ["spellings", "overlaps"],
    });
    const place = { file: input.placeOf(0).file };
    const { columns } = input;
    if (speedSource === "reported" && !columns.speed?.some((speed) => speed >= 0)) {
      throw new InputError(
        "--speed-source reported needs a column of speeds, and none has a value.",
        "Name it with --column speed=NAME, or use --speed-source derived.",
        place,
      );
    }
    if (columns.lat.every((lat, row) => lat === 0 && columns.lon[row] === 0)) {
      throw new InputError("Every ping is at 0°N 0°E.", "Name the columns with --column lat=NAME,lon=NAME.", place);
    }
    warnOfTowLog(input, context);
    // The table's arrays are this step's own, so they are sorted, projected and thinned where they lie.
    const { pings, crs, sieve, order, extent, doubts } = preparePings(columns, strayDistance, (sample) =>
      workingCrs(sample, context),
    );
    const strays = sieve.dropped[PING_FAULTS.stray];

    const warnOf = (count: number, what: string): void => {
      if (count > 0) context.warn(`Dropped ${countOf(count, "ping")} ${what}. rejected.csv gives the lines.`);
    };
    warnOf(sieve.dropped[PING_FAULTS.impossible], "at 0°N 0°E, which is what a receiver sends when it has no fix");
    warnOf(strays, `over ${formatNumber(strayDistance / 1000)} km off the vessel's track`);
    const kept = sieve.keep(pings, { inPlace: true });
    const unitDoubts = speedSource === "reported" ? speedUnitDoubts(kept) : [];
    return {
      doubts: wordedFleetDoubts([...doubts, ...unitDoubts], minVessels, context.name),
      value: {
        ...kept,
        crs,
        place,
        speedSource,
        minVessels,
        extent: strays === 0 ? extent : undefined,
      },
      crs,
      rows: [{ ...input.rows, out: sieve.kept, dropped: { ...input.rows.dropped, ...sieve.dropped } }],
      rejected: rejectedPings(input, sieve, order),
    };
  },
});

/** A row that has an end as well as a start is a tow, unless a tow has many such rows. */
function warnOfTowLog(
  { otherHeaders, columns: { haul }, rowCount, placeOf }: Table<typeof ROLES>,
  context: StepContext,
): void {
  const keys = [...synonymRanks("endLat").flat(), ...TOW_HEADERS];
  const end = otherHeaders.find((header) => headerReadings(header).some(({ key }) => keys.includes(key)));
  if (end === undefined) return;
  const continuing = haul?.codes.filter((code, row) => code === haul.codes[row - 1]).length ?? 0;
  if (2 * continuing > rowCount) return;
  context.warn(
    `${placeOf(0).file} has the column "${end}", so it seems to be a tow log, with a row for each haul. Its rows were taken as pings, which makes the effort the time between hauls and not the time towed. ` +
      "Give vessel positions here, several for each tow.",
  );
}
