import { InputError } from "../../base/errors.js";
import type { LabelColumn } from "../../base/labels.js";
import { formatTime } from "../../base/text.js";
import type { XY } from "../../geo/projection.js";
import { indicesWhere, pick } from "../../numerics/arrays.js";
import { extent } from "../../numerics/statistics.js";
import { MINUTE } from "../../numerics/units.js";
import { visitEffortPoints } from "../../vms/effort-points.js";
import { commonGearWidth, meanGearWidth } from "../../vms/gear-widths.js";
import { sweepLookup } from "../../vms/sweep-lookup.js";
import type { Sweeps } from "../../vms/sweeps.js";
import { acceptanceTests, CRITERIA, type Criteria, type Criterion, type JudgedCell } from "./acceptance.js";
import { bottomTimeDoubts, type CellDoubt, depletionDoubts, filterDoubts, towDoubts } from "./doubts.js";
import { estimateCell } from "./estimate.js";
import { type EffortSource, gatherCells } from "./gather.js";

/** Observed tows at their midpoints. */
export interface CellTows extends XY {
  startTime: Float64Array;
  /** Catch per nautical mile, of whatever gear the vessel towed. */
  catchRate: Float64Array;
  vessel?: LabelColumn;
  /** Metres per second, which the whole fleet is taken to keep. */
  towSpeed: number;
}

/** Lengths in metres and times in seconds. */
export interface CellSettings {
  radius: number;
  nodeSpacing: number;
  effortLag: number;
  effortShare: number;
  binSize: number;
  criteria: Criteria;
  /** By default, midway between the first and last tows. */
  seasonSplit?: number;
  maxInfluence: number;
  maxExtrapolation: number;
}

export interface FittedCells {
  /** Every node with enough tows to be a candidate, accepted or not. */
  cells: JudgedCell[];
  /** The fewest tows of a candidate. */
  minTows: number;
  /** The criteria that removed any cell. */
  rejections: (Criterion & { count: number })[];
  /** Efforts, catch rates and densities are those of a gear this wide: the fleet's mean. */
  gearWidth: number;
  /** How many tows the filters of the effort leave out. */
  filteredTows: number;
  doubts: CellDoubt[];
}

/** Effort along a path is placed at this many points on its way across a bin. */
const POINTS_PER_BIN = 4;

/** The cell method of Walter et al. (2007), with each vessel's effort and catch rates scaled to one width of gear. */
export function fitCells(sweeps: Sweeps, tows: CellTows, settings: CellSettings): FittedCells {
  const { radius, effortShare, criteria } = settings;
  const gearWidth = meanGearWidth(sweeps);
  const { catchRate, usable, counts } = standardTows(tows, sweeps, gearWidth);
  const minTows = Math.min(criteria.minTows, CRITERIA.relaxed.minTows);
  const seasonSplit = seasonSplitOf(pick(tows.startTime, usable), settings.seasonSplit);
  const gathered = gatherCells(
    standardEffort(sweeps, gearWidth, settings.binSize / POINTS_PER_BIN),
    { x: tows.x, y: tows.y, time: tows.startTime, usable },
    { ...settings, minTows, seasonSplit },
  );
  const gear = { sweptPerMinute: tows.towSpeed * MINUTE * gearWidth, radius, effortShare };
  const tests = acceptanceTests(criteria);
  const cells = gathered.map((data): JudgedCell => {
    const cell = estimateCell(data, catchRate, gear);
    const failed = tests.find((test) => !test.passes(cell));
    return {
      ...cell,
      failed,
      restsOnOneTow: !failed && cell.influence > settings.maxInfluence,
      extrapolated: !failed && cell.extrapolation > settings.maxExtrapolation,
    };
  });
  const rejections = tests
    .map((test) => ({ ...test, count: cells.filter((cell) => cell.failed === test).length }))
    .filter(({ count }) => count > 0);
  const doubts = [
    ...towDoubts(counts),
    ...filterDoubts(sweeps),
    ...bottomTimeDoubts(sweeps, tows.towSpeed),
    ...depletionDoubts(cells),
  ];
  const [low, high] = criteria.quadrantShare;
  if (settings.seasonSplit !== undefined && low === 0 && high === 1) doubts.unshift({ code: "idle-season-split" });
  return { cells, minTows, rejections, gearWidth, filteredTows: tows.x.length - counts.kept, doubts };
}

function seasonSplitOf(towTimes: Float64Array, asked: number | undefined): number {
  const [first, last] = extent(towTimes);
  if (asked === undefined || towTimes.length === 0) return (first + last) / 2;
  if (asked > first && asked < last) return asked;
  throw new InputError(
    `\`seasonSplit\` is outside the season: the tows run from ${formatTime(first)} to ${formatTime(last)}.`,
    "Give a time between those, or leave it out.",
  );
}

/** A minute of a gear twice as wide counts as two. A curved path is always followed: at its ends it would change nothing. */
function standardEffort(sweeps: Sweeps, gearWidth: number, spacing: number): EffortSource {
  const placed = { ...sweeps, isSpread: sweeps.isSpread || sweeps.isCurved };
  return (add) =>
    visitEffortPoints(placed, spacing, ({ x, y, rows, shares }) => {
      for (let i = 0; i < x.length; i++) {
        const minutes = shares[i] * sweeps.minutes(rows[i]) * (sweeps.gearWidth(rows[i]) / gearWidth);
        if (minutes > 0) add(x[i], y[i], sweeps.endTime(rows[i]), minutes);
      }
    });
}

interface StandardTows {
  catchRate: Float64Array;
  usable: Uint32Array;
  counts: Parameters<typeof towDoubts>[0];
}

/** A gear twice as wide catches twice as much in a mile. A tow whose vessel has no sweeps is taken to have the mean gear. */
function standardTows({ startTime, catchRate, vessel }: CellTows, sweeps: Sweeps, gearWidth: number): StandardTows {
  const fleet = sweepLookup(sweeps);
  const vesselOf = (tow: number): string | undefined => vessel?.labels[vessel.codes[tow]];
  const widthsDiffer = commonGearWidth(sweeps) === undefined;
  const widths = startTime.map((time, tow) => (widthsDiffer ? fleet.gearWidth(vesselOf(tow), time) : gearWidth));
  const kept = indicesWhere(startTime.length, (tow) => fleet.keeps(vesselOf(tow), startTime[tow]));
  const usable = kept.filter((tow) => catchRate[tow] > 0);
  const withoutWidth = usable.filter((tow) => !(widths[tow] > 0)).length;
  return {
    catchRate: catchRate.map((rate, tow) => (widths[tow] > 0 ? rate * (gearWidth / widths[tow]) : rate)),
    usable,
    counts: { kept: kept.length, empty: kept.length - usable.length, withoutWidth },
  };
}
