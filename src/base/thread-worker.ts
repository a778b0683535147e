// The program of each worker that `runTasks` starts.
import { parentPort, workerData } from "node:worker_threads";
import { InputError } from "./errors.js";
import type { ThreadJob, WorkerMessage, WorkerOrders } from "./threads.js";

const { moduleUrl, setup, taskCount, nextTask }: WorkerOrders = workerData;
const send = (message: WorkerMessage<unknown>): void => parentPort?.postMessage(message);

// Listening keeps the worker alive until it is dismissed, so that any exit before then is known to be a crash.
parentPort?.on("message", () => {});
try {
  const job: ThreadJob<unknown, unknown> = (await import(moduleUrl)).default;
  const doTask = await job.prepare(setup);
  for (let task = Atomics.add(nextTask, 0, 1); task < taskCount; task = Atomics.add(nextTask, 0, 1)) {
    send({ task, output: doTask(task) });
  }
} catch (error) {
  if (!(error instanceof InputError)) throw error;
  send({ mistake: { problem: error.problem, cure: error.cure, place: error.place } });
}
