import { checkedChoice, checkedNumber, type NumberRule } from "../../base/checks.js";
import { InputError } from "../../base/errors.js";
import { checkedQuantity, checkedTime, type Quantity, type Time } from "../../numerics/checked-quantities.js";
import type { TowOptions } from "../plain-tows.js";
import { criteriaOf } from "./acceptance.js";
import type { BootstrapOptions } from "./block-bootstrap.js";
import type { CellSettings } from "./fit-cells.js";

/** The options of `depleteCells`. The defaults are those of Walter et al. (2007), and of the command. */
export interface CellOptions extends TowOptions, BootstrapOptions {
  /** The radius of a cell; "1.9nmi" by default. */
  radius?: Quantity;
  /** The distance between the centres of cells; "1nmi" by default. */
  nodeSpacing?: Quantity;
  /** Effort up to this long after a tow's start counts as before it; "2h" by default. */
  effortLag?: Quantity;
  /** A cell's effective area is the least that holds this share of its effort; 0.9 by default. */
  effortShare?: number;
  /** The side of the bins that measure that area; "926m" by default. */
  binSize?: Quantity;
  /** Which cells are accepted: Part II of the paper, which is the default, or Part I. The next five change them. */
  criteria?: "relaxed" | "strict";
  minTows?: number;
  /** A duration, such as "15000min". */
  minEffort?: Quantity;
  /** The share of a cell's effort that its tows must span. */
  minEffortSpan?: number;
  /** The share of a half season's effort that each quadrant must have. */
  quadrantShare?: readonly [low: number, high: number];
  /** A cell's catch rates must fall with a two-sided p below this. */
  significance?: number;
  /** When the second half of the season begins. By default, midway between the first and last tows. */
  seasonSplit?: Time;
  /** A cell is doubted if its slope moves by more than this share without one tow; 0.5 by default. */
  maxInfluence?: number;
  /** A cell is left out of the total if its line starts this many times above its best catch rate; 5 by default. */
  maxExtrapolation?: number;
}

export const CELL_OPTION_NAMES = [
  ...(["towSpeed", "maxTowDuration", "radius", "nodeSpacing", "effortLag", "effortShare", "binSize"] as const),
  ...(["criteria", "minTows", "minEffort", "minEffortSpan", "quadrantShare", "significance", "seasonSplit"] as const),
  ...(["maxInfluence", "maxExtrapolation", "blockSize", "replicates", "seed"] as const),
];

export const CELL_DEFAULTS = {
  radius: "1.9nmi",
  nodeSpacing: "1nmi",
  effortLag: "2h",
  binSize: "926m",
} as const;

/** Each tow joins every node within the radius, so this bounds the work. */
const MAX_RADIUS_IN_SPACINGS = 20;

export function checkCellLayout({
  radius,
  nodeSpacing,
  binSize,
}: Record<"radius" | "nodeSpacing" | "binSize", number>): void {
  if (binSize > radius) {
    throw new InputError("The bins are larger than the radius of a cell.", "Lower `binSize`, or raise `radius`.");
  }
  if (radius > MAX_RADIUS_IN_SPACINGS * nodeSpacing) {
    throw new InputError(
      `The radius is over ${MAX_RADIUS_IN_SPACINGS} times the spacing of the nodes.`,
      "Raise `nodeSpacing`, or lower `radius`.",
    );
  }
}

export function checkedCellSettings(options: CellOptions): CellSettings {
  const { minEffort, quadrantShare, seasonSplit } = options;
  const length = (name: "radius" | "nodeSpacing" | "binSize"): number =>
    checkedQuantity(name, options[name] ?? CELL_DEFAULTS[name], "length");
  const ifGiven = (name: "minTows" | "minEffortSpan" | "significance", rule: NumberRule): number | undefined =>
    options[name] === undefined ? undefined : checkedNumber(name, options[name], rule);
  const effortShare = checkedNumber("effortShare", options.effortShare ?? 0.9, "share");
  const settings = {
    radius: length("radius"),
    nodeSpacing: length("nodeSpacing"),
    binSize: length("binSize"),
    effortLag: checkedQuantity("effortLag", options.effortLag ?? CELL_DEFAULTS.effortLag, "duration", "non-negative"),
    effortShare: checkedNumber("effortShare", effortShare, "positive"),
    seasonSplit: seasonSplit === undefined ? undefined : checkedTime("seasonSplit", seasonSplit),
    maxInfluence: checkedNumber("maxInfluence", options.maxInfluence ?? 0.5, "positive"),
    maxExtrapolation: checkedNumber("maxExtrapolation", options.maxExtrapolation ?? 5, "positive"),
    criteria: criteriaOf({
      criteria: checkedChoice("criteria", options.criteria ?? "relaxed", ["relaxed", "strict"]),
      minTows: ifGiven("minTows", "count"),
      minEffort:
        minEffort === undefined ? undefined : checkedQuantity("minEffort", minEffort, "duration", "non-negative"),
      minEffortSpan: ifGiven("minEffortSpan", "share"),
      quadrantShare: quadrantShare && [
        checkedNumber("quadrantShare[0]", quadrantShare[0], "share"),
        checkedNumber("quadrantShare[1]", quadrantShare[1], "share"),
      ],
      significance: ifGiven("significance", "share"),
    }),
  };
  checkCellLayout(settings);
  return settings;
}
