import { hoursOf } from "../../data-call/accounts.js";
import type { CallAnswer } from "../../data-call/answer-call.js";
import { Groups } from "../../data-call/groups.js";
import type { Crs } from "../../geo/crs.js";
import type { VectorProduct } from "../../products/layer.js";
import { cSquareCells } from "../../vms/degree-cells.js";
import { ICES_SQUARE_SIZE, squareCell, squareCode } from "../../vms/logbook/c-square-keys.js";

/** Table 1 by c-square, over all months and métiers. There is no layer if it is empty. */
export function squareLayers({ fishing, linked }: CallAnswer, crs: Crs): VectorProduct[] {
  const groups = new Groups(fishing.rows, (row) => fishing.square[row]);
  if (groups.count === 0) return [];
  const { trueArea, outline } = cSquareCells(crs, ICES_SQUARE_SIZE);
  const keyOf = (group: number): number => fishing.square[groups.first[group]];
  const ratio = (areaOf: (row: number) => number): Float64Array =>
    groups.sum(areaOf).map((area, group) => area / trueArea(...squareCell(keyOf(group))));
  const hoursAt = (row: number): number => hoursOf(fishing.minutes[row]);
  const { power } = linked.tripLog.lines;
  return [
    {
      kind: "vector",
      name: "table1-squares",
      title: "Table 1 by c-square",
      group: "Effort",
      crs,
      geometryType: "polygon",
      geometry: (group) => ({ type: "Polygon", coordinates: [outline(...squareCell(keyOf(group)))] }),
      style: { type: "graduated", column: "hours", scale: { ramp: "magma", breaks: "skewed" } },
      rowCount: groups.count,
      columns: [
        { name: "cSquare", type: "text", title: "C-square", values: (group) => squareCode(keyOf(group)) },
        {
          name: "vessels",
          type: "integer",
          title: "Vessels",
          values: groups.vessels((row) => linked.vessel.codes[row]).count,
        },
        { name: "hours", type: "number", title: "Fishing", unit: "h", values: groups.sum(hoursAt) },
        {
          name: "kWHours",
          type: "number",
          title: "Power × time",
          unit: "kWh",
          values: groups.sum((row) => power[fishing.line[row]] * hoursAt(row)),
        },
        { name: "sweptAreaRatio", type: "number", title: "Swept-area ratio", values: ratio(fishing.sweptArea) },
        {
          name: "subsurfaceRatio",
          type: "number",
          title: "Subsurface swept-area ratio",
          values: ratio(fishing.subsurfaceArea),
        },
        {
          name: "weight",
          type: "number",
          title: "Catch",
          unit: "kg",
          values: groups.sum((row) => fishing.weight[row]),
        },
        { name: "value", type: "number", title: "Value", unit: "€", values: groups.sum((row) => fishing.value[row]) },
      ],
    },
  ];
}
