import { InputError } from "../../base/errors.js";
import { kebabCase, listOf, suggestName } from "../../base/text.js";
import { headerKey } from "../../formats/table/headers.js";
import type { ReadChoices, ReadOptions, Roles } from "../../formats/table/schema.js";
import type { Settings } from "../settings.js";
import type { StepContext } from "../step.js";
import { READ_SETTINGS, type Scoped } from "./read-settings.js";

/** One role=NAME, role=UNIT or COLUMN=VALUE of the settings. */
interface Pair {
  flag: keyof typeof OPTION_OF;
  /** With the input's name before a dot, if it has one. */
  key: string;
  value: string;
  negated: boolean;
  /** As a user would type it. */
  text: string;
}

/** What the readers of a run have made use of, so that a mistyped flag is not passed over. */
interface Usage {
  inputs: Set<string>;
  roles: Set<string>;
  applied: Set<string>;
}

const usages = new WeakMap<Settings, Usage>();
const OPTION_OF = { column: "columns", columnUnit: "units", where: "where" } as const;

/** The reading options of one input, and the way to tell the run which of them applied to something. */
export function readOptionsOf(
  { name, settings, progress }: StepContext,
  roles: Roles,
): { options: ReadOptions; markApplied(applied: Set<string>): void } {
  const usage = usages.get(settings) ?? { inputs: new Set(), roles: new Set(), applied: new Set() };
  usages.set(settings, usage);
  usage.inputs.add(name);
  // A time's date may be named apart, and a unit of lat holds for startLat too.
  const names = Object.entries(roles).flatMap(([role, { type }]) => [
    role,
    ...(type === "time" ? [role.replace(/Time$/, "Date"), "date"] : []),
  ]);
  for (const role of names) usage.roles.add(kebabCase(role));
  const [own, shared] = [choicesOf(settings, name), choicesOf(settings, undefined)];
  const sources: [key: string, text: string][] = [];
  for (const { flag, key, value, negated, text } of pairsOf(settings)) {
    const isOwn = key.startsWith(`${name}.`);
    const [choices, target] = isOwn ? [own, key.slice(name.length + 1)] : [shared, key];
    const known = flag === "columnUnit" && "startLat" in roles ? [...names, "lat", "lon", "time"] : names;
    const role = flag === "where" ? target : known.find((other) => headerKey(other) === headerKey(target));
    if (role === undefined && isOwn) {
      throw new InputError(
        `${text}: the input "${name}" has no role "${target}".`,
        suggestName(target, [...new Set(names.map(kebabCase))]),
      );
    }
    if (role === undefined) continue;
    sources.push([`${OPTION_OF[flag]}.${role}`, text]);
    if (flag === "where")
      choices.where = [...(choices.where ?? []), { column: role, values: value.split("|"), negated }];
    else choices[OPTION_OF[flag]] = { ...choices[OPTION_OF[flag]], [role]: value };
  }
  const maxBadRows = valuesFor(settings.maxBadRows, name).at(-1) ?? valuesFor(settings.maxBadRows, undefined).at(-1);
  const { maxUnzippedSize, threads } = settings;
  return {
    options: { ...own, shared, input: name, maxBadRows, maxUnzippedSize, threads, onProgress: progress },
    markApplied(applied) {
      for (const [key, text] of sources) if (applied.has(key)) usage.applied.add(text);
    },
  };
}

/** Refuses the reading flags that nothing made use of. Call it once every input of a run has been read. */
export function refuseUnusedReadSettings(settings: Settings): void {
  const { inputs, roles, applied } = usages.get(settings) ?? {
    inputs: new Set(),
    roles: new Set(),
    applied: new Set(),
  };
  const noSuchInput = (text: string, input: string): InputError =>
    new InputError(`${text}: no input is named "${input}".`, suggestName(input, [...inputs]));
  for (const { flag, key, value, text } of pairsOf(settings)) {
    if (applied.has(text)) continue;
    const [, input, target = key] = /^([^.]+)\.(.+)$/.exec(key) ?? [];
    if (input !== undefined && !inputs.has(input)) throw noSuchInput(text, input);
    const cure = 'Check it against "towpath inspect FILE".';
    if (flag === "where") throw new InputError(`${text}: no input has a column "${target}".`, cure);
    if (![...roles].some((role) => headerKey(role) === headerKey(target))) {
      throw new InputError(`${text}: no input has the role "${target}".`, suggestName(target, [...roles]));
    }
    const problem =
      flag === "column" ? `no input with that role has a column "${value}"` : `no column of ${target} takes a unit`;
    throw new InputError(`${text}: ${problem} (in ${listOf([...inputs], "or")}).`, cure);
  }
  for (const name of Object.keys(READ_SETTINGS) as (keyof typeof READ_SETTINGS)[]) {
    for (const entry of [settings[name] ?? []].flat()) {
      if (typeof entry !== "object" || entry.input === undefined || inputs.has(entry.input)) continue;
      throw noSuchInput(`--${kebabCase(name)} ${entry.text}`, entry.input);
    }
  }
}

function pairsOf(settings: Settings): Pair[] {
  return (["column", "columnUnit", "where"] as const).flatMap((flag) =>
    (settings[flag] ?? [])
      .flatMap((text) => (flag === "where" ? text : text.split(/,(?=[\w.-]+=)/)))
      .map((text) => {
        const [, key, not, value] = /^(.*?)(!?)=(.*)$/s.exec(text) ?? [];
        return {
          flag,
          key: key.trim(),
          value: value.trim(),
          negated: not === "!",
          text: `--${kebabCase(flag)} ${text}`,
        };
      }),
  );
}

function valuesFor<T>(entries: Scoped<T>[] | undefined, input: string | undefined): T[] {
  return (entries ?? []).filter((entry) => entry.input === input).map(({ value }) => value);
}

function choicesOf(settings: Settings, input: string | undefined): ReadChoices {
  const last = <T>(entries: Scoped<T>[] | undefined): T | undefined => valuesFor(entries, input).at(-1);
  const decimal = last(settings.decimal);
  return {
    missing: valuesFor(settings.missing, input),
    dateOrder: last(settings.dateOrder),
    timeZone: last(settings.timeZone),
    startDate: last(settings.startDate),
    crs: last(settings.inputCrs),
    encoding: last(settings.encoding),
    delimiter: last(settings.delimiter),
    decimal: decimal && (decimal === "comma" ? "," : "."),
    headerRow: last(settings.headerRow),
    sheet: last(settings.sheet),
    layer: last(settings.layer),
  };
}
