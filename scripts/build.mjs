// Builds dist/ with npm packages alone.
import { execFileSync } from "node:child_process";
import { chmodSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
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

rmSync(join(root, "dist"), { recursive: true, force: true });
runTool("typescript", "tsc");
runTool("typescript", "tsc", "-p", "src/report/browser");
await bundleReport(root);
chmodSync(join(root, "dist/cli/main.js"), 0o755);
