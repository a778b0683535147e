import { parentPort } from "node:worker_threads";
import { InputError } from "../base/errors.js";
import { runCommand } from "./program.js";
import { EXIT, type Terminal } from "./terminal.js";

const terminal: Terminal = (message) => parentPort?.postMessage(message);

runCommand(process.argv.slice(2), terminal).then(
  () => terminal({ type: "exit", code: EXIT.success }),
  (error) => {
    if (!(error instanceof InputError || (error instanceof Error && error.name === "WorkerError"))) throw error;
    const flag = error instanceof InputError ? "" : " Add --threads 1.";
    terminal({ type: "error", text: `error: ${error.message}${flag}\n` });
    terminal({ type: "exit", code: error instanceof InputError ? EXIT.mistake : EXIT.bug });
  },
);
