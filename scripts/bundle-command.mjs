// Joins the command's modules into fewer files. Finding and opening hundreds takes longer than most runs do.
import { once } from "node:events";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, relative } from "node:path";
import { Worker } from "node:worker_threads";
import { build } from "rolldown";

/**
 * The first two find files of their own beside their code, and the third is large and seldom needed. The last uses an
 * old form of Buffer, of which Node warns anywhere but in node_modules.
 */
const LEFT_OUT = ["node-sqlite3-wasm", "geotiff", "shapefile", "seek-bzip"];

export async function bundleCommand(root) {
  const [dist, folder] = [join(root, "dist"), join(root, "dist/command")];
  // Workers, WebAssembly and pipelines are found from where each module stands unbundled.
  const keepModuleUrls = {
    name: "keep-module-urls",
    transform: {
      filter: { code: "import.meta.url" },
      handler(code, id) {
        const path = JSON.stringify(relative(folder, id).replaceAll("\\", "/"));
        return id.startsWith(dist)
          ? code.replaceAll("import.meta.url", `(new URL(${path}, import.meta.url).href)`)
          : null;
      },
    },
  };
  const { output } = await build({
    input: join(dist, "cli/work.js"),
    platform: "node",
    external: LEFT_OUT,
    logLevel: "warn",
    plugins: [keepModuleUrls],
    output: {
      dir: folder,
      format: "cjs",
      strict: true,
      dynamicImportInCjs: false,
      entryFileNames: "[name].cjs",
      chunkFileNames: "[name]-[hash].cjs",
      comments: false,
    },
  });
  writeFileSync(join(folder, "LICENSES.txt"), licences(output.flatMap((chunk) => chunk.moduleIds ?? [])));
  await saveBytecode(dist);
}

/** Runs the main job once, so that the bytecode kept for later runs holds the functions that they call. */
async function saveBytecode(dist) {
  const out = mkdtempSync(join(tmpdir(), "towpath-build-"));
  const options = { argv: ["demo", "--out", out], workerData: { saveBytecode: true } };
  try {
    await once(new Worker(join(dist, "cli/start.cjs"), options), "exit");
  } finally {
    rmSync(out, { recursive: true });
  }
}

/** The licence of every package that has code in the bundle. */
function licences(moduleIds) {
  const packages = new Set(
    moduleIds.flatMap((id) => /^.*node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+/.exec(id)?.[0] ?? []),
  );
  const noticeOf = (folder) => {
    const { name, version, license } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
    const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
    return `${name} ${version}\n\n${file ? readFileSync(join(folder, file), "utf8") : license}\n`;
  };
  return [...packages].sort().map(noticeOf).join("\n----\n\n");
}
