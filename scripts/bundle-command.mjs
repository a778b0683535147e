// Joins the command's modules into a few files. Finding and opening hundreds takes longer than most runs do.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, relative } from "node:path";
import { build } from "rolldown";

/** These find files of their own beside their code. */
const LEFT_OUT = ["node-sqlite3-wasm", "geotiff"];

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
    output: { dir: folder, comments: false },
  });
  writeFileSync(join(folder, "LICENSES.txt"), licences(output.flatMap((chunk) => chunk.moduleIds ?? [])));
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
