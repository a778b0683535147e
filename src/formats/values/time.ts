import { InputError } from "../../base/errors.js";

/** A date or a time typed by a user, as seconds since 1970. Without an offset it is UTC. */
export function parseTime(text: string): number {
  const iso = text.trim().replace(" ", "T");
  const seconds = Date.parse(/T[\d:.]+$/.test(iso) ? `${iso}Z` : iso) / 1000;
  if (/^\d{4}-/.test(iso) && Number.isFinite(seconds)) return seconds;
  throw new InputError(`"${text}" is not a date or a time.`, "Write it as in 2019-07-10 or 2019-07-10T03:00Z.");
}
