// Runs every ```sh block of the README and the manual, and follows every link between their pages.
import { spawnSync } from "node:child_process";
import { cpSync, existsSync, mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("..", import.meta.url));
const pages = [
  "README.md",
  ...readdirSync(join(root, "docs"), { recursive: true }).map((page) => join("docs", page)),
].filter((page) => page.endsWith(".md"));
// In a clone, npx finds the built command. Here it is called directly, from a scratch folder.
const PRELUDE = 'set -euo pipefail; npx() { shift; node "$TOWPATH_MAIN" "$@"; }';
// These are the install and the tests, which CI runs itself.
const SET_UP = /^npm (ci|install)/m;

const read = (page) => readFileSync(join(root, page), "utf8");
const anchorsOf = (page) =>
  [...read(page).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\p{L}\d _-]/gu, "")
      .replaceAll(" ", "-"),
  );

function brokenLinks(page) {
  return [...read(page).matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)].flatMap(([link, path, anchor]) => {
    const target = path ? join(dirname(page), path) : page;
    return existsSync(join(root, target)) && (!anchor || anchorsOf(target).includes(anchor))
      ? []
      : `${page}: broken link ${link}`;
  });
}

function failedCommands(page) {
  const blocks = [...read(page).matchAll(/^```sh\n(.*?)^```/gms)]
    .map(([, block]) => block)
    .filter((block) => !SET_UP.test(block));
  const folder = mkdtempSync(join(tmpdir(), "towpath-docs-"));
  cpSync(join(root, "fixtures"), join(folder, "fixtures"), { recursive: true });
  const env = { ...process.env, TOWPATH_MAIN: join(root, "dist/cli/main.js") };
  const failures = blocks.flatMap((block) => {
    const { status, stderr } = spawnSync("bash", ["-c", `${PRELUDE}\n${block}`], {
      cwd: folder,
      env,
      encoding: "utf8",
    });
    return status === 0 ? [] : `${page}: exit ${status} from\n${block}${stderr}`;
  });
  rmSync(folder, { recursive: true });
  if (blocks.length > 0) console.log(`${page}: ran ${blocks.length} blocks`);
  return failures;
}

const failures = pages.flatMap((page) => [...brokenLinks(page), ...failedCommands(page)]);
for (const failure of failures) console.error(failure);
process.exitCode = failures.length > 0 ? 1 : 0;
