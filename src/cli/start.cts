// Starts the bundled command on this thread. The build leaves V8's bytecode beside the bundle's files, which spares a
// short run most of its compiling. V8 passes over bytecode from another version of itself.
import fs = require("node:fs");
import path = require("node:path");
import vm = require("node:vm");
import threads = require("node:worker_threads");

const scripts = new Map<string, vm.Script>();
const loaded = new Map<string, { exports: unknown }>();

/** CommonJS's `require`, for the bundle's own files. */
function load(name: string): unknown {
  if (!name.startsWith("./")) return require(name);
  const known = loaded.get(name);
  if (known) return known.exports;
  const filename = path.join(__dirname, "../command", name);
  const bytecode = `${filename}.bytecode`;
  const source = `(function (require, module, exports, __filename) {${fs.readFileSync(filename, "utf8")}\n})`;
  const script = new vm.Script(source, {
    filename,
    cachedData: fs.existsSync(bytecode) ? fs.readFileSync(bytecode) : undefined,
  });
  scripts.set(bytecode, script);
  const unit = { exports: {} };
  loaded.set(name, unit);
  script.runInThisContext()(load, unit, unit.exports, filename);
  return unit.exports;
}

if (threads.workerData.saveBytecode) {
  process.on("exit", () => {
    for (const [bytecode, script] of scripts) fs.writeFileSync(bytecode, script.createCachedData());
  });
}
load("./work.cjs");
