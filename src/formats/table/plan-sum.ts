import type { NumberField } from "../cells/field.js";
import { planNumber } from "./plan-number.js";
import { type Planning, sampleOf } from "./planning.js";
import type { Role } from "./schema.js";

/** Plans a number that is the sum of many columns, such as one for each species. Undefined if there are none. */
export function planSum(planning: Planning, name: string, role: Role & { type: "number" }): NumberField | undefined {
  const { source, decisions } = planning;
  const matching = (pattern: RegExp | undefined): number[] =>
    source.header.flatMap((header, column) => (pattern?.test(header.trim()) ? column : []));
  const totals = matching(role.sumOf?.total).slice(0, 1);
  const columns = [...totals, ...matching(role.sumOf?.parts).filter((column) => !totals.includes(column))];
  if (columns.length === 0) return undefined;
  // Most of the columns are blank in the sample, so one that shows a decimal mark speaks for all.
  const telling = columns.find((column) => sampleOf(source, column).some((text) => /[.,]/.test(text))) ?? columns[0];
  const one = planNumber({ ...planning, decisions: [] }, name, role, { columns: [telling] });
  const headers = columns.map((column) => source.header[column]);
  const title = headers.length > 1 ? `${headers[0]} to ${headers.at(-1)}` : headers[0];
  decisions.push({ what: name, value: `the sum of ${title}`, flag: `--column ${name}=NAME` });
  return { ...one, title, columns, sum: { headers, firstIsTotal: totals.length > 0 } };
}
