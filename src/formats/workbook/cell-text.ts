// Dates and number formats are those of ECMA-376 part 1, sections 18.17.4 and 18.8.30.
import { formatTime } from "../../base/text.js";
import { DAY, HOUR } from "../../numerics/units.js";
import { SPREADSHEET_EPOCH } from "../cells/time-field.js";

/** How a number is shown: as a date or a time of day, as a time that may pass 24 hours, or as itself. */
export type Shown = "date" | "elapsed" | "number";

/** Where workbooks made on old Macs count days from. */
export const EPOCH_OF_1904 = SPREADSHEET_EPOCH + 1462 * DAY;
/** A date this close to the epoch is a time of day, or a duration. */
const MAX_ELAPSED = 30 * DAY;
const BUILT_IN_ELAPSED = 46;
/** The later ranges are East Asian and Thai. */
const BUILT_IN_DATES = [
  [14, 22],
  [27, 36],
  [45, 47],
  [50, 58],
  [71, 81],
];

/** What a number format makes of a number. A built-in one has an id alone. */
export function shownAs(id: number, code: string | undefined): Shown {
  if (code === undefined) {
    if (id === BUILT_IN_ELAPSED) return "elapsed";
    return BUILT_IN_DATES.some(([first, last]) => id >= first && id <= last) ? "date" : "number";
  }
  const signs = code.replace(/"[^"]*"|[\\_*]./g, "");
  if (/\[(h+|m+|s+)\]/i.test(signs)) return "elapsed";
  const plain = signs.replace(/\[[^\]]*\]|general/gi, "").replace(/(?<=s)[.,]0+/gi, "");
  // "0.0 m" is a number, though its unit ought to be in quotes.
  return /[ymdhs]/i.test(plain) && !/[#?]|0(\.0|$| )/.test(plain) ? "date" : "number";
}

/** A stored number as its cell shows it, at full precision. Times are those on its face, in no zone. */
export function numberText(stored: string, shown: Shown, epoch: number): string {
  const value = Number(stored);
  if (stored === "" || !Number.isFinite(value)) return stored;
  if (shown === "number") return String(value);
  const elapsed = Math.round(value * DAY);
  if (Math.abs(value) > 1e6) return "#VALUE!";
  const text = formatTime(epoch + elapsed)
    .replace("T", " ")
    .slice(0, -1);
  const isClock = elapsed >= 0 && (shown === "elapsed" || elapsed < MAX_ELAPSED);
  return isClock ? Math.floor(elapsed / HOUR) + text.slice(-6) : text.replace(" 00:00:00", "");
}

/** A cell that stores ISO 8601 text: a date, a time of day, both, or a duration. */
export function isoText(stored: string): string {
  const [duration, ...parts] = /^P(?:(\d+)D)?T(?:(\d+)H)?(?:(\d+)M)?(?:([\d.]+)S)?$/.exec(stored) ?? [];
  const [days, hours, minutes, seconds] = parts.map((part) => Number(part ?? 0));
  if (duration) return numberText(String(days + (hours + (minutes + seconds / 60) / 60) / 24), "elapsed", 0);
  return stored.replace(/^(1899-12-3[01]|1904-01-01)?T/, "").replace(/T00:00:00(\.0+)?$/, "");
}
