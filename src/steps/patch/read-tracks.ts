import { InputError } from "../../base/errors.js";
import { countOf } from "../../base/text.js";
import { chooseCrs, dataCore } from "../../geo/choose-crs.js";
import type { Crs } from "../../geo/crs.js";
import { pick } from "../../numerics/arrays.js";
import { trackDoubts } from "../../patch/track-doubts.js";
import { readInput } from "../read/read-input.js";
import { defineStep, optional, type StepContext } from "../step.js";
import { worded } from "../wording.js";
import { type BuiltExperiment, buildTracks, type Positions, type Source } from "./build-tracks.js";
import { eachExperiment, labelAt, rowsByExperiment } from "./experiments.js";
import { type Experiments, TOW_LOGS, TOW_TRACKS, type TowLog } from "./kinds.js";
import { TRACK_OPTIONS, TRACK_ROLES, type TrackOptions } from "./track-options.js";
import { TRACK_WARNINGS } from "./warnings.js";

const STRAY = "far from the rest of its tow";

export default defineStep({
  summary: "Reads the positions of depletion tows, cuts a continuous log into tows, and projects them to metres.",
  inputs: { log: optional(TOW_LOGS) },
  options: TRACK_OPTIONS,
  output: TOW_TRACKS,
  check({ sensor, sensorBelow, sensorAbove, cutBy }) {
    if ((sensor === undefined) !== (sensorBelow === undefined && sensorAbove === undefined)) {
      throw new InputError(
        "A sensor and its threshold go together.",
        "Give --sensor with --sensor-below or --sensor-above.",
      );
    }
    if (sensor !== undefined && cutBy !== "auto") {
      throw new InputError("--sensor and --cut-by each say how to cut the tows.", "Give one of them.");
    }
  },
  async run({ log }, options, context) {
    const table = await readPositions(options, context);
    const {
      experiments: built,
      failed,
      doubts,
    } = eachExperiment(sources(table, log), context, (source, own) => {
      const done = buildTracks(table, source, options, own);
      own.doubt(worded(trackDoubts(done.experiment.tows, done.experiment.gearWidth), TRACK_WARNINGS));
      return done;
    });
    const strays = built.flatMap(({ strayRows }) => strayRows);
    if (strays.length > 0) context.warn(`${countOf(strays.length, "position")} lay ${STRAY}: see rejected.csv.`);
    const used = new Set(built.flatMap(({ usedRows }) => usedRows)).size;
    const dropped = {
      ...table.rows.dropped,
      [STRAY]: strays.length,
      "in no tow": table.rowCount - used - strays.length,
    };
    const crs = commonCrs(table, built);
    return {
      value: { crs, experiments: built.map(({ experiment }) => experiment), failed },
      crs,
      doubts,
      rows: [{ ...table.rows, out: used, dropped }],
      rejected: [...table.rejected, ...strays.map((row) => ({ ...table.placeOf(row), reason: STRAY }))],
    };
  },
});

async function readPositions({ file, sensor }: TrackOptions, context: StepContext): Promise<Positions> {
  const request = { of: "positions" };
  if (sensor === undefined) return readInput(file, TRACK_ROLES, context, request);
  const roles = { ...TRACK_ROLES, sensor: { type: "number", blanks: true } } as const;
  const table = await readInput(file, roles, context, { ...request, columns: { sensor } });
  return { ...table, readings: table.columns.sensor };
}

/** Pairs each experiment's positions with its tow log. One file of positions may serve all that the log names. */
function sources(table: Positions, logs: Experiments<TowLog> | undefined): Experiments<Source> {
  const groups = rowsByExperiment(table);
  if (!logs) return { experiments: [...groups].map(([name, rows]) => ({ name, rows })), failed: [] };
  const { experiments, failed } = logs;
  const shared = groups.get("");
  if (experiments[0].name === "") {
    if (groups.size > 1) {
      const place = { file: experiments[0].tows[0].place.file };
      throw new InputError(
        "The tracks name several experiments, but the tow log names none.",
        "Add an experiment column.",
        place,
      );
    }
    return { experiments: [...groups].map(([name, rows]) => ({ name, rows, log: experiments[0] })), failed };
  }
  if (shared) return { experiments: shareRows(table, shared, experiments), failed };
  const names = new Set([...experiments.map(({ name }) => name), ...groups.keys()]);
  for (const { name } of failed) names.delete(name);
  const logOf = (name: string): TowLog => experiments.find((log) => log.name === name) ?? { name, tows: [] };
  return { experiments: [...names].map((name) => ({ name, rows: groups.get(name) ?? [], log: logOf(name) })), failed };
}

/** Gives each experiment the positions that name no other experiment's tow. */
function shareRows({ columns: { tow }, placeOf }: Positions, rows: number[], logs: TowLog[]): Source[] {
  const owners = new Map<string, TowLog>();
  const tracked = new Set(tow.labels);
  for (const log of logs) {
    for (const { id } of log.tows.filter(({ id }) => tracked.has(id))) {
      if (owners.has(id)) {
        const problem = `Tow ${id} is in several experiments of the tow log, but the tracks name no experiment.`;
        throw new InputError(problem, "Add an experiment column.", { file: placeOf(0).file });
      }
      owners.set(id, log);
    }
  }
  return logs.map((log) => ({
    name: log.name,
    rows: rows.filter((row) => (owners.get(labelAt(tow, row)) ?? log) === log),
    log,
  }));
}

function commonCrs({ columns: { lon, lat } }: Positions, built: BuiltExperiment[]): Crs {
  const { crs } = built[0].experiment;
  if (built.every(({ experiment }) => experiment.crs.definition === crs.definition)) return crs;
  const rows = built.flatMap(({ usedRows }) => usedRows);
  return chooseCrs(dataCore({ lon: pick(lon, rows), lat: pick(lat, rows) }));
}
