import type { Product } from "./product.js";
import type { Result, RowCount } from "./result.js";

export interface InputRecord {
  file: string;
  bytes: number;
  sha256: string;
}

export interface StepRecord {
  name: string;
  use: string;
  /** Why the step did not run, if it did not. */
  skipped?: string;
  /** Every option as it was or would be typed, defaults included. */
  options: Record<string, string | string[]>;
  rows?: RowCount[];
  seconds?: number;
}

/** The content of run.json: what is needed to audit a run and to repeat it. */
export interface RunRecord {
  formatVersion: number;
  towpathVersion: string;
  pipeline: string;
  /** A command that repeats the run. */
  command: string;
  started: string;
  /** The params that had a value. */
  params: Record<string, string | string[]>;
  settings: Record<string, string | string[]>;
  seed: number | null;
  crs: string | null;
  inputs: InputRecord[];
  steps: StepRecord[];
  /** The files of this run. The next run into the same folder replaces these and no others. */
  files: string[];
  /** In run.json: the length and CRC-32 of each other file, by which the next run tells what the user has changed. */
  checksums?: Record<string, string>;
}

/** Everything that a run found, as the report and the summary see it. */
export interface FinishedRun {
  description: string;
  record: RunRecord;
  results: Record<string, Result>;
  warnings: string[];
  products: Product[];
}
