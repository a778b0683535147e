import { InputError } from "../../base/errors.js";
import { formatPercent, listOf } from "../../base/text.js";
import type { Roles } from "../../formats/table/schema.js";
import { degreeChunks, degreeExtent } from "../../geo/degree-extent.js";
import { containsTest } from "../../geo/polygons.js";
import { jumps, LONGEST_JUMP_RUN, tooSoon } from "../../vms/cleaning.js";
import { markStays, nearPorts } from "../../vms/ports.js";
import { dropWhere, type Rule, Sieve } from "../../vms/sieve.js";
import { option } from "../option.js";
import { readInput } from "../read/read-input.js";
import { defineStep, type StepContext } from "../step.js";
import { type FleetPings, PINGS } from "./kinds.js";

const PORT_ROLES = { lat: { type: "latitude" }, lon: { type: "longitude" } } as const satisfies Roles;
const [NEAR_PORT, IN_PORT, ON_LAND] = ["near a port", "in a port's area", "on land"];
/** Metres, as in the ICES workflow. */
const PORT_RADIUS = 3000;
/** Polygons are read this many degrees beyond the pings. */
const MARGIN = 0.1;
/** A coastline that takes more of the pings than this is probably too coarse, or is the sea. */
const DOUBTFUL_LAND_SHARE = 0.5;
const DOUBTFUL_JUMP_SHARE = 0.05;

export default defineStep({
  summary: "Drops pings that jump, come too soon, or lie in port or on land. A rule runs only if its option is given.",
  inputs: { pings: PINGS },
  options: {
    maxSpeed: option.quantity("speed", {
      help: "Drops up to three pings in a row that jump away and back faster than this, such as 20kn.",
      optional: true,
    }),
    minJump: option.quantity("length", { help: "A shorter move is never a jump.", min: 0, default: "200m" }),
    thin: option.quantity("duration", {
      help: "Drops a ping that comes sooner than this after the last one kept. ICES uses 5min.",
      optional: true,
    }),
    ports: option.files({ help: "Ports as points: lat and lon. Pings near one are dropped.", optional: true }),
    portRadius: option.quantity("length", {
      help: "How near one of --ports a ping is in port, in true metres.",
      max: 100_000,
      default: `${PORT_RADIUS / 1000}km`,
    }),
    portAreas: option.file({ help: "Ports as polygons. Pings inside one are dropped.", optional: true }),
    harbourApproach: option.quantity("length", {
      help: "Slow steaming out of or into port is not fishing, up to this far from the vessel's ping in port.",
      min: 0,
      default: "5km",
    }),
    land: option.file({ help: "Land as polygons. Pings on it are dropped.", optional: true }),
  },
  output: PINGS,
  async run({ pings }, { maxSpeed, minJump, thin, ports, portRadius, portAreas, harbourApproach, land }, context) {
    if (!ports && portRadius !== PORT_RADIUS) context.warn("--port-radius has no effect without --ports.");
    if (!(maxSpeed || thin || ports || portAreas || land)) return { value: pings };
    const count = pings.time.length;
    const sieve = new Sieve(count);
    const limits = maxSpeed && { maxSpeed, minDistance: minJump, longestRun: LONGEST_JUMP_RUN };
    const jumped = limits ? sieve.apply("jumped away and back", jumps(pings, limits)) : 0;
    if (jumped > Math.max(2 * LONGEST_JUMP_RUN, DOUBTFUL_JUMP_SHARE * count)) {
      context.warn(
        `--max-speed dropped ${formatPercent(jumped / count)} of the pings, which is too many for errors. It may be too low, or several vessels may share an id, and the effort of all but one is then missing.`,
      );
    }
    if (thin) sieve.apply("thinned", tooSoon(pings, thin));
    const points = ports && (await readInput(ports, PORT_ROLES, { ...context, name: "ports" }));
    if (points) sieve.apply(NEAR_PORT, nearPorts(pings, pings.crs, points.columns, portRadius));
    if (portAreas) sieve.apply(IN_PORT, await inside(portAreas, pings, context));
    if ((ports || portAreas) && !sieve.dropped[NEAR_PORT] && !sieve.dropped[IN_PORT]) {
      context.warn("No ping lies in any port. Check the ports' positions, and --port-radius.");
    }
    const onLand = land ? sieve.apply(ON_LAND, await inside(land, pings, context)) : 0;
    if (sieve.kept === 0) {
      const counts = Object.entries(sieve.dropped).map(([reason, dropped]) => `${dropped} ${reason}`);
      throw new InputError(
        `No ping is left after cleaning: ${listOf(counts)}.`,
        "Check --port-radius, and that the polygons are ports and land and not the sea.",
        pings.place,
      );
    }
    if (onLand > DOUBTFUL_LAND_SHARE * count) {
      context.warn(`${formatPercent(onLand / count)} of the pings are on land. Check that ${land} is fine enough.`);
    }
    const ashore = { port: sieve.fatesOf([NEAR_PORT, IN_PORT]), land: sieve.fatesOf([ON_LAND]) };
    const marks = ports || portAreas || land ? markStays(pings, sieve.fate, ashore, harbourApproach) : pings.marks;
    return {
      value: sieve.keep({ ...pings, marks, extent: sieve.kept === count ? pings.extent : undefined }),
      rows: [{ of: "pings", in: count, out: sieve.kept, dropped: sieve.dropped }, ...(points ? [points.rows] : [])],
      rejected: points?.rejected,
    };
  },
});

async function inside(file: string, pings: FleetPings, context: StepContext): Promise<Rule> {
  const { readArea } = await import("../read/read-area-file.js");
  const [west, south, east, north] = pings.extent ?? degreeExtent(degreeChunks(pings, pings.crs));
  const { polygons } = await readArea(file, pings.crs, context, {
    within: [west - MARGIN, south - MARGIN, (east < west ? east + 360 : east) + MARGIN, north + MARGIN],
  });
  const contains = containsTest(polygons);
  return dropWhere((row) => contains(pings.x[row], pings.y[row]));
}
