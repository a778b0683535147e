import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmdirSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { hostname } from "node:os";
import { basename, dirname, join, resolve } from "node:path";
import { errorCode, InputError } from "../base/errors.js";

/**
 * A run writes into `new` inside this folder. To publish, it notes the swap in `swap.json`, moves the earlier run's
 * files to `old`, and moves its own up. Whoever finds the folder abandoned undoes the swap and removes it.
 */
const WORK_FOLDER = ".towpath-partial";
/** Last in and first out, so that results.json is there only when the files beside it belong to it. */
const MARKER = "results.json";
/** A run on another machine cannot be asked whether it is alive. */
const FOREIGN_RUN_EXPIRES_MS = 24 * 3600 * 1000;

interface Swap {
  leaving: string[];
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
      this.checkReplaceable([MARKER, "run.json"]);
      mkdirSync(this.work);
      this.claimed = true;
      claimedHere.add(this.work);
      writeFileSync(join(this.work, "owner.json"), JSON.stringify({ host: hostname(), pid: process.pid }));
      for (const part of ["new", "old"]) mkdirSync(join(this.work, part));
    });
  }

  /** Runs `write` on a hidden folder, then puts all that it wrote in place of the earlier run's files. */
  async publish(write: (staging: string) => Promise<void>): Promise<void> {
    await write(join(this.work, "new")).catch((error) => {
      throw describeWriteFailure(error, this.folder);
    });
    this.explainFailure(() => {
      const markerLast = (a: string, b: string): number => Number(a === MARKER) - Number(b === MARKER);
      const arriving = readdirSync(join(this.work, "new")).sort(markerLast);
      this.checkReplaceable(arriving);
      const leaving = earlierFiles(this.folder)
        .filter((name) => !this.isInput(name))
        .sort(markerLast)
        .reverse();
      writeFileSync(join(this.work, "swap.json"), JSON.stringify({ leaving, arriving } satisfies Swap));
      for (const name of leaving) renameSync(join(this.folder, name), join(this.work, "old", name));
      for (const name of arriving) renameSync(join(this.work, "new", name), join(this.folder, name));
      rmSync(join(this.work, "swap.json"));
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

  private explainFailure(action: () => void): void {
    try {
      action();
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
  const moveBack = (names: string[] = [], from: string, to: string): void => {
    for (const name of names.map((listed) => basename(listed)).reverse()) {
      if (existsSync(join(from, name)) && !existsSync(join(to, name))) renameSync(join(from, name), join(to, name));
    }
  };
  moveBack(swap?.arriving, folder, join(work, "new"));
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

function earlierFiles(folder: string): string[] {
  const record = readJson<{ towpathVersion: string; files: unknown }>(join(folder, "run.json"));
  // Another program's run.json may list files too.
  const files = record?.towpathVersion && record.files;
  const present = new Set(
    readdirSync(folder, { withFileTypes: true })
      .filter((entry) => entry.isFile())
      .map((entry) => entry.name),
  );
  return Array.isArray(files) ? files.filter((name) => present.has(name)) : [];
}

function readJson<T>(path: string): Partial<T> | undefined {
  try {
    return JSON.parse(readFileSync(path, "utf8"));
  } catch {
    return undefined;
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
