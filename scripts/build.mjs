// Builds dist/ with npm packages alone.
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import {
  chmodSync,
  copyFileSync,
  existsSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { bundleCommand } from "./bundle-command.mjs";
import { bundleLand } from "./bundle-land.mjs";
import { bundleReport } from "./bundle-report.mjs";

const root = fileURLToPath(new URL("..", import.meta.url));
const require = createRequire(import.meta.url);

function runTool(packageName, command, ...args) {
  const manifest = require.resolve(`${packageName}/package.json`);
  const script = join(dirname(manifest), require(manifest).bin[command]);
  try {
    execFileSync(process.execPath, [script, ...args], { cwd: root, stdio: "inherit" });
  } catch {
    process.exit(1); // The tool has printed why.
  }
}

/** The compiler takes seconds to start, so its output is kept under the hash of what went in. */
function buildKernels() {
  const flags = ["-O3", "--enable", "simd", "--runtime", "stub", "--importMemory", "--noAssert"];
  const hash = createHash("sha256").update(flags + require("assemblyscript/package.json").version);
  for (const name of readdirSync(join(root, "assembly"))) hash.update(readFileSync(join(root, "assembly", name)));
  const cached = join(root, "node_modules/.cache/towpath", `${hash.digest("hex").slice(0, 16)}.wasm`);
  if (!existsSync(cached)) {
    const unfinished = `${cached}.${process.pid}.wasm`;
    runTool("assemblyscript", "asc", "assembly/index.ts", "--outFile", unfinished, ...flags);
    renameSync(unfinished, cached);
  }
  copyFileSync(cached, join(root, "dist/numerics/kernels.wasm"));
}

rmSync(join(root, "dist"), { recursive: true, force: true });
runTool("typescript", "tsc");
runTool("typescript", "tsc", "-p", "src/report/browser");
await bundleReport(root);
await bundleLand(root);
buildKernels();
await bundleCommand(root);
chmodSync(join(root, "dist/cli/main.js"), 0o755);

const { pipelineSchema } = await import("../dist/pipeline/json-schema.js");
writeFileSync(join(root, "dist/pipeline.schema.json"), JSON.stringify(await pipelineSchema()));

const { DIALOGS_FILE, dialogs } = await import("../dist/cli/qgis/dialogs.js");
writeFileSync(join(root, "dist", DIALOGS_FILE), JSON.stringify(await dialogs()));
