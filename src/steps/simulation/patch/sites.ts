import type { Site } from "../../../simulation/patch/site.js";
import { kind } from "../../step.js";

export interface Sites {
  sites: Site[];
  /** Whether they were generated, not read from a file. */
  synthetic: boolean;
}

export const SITES = kind<Sites>("depletion sites");

/** The deviance tables give each site ten parameters, and their time grows with the cube of that. */
export const MAX_SITES = 100;
/** The Patch model has three parameters. */
export const MIN_TOWS = 3;
