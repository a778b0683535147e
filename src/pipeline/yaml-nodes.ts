import { isAlias, isMap, isScalar, isSeq, LineCounter, parseDocument } from "yaml";
import { InputError, type Place } from "../base/errors.js";
import { suggestName } from "../base/text.js";
import type { OptionText } from "../steps/option.js";
import type { Written } from "./definition.js";

/** A node of a YAML file that knows its key and line, and refuses to be read as a shape that it does not have. */
export class YamlNode {
  private constructor(
    private readonly node: unknown,
    private readonly placeOf: (node: unknown) => Place,
    readonly key: string,
    readonly place: Place,
  ) {
    if (isAlias(node)) {
      throw new InputError(`"${key}" is a YAML alias.`, "Write the value out, or make it a param.", place);
    }
  }

  static parse(source: string, file: string): YamlNode {
    const lineCounter = new LineCounter();
    // The failsafe schema keeps every value as it was typed: 007 is not 7, and "no" is not false.
    const document = parseDocument(source, { schema: "failsafe", lineCounter, prettyErrors: false });
    const at = (offset: number): Place => ({ file, line: lineCounter.linePos(offset).line });
    const [error] = document.errors;
    if (error) {
      const cure =
        error.code === "DUPLICATE_KEY"
          ? "Remove one of the two."
          : "Check the indentation (spaces, not tabs), colons and quotes there.";
      throw new InputError(
        `This is not valid YAML: ${error.message}.`,
        cure,
        at(error.pos[0] + Math.max(0, source.slice(error.pos[0]).search(/\S/))),
      );
    }
    const placeOf = (node: unknown): Place => at(isScalar(node) ? (node.range?.[0] ?? 0) : 0);
    return new YamlNode(document.contents, placeOf, "the pipeline", { file });
  }

  get isEmpty(): boolean {
    const { node } = this;
    return (
      node === null || (isScalar(node) && node.type === "PLAIN" && ["", "~", "null"].includes(String(node.value ?? "")))
    );
  }

  get isMapping(): boolean {
    return isMap(this.node);
  }

  entries(): YamlNode[] {
    if (this.isEmpty) return [];
    if (!isMap(this.node))
      throw this.mistake("is not a mapping.", 'Write its entries on indented lines, as "name: value".');
    return this.node.items.map(({ key, value }) => new YamlNode(value, this.placeOf, String(key), this.placeOf(key)));
  }

  /** Between braces, YAML reads `radius:2km`, or what follows a comma in a value, as a key with no value. */
  private pairs(): YamlNode[] {
    const entries = this.entries();
    const bare = entries.find((entry) => entry.node === null);
    if (!bare) return entries;
    throw bare.mistake(
      "stands alone between braces.",
      'Write "name: value" with a space after the colon, and a list as [a, b].',
    );
  }

  /** The entries of a mapping whose keys are fixed. Empty ones are left out. */
  fields<Key extends string>(keys: readonly Key[]): Partial<Record<Key, YamlNode>> {
    const fields: Partial<Record<Key, YamlNode>> = {};
    for (const entry of this.pairs()) {
      const key = keys.find((known) => known === entry.key);
      if (!key) throw entry.mistake(`is not a key of ${this.key}.`, suggestName(entry.key, keys));
      if (!entry.isEmpty) fields[key] = entry;
    }
    return fields;
  }

  text(): string {
    if (!isScalar(this.node)) throw this.mistake("is not a single value.", "Write one value after the colon.");
    return String(this.node.value).trim();
  }

  textOrList(): OptionText {
    return isSeq(this.node)
      ? this.node.items.map((item) => new YamlNode(item, this.placeOf, this.key, this.place).text())
      : this.text();
  }

  list(): string[] {
    return [this.textOrList()].flat();
  }

  /** The entries that are not empty, each read by `read`. */
  mapping<T>(read: (entry: YamlNode) => T): Map<string, Written<T>> {
    const filled = this.pairs().filter((entry) => !entry.isEmpty);
    return new Map(filled.map((entry) => [entry.key, { value: read(entry), place: entry.place }]));
  }

  mistake(problem: string, cure: string): InputError {
    return new InputError(`"${this.key}" ${problem}`, cure, this.place);
  }
}
