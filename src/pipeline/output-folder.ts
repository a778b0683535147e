import { existsSync, mkdirSync, readdirSync, renameSync, rmdirSync, rmSync, statSync, writeFileSync } from "node:fs";
import { hostname } from "node:os";
import { basename, dirname, join, resolve } from "node:path";
import { errorCode, InputError } from "../base/errors.js";
import { jsonText } from "../formats/write/json.js";
import type { RunRecord } from "../products/run-record.js";
import {
  cachesOf,
  checksumOf,
  earlierFiles,
  editedFiles,
  namesToKeep,
  RECORD,
  readJson,
  refuseUnsavedChanges,
} from "./earlier-files.js";

/**
 * A run writes into `new` inside this folder. To publish, it notes the swap in `swap.json`, moves the earlier run's
 * files to `old`, and moves its own up. Whoever finds the folder abandoned undoes the swap and removes it.
 */
const WORK_FOLDER = ".towpath-partial";
/** Last in and first out, so that results.json is there only when the files beside it belong to it. */
const MARKER = "results.json";
/** A run on another machine cannot be asked whether it is alive. */
const FOREIGN_RUN_EXPIRES_MS = 24 * 3600 * 1000;
const MAX_RENAME_WAIT_MS = 1000;

interface Swap {
  leaving: string[];
  kept: [from: string, to: string][];
  arriving: string[];
}

const claimedHere = new Set<string>();

export class OutputFolder {
  private readonly work: string;
  /** The outermost folder that claiming had to create. */
  private created: string | undefined;
  private claimed = false;

  /** Claims the folder at the start of a run, so that a folder that cannot be written is found before the work. */
  constructor(
    private readonly folder: string,
    private readonly inputs: readonly string[],
  ) {
    this.work = resolve(folder, WORK_FOLDER);
    this.explainFailure(() => {
      this.created = mkdirSync(resolve(folder), { recursive: true });
      if (isInUse(this.work)) {
        const cure = `Wait for it, or choose another --out. If there is no such run, delete ${WORK_FOLDER} there.`;
        throw new InputError("Another run is writing to this folder.", cure, { file: folder });
      }
      undoAbandonedRun(folder);
      this.checkReplaceable([MARKER, RECORD]);
      refuseUnsavedChanges(folder, earlierFiles(folder));
      mkdirSync(this.work);
      this.claimed = true;
      claimedHere.add(this.work);
      writeFileSync(join(this.work, "owner.json"), JSON.stringify({ host: hostname(), pid: process.pid }));
      for (const part of ["new", "old"]) mkdirSync(join(this.work, part));
    });
  }

  /**
   * Runs `write` on a hidden folder, then puts all that it wrote in place of the earlier run's files. Those that the
   * user has changed are kept under new names, and `warn` hears of them first.
   */
  async publish(write: (staging: string) => Promise<void>, warn?: (message: string) => void): Promise<void> {
    const { folder, work } = this;
    const earlier = this.explainFailure(() => earlierFiles(folder).filter((name) => !this.isInput(name)));
    const kept = this.explainFailure(() => namesToKeep(folder, editedFiles(folder, earlier), earlier));
    for (const [from, to] of kept.filter(([name]) => earlier.includes(name)))
      warn?.(`${from} was changed after the last run into this folder, so that version is kept as ${to}.`);
    await write(join(work, "new")).catch((error) => {
      throw describeWriteFailure(error, folder);
    });
    this.explainFailure(() => {
      const markerLast = (a: string, b: string): number => Number(a === MARKER) - Number(b === MARKER);
      const arriving = readdirSync(join(work, "new")).sort(markerLast);
      const replaced = [...earlier, ...arriving];
      refuseUnsavedChanges(folder, replaced);
      const caches = cachesOf(folder, replaced).filter((name) => !this.isInput(name));
      this.checkReplaceable(arriving.filter((name) => !caches.includes(name)));
      recordChecksums(join(work, "new"), arriving);
      const leaving = [...new Set([...earlier, ...caches])]
        .filter((name) => !kept.some(([from]) => from === name))
        .sort(markerLast)
        .reverse();
      writeFileSync(join(work, "swap.json"), JSON.stringify({ leaving, kept, arriving } satisfies Swap));
      for (const name of leaving) rename(join(folder, name), join(work, "old", name));
      for (const [from, to] of kept) rename(join(folder, from), join(folder, to));
      for (const name of arriving) rename(join(work, "new", name), join(folder, name));
      rmSync(join(work, "swap.json"));
    });
  }

  /** Ends the claim. After a failure, the folder is as it was before the run. */
  release(): void {
    if (!this.claimed) return;
    this.claimed = false;
    claimedHere.delete(this.work);
    undoAbandonedRun(this.folder);
    for (let path = resolve(this.folder); this.created && path.startsWith(this.created); path = dirname(path)) {
      if (!existsSync(path) || readdirSync(path).length > 0) break;
      rmdirSync(path);
    }
  }

