import type { GearKind } from "./gear-behaviour.js";
import type { VesselModel } from "./vessel-model.js";

/** How one vessel's pings with one gear were judged. The gear is "" where none is given. */
export interface VesselActivity extends VesselModel {
  vessel: string;
  gear: string;
  /** Whether the kind of gear was told from the speeds alone. */
  isGuessed: boolean;
  isBeyondSpeed: boolean;
  isBlended: boolean;
  isSmoothed: boolean;
  /** Its speeds under way, a minute or more apart, and those of all vessels with its gear. */
  speedCount: number;
  fleetSpeedCount: number;
  /** The share of its fishing time that the gear is taken to be down, unless the user gives one. */
  bottomTime: number;
}

/** How many vessels a doubt is of, with their names and their gears as the pings give them. */
export interface Doubted {
  count: number;
  vessels: string[];
  gears: string[];
}

export type ActivityDoubt = Doubted &
  (
    | { code: "unknown-gear"; towing: number }
    | { code: "gear-beyond-speed"; kind: GearKind | null }
    | { code: "blended-speeds" | "stale-positions"; hasReportedSpeeds: boolean }
    | { code: "no-fishing-hump" | "no-steaming" | "few-speeds" }
  );

/** Fewer speeds than this show no humps. */
const FEW_SPEEDS = 30;

export function doubted(some: readonly { vessel?: string; gear: string }[]): Doubted {
  const vessels = [...new Set(some.flatMap(({ vessel }) => vessel ?? []))];
  return { count: vessels.length, vessels, gears: [...new Set(some.map(({ gear }) => gear))].filter(Boolean) };
}

export function activityDoubts(all: readonly VesselActivity[], hasReportedSpeeds: boolean): ActivityDoubt[] {
  const atSea = all.filter(({ speedCount }) => speedCount > 0);
  const having = (test: (vessel: VesselActivity) => boolean): Doubted => doubted(atSea.filter(test));
  const hasEnough = ({ speedCount }: VesselActivity): boolean => speedCount >= FEW_SPEEDS;
  const beyond = new Set(atSea.filter((each) => each.isBeyondSpeed).map(({ kind }) => kind));
  const doubts: ActivityDoubt[] = [
    {
      code: "unknown-gear",
      ...having((each) => each.isGuessed),
      towing: having((each) => each.isGuessed && each.pattern === "towed").count,
    },
    ...[...beyond].map((kind) => ({
      code: "gear-beyond-speed" as const,
      kind,
      ...having((each) => each.kind === kind),
    })),
    { code: "blended-speeds", ...having((each) => each.isBlended), hasReportedSpeeds },
    { code: "stale-positions", ...having((each) => each.isSmoothed), hasReportedSpeeds },
    { code: "no-fishing-hump", ...having((each) => hasEnough(each) && !each.showsFishing) },
    { code: "no-steaming", ...having((each) => hasEnough(each) && !each.showsSteaming) },
    { code: "few-speeds", ...having((each) => each.fleetSpeedCount < FEW_SPEEDS) },
  ];
  return doubts.filter(({ count }) => count > 0);
}
