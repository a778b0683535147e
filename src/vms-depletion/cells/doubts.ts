import { extent } from "../../numerics/statistics.js";
import type { Sweeps } from "../../vms/sweeps.js";
import type { JudgedCell } from "./acceptance.js";

export type CellDoubt =
  | { code: "empty-tows"; share: number }
  | { code: "vessels-left-out"; share: number }
  | { code: "idle-season-split" }
  | { code: "tows-without-width"; tows: number }
  | { code: "bottom-time-contradicted"; bottomTime: number; towingShare: number; towSpeed: number }
  | { code: "little-depletion"; judged: number; accepted: number; rising: number }
  | { code: "few-cells"; accepted: number }
  | { code: "efficiency-over-one"; cells: number; accepted: number }
  | { code: "rests-on-one-tow"; cells: number; accepted: number }
  | { code: "extrapolated-cells"; cells: number; worstFactor: number };

/** The bias in efficiency is about as large as the share of empty tows. */
const MAX_QUIET_EMPTY = 0.03;

export function towDoubts({
  kept,
  empty,
  withoutWidth,
}: Record<"kept" | "empty" | "withoutWidth", number>): CellDoubt[] {
  const doubts: CellDoubt[] = [];
  if (empty > MAX_QUIET_EMPTY * kept) doubts.push({ code: "empty-tows", share: empty / kept });
  if (withoutWidth > 0) doubts.push({ code: "tows-without-width", tows: withoutWidth });
  return doubts;
}

const MAX_QUIET_LEFT_OUT = 0.05;

/** A vessel that a filter leaves out still depletes the ground. */
export function filterDoubts({ otherVesselsShare: share }: Sweeps): CellDoubt[] {
  return share > MAX_QUIET_LEFT_OUT ? [{ code: "vessels-left-out", share }] : [];
}

/** As multiples of the towing speed. A slower vessel is hauling or drifting, and a faster one steaming. */
const TOWING_SPEEDS = { low: 0.5, high: 1.5 };
/** Efficiency is out by as much as the bottom time is. */
const MAX_QUIET_BOTTOM_TIME_ERROR = 0.1;
const STANDARD_ERRORS = 3;

/** A reported speed is a spot check of what the vessel was doing, so the share at towing speed measures bottom time. */
export function bottomTimeDoubts(sweeps: Sweeps, towSpeed: number): CellDoubt[] {
  const { speed } = sweeps.pings;
  // Some systems fill the column with zeros.
  if (!speed?.some((value) => value > 0)) return [];
  let towing = 0;
  let total = 0;
  let squares = 0;
  for (const row of sweeps.rows) {
    if (!(speed[row] >= 0) || sweeps.gearWidth(row) === 0) continue;
    const minutes = sweeps.minutes(row);
    total += minutes;
    squares += minutes ** 2;
    if (speed[row] >= TOWING_SPEEDS.low * towSpeed && speed[row] <= TOWING_SPEEDS.high * towSpeed) towing += minutes;
  }
  const { bottomTime } = sweeps.rule;
  const towingShare = towing / total;
  const standardError = Math.sqrt(bottomTime * (1 - bottomTime) * squares) / total;
  const allowed = Math.max(MAX_QUIET_BOTTOM_TIME_ERROR * bottomTime, STANDARD_ERRORS * standardError);
  if (!(Math.abs(towingShare - bottomTime) > allowed)) return [];
  return [{ code: "bottom-time-contradicted", bottomTime, towingShare, towSpeed }];
}

const FEW_CELLS = 30;
/** With no depletion half of the slopes rise and one in 40 passes. Overlapping cells stray far from both shares. */
const LIKE_CHANCE = { rising: 1 / 3, passing: 1 / 5 };

export function depletionDoubts(cells: JudgedCell[]): CellDoubt[] {
  const passed = cells.filter((cell) => !cell.failed);
  const accepted = passed.length;
  if (accepted === 0) return [];
  // Cells that lack tows or effort say nothing of depletion, so only those judged on their slope count.
  const rising = cells.filter(({ failed, q }) => failed && !failed.governedBy && q <= 0).length;
  const unclear = cells.filter(({ failed }) => failed?.governedBy === "significance").length;
  const judged = accepted + rising + unclear;
  const overOne = passed.filter((cell) => cell.efficiency > 1).length;
  const fragile = passed.filter((cell) => cell.restsOnOneTow).length;
  const factors = passed.filter((cell) => cell.extrapolated).map((cell) => cell.extrapolation);
  const doubts: CellDoubt[] = [];
  if (rising > LIKE_CHANCE.rising * judged || accepted < LIKE_CHANCE.passing * judged) {
    doubts.push({ code: "little-depletion", judged, accepted, rising });
  } else if (accepted < FEW_CELLS) doubts.push({ code: "few-cells", accepted });
  if (overOne > 0) doubts.push({ code: "efficiency-over-one", cells: overOne, accepted });
  if (fragile > 0) doubts.push({ code: "rests-on-one-tow", cells: fragile, accepted });
  if (factors.length > 0) {
    doubts.push({ code: "extrapolated-cells", cells: factors.length, worstFactor: extent(factors)[1] });
  }
  return doubts;
}
