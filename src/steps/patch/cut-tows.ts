import { InputError } from "../../base/errors.js";
import { countOf, formatTime, listOf } from "../../base/text.js";
import { countAtMost } from "../../numerics/arrays.js";
import { type SensorRule, type Spell, sensorSpells } from "../../patch/sensor-spells.js";
import type { StepContext } from "../step.js";
import type { LoggedTow } from "./kinds.js";
import { warnOfIdOrder } from "./tow-order.js";

/** A tow's stretch of a continuous log. */
export interface NamedSpell extends Spell {
  id: string;
}

/** The tow log's own start and end times, which the ascending `time` of the positions must cover. */
export function loggedSpells(tows: readonly LoggedTow[], time: Float64Array): NamedSpell[] {
  const [first, last] = [time[0], time[time.length - 1]];
  for (const [i, { id, start, end, place }] of tows.entries()) {
    if (Number.isNaN(start + end)) {
      throw new InputError(`Tow ${id} lacks a start or end time.`, "Both are needed to cut it from the log.", place);
    }
    const isOutside = start < first || end > last;
    const next = countAtMost(time, end);
    if (isOutside || next === countAtMost(time, start - 1e-3)) {
      const [what, from, to] = isOutside ? ["run", first, last] : ["have a gap", time[next - 1], time[next]];
      throw new InputError(
        `The positions do not cover tow ${id}, from ${formatTime(start)} to ${formatTime(end)}; ` +
          `they ${what} from ${formatTime(from)} to ${formatTime(to)}.`,
        "Check the tow's times, and that both files keep one time zone.",
        place,
      );
    }
    if (i > 0 && start < tows[i - 1].end) {
      throw new InputError(`Tow ${id} starts before tow ${tows[i - 1].id} ends.`, "Check their times.", place);
    }
  }
  return tows.map(({ id, start, end }) => ({ id, start, end }));
}

/** The spells that a sensor shows, named after the tow log's tows: by their times if it has them, or else in order. */
export function sensedSpells(
  tows: readonly LoggedTow[] | undefined,
  time: Float64Array,
  readings: Float64Array,
  rule: SensorRule & { minDuration: number },
  context: StepContext,
): NamedSpell[] {
  const all = sensorSpells(time, readings, rule);
  const spells = all.filter(({ start, end }) => end - start >= rule.minDuration);
  const cure = "Check --sensor-below and --sensor-above, or change --sensor-break or --min-tow-duration.";
  if (spells.length === 0) throw new InputError("The sensor shows no tow.", cure);
  if (spells.length < all.length) {
    const brief = countOf(all.length - spells.length, "spell");
    context.warn(`The sensor also shows ${brief} of fishing shorter than --min-tow-duration, not taken as tows.`);
  }
  if (!tows) return spells.map((spell, i) => ({ ...spell, id: String(i + 1) }));
  const starts = (some: Spell[]): string => listOf(some.map(({ start }) => formatTime(start)));
  if (tows.some(({ start, end }) => Number.isNaN(start + end))) {
    if (spells.length === tows.length) {
      warnOfIdOrder(tows, (i) => !(tows[i].start > tows[i - 1].start), context.warn);
      return spells.map((spell, i) => ({ ...spell, id: tows[i].id }));
    }
    throw new InputError(
      `The sensor shows ${countOf(spells.length, "tow")}, starting at ${starts(spells)}, but the tow log has ${tows.length}.`,
      cure,
    );
  }
  const named = tows.map(({ id, start, end, place }) => {
    const during = spells.filter((spell) => spell.start < end && spell.end > start);
    if (during.length === 1) return { ...during[0], id };
    throw new InputError(`The sensor shows ${countOf(during.length, "spell")} of fishing in tow ${id}.`, cure, place);
  });
  const shared = named.findIndex(({ start }, i) => start === named[i - 1]?.start);
  if (shared >= 0) {
    throw new InputError(
      `The sensor shows no break between tows ${named[shared - 1].id} and ${named[shared].id}.`,
      cure,
    );
  }
  const unlogged = spells.filter(
    ({ start }) =>
      start > named[0].start && start < named[named.length - 1].end && !named.some((tow) => tow.start === start),
  );
  if (unlogged.length > 0) {
    context.warn(
      `The sensor shows fishing between the logged tows, at ${starts(unlogged)}. If it was on the site, add it to the tow log.`,
    );
  }
  return named;
}
