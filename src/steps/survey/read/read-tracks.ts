import type { ReadOptions, Roles } from "../../../formats/table/schema.js";
import { groupBy } from "../../../survey/hauls.js";
import type { Track } from "../../../survey/match-tracks.js";
import { type Input, readInput } from "../../read/read-input.js";
import type { StepContext } from "../../step.js";
import { readGroup, type TableGroup, withFilters } from "./read-tables.js";
import { rowOf, SURVEY_ROLES, type SurveyTable, TRACK_ROLES } from "./roles.js";

export async function readTracks(
  group: TableGroup,
  context: StepContext,
): Promise<{ tracks: Track[] } & Pick<Input<Roles>, "rows" | "rejected">> {
  // A column or a filter that is meant for the log need not be in the tracks.
  const read = (given: ReadOptions): Promise<SurveyTable> => {
    const shared = { ...given.shared, columns: { ...given.shared?.columns, ...given.columns } };
    const roles = group.has("tow") ? { ...TRACK_ROLES, tow: SURVEY_ROLES.tow } : TRACK_ROLES;
    return readGroup(group, roles, {
      ...withFilters({ ...given, shared }, (filter) => !given.where?.includes(filter)),
      columns: {},
    });
  };
  const table = await readInput(read, SURVEY_ROLES, context, { of: "track readings" });
  const readings = Array.from({ length: table.rowCount }, (_, index) => {
    const { text, number } = rowOf(table, index);
    return {
      name: text("haul"),
      time: number("time"),
      lon: number("lon"),
      lat: number("lat"),
      width: number("gearWidth"),
    };
  });
  const tracks = [...groupBy(readings, ({ name }) => name)].map(([name, own]) => ({ name, readings: own }));
  return { tracks, rows: table.rows, rejected: table.rejected };
}
