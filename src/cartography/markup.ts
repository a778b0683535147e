import { escapeMarkup } from "../base/text.js";

/** HTML or XML that is safe to put in a document as it is. */
export class Markup {
  constructor(readonly text: string) {}
}

/** `false` and `undefined` leave nothing, so that a part can be made conditional with `&&`. */
export type Content = Markup | string | number | false | undefined | readonly Content[];

/** A template in which every string is escaped, so that a user's text cannot become markup by an oversight. */
export function markup(template: TemplateStringsArray, ...contents: Content[]): Markup {
  return new Markup(template.reduce((text, part, i) => text + textOf(contents[i - 1]) + part));
}

function textOf(content: Content): string {
  if (content === false || content === undefined) return "";
  if (content instanceof Markup) return content.text;
  return typeof content === "object" ? content.map(textOf).join("") : escapeMarkup(String(content));
}
