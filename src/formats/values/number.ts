/** What is wrong with a cell, as the rest of a sentence that starts with its text: "is not a number". */
export type Problem = string;

export type DecimalMark = "." | ",";

const MISSING = /^(|na|n\/a|#n\/a|<na>|nan|nat|null|\(null\)|\\n|\.|-|–|—)$/i;
const PLAIN = /^(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
/** One mark, which may be a decimal mark or may set off the thousands. */
const EITHER_WAY = /^[1-9]\d{0,2}[.,]\d{3}$/;
const GROUPED = /^([1-9]\d{0,2}([.,' ’])\d{3}(?:\2\d{3})*)(?:(?!\2)[.,](\d+))?$/;

/** Whether a cell holds one of the usual words for no value. */
export function isMissing(text: string): boolean {
  return MISSING.test(text);
}

/** Full-width digits, odd spaces and typographic minus signs as their plain forms. */
export function plainSigns(text: string): string {
  return text.normalize("NFKC").replace(/[−–‐]/g, "-").trim();
}

/**
 * A number as people and programs write it. The decimal mark matters only for text such as 1,234, which has two
 * readings; where the mark is not known, 1.234 is taken as written and 1,234 is a problem.
 */
export function parseDecimal(text: string, mark: DecimalMark | undefined): number | Problem {
  const signed = plainSigns(text).replace(/^\((.*)\)$|^(\d.*)-$/, "-$1$2");
  const digits = signed.replace(/^[+-] ?/, "");
  const eitherWay = EITHER_WAY.test(digits);
  if (eitherWay && mark === undefined && digits.includes(",")) return "may have a decimal comma or not (see --decimal)";
  const asDecimal = digits.replace(",", ".");
  const isDecimal = eitherWay ? digits.includes(mark ?? ".") : PLAIN.test(asDecimal);
  const [, whole, , fraction = "0"] = (!isDecimal && GROUPED.exec(digits)) || [];
  const size = Number(isDecimal ? asDecimal : `${whole?.replace(/\D/g, "")}.${fraction}`);
  if (!Number.isFinite(size)) return "is not a number";
  return signed.startsWith("-") ? -size : size;
}

/** The decimal mark that a cell proves, "either" if it is like 1,234, and undefined if it has no mark. */
export function markShown(text: string): DecimalMark | "either" | undefined {
  const digits = text.replace(/^[+−-]/, "");
  if (EITHER_WAY.test(digits)) return "either";
  return /^\d*([.,])\d+(e[+-]?\d+)?$/i.exec(digits)?.[1] as DecimalMark | undefined;
}
