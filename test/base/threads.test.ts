import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { ROOT } from "../support/command.js";

/** Workers load built JavaScript, so the job runs in a process of its own. */
function runJob(fault?: string) {
  const script = `
    import { runTasks } from "./dist/base/threads.js";
    import job from "./test/data/simulation/job.mjs";
    const outputs = [];
    const setup = { workerBegan: new Int32Array(new SharedArrayBuffer(4)), fault: ${JSON.stringify(fault)} };
    await runTasks(job, setup, 20, { threads: 3, onOutput: (output, task) => outputs.push({ task, ...output }) }).then(
      () => console.log(JSON.stringify(outputs)),
      ({ name, message }) => console.log(JSON.stringify({ name, message })),
    );`;
  return JSON.parse(
    spawnSync(process.execPath, ["--input-type=module", "-e", script], { cwd: ROOT, encoding: "utf8" }).stdout,
  );
}

test("every task is done once, and workers take a share", () => {
  const outputs: { task: number; square: number; threadId: number }[] = runJob();
  expect(outputs.toSorted((a, b) => a.task - b.task).map(({ square }) => square)).toEqual(
    Array.from({ length: 20 }, (_, task) => task * task),
  );
  expect(outputs.some(({ threadId }) => threadId !== 0)).toBe(true);
});

test.each([
  ["exit", /stopped before its work was done \(exit code 0\).*on one thread/],
  ["throw", /stopped before its work was done \(broken\)/],
])("a worker that ends by %s fails the job with a clear message", (fault, message) => {
  expect(runJob(fault)).toEqual({ name: "WorkerError", message: expect.stringMatching(message) });
});

test("a mistake in the input that a worker finds stays one", () => {
  expect(runJob("mistake")).toEqual({ name: "InputError", message: "a.csv, line 3: Wrong. Mend it." });
});
