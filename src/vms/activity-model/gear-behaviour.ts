import { HOUR, KNOT, MINUTE } from "../../numerics/units.js";
import type { SpeedRange } from "../activity.js";

/**
 * How fishing shows in a vessel's speeds. A `towed` or `hauled` gear is worked at a steady speed, apart from slower
 * handling and faster moving. With a `slow` gear, all slow work is fishing. A `dredged` one adds quick tows to that.
 */
export type Pattern = "towed" | "hauled" | "slow" | "dredged";

/** What a vessel does when it fishes with one kind of gear. */
export interface GearBehaviour {
  name: GearKind;
  pattern: Pattern;
  /** Where the speed of fishing is sought. */
  speeds: SpeedRange;
  /** A vessel that stays in one spot for this many seconds is moored or at anchor. */
  longestStop: number;
  /** Whether speed cannot tell this gear's fishing from other things that the vessel does. */
  isBeyondSpeed: boolean;
}

const LEAST_TOWING = 1.5 * KNOT;
export const LONGEST_STOP = 30 * MINUTE;
/** For gears that are worked at anchor or adrift. */
const WORKING_STOP = 3 * HOUR;

/** Codes are those of FAO's classification of fishing gear (ISSCFG), in its editions of 1980 and 2016, and the EU's. */
const GEARS = {
  trawl: { pattern: "towed", knots: [2, 5], codes: "OTB OTT OTP PTB OT PT TB TBN TBS TX" },
  "midwater trawl": { pattern: "towed", knots: [2, 5.5], codes: "OTM PTM TM TMS TSP" },
  "beam trawl": { pattern: "towed", knots: [2, 7.5], codes: "TBB PUK PUL" },
  dredge: { pattern: "dredged", knots: [0, 5.5], codes: "DRB DRH DRM DRX HMD" },
  pots: { pattern: "slow", knots: [0, 4.5], codes: "FPO FYK FIX" },
  nets: { pattern: "hauled", knots: [0.5, 3], codes: "GN GNS GNC GNF GTR GTN GEN" },
  "set longline": { pattern: "hauled", knots: [0.5, 3.5], codes: "LLS LL" },
  "drifting longline": { pattern: "towed", knots: [2, 6.5], codes: "LLD", isBeyondSpeed: true },
  driftnet: { pattern: "slow", knots: [0, 3], codes: "GND", isBeyondSpeed: true },
  "trolling line": { pattern: "towed", knots: [2, 7.5], codes: "LTL", isBeyondSpeed: true },
  handline: { pattern: "slow", knots: [0, 2], codes: "LHP LHM LH LVT LX", stop: WORKING_STOP, isBeyondSpeed: true },
  "demersal seine": { pattern: "slow", knots: [0, 3], codes: "SSC SPR SV SX" },
  "anchor seine": { pattern: "slow", knots: [0, 3], codes: "SDN", stop: WORKING_STOP },
  "purse seine": { pattern: "slow", knots: [0, 2], codes: "PS PS1 PS2 LA SUX", isBeyondSpeed: true },
  "fixed or hand gear": {
    pattern: "slow",
    knots: [0, 2],
    codes: "SB FPN FSN FWR FAR LN LNB LNP LNS FCN FCO FG HAR HMP HMX MHI MPM MEL MPN MSP MDR MDV",
    stop: WORKING_STOP,
    isBeyondSpeed: true,
  },
  "unknown, towed": { pattern: "towed", knots: [2, 7.5], codes: "" },
  "unknown, static": { pattern: "slow", knots: [0, 4.5], codes: "" },
} as const;

export type GearKind = keyof typeof GEARS;

/** Words that stand for a code in many logs. The first that fits decides. */
const WORDS: [RegExp, GearKind][] = [
  [/beam|rapido/i, "beam trawl"],
  [/(midwater|mid-water|pelagic).*trawl/i, "midwater trawl"],
  [/trawl/i, "trawl"],
  [/dredg/i, "dredge"],
  [/(^|[^a-z])(pot|creel|trap)s?($|[^a-z])/i, "pots"],
  [/purse|ring.?net/i, "purse seine"],
  [/(danish|anchor).?sein/i, "anchor seine"],
  [/(scottish|demersal|pair).?sein|fly.?shoot/i, "demersal seine"],
  [/(drift|pelagic|surface).*long.?line/i, "drifting longline"],
  [/long.?line/i, "set longline"],
  [/drift.*net/i, "driftnet"],
  [/gill.?net|trammel|tangle|set.?net|^nets?$/i, "nets"],
  [/troll/i, "trolling line"],
  [/hand.?line|jig|pole/i, "handline"],
];

export function behaviourOfKind(name: GearKind): GearBehaviour {
  const gear: { pattern: Pattern; knots: readonly number[]; stop?: number; isBeyondSpeed?: boolean } = GEARS[name];
  const { pattern, knots, stop = LONGEST_STOP, isBeyondSpeed = false } = gear;
  return { name, pattern, speeds: [knots[0] * KNOT, knots[1] * KNOT], longestStop: stop, isBeyondSpeed };
}

/** The behaviour with the speeds that a user gave. A range that starts above zero says that slower work is not fishing. */
export function withSpeeds(gear: GearBehaviour, speeds: SpeedRange): GearBehaviour {
  const [low] = speeds;
  const steady = gear.pattern === "towed" || low >= LEAST_TOWING ? "towed" : "hauled";
  return { ...gear, speeds, pattern: low > 0 ? steady : gear.pattern === "slow" ? "slow" : "dredged" };
}

/** From an FAO code, a métier that begins with one (OTB_DEF_70-99_0_0) or an English name. Undefined for any other. */
export function behaviourOfGear(gear: string): GearBehaviour | undefined {
  const [code] = gear
    .trim()
    .toUpperCase()
    .split(/[^A-Z\d]/);
  const kinds = Object.keys(GEARS) as GearKind[];
  const byCode = code ? kinds.find((kind) => GEARS[kind].codes.split(" ").includes(code)) : undefined;
  const kind = byCode ?? WORDS.find(([words]) => words.test(gear))?.[1];
  return kind && behaviourOfKind(kind);
}
