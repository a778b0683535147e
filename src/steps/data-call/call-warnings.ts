import { countOf, formatNumber, listOf } from "../../base/text.js";
import type { CallDoubt } from "../../data-call/doubts.js";
import type { Wording } from "../wording.js";

/** Doubts that only the run can have, since they concern what it was not given. */
export type RunDoubt = { code: "no-ports"; hours: number } | { code: "codes-not-checked" };

const linesOf = ({ lines, weight }: { lines: number; weight: number }): string =>
  `${countOf(lines, "line")} of the logbook (${formatNumber(weight)} kg)`;
const inHours = (hours: number): string => `${formatNumber(hours)} h`;

export const CALL_WARNINGS: Wording<CallDoubt | RunDoubt> = {
  "lines-set-aside": (doubt) =>
    `Set aside ${linesOf(doubt)}, which are in neither table. rejected.csv gives each line and its fault.`,
  "lines-without-rectangle": (doubt) =>
    `There is no rectangle on ${linesOf(doubt)}, so table 2 lacks them. A spreadsheet turns a code such as 37E5 into a number.`,
  "gear-unlike-metier": (doubt) =>
    `LE_GEAR is not the first part of the métier on ${linesOf(doubt)}. The gear decides the fishing speeds; the métier, the rows and the swept area.`,
  "catch-on-other-trips": (doubt) =>
    `The trips of ${linesOf(doubt)} have pings, but none fishing, so their catch went to other trips of the same vessels (rungs 4 to 6). Check those vessels' fishing speeds.`,
  "catch-unplaced": (doubt) =>
    `The catch on ${linesOf(doubt)} is unplaced, and not in table 1: no ping of their vessels was fishing in that year. Check those vessels' fishing speeds.`,
  "negative-catch": (doubt) =>
    `The weight or value is negative on ${linesOf(doubt)}, and is summed as it is. Correct them.`,
  "implausible-gear-width": (doubt) =>
    `LE_GEARWIDTH is wider than any such gear on ${linesOf(doubt)}, so their swept area is far too large. It is in km; if yours is in metres, add --column-unit logbook.gearWidth=m.`,
  "speeds-reversed": (doubt) =>
    `The least fishing speed is above the greatest for ${linesOf(doubt)}, so none of their pings is fishing. Give both ends in --gears.`,
  "pings-in-no-trip": ({ pings, hours }) =>
    `Dropped ${countOf(pings, "ping")} (about ${inHours(hours)}) in no trip of the logbook. If they are many, trips are missing, or one file is not in UTC.`,
  "pings-without-speed": ({ pings, hours }) =>
    `No speed is reported at ${countOf(pings, "ping")} (${inHours(hours)}), so they are not fishing.`,
  "intervals-cut": ({ intervals, maxMinutes, hours, fishingHours }) =>
    `Cut ${countOf(intervals, "interval")} to ${formatNumber(maxMinutes)} minutes. That leaves out ${inHours(hours)}, of which ${inHours(fishingHours)} end at a fishing ping.`,
  "default-speeds": ({ gears, hours }) =>
    `${inHours(hours)} of table 1 rest on the default fishing speeds, for ${listOf(gears)}. Look at the speeds in the report, and give each gear's range in --gears.`,
  "gears-without-width": ({ gears, hours }) =>
    `No model gives a width for ${inHours(hours)} of fishing with ${listOf(gears)}, so they add no swept area. Give the widths in --gears.`,
  "no-fishing-in-year": () =>
    "No ping was fishing in that year, so table 1 is empty. Check --year and the fishing speeds.",
  "no-ports": ({ hours }) =>
    `No --ports are given, so slow steaming in harbour may be among the ${inHours(hours)} of table 1.`,
  "codes-not-checked": () =>
    "Countries, métiers and rectangles were not checked against the ICES vocabularies, as the upload will be.",
};
