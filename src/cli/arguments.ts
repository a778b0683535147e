import { Command, CommanderError, Option as Flag } from "commander";
import { InputError } from "../base/errors.js";
import { kebabCase, sentenceCase } from "../base/text.js";
import { helpOf, type Option, type OptionText } from "../steps/option.js";
import { columnRow, LINE_WIDTH } from "./layout.js";
import type { Terminal } from "./terminal.js";

/** Flags that are listed together in help, by name without the dashes. */
export interface FlagGroup {
  heading: string;
  flags: Record<string, Option>;
}

export interface CommandSyntax {
  name: string;
  description: string;
  /** In commander's notation: "<file>", "[folder]", "<files...>". */
  operands?: string[];
  groups?: FlagGroup[];
}

export interface Arguments {
  operands: string[];
  /** For each group, the text of the flags that were given. */
  given: Record<string, OptionText>[];
}

export function asFlags(options: Record<string, Option>): Record<string, Option> {
  return Object.fromEntries(Object.entries(options).map(([name, declared]) => [kebabCase(name), declared]));
}

/** Splits a command line into text for each flag; the values are read later. Undefined if it printed help instead. */
export function parseArguments(
  { name, description, operands = [], groups = [] }: CommandSyntax,
  args: string[],
  terminal: Terminal,
): Arguments | undefined {
  const command = new Command(`towpath ${name}`)
    .description(description)
    .helpOption("-h, --help", "Show this help.")
    .exitOverride()
    .configureHelp({ helpWidth: LINE_WIDTH, formatItem: (term, _, help) => columnRow(term, help) })
    .configureOutput({ writeOut: (text) => terminal({ type: "out", text }), outputError: () => {} });
  for (const operand of operands) command.argument(operand);
  const given = groups.map(({ heading, flags }) => {
    const texts: Record<string, OptionText> = {};
    for (const [flagName, declared] of Object.entries(flags)) addFlag(command, heading, flagName, declared, texts);
    return texts;
  });
  try {
    return { operands: command.parse(args, { from: "user" }).args, given };
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error;
    if (error.exitCode === 0) return undefined;
    const [problem, suggestion] = error.message.replace(/^error: /, "").split("\n");
    throw new InputError(
      sentenceCase(problem.replace(/\.?$/, ".")),
      suggestion?.replace(/^\(|\)$/g, "") ?? `See "towpath ${name} --help".`,
    );
  }
}

function addFlag(
  command: Command,
  heading: string,
  name: string,
  declared: Option,
  texts: Record<string, OptionText>,
): void {
  const add = (syntax: string, help: string, onGiven: (text: string) => void): Flag => {
    const flag = new Flag(syntax, help).helpGroup(heading);
    command.addOption(flag).on(`option:${flag.name()}`, onGiven);
    return flag;
  };
  const set = (text: string): void => {
    if (declared.form === "list") texts[name] = [texts[name] ?? [], text].flat();
    else if (name in texts && texts[name] !== text) throw new InputError(`--${name} is given twice.`, "Give it once.");
    else texts[name] = text;
  };
  if (declared.form === "switch") {
    const isOn = declared.default === "true";
    add(`--${name}`, declared.help, () => set("true")).hideHelp(isOn);
    add(`--no-${name}`, declared.help, () => set("false")).hideHelp(!isOn);
    return;
  }
  // Only paths may follow one flag in a row, as a shell's wildcard gives them. Commander reads "..." as that.
  const isVariadic = declared.form === "list" && declared.isPath;
  const placeholder = isVariadic ? declared.placeholder : declared.placeholder.replace(/,?\.\.\.$/, ",…");
  add(`--${name} <${placeholder}>`, helpOf(declared), set);
}
