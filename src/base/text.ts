/** A number for people to read: thousands separated, rounded, and the same in every locale. */
export function formatNumber(value: number, significantDigits = 3): string {
  if (!Number.isFinite(value)) return String(value);
  const size = Math.abs(value);
  if (size !== 0 && (size < 1e-4 || size >= 1e15)) return value.toExponential(significantDigits - 1);
  const rounded = Number.isInteger(value) || size >= 10 ** significantDigits;
  const [whole, decimals] = String(rounded ? Math.round(value) : Number(value.toPrecision(significantDigits))).split(
    ".",
  );
  return whole.replace(/\B(?=(\d{3})+$)/g, ",") + (decimals ? `.${decimals}` : "");
}

export function formatPercent(fraction: number, significantDigits = 2): string {
  return `${formatNumber(100 * fraction, significantDigits)}%`;
}

/** Seconds since 1970 as ISO 8601 in UTC, with milliseconds only where there are some. */
export function formatTime(seconds: number): string {
  return new Date(Math.round(seconds * 1000)).toISOString().replace(".000Z", "Z");
}

/** "1 tow", "2,772 tows". */
export function countOf(count: number, noun: string, plural = `${noun}s`): string {
  return `${formatNumber(count)} ${count === 1 ? noun : plural}`;
}

/** "a, b and c"; a long list is cut short and says how many more there are. */
export function listOf(items: readonly string[], conjunction: "and" | "or" = "and", most = 12): string {
  const shown = items.length > most ? [...items.slice(0, most), `${formatNumber(items.length - most)} more`] : items;
  return shown.length < 2 ? shown.join("") : `${shown.slice(0, -1).join(", ")} ${conjunction} ${shown.at(-1)}`;
}

export function kebabCase(name: string): string {
  return name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
}

/** The cure for a name that is not known: the nearest valid one, or else all of them. */
export function suggestName(name: string, valid: readonly string[]): string {
  if (valid.length === 0) return "Remove it.";
  const distances = valid.map((candidate) => editDistance(name.toLowerCase(), candidate.toLowerCase()));
  const least = Math.min(...distances);
  return least <= Math.max(2, name.length / 3)
    ? `Did you mean "${valid[distances.indexOf(least)]}"?`
    : `Use ${listOf(valid, "or", 30)}.`;
}

export function editDistance(a: string, b: string): number {
  let previous = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 1; i <= a.length; i++) {
    const current = [i];
    for (let j = 1; j <= b.length; j++) {
      current[j] = Math.min(previous[j] + 1, current[j - 1] + 1, previous[j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1));
    }
    previous = current;
  }
  return previous[b.length];
}

/** Text made safe for HTML and XML, in elements and in attributes. Characters that XML forbids become U+FFFD. */
export function escapeMarkup(text: string): string {
  return text.replace(/[&<>"']/g, (sign) => `&#${sign.charCodeAt(0)};`).replace(/[^\t\n\r -\ufffd]/g, "\ufffd");
}

export function camelCase(name: string): string {
  return name.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());
}

export function sentenceCase(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** "Depth (m)", or "Variance, in (kg)²" where the unit has brackets of its own. */
export function withUnit(words: string, unit: string | undefined): string {
  if (!unit) return words;
  return unit.includes("(") ? `${words}, in ${unit}` : `${words} (${unit})`;
}

/** Text broken between words into lines shorter than `width`. */
export function wrap(text: string, width: number): string[] {
  const lines = [""];
  for (const word of text.split(/\s+/)) {
    const last = lines[lines.length - 1];
    if (last !== "" && last.length + word.length >= width) lines.push(word);
    else lines[lines.length - 1] = last === "" ? word : `${last} ${word}`;
  }
  return lines;
}