  private checkReplaceable(names: readonly string[]): void {
    const ours = earlierFiles(this.folder);
    for (const name of names.filter((candidate) => existsSync(join(this.folder, candidate)))) {
      if (ours.includes(name) && !this.isInput(name)) continue;
      const whose = this.isInput(name) ? "is an input of this run" : "was not written by an earlier run";
      const place = { file: join(this.folder, name) };
      throw new InputError(
        `This file would be overwritten, but it ${whose}.`,
        "Choose another --out, or move the file.",
        place,
      );
    }
  }

  private isInput(name: string): boolean {
    const { dev, ino } = statSync(join(this.folder, name), { bigint: true });
    return this.inputs
      .map((input) => statSync(input, { bigint: true, throwIfNoEntry: false }))
      .some((found) => found?.dev === dev && found.ino === ino);
  }

  private explainFailure<T>(action: () => T): T {
    try {
      return action();
    } catch (error) {
      this.release();
      throw describeWriteFailure(error, this.folder);
    }
  }
}

/** Tidies up after a run of this process whose thread was stopped. */
export function undoOwnRun(folder: string): void {
  if (!isInUse(resolve(folder, WORK_FOLDER))) undoAbandonedRun(folder);
}

/** Puts back the results that a dead run was replacing, and removes what it left. */
function undoAbandonedRun(folder: string): void {
  const work = join(folder, WORK_FOLDER);
  const swap = readJson<Swap>(join(work, "swap.json"));
  const move = (from: string, to: string): void => {
    if (existsSync(from) && !existsSync(to)) rename(from, to);
  };
  const moveBack = (names: string[] = [], from: string, to: string): void => {
    for (const name of names.map((listed) => basename(listed)).reverse()) move(join(from, name), join(to, name));
  };
  moveBack(swap?.arriving, folder, join(work, "new"));
  for (const [from, to] of swap?.kept ?? []) move(join(folder, basename(to)), join(folder, basename(from)));
  moveBack(swap?.leaving, join(work, "old"), folder);
  // The note goes first: without the folders beside it, it would have the earlier results moved out again.
  for (const path of [join(work, "swap.json"), work]) if (existsSync(path)) rmSync(path, { recursive: true });
}

/** Whether a living run, other than one that this process has given up, holds the work folder. */
function isInUse(work: string): boolean {
  const owner = readJson<{ host: string; pid: number }>(join(work, "owner.json"));
  if (!owner?.pid) return false;
  if (owner.host !== hostname()) return Date.now() - statSync(work).mtimeMs < FOREIGN_RUN_EXPIRES_MS;
  if (owner.pid === process.pid) return claimedHere.has(work);
  try {
    return process.kill(owner.pid, 0);
  } catch (error) {
    return errorCode(error) === "EPERM";
  }
}

/** Notes in the new run.json what each file holds, so that the next run can tell which the user has changed. */
function recordChecksums(staging: string, names: string[]): void {
  const record = readJson<RunRecord>(join(staging, RECORD));
  const others = names.filter((name) => name !== RECORD);
  const checksums = Object.fromEntries(others.map((name) => [name, checksumOf(join(staging, name))]));
  if (record) writeFileSync(join(staging, RECORD), jsonText({ ...record, checksums }));
}

/** On Windows a virus scanner or OneDrive holds each new file for a moment. */
function rename(from: string, to: string): void {
  for (let wait = 25; ; wait *= 2) {
    try {
      renameSync(from, to);
      return;
    } catch (error) {
      const isHeld = errorCode(error) === "EBUSY" || (process.platform === "win32" && errorCode(error) === "EPERM");
      if (!isHeld || wait > MAX_RENAME_WAIT_MS) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, wait);
    }
  }
}

const NO_ROOM = ["There is no room left to write the results.", "Free some space, or choose another --out."];
const NO_ACCESS = [
  "The results cannot be written here.",
  "Close any program that has them open, or choose an --out where you may write.",
];
const NOT_A_FOLDER = ["This cannot be made into a folder.", "Choose another --out."];
const WRITE_FAILURES: Record<string, string[]> = {
  ENOSPC: NO_ROOM,
  EDQUOT: NO_ROOM,
  EFBIG: NO_ROOM,
  EACCES: NO_ACCESS,
  EPERM: NO_ACCESS,
  EROFS: NO_ACCESS,
  EBUSY: NO_ACCESS,
  EEXIST: NOT_A_FOLDER,
  ENOENT: ["This folder leads nowhere, or was removed during the run.", "Check the path, and any link or drive in it."],
  ELOOP: NOT_A_FOLDER,
  ENOTDIR: NOT_A_FOLDER,
  ENAMETOOLONG: NOT_A_FOLDER,
};

function describeWriteFailure(error: unknown, folder: string): unknown {
  const code = errorCode(error) ?? "";
  // While the folder stands, what is missing is a file of Towpath's own.
  if (code === "ENOENT" && existsSync(folder)) return error;
  const known = WRITE_FAILURES[code];
  return known ? new InputError(known[0], `${known[1]} Earlier results are untouched.`, { file: folder }) : error;
}
