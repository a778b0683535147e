// Times the built command beside a peer on the same job: whole processes, in turns, best of three.
// Usage: node bench/run.mjs [--growth] [--rounds 3] [JOB...]. See docs/performance.md for what it needs.
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { JOBS } from "./jobs.mjs";

const here = (path) => fileURLToPath(new URL(path, import.meta.url));

function timed(folder, command) {
  const memoryFile = join(folder, "kilobytes");
  const began = performance.now();
  const printed = execFileSync("time", ["-f", "%M", "-o", memoryFile, ...command.map(String)], {
    encoding: "utf8",
    stdio: "pipe",
    maxBuffer: 2 ** 26,
  });
  return {
    seconds: (performance.now() - began) / 1000,
    megabytes: Number(readFileSync(memoryFile, "utf8")) / 1024,
    printed,
  };
}

function measure({ prepare }, scale, withPeer) {
  const folder = mkdtempSync(join(tmpdir(), "towpath-bench-"));
  try {
    const { ours, peer: [script, ...peerArgs] = [], check, peerSeconds } = prepare(folder, scale);
    const rounds = Array.from({ length: Number(values.rounds) }, () => {
      const our = timed(folder, [
        process.execPath,
        here("../dist/cli/main.js"),
        ...ours,
        "--no-report",
        "--json",
        "--out",
        join(folder, "out"),
      ]);
      if (!withPeer || !script) return { our };
      const peer = timed(folder, [here(`peers/${script}`), ...peerArgs]);
      check?.(JSON.parse(our.printed), peer.printed);
      return { our, peer: { ...peer, seconds: peerSeconds?.(peer.printed) ?? peer.seconds } };
    });
    const best = (side) => rounds.map((round) => round[side]).reduce((a, b) => (b?.seconds < a?.seconds ? b : a));
    return { our: best("our"), peer: best("peer") };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

const describe = ({ seconds, megabytes }) => `${seconds.toFixed(2)} s, ${megabytes.toFixed(0)} MB`;
const { values, positionals } = parseArgs({
  options: { growth: { type: "boolean" }, rounds: { type: "string", default: "3" } },
  allowPositionals: true,
});

console.log(`${cpus().length} cores of ${cpus()[0].model}; Node ${process.version}`);
for (const name of positionals.length > 0 ? positionals : Object.keys(JOBS)) {
  const job = JOBS[name];
  if (!job) throw new Error(`There is no job ${name}. Choose from ${Object.keys(JOBS).join(", ")}.`);
  if (values.growth) {
    const [small, large] = job.growth.map((scale) => measure(job, scale, false).our);
    console.log(`${name}: ${describe(small)}; at ten times the size, ${describe(large)}`);
  } else {
    const { our, peer } = measure(job, 1, true);
    if (!peer) console.log(`${name}: ${describe(our)}; it has no peer`);
    else
      console.log(
        `${name}: ${(peer.seconds / our.seconds).toFixed(1)} times the peer's speed; ours ${describe(our)}; the peer's ${describe(peer)}`,
      );
  }
}
