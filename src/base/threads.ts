import { availableParallelism } from "node:os";
import { setImmediate as letEventsIn } from "node:timers/promises";
import { Worker } from "node:worker_threads";
import { errorCode, InputError, messageOf, type Place } from "./errors.js";

/** Work in numbered tasks that any thread can do. It must be the default export of the module at `moduleUrl`. */
export interface ThreadJob<Setup, Output> {
  /** The module's `import.meta.url`. */
  moduleUrl: string;
  /** Called once on each thread, with a copy of the setup; arrays over a SharedArrayBuffer are shared instead. */
  prepare(setup: Setup): ((task: number) => Output) | Promise<(task: number) => Output>;
}

export interface TaskOptions<Output> {
  /** How many threads may work, the calling one included. By default, one per core. */
  threads?: number;
  /** Called on the calling thread as each task ends, in no fixed order. */
  onOutput(output: Output, task: number): void;
}

/** A worker thread ended before its work did. */
export class WorkerError extends Error {
  override readonly name = "WorkerError";

  constructor(cause: unknown) {
    const outOfMemory = errorCode(cause) === "ERR_WORKER_OUT_OF_MEMORY";
    const problem = outOfMemory ? "ran out of memory" : `stopped before its work was done (${messageOf(cause)})`;
    super(`A worker thread ${problem}. Run again on one thread, which needs no workers.`, { cause });
  }
}

export interface WorkerOrders {
  moduleUrl: string;
  setup: unknown;
  taskCount: number;
  /** One shared counter, from which each thread takes its next task. */
  nextTask: Int32Array;
}

export type WorkerMessage<Output> =
  { task: number; output: Output } | { mistake: { problem: string; cure: string; place?: Place } };

/**
 * Does tasks 0 to `taskCount` − 1. The calling thread works too, so a short job is over before the workers have
 * started, and never waits for them. Tasks of 5 to 100 ms keep the threads even and the process responsive.
 */
export async function runTasks<Setup, Output>(
  job: ThreadJob<Setup, Output>,
  setup: Setup,
  taskCount: number,
  { threads = availableParallelism(), onOutput }: TaskOptions<Output>,
): Promise<void> {
  const nextTask = new Int32Array(new SharedArrayBuffer(4));
  const orders: WorkerOrders = { moduleUrl: job.moduleUrl, setup, taskCount, nextTask };
  const inbox: (WorkerMessage<Output> | WorkerError)[] = [];
  let wake = (): void => {};
  const receive = (message: (typeof inbox)[number]): void => {
    inbox.push(message);
    wake();
  };
  // Workers load built JavaScript, so source that a test runner compiles on the fly stays on this thread.
  const workerCount = import.meta.url.endsWith(".ts") ? 0 : Math.min(threads, taskCount) - 1;
  const workers: Worker[] = [];
  try {
    while (workers.length < workerCount) workers.push(startWorker(orders, receive));
    const doTask = await job.prepare(setup);
    for (let done = 0; done < taskCount; ) {
      const message = inbox.shift();
      if (message instanceof WorkerError) throw message;
      if (message && "mistake" in message) {
        throw new InputError(message.mistake.problem, message.mistake.cure, message.mistake.place);
      }
      const task = message ? message.task : Atomics.add(nextTask, 0, 1);
      if (task < taskCount) {
        onOutput(message ? message.output : doTask(task), task);
        done++;
        if (!message) await letEventsIn();
      } else {
        await new Promise<void>((resolve) => {
          wake = resolve;
        });
      }
    }
  } finally {
    await Promise.all(workers.map((worker) => worker.terminate()));
  }
}

function startWorker<Output>(
  orders: WorkerOrders,
  receive: (message: WorkerMessage<Output> | WorkerError) => void,
): Worker {
  try {
    // Node's flags for the parent, such as its input type, may not apply to a file.
    return new Worker(new URL("./thread-worker.js", import.meta.url), { workerData: orders, execArgv: [] })
      .on("message", receive)
      .on("error", (error) => receive(new WorkerError(error)))
      .on("exit", (code) => receive(new WorkerError(`exit code ${code}`)));
  } catch (error) {
    throw new WorkerError(error);
  }
}
