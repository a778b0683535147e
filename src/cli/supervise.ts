import { constants } from "node:os";
import { Worker } from "node:worker_threads";
import { errorCode } from "../base/errors.js";
import { ProgressDisplay } from "./progress.js";
import { EXIT, type TerminalMessage } from "./terminal.js";

/**
 * Runs a command on a second thread. That leaves this one free to draw progress, to stop at once on Ctrl-C in the
 * middle of a long loop, and to explain a run that is out of memory.
 *
 * With TOWPATH_MESSAGES=json, as the QGIS plug-in sets it, text and progress go to standard output as one JSON object a
 * line, and the run stops when standard input closes.
 */
export function supervise(args: string[]): void {
  // geotiff cannot be imported on a thread that has no workerData.
  const worker = new Worker(new URL("./start.cjs", import.meta.url), {
    argv: args,
    workerData: {},
  });
  const progress = new ProgressDisplay(process.stderr);
  const isPluggedIn = process.env.TOWPATH_MESSAGES === "json";
  let outputFolder: string | undefined;
  let finished = false;

  worker.on("message", (message: TerminalMessage) => {
    if (message.type === "folder") outputFolder = message.folder;
    else if (message.type === "exit") finish(message.code);
    else show(message);
  });

  worker.on("error", (error) => {
    const outOfMemory = errorCode(error) === "ERR_WORKER_OUT_OF_MEMORY";
    const cure = "Give Node more with NODE_OPTIONS=--max-old-space-size=8192, or run a smaller part of the data.";
    void cutShort(
      EXIT.bug,
      outOfMemory ? `error: The run is out of memory. ${cure}` : `This is a fault in Towpath.\n${error.stack}`,
    );
  });

  worker.on("exit", () => void cutShort(EXIT.bug, "This is a fault in Towpath: the run ended without a result."));

  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"] as const) {
    process.once(signal, () => stop(signal));
  }
  if (isPluggedIn) process.stdin.on("end", () => stop("SIGINT")).resume();

  function stop(signal: NodeJS.Signals): void {
    void cutShort(128 + constants.signals[signal], "Stopped. No results are left half written.");
  }

  function show(message: Exclude<TerminalMessage, { type: "folder" | "exit" }>): void {
    if (isPluggedIn) process.stdout.write(`${JSON.stringify(message)}\n`);
    else if (message.type === "progress") progress.update(message.step, message.done, message.total);
    else {
      progress.clear();
      (message.type === "out" ? process.stdout : process.stderr).write(message.text);
    }
  }

  function finish(code: number): void {
    finished = true;
    progress.clear();
    process.exitCode ||= code;
    if (isPluggedIn) process.stdin.destroy();
    void worker.terminate();
  }

  async function cutShort(code: number, message: string): Promise<void> {
    if (finished) return;
    finish(code);
    await worker.terminate();
    if (outputFolder) (await import("../pipeline/output-folder.js")).undoOwnRun(outputFolder);
    show({ type: "error", text: `${message}\n` });
  }
}
