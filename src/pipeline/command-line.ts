import type { OptionText } from "../steps/option.js";
import type { Pipeline } from "./load-pipeline.js";
import type { Request } from "./plan.js";

/** The command that repeats a run. */
export function commandLine(pipeline: Pipeline, request: Request, more: string[]): string {
  const flags = (values: Record<string, OptionText> = {}): string[] =>
    Object.entries(values).flatMap(([name, text]) => {
      if (pipeline.params.get(name)?.option.form === "switch")
        return /^(true|yes|on)$/i.test(String(text)) ? `--${name}` : `--no-${name}`;
      return [text].flat().flatMap((value) => [`--${name}`, value]);
    });
  const sets = Object.entries(request.set ?? {}).flatMap(([target, text]) =>
    [text].flat().flatMap((value) => ["--set", `${target}=${value}`]),
  );
  const command = request.demo ? ["demo"] : pipeline.isBundled ? [] : ["run"];
  return shellWords([
    "towpath",
    ...command,
    pipeline.name,
    ...flags(request.params),
    ...flags(request.settings),
    ...sets,
    ...more,
  ]);
}

/** Words joined into a command, quoted for a POSIX shell. */
export function shellWords(words: string[]): string {
  return words.map((word) => (/^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`)).join(" ");
}
