import { InputError } from "../../base/errors.js";
import { listOf } from "../../base/text.js";
import { surveyPositions } from "../../survey/analyse-survey.js";
import { type HaulName, haulFinder } from "../../survey/hauls.js";
import { tracksAsHauls } from "../../survey/match-tracks.js";
import { option } from "../option.js";
import { readOptionsOf } from "../read/read-options.js";
import { defineStep, type StepContext } from "../step.js";
import { workingCrs } from "../working-crs.js";
import { SURVEY_HAULS } from "./kinds.js";
import { noCatchColumn } from "./read/catch-measure.js";
import { isOfUse, type OpenTable, openTables, shareHaulId } from "./read/open-tables.js";
import { type Catches, readCatches } from "./read/read-catches.js";
import { type Log, readLog } from "./read/read-log.js";
import { groupOf } from "./read/read-tables.js";
import { readTracks } from "./read/read-tracks.js";
import { SURVEY_ROLES } from "./read/roles.js";

export default defineStep({
  summary: "Reads a survey's haul log, its tracks and the catches of one species, and settles the working CRS.",
  inputs: {},
  options: {
    file: option.files({
      help: "The haul log: a download from AFSC, NWFSC, NEFSC or DATRAS, or a plain table. Add any GPS and net-sensor tracks.",
    }),
    catches: option.files({
      help: "A table of haul, species, and weight or number. By default, the catches are with the hauls.",
      optional: true,
    }),
    species: option.text({
      help: "The species, by its code or its name. A|B adds several together. Needed if the catches hold more than one.",
      optional: true,
    }),
  },
  output: SURVEY_HAULS,
  async run(_, { file, catches: catchFiles, species }, context) {
    const catchContext = catchFiles ? { ...context, name: "catches" } : context;
    const given = await openTables(file, context);
    const apart = catchFiles && (await openTables(catchFiles, catchContext));
    const sorted = sortTables(given, apart, context, catchContext);
    const logGroup = sorted.logs.length > 0 ? groupOf(sorted.logs) : undefined;
    const log = logGroup && (await readLog(logGroup, context));
    const sensors = sorted.tracks.length > 0 ? await readTracks(groupOf(sorted.tracks), context) : undefined;
    const speciesList = sorted.speciesLists.length > 0 ? groupOf(sorted.speciesLists) : undefined;
    const catches = await readCatches(groupOf(sorted.catches), speciesList, species, catchContext);

    const isLeftOut = leftOutTest(log, catches);
    const leftOutIds = new Set(log?.unfiltered?.map(({ id }) => id));
    for (const { id } of log?.hauls ?? []) leftOutIds.delete(id);
    const tracks = sensors?.tracks.filter(({ name }) => !leftOutIds.has(name)) ?? [];
    const hauls = log?.hauls ?? tracksAsHauls(tracks);
    const positions = surveyPositions(hauls, tracks);
    const crs = positions && workingCrs(positions, context);
    const isOneTable = sorted.logs.length > 0 && sorted.logs.every((table) => sorted.catches.includes(table));
    const inputs = [log, sensors, catches].flatMap((input) => input ?? []);
    const rejected = new Map(inputs.flatMap((input) => input.rejected.map((row) => [JSON.stringify(row), row])));
    return {
      value: {
        ...{ hauls, tracks, crs },
        records: catches.records.filter((record) => !isLeftOut(record)),
        recorded: catches.recorded.filter((name) => !isLeftOut(name)),
        species: catches.species.name,
        lookalikes: catches.species.lookalikes,
        unit: catches.unit,
        usualTowArea: logGroup?.agency?.towArea,
        mayLackZeros: isOneTable && catches.species.speciesCount === 1 && catches.recorded.length === hauls.length,
      },
      crs,
      rows: inputs.map(({ rows }) => rows),
      rejected: [...rejected.values()],
    };
  },
});

function sortTables(
  given: OpenTable[],
  apart: OpenTable[] | undefined,
  context: StepContext,
  catchContext: StepContext,
): Record<"logs" | "tracks" | "catches" | "speciesLists", OpenTable[]> {
  const all = [...given, ...(apart ?? [])];
  const tracks = given.filter(({ isTrack }) => isTrack);
  const hasLog = given.some(({ hasHauls, isTrack }) => hasHauls || isTrack);
  // Catches by stratum are enough, if every haul is a standard tow.
  const logs = given.filter(({ hasHauls, matches }) => (hasLog ? hasHauls : matches.has("stratum")));
  const withCatches = (apart ?? given).filter(({ hasCatches }) => hasCatches);
  // Beside a table of species, a weight in the log is that of all of them.
  const bySpecies = withCatches.filter(({ matches }) =>
    ["species", "speciesName", "scientificName"].some((role) => matches.has(role as "species")),
  );
  const catches = !apart && bySpecies.length > 0 ? bySpecies : withCatches;
  const { options } = readOptionsOf(catchContext, SURVEY_ROLES);
  if (logs.length + tracks.length === 0) {
    const { file, header } = given[0].source;
    throw new InputError(
      "It is no haul log: no column holds a position, a stratum, a swept area, a distance or a duration.",
      `Give the log with --hauls and the catches with --catches, or name the columns, as in --column lat=NAME. The columns are ${listOf(header.filter(Boolean), "and", 40)}.`,
      { file },
    );
  }
  if (catches.length === 0) throw noCatchColumn((apart?.[0] ?? logs[0] ?? given[0]).source, options);
  const speciesLists = all.filter(({ isSpeciesList }) => isSpeciesList);
  const used = new Set([...logs, ...tracks, ...catches, ...speciesLists].map(({ source }) => source.file));
  for (const table of all.filter(({ source }) => !used.has(source.file))) {
    const what = isOfUse(table) ? "is of no use beside the other tables" : "holds no hauls, catches or track";
    context.warn(`${table.source.file} ${what}, so it was not read.`);
  }
  const areJoined =
    logs.length > 0 && [...logs, ...catches].every((table) => logs.includes(table) && catches.includes(table));
  const nameless = [...logs, ...catches].find(({ agency, matches }) => !agency?.idParts && !matches.has("haul"));
  if (nameless && !areJoined) {
    const { file, header } = nameless.source;
    const cure = `Name it with --column haul=NAME. The columns are ${listOf(header.filter(Boolean), "and", 40)}.`;
    throw new InputError("No column holds the haul, by which the catches are joined to the log.", cure, { file });
  }
  shareHaulId([...logs, ...catches]);
  return { logs, tracks, catches, speciesLists };
}

/** A filter on a column that only the log has leaves the catches of its hauls behind, which is no fault. */
function leftOutTest(log: Log | undefined, catches: Catches): (name: HaulName) => boolean {
  const isOfLogAlone = (key: string): boolean => key.startsWith("where.") && !catches.applied.has(key);
  if (!log?.unfiltered || ![...log.applied].some(isOfLogAlone)) return () => false;
  const [amongAll, amongKept] = [log.unfiltered, log.hauls].map((hauls) => haulFinder(hauls));
  return (name) => amongAll(name) !== undefined && amongKept(name) === undefined;
}
