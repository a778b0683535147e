// The North Atlantic Format, as listed at naf-format.org: //SR//, then //CODE/value for each field, then //ER//.
import type { TextRow } from "../cells/cells.js";
import { decodeBytes } from "../files/encoding.js";
import { readBytes, type StoredFile } from "../files/stored-file.js";
import type { Layout } from "../table/layouts.js";
import { fromTextRows, type Source } from "../table/source.js";

/** The fields that may identify a vessel, from the surest down. */
const ID_CODES = ["IR", "RC", "XR", "NA"];
const OTHER_CODES = [...ID_CODES, "TM", "FS", "GE", "TN"];
const HEADER = ["vessel", "DA", "TI", "latitude", "longitude", "speed", "course", ...OTHER_CODES];
const LAYOUT: Layout = {
  name: "NAF",
  signature: [],
  columns: { time: ["DA+TI"], gear: ["GE"], trip: ["TN"] },
  units: { speed: "kn" },
  isUtc: true,
};

interface Message {
  line: number;
  fields: Map<string, string>;
  isWhole: boolean;
}

export async function nafSource(file: StoredFile): Promise<Source> {
  const text = decodeBytes(await readBytes(file));
  const { rows, lastLine, codes } = nafRows(text);
  // A file that names no vessel leaves that to its own name.
  const header = HEADER.map((name) =>
    (name === "vessel" ? ID_CODES : OTHER_CODES.includes(name) ? [name] : ["SR"]).some((code) => codes.has(code))
      ? name
      : "",
  );
  return {
    file: file.name,
    format: LAYOUT.name,
    layout: LAYOUT,
    decisions: [],
    ...fromTextRows(header, rows, lastLine),
  };
}

export function nafRows(text: string): { rows: () => Iterable<TextRow>; lastLine: number; codes: Set<string> } {
  // A vessel may give all its ids in one message and only its call sign in the next.
  const bestIds = new Map<string, { id: string; rank: number }>();
  const codes = new Set(["SR"]);
  let lastLine = 1;
  for (const { fields, line, isWhole } of messages(text)) {
    const [best, ...others] = isWhole ? idsOf(fields) : [];
    for (const { key } of others) if (best.rank < (bestIds.get(key)?.rank ?? ID_CODES.length)) bestIds.set(key, best);
    for (const code of fields.keys()) codes.add(code);
    lastLine = line;
  }
  const vesselOf = (fields: Map<string, string>): string => {
    const [best] = idsOf(fields);
    return best ? (bestIds.get(best.key) ?? best).id : "";
  };
  const rows = function* (): Iterable<TextRow> {
    for (const message of messages(text)) yield messageRow(message, vesselOf(message.fields));
  };
  return { rows, lastLine, codes };
}

function idsOf(fields: Map<string, string>): { id: string; rank: number; key: string }[] {
  return ID_CODES.flatMap((code, rank) => {
    const id = fields.get(code);
    return id ? { id, rank, key: `${code}/${id}` } : [];
  });
}

function* messages(text: string): Iterable<Message> {
  let open: Message | undefined;
  let line = 1;
  for (const [found, code, value = ""] of text.matchAll(
    /\r\n?|\n|\/\/[ \t]*([A-Z]{2})(?![A-Z])(?:\/(?!\/)([^/\r\n]*))?/g,
  )) {
    if (!found.startsWith("/")) line++;
    else if (code === "SR" || code === "ER") {
      if (open) yield { ...open, isWhole: code === "ER" };
      open = code === "SR" ? { line, fields: new Map(), isWhole: false } : undefined;
    } else {
      // Fields outside a record are what is left of one that lost its start.
      open ??= { line, fields: new Map(), isWhole: false };
      open.fields.set(code, value.trim());
    }
  }
  if (open) yield open;
}

function messageRow({ line, fields, isWhole }: Message, vessel: string): TextRow {
  const field = (code: string): string => fields.get(code) ?? "";
  const [lat, lon] = [field("LT") || unpacked(field("LA")), field("LG") || unpacked(field("LO"))];
  const speed = /^\d+$/.test(field("SP")) ? String(Number(field("SP")) / 10) : field("SP") && `${field("SP")} tenths`;
  const date = field("DA")
    .replace(/^([5-9]\d{5})$/, "19$1")
    .replace(/^(\d{6})$/, "20$1");
  const row = { line, cells: [vessel, date, field("TI"), lat, lon, speed, field("CO"), ...OTHER_CODES.map(field)] };
  if (!isWhole) return { ...row, fault: { reason: "the message has no end (//ER//)" } };
  return lat || lon ? row : { ...row, fault: { reason: "the message holds no position", incomplete: true } };
}

/** N5407 and W00334 are degrees and minutes. Anything else must not pass for degrees. */
function unpacked(text: string): string {
  const [, letter, degrees, minutes] = /^([NSEW])(\d{2,3})(\d\d(?:\.\d+)?)$/i.exec(text) ?? [];
  return letter ? `${degrees} ${minutes} ${letter}` : text && `${text}?`;
}
