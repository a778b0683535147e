// A job for the tests of runTasks. The calling thread holds its first task until a worker has taken one.
import { isMainThread, threadId } from "node:worker_threads";
import { InputError } from "../../../dist/base/errors.js";

export default {
  moduleUrl: import.meta.url,
  prepare: ({ workerBegan, fault }) => (task) => {
    if (isMainThread) Atomics.wait(workerBegan, 0, 0);
    else {
      Atomics.store(workerBegan, 0, 1);
      Atomics.notify(workerBegan, 0);
      if (fault === "exit") process.exit(0);
      if (fault === "throw") throw new RangeError("broken");
      if (fault === "mistake") throw new InputError("Wrong.", "Mend it.", { file: "a.csv", line: 3 });
    }
    return { square: task * task, threadId };
  },
};
