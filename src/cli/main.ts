#!/usr/bin/env node
import { errorCode } from "../base/errors.js";
import { supervise } from "./supervise.js";
import { EXIT } from "./terminal.js";

const args = process.argv.slice(2);

// The overview is printed sooner than a thread starts.
if (args.length === 0 || ["--help", "-h"].includes(args[0]))
  import("./program.js").then(({ overview }) => process.stdout.write(overview()));
else supervise(args);

// A reader that has seen enough, such as `head`, is no failure.
process.stdout.on("error", (error) => {
  if (errorCode(error) === "EPIPE") return;
  process.stderr.write(`error: The summary cannot be printed (${error.message}). Send it somewhere else.\n`);
  process.exitCode = EXIT.mistake;
});
