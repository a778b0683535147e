import { createHash } from "node:crypto";
import { once } from "node:events";
import { closeSync, openSync, readSync, statSync } from "node:fs";
import { parentPort, Worker, workerData } from "node:worker_threads";
import type { InputRecord } from "../products/run-record.js";

/** Past this, hashing takes longer than starting a thread for it. */
const BACKGROUND_BYTES = 32 << 20;

/** Starts hashing a run's inputs, on another thread if they are large. `cancel` ends it early. */
export function hashInputs(files: string[]): { records: Promise<InputRecord[]>; cancel(): void } {
  if (files.reduce((bytes, file) => bytes + statSync(file).size, 0) < BACKGROUND_BYTES) {
    return { records: Promise.resolve(files.map(hashFile)), cancel: () => {} };
  }
  const worker = new Worker(new URL(import.meta.url), { workerData: { filesToHash: files } });
  const records = once(worker, "message").then(([hashed]) => hashed);
  records.catch(() => {}); // The caller awaits it later, unless the run has failed by then.
  return { records, cancel: () => void worker.terminate() };
}

function hashFile(file: string): InputRecord {
  const hash = createHash("sha256");
  const chunk = Buffer.allocUnsafe(1 << 20);
  const descriptor = openSync(file, "r");
  let bytes = 0;
  try {
    for (let read = readSync(descriptor, chunk); read > 0; read = readSync(descriptor, chunk)) {
      hash.update(chunk.subarray(0, read));
      bytes += read;
    }
  } finally {
    closeSync(descriptor);
  }
  return { file, bytes, sha256: hash.digest("hex") };
}

if (workerData?.filesToHash) parentPort?.postMessage(workerData.filesToHash.map(hashFile));
