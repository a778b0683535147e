import { countOf } from "../../base/text.js";
import { truePolygonsArea } from "../../geo/true-area.js";
import { sum } from "../../numerics/statistics.js";
import type { Result } from "../../products/result.js";
import { publicTest, zoneRemainders } from "../../vms/confidentiality.js";
import { sweepsOf } from "../../vms/sweeps.js";
import { type CellTotals, NO_TOTALS } from "../../vms/tally.js";
import { tallyZones } from "../../vms/zones.js";
import { AREA, NOTHING } from "../kinds.js";
import { defineStep, optional } from "../step.js";
import { FISHING_EFFORT, PUBLISHED_CELLS } from "./kinds.js";
import { BY_OPTION, checkBy, groupingOf, totalsColumns } from "./totals-columns.js";

export default defineStep({
  summary: "Tabulates hours, vessels, swept area and catch inside polygons, such as closed areas.",
  inputs: { effort: FISHING_EFFORT, zones: AREA, published: optional(PUBLISHED_CELLS) },
  options: { by: BY_OPTION },
  output: NOTHING,
  check: checkBy,
  run({ effort, zones: { features, polygons, crs }, published }, { by = [] }, context) {
    const { minVessels } = effort;
    const sweeps = sweepsOf(effort);
    const zones = features.map((feature) => feature.polygons);
    const { groupOf } = groupingOf(effort, by);
    const fished = tallyZones(sweeps, zones, groupOf);
    const rows = fished.filter(
      publicTest(minVessels, published ? zoneRemainders(sweeps, zones, published, groupOf, minVessels) : []),
    );
    const results: Record<string, Result> = {};
    if (minVessels > 1) {
      // A zero, a total over all zones or the amount withheld would each give away what a withheld zone holds.
      context.warn(
        `effort-zones.csv lists only where ${countOf(minVessels, "vessel")} or more fished` +
          `${published ? ", and no row that would give away what effort-cells.csv withholds" : ""}. A missing row may not mean no effort.`,
      );
    } else {
      const minutes = sum(tallyZones(sweeps, [polygons]).map((totals) => totals.minutes));
      results.zoneMinutes = { value: minutes, unit: "min", label: "Effort inside the zones" };
      if (minutes === 0) context.warn("No effort lies in any zone. If some should, check the zones on the map.");
      if (by.length === 0) rows.push(...unfished(zones.length, fished));
    }
    rows.sort((a, b) => a.column - b.column || a.group - b.group);
    const areas = zones.map((zone) => truePolygonsArea(zone, crs));
    return {
      value: null,
      results,
      products: [
        {
          kind: "table",
          name: "effort-zones",
          title: "Effort inside the zones",
          inReport: true,
          rowCount: rows.length,
          columns: [
            { name: "zone", type: "text", title: "Zone", values: (row) => features[rows[row].column].name },
            ...totalsColumns(rows, ({ column }) => areas[column], effort, by),
          ],
        },
      ],
    };
  },
});

function unfished(zoneCount: number, fished: CellTotals[]): CellTotals[] {
  const seen = new Set(fished.map((totals) => totals.column));
  return Array.from({ length: zoneCount }, (_, column) => column)
    .filter((column) => !seen.has(column))
    .map((column) => ({ column, row: 0, group: 0, ...NO_TOTALS }));
}
