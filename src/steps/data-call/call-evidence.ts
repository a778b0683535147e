import { formatNumber } from "../../base/text.js";
import type { CallAnswer } from "../../data-call/answer-call.js";
import { sum } from "../../numerics/statistics.js";
import { KNOT } from "../../numerics/units.js";
import type { FigureProduct } from "../../products/chart.js";
import type { Product } from "../../products/product.js";
import { rowsOf, type TableProduct } from "../../products/table.js";
import { speedHistograms } from "../../vms/speed-histogram.js";
import { speedBars } from "../vms/speed-chart.js";

type Entry = [fate: string, amount: number];

/** Tables in which every kilogram and every hour appears once, and each gear's part of table 1. */
export function accountProducts({ weight, hours, gears }: CallAnswer): Product[] {
  const setAside: Entry = ["On lines set aside", weight.rejected];
  const rungs = ["same day and rectangle", "same rectangle", "anywhere"];
  return [
    account("catch-table1", "The logbook's catch and table 1", "kg", [
      ["In table 1", weight.table1],
      ["On pings of other years", weight.otherYear],
      ["Of trips with no ping", weight.noVms],
      ["Unplaced", weight.unplaced],
      setAside,
    ]),
    account("catch-table2", "The logbook's catch and table 2", "kg", [
      ["In table 2", weight.table2],
      ["Landed in other years", weight.landedInOtherYear],
      ["On lines with no rectangle", weight.withoutRectangle],
      setAside,
    ]),
    account(
      "catch-by-rung",
      "How the catch found its pings",
      "kg",
      weight.byRung.map((kg, i) => [`Rung ${i + 1}: the ${i < 3 ? "trip" : "vessel's year"}, ${rungs[i % 3]}`, kg]),
    ),
    account("hours", "The time between pings at sea", "h", [
      ["Fishing, in table 1", hours.table1],
      ["Fishing in other years", hours.otherYear],
      ["At other speeds", hours.notFishing],
      ["With no speed", hours.withoutSpeed],
      ["Cut from long intervals", hours.cutOff],
      ["In no trip", hours.inNoTrip],
    ]),
    {
      kind: "table",
      name: "by-gear",
      title: "Table 1 by gear",
      inReport: true,
      ...rowsOf(gears, [
        { name: "gear", type: "text", title: "Gear" },
        { name: "minSpeed", type: "number", title: "Least speed", unit: "kn", value: ({ speeds }) => knots(speeds[0]) },
        {
          name: "maxSpeed",
          type: "number",
          title: "Greatest speed",
          unit: "kn",
          value: ({ speeds }) => knots(speeds[1]),
        },
        { name: "hours", type: "number", title: "Fishing", unit: "h" },
        { name: "hoursOnDefaultSpeeds", type: "number", title: "On default speeds", unit: "h" },
        { name: "meanWidth", type: "number", title: "Mean width", unit: "m" },
        {
          name: "sweptArea",
          type: "number",
          title: "Area swept",
          unit: "km²",
          value: ({ sweptArea }) => sweptArea / 1e6,
        },
        { name: "weight", type: "number", title: "Catch", unit: "kg" },
      ]),
    },
  ];
}

const knots = (speed: number): number => Number((speed / KNOT).toFixed(6));

function account(name: string, title: string, unit: string, entries: Entry[]): TableProduct {
  const total = sum(entries.map(([, amount]) => amount));
  const rows = rowsOf<Entry>(
    [...entries, ["All", total]],
    [
      { name: "fate", type: "text", title: "Where", value: ([fate]) => fate },
      { name: "amount", type: "number", title: "Amount", unit, value: ([, amount]) => amount },
      { name: "percent", type: "number", title: "Share", unit: "%", value: ([, amount]) => (100 * amount) / total },
    ],
  );
  return { kind: "table", name, title, inReport: true, ...rows };
}

const MOST_GEARS_DRAWN = 24;

/** The speeds of each gear's pings, the gears with the most pings first. A gear with no fishing is drawn too. */
export function speedFigures({ linked, fishing, speeds }: CallAnswer): FigureProduct[] {
  const { logbookLine } = linked;
  const { labels, codes } = linked.tripLog.lines.gear;
  const counts = speedHistograms(linked, "reported", 2 * labels.length, (row) =>
    logbookLine[row] < 0 || Number.isNaN(fishing.speed[row])
      ? -1
      : 2 * codes[logbookLine[row]] + Number(fishing.minutes[row] > 0),
  );
  return labels
    .map((gear, code) => ({ gear, code, all: counts[2 * code].map((count, bin) => count + counts[2 * code + 1][bin]) }))
    .filter(({ all }) => sum(all) > 0)
    .sort((a, b) => sum(b.all) - sum(a.all))
    .slice(0, MOST_GEARS_DRAWN)
    .map(({ gear, code, all }) => {
      const own = new Set(speeds.filter((_, line) => codes[line] === code));
      const ranges = new Set([...own].map(({ range }) => range.map((end) => formatNumber(end / KNOT)).join(" to ")));
      return speedFigure(gear || "no gear", all, counts[2 * code + 1], [...ranges]);
    });
}

function speedFigure(gear: string, all: Float64Array, fishing: Float64Array, ranges: string[]): FigureProduct {
  return {
    kind: "figure",
    title: `Speeds with ${gear}`,
    caption: `Fishing is ${ranges.slice(0, 4).join(", or ")} kn. It should be a hump of its own that ends in a trough; if not, set the range in --gears.`,
    chart: () => ({
      x: { label: "Speed, reported (kn)" },
      y: { label: "Pings" },
      marks: [{ ...speedBars(all, "All pings"), muted: true }, speedBars(all, "Fishing pings", fishing)],
    }),
  };
}
