import { closeSync, openSync, writeFileSync } from "node:fs";

const FLUSH_CHARACTERS = 1 << 18;

/** Writes pieces of text as they come, so that a file may be larger than memory or than the longest string. */
export function writeTextFile(path: string, pieces: Iterable<string>): void {
  const descriptor = openSync(path, "w");
  try {
    let pending = "";
    for (const piece of pieces) {
      pending += piece;
      if (pending.length < FLUSH_CHARACTERS) continue;
      writeFileSync(descriptor, pending);
      pending = "";
    }
    writeFileSync(descriptor, pending);
  } finally {
    closeSync(descriptor);
  }
}
