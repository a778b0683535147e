import { InputError } from "../base/errors.js";
import { suggestName } from "../base/text.js";
import { bundledDescription, bundledPipelines, towpathVersion } from "../pipeline/bundled.js";
import { twoColumns } from "./layout.js";
import type { Terminal } from "./terminal.js";

interface Command {
  usage: string;
  summary: string;
  /** Each command loads its own code, so that `--help` loads none. */
  run(args: string[], terminal: Terminal): Promise<void>;
}

const COMMANDS: Record<string, Command> = {
  demo: {
    usage: "[pipeline]",
    summary: "Run a pipeline on the bundled synthetic data (default: vms-depletion).",
    run: async (args, terminal) => (await import("./pipeline-command.js")).demoCommand(args, terminal),
  },
  run: {
    usage: "<file>",
    summary: "Run a pipeline file of your own.",
    run: async (args, terminal) => (await import("./pipeline-command.js")).fileCommand(args, terminal),
  },
  init: {
    usage: "<pipeline> [folder]",
    summary: "Write a commented copy of a pipeline to edit.",
    run: async (args, terminal) => (await import("./init.js")).initCommand(args, terminal),
  },
  inspect: {
    usage: "<files...>",
    summary: "Show how a file is understood, and the flag that changes each decision.",
    run: async (args, terminal) => (await import("./inspect.js")).inspectCommand(args, terminal),
  },
  merge: {
    usage: "<folders...>",
    summary: "Join the shards of a simulation that was run with --shard I/N.",
    run: async (args, terminal) => (await import("./merge.js")).mergeCommand(args, terminal),
  },
  "qgis-plugin": {
    usage: "--out <zip>",
    summary: "Write a plug-in that runs the pipelines from inside QGIS.",
    run: async (args, terminal) => (await import("./qgis/plugin-command.js")).pluginCommand(args, terminal),
  },
  steps: {
    usage: "[name]",
    summary: "List the steps, or one step's inputs and options.",
    run: async (args, terminal) => (await import("./steps.js")).stepsCommand(args, terminal),
  },
};

export async function runCommand([name = "--help", ...args]: string[], terminal: Terminal): Promise<void> {
  if (name === "help" && args.length > 0) return runCommand([...args, "--help"], terminal);
  if (["help", "--help", "-h"].includes(name)) return terminal({ type: "out", text: overview() });
  if (["--version", "-V", "-v"].includes(name)) return terminal({ type: "out", text: `${towpathVersion()}\n` });
  if (Object.hasOwn(COMMANDS, name)) return COMMANDS[name].run(args, terminal);
  const pipelines = bundledPipelines();
  if (pipelines.includes(name)) return (await import("./pipeline-command.js")).bundledCommand(name, args, terminal);
  const cure = /\.ya?ml$/i.test(name)
    ? `Use "towpath run ${name}".`
    : suggestName(name, [...pipelines, ...Object.keys(COMMANDS)]);
  throw new InputError(`There is no command "${name}".`, cure);
}

export function overview(): string {
  return [
    "Usage: towpath <pipeline> [flags] --out <folder>\n",
    "Swept areas, gear efficiency and abundance from tow logs and vessel positions.\n",
    "Pipelines:",
    twoColumns(bundledPipelines().map((name) => [name, bundledDescription(name)])),
    "Commands:",
    twoColumns(Object.entries(COMMANDS).map(([name, { usage, summary }]) => [`${name} ${usage}`, summary])),
    'Add --help to any of them for its flags. Start with "towpath demo".\n',
  ].join("\n");
}
