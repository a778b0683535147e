import { hoursOf } from "../../data-call/accounts.js";
import type { CallAnswer } from "../../data-call/answer-call.js";
import { Groups } from "../../data-call/groups.js";
import type { Crs } from "../../geo/crs.js";
import { pick } from "../../numerics/arrays.js";
import type { VectorProduct } from "../../products/layer.js";
import type { Column } from "../../products/table.js";
import { cSquareCells } from "../../vms/degree-cells.js";
import { ICES_SQUARE_SIZE, squareCell, squareCode } from "../../vms/logbook/c-square-keys.js";

/** Table 1 by c-square, over all months and métiers. There is no layer if it is empty. */
export function squareLayers({ fishing, linked }: CallAnswer, crs: Crs): VectorProduct[] {
  const groups = new Groups(fishing.rows, (row) => fishing.square[row]);
  if (groups.count === 0) return [];
  const { trueArea } = cSquareCells(crs, ICES_SQUARE_SIZE);
  const keys = pick(fishing.square, groups.first);
  const ratio = (areaOf: (row: number) => number): Float64Array =>
    groups.sum(areaOf).map((area, group) => area / trueArea(...squareCell(keys[group])));
  const hoursAt = (row: number): number => hoursOf(fishing.minutes[row]);
  const { power } = linked.tripLog.lines;
  return [
    layerOf(keys, crs, [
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
      { name: "weight", type: "number", title: "Catch", unit: "kg", values: groups.sum((row) => fishing.weight[row]) },
      { name: "value", type: "number", title: "Value", unit: "€", values: groups.sum((row) => fishing.value[row]) },
    ]),
  ];
}

/** A function of its own, so that the layer does not keep the pings in memory while the files are written. */
function layerOf(keys: Int32Array, crs: Crs, sums: Column[]): VectorProduct {
  const { outline } = cSquareCells(crs, ICES_SQUARE_SIZE);
  return {
    kind: "vector",
    name: "table1-squares",
    title: "Table 1 by c-square",
    group: "Effort",
    crs,
    geometryType: "polygon",
    geometry: (row) => ({ type: "Polygon", coordinates: [outline(...squareCell(keys[row]))] }),
    style: { type: "graduated", column: "hours", scale: { ramp: "magma", breaks: "skewed" } },
    rowCount: keys.length,
    columns: [{ name: "cSquare", type: "text", title: "C-square", values: (row) => squareCode(keys[row]) }, ...sums],
  };
}
