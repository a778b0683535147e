import type { WordedDoubt } from "../products/result.js";

const WITHHELD = "[withheld]";

/**
 * Takes some names out of a text, wherever one is a word of its own. A name that is a small number goes only where it is in
 * quotes or follows "vessel", so that counts stay.
 */
export function redactor(secrets: readonly string[]): (text: string) => string {
  const names = [...new Set(secrets)].filter(Boolean).sort((a, b) => b.length - a.length);
  return (text) =>
    names.reduce((redacted, name) => {
      if (!redacted.includes(name)) return redacted;
      const before = /^\d{1,3}$/.test(name) ? '(?<="|[Vv]essel )' : "(?<![\\p{L}\\d])";
      const escaped = name.replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&");
      return redacted.replace(new RegExp(`${before}${escaped}(?![\\p{L}\\d])`, "gu"), WITHHELD);
    }, text);
}

/** A doubt with every text in it redacted but its code. */
export function redactDoubt(doubt: WordedDoubt, redact: (text: string) => string): WordedDoubt {
  return JSON.parse(
    JSON.stringify(doubt, (key, value) => (typeof value === "string" && key !== "code" ? redact(value) : value)),
  );
}
