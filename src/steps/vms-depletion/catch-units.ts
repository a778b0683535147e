import { InputError, type Place } from "../../base/errors.js";
import { COUNT_NOTE, noteSize } from "../../formats/table/headers.js";

export interface SurveyUnit {
  /** What turns the survey's catch into the unit of the tows'. */
  scale: number;
  /** What the header says that the catch is per: a tow, or some metres towed. */
  per?: "tow" | number;
}

/** Reads a header such as "cpue (kg/km)" or "catch_lb". A survey in other units than the tows has a false efficiency. */
export function surveyUnit(header: string, towsHeader: string | undefined, place: Place): SurveyUnit {
  const [own, theirs] = [unitsIn(header), unitsIn(towsHeader ?? "")];
  const per = own.per && (own.per === "tow" ? "tow" : noteSize(own.per, "length"));
  if (own.per && !per) {
    const cure = "Give catch per distance towed, or the catch of each tow and its distance.";
    throw new InputError(
      `The column "${header}" is per ${own.per}, but the tows' catch rates are per nautical mile.`,
      cure,
      place,
    );
  }
  const [mass, towsMass] = [own, theirs].map(({ of }) => noteSize(of, "mass"));
  if ((mass && COUNT_NOTE.test(theirs.of)) || (towsMass && COUNT_NOTE.test(own.of))) {
    const problem = `The survey's "${header}" and the tows' "${towsHeader}" are not in the same unit.`;
    throw new InputError(problem, "Convert one of them, so that both are weights or both are counts.", place);
  }
  return { scale: mass && towsMass ? mass / towsMass : 1, per: per || undefined };
}

/** The word before a header's "per" or slash, or else its last word; and what follows that. */
export function unitsIn(header: string): { of: string; per?: string } {
  const lower = header.toLowerCase().replaceAll("_", " ");
  const [, before = lower, per] = /^(.*?)\s*(?:\/|\bper\b)\s*([^)\]]+)/.exec(lower) ?? [];
  return {
    of: before.match(/\p{L}+/gu)?.at(-1) ?? "",
    per: per
      ?.trim()
      .replace(/ towed$/, "")
      .replace(/^(haul|station)$/, "tow")
      .replace(/^(nautical mile|n\.? ?mi\.?)$/, "nmi"),
  };
}

/** What turns a logbook's catch into the unit of the tows'. It is 1 unless both say what they are in. */
export function towsPerLogbookUnit(
  stated: string | undefined,
  { catchHeader = "", catchUnit }: { catchHeader?: string; catchUnit: string },
  unitWeight: number | undefined,
  place: Place,
): number {
  if (stated === undefined) return 1;
  const isUnit = (word: string): boolean =>
    Boolean(noteSize(word, "mass")) || COUNT_NOTE.test(word) || /^(bushel|basket|bag|box)/.test(word);
  const ofTows = [unitsIn(catchHeader).of, catchUnit.toLowerCase()].find(isUnit);
  const mass = noteSize(stated, "mass");
  const towsMass = (ofTows && noteSize(ofTows, "mass")) || unitWeight;
  if (mass && towsMass) return mass / towsMass;
  if (ofTows === undefined || !isUnit(stated.toLowerCase()) || !(mass || noteSize(ofTows, "mass"))) return 1;
  throw new InputError(
    `The logbook's catch is in ${stated}, which is another unit than the tows' ${ofTows}.`,
    mass
      ? "Give the weight of one unit of the tows' catch as --unit-weight, or convert one of the files."
      : "Convert one of the files.",
    place,
  );
}
