import { InputError } from "../../base/errors.js";
import { kebabCase } from "../../base/text.js";
import { COUNT_NOTE, headerReadings, noteSize } from "./headers.js";

/** The unit of weight or of count that a header gives, as in "catch (kg)" or "catch_lb". */
export function statedUnit(header: string): string | undefined {
  return headerReadings(header).find(({ note = "" }) => noteSize(note, "mass") || COUNT_NOTE.test(note))?.note;
}

/** A number with no dimension is never converted, so the files of one input must agree on its unit. */
export function sameUnitCheck(): (role: string, header: string, file: string) => void {
  const firsts = new Map<string, { unit: string; file: string }>();
  const meaning = (unit: string): number | string => noteSize(unit, "mass") ?? (/^b/i.test(unit) ? "volume" : "count");
  return (role, header, file) => {
    const unit = statedUnit(header);
    if (unit === undefined) return;
    const first = firsts.get(role) ?? { unit, file };
    firsts.set(role, first);
    if (meaning(unit) === meaning(first.unit)) return;
    const problem = `The ${kebabCase(role)} is in ${unit}, but in ${first.file} it is in ${first.unit}.`;
    throw new InputError(problem, "Convert one of them, so that the files can be joined.", { file });
  };
}
