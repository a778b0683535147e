import { wrap } from "../base/text.js";

export const LINE_WIDTH = 100;
const MAX_LEFT_WIDTH = 34;

/** Names on the left and their text, wrapped, on the right. A name that is too long gets a line to itself. */
export function twoColumns(rows: [name: string, text: string][], maxLeftWidth = MAX_LEFT_WIDTH): string {
  const width = Math.max(0, ...rows.map(([name]) => name.length).filter((length) => length <= maxLeftWidth));
  return rows.map(([name, text]) => `${columnRow(name, text, width)}\n`).join("");
}

export function columnRow(name: string, text: string, width = MAX_LEFT_WIDTH): string {
  const indent = `\n${" ".repeat(width + 4)}`;
  return `  ${name.length > width ? name + indent : name.padEnd(width + 2)}${wrap(text, LINE_WIDTH - width - 4).join(indent)}`.trimEnd();
}
