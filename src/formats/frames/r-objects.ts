// R's serialization in XDR, versions 2 and 3, as described in "R Internals", section 1.8.
import { decodeBytes, isEncoding } from "../files/encoding.js";

/** A value of R. Only vectors and lists have `values`: functions, environments and the like are read past. */
export interface RObject {
  type: "logical" | "integer" | "double" | "text" | "list" | "symbol" | "other";
  /** Numbers, with NaN for NA; texts, with "" for NA; or the members of a list. */
  values: Float64Array | string[] | RObject[];
  attributes: Map<string, RObject>;
  /** Of the members of a pairlist. */
  tags?: string[];
}

/** R's own names and numbers for what may come next in the stream. */
const SEXP = {
  ...{ SYM: 1, LIST: 2, CLO: 3, ENV: 4, PROM: 5, LANG: 6, SPECIAL: 7, BUILTIN: 8, CHAR: 9, LGL: 10, INT: 13 },
  ...{ REAL: 14, CPLX: 15, STR: 16, DOT: 17, VEC: 19, EXPR: 20, BCODE: 21, EXTPTR: 22, WEAKREF: 23, RAW: 24, S4: 25 },
  ...{ ALTREP: 238, ATTRLIST: 239, ATTRLANG: 240, BCREPREF: 243, BCREPDEF: 244 },
  ...{ PERSIST: 247, PACKAGE: 248, NAMESPACE: 249, REF: 255 },
};
const PAIRS = [SEXP.LIST, SEXP.CLO, SEXP.PROM, SEXP.LANG, SEXP.DOT];
/** NULL, the standard environments and the missing argument, which have no content. */
const SINGLETONS = [241, 242, 250, 251, 252, 253, 254];
const HAS_ATTRIBUTES = 1 << 9;
const HAS_TAG = 1 << 10;
const IS_LATIN1 = 1 << 14;
const IS_UTF8 = 1 << 15;
const NA_INTEGER = -(2 ** 31);
const MAX_NESTING = 500;
/** A sequence such as 1:n is stored as three numbers, however long it is. */
const MAX_SEQUENCE_VALUES = 2e8;

const object = (type: RObject["type"], values: RObject["values"] = []): RObject => ({
  type,
  values,
  attributes: new Map(),
});

/** The object of an .rds file, or a pairlist of those in an .RData file. Throws if the bytes make no sense. */
export function unserialize(bytes: Buffer): RObject {
  return new RStream(bytes).item(0);
}

class RStream {
  private readonly bytes: Buffer;
  private readonly references: RObject[] = [];
  /** Of text that is not marked as UTF-8 or Latin-1. Version 2 does not say. */
  private readonly encoding: string | undefined;
  private at: number;
  private sequenceValues = 0;

  constructor(bytes: Buffer) {
    this.bytes = bytes;
    this.at = bytes.indexOf("X\n") + 2;
    const version = this.integer();
    if (version !== 2 && version !== 3) throw new Error(`it is of version ${version}`);
    this.take(8);
    const native = version === 3 ? this.take(this.integer()).toString() : "";
    this.encoding = /^(cp|iso)/i.test(native) && isEncoding(native) ? native : undefined;
  }

  item(depth: number, flags = this.integer()): RObject {
    if (depth > MAX_NESTING) throw new Error("its objects are nested too deeply");
    const type = flags & 0xff;
    const next = (): RObject => this.item(depth + 1);
    if (SINGLETONS.includes(type)) return object("other");
    if (PAIRS.includes(type)) return this.pairlist(depth, flags);
    switch (type) {
      case SEXP.REF: {
        const known = this.references[(flags >> 8 || this.integer()) - 1];
        if (!known) throw new Error("it refers to an object that is missing");
        return known;
      }
      case SEXP.SYM:
        return this.remembered(object("symbol", [this.text()]));
      case SEXP.PERSIST:
      case SEXP.PACKAGE:
      case SEXP.NAMESPACE:
        this.integer();
        this.repeated(() => this.text());
        return this.remembered(object("other"));
      case SEXP.ENV: {
        const environment = this.remembered(object("other"));
        this.integer();
        for (let part = 0; part < 4; part++) next();
        return environment;
      }
      case SEXP.ALTREP:
        return { ...this.expanded(next(), next()), attributes: membersByTag(next()) };
      default: {
        const read = this.content(type, depth);
        if (flags & HAS_ATTRIBUTES) read.attributes = membersByTag(next());
        return read;
      }
    }
  }

  private content(type: number, depth: number): RObject {
    const next = (): RObject => this.item(depth + 1);
    switch (type) {
      case SEXP.LGL:
      case SEXP.INT: {
        const integers = new Int32Array(this.copy(4 * this.length()).swap32().buffer);
        const values = new Float64Array(integers).map((value) => (value === NA_INTEGER ? Number.NaN : value));
        return object(type === SEXP.LGL ? "logical" : "integer", values);
      }
      case SEXP.REAL:
        return object("double", new Float64Array(this.copy(8 * this.length()).swap64().buffer));
      case SEXP.STR:
        return object("text", this.repeated(this.textReader()));
      case SEXP.VEC:
      case SEXP.EXPR:
        return object("list", this.repeated(next));
      case SEXP.CPLX:
      case SEXP.RAW:
      case SEXP.SPECIAL:
      case SEXP.BUILTIN:
        this.take((type === SEXP.CPLX ? 16 : 1) * this.length());
        return object("other");
      case SEXP.EXTPTR: {
        const pointer = this.remembered(object("other"));
        next();
        next();
        return pointer;
      }
      case SEXP.WEAKREF:
        return this.remembered(object("other"));
      case SEXP.BCODE:
        this.integer();
        this.skipBytecode(depth + 1);
        return object("other");
      case SEXP.S4:
        return object("other");
      default:
        throw new Error(`it holds an object of the unknown type ${type}`);
    }
  }

  /** The cells are followed in a loop, since a workspace may hold more objects than the stack has room for. */
  private pairlist(depth: number, firstFlags: number): RObject {
    const members: RObject[] = [];
    const tags: string[] = [];
    let flags = firstFlags;
    for (; PAIRS.includes(flags & 0xff); flags = this.integer()) {
      if (flags & HAS_ATTRIBUTES) this.item(depth + 1);
      tags.push(flags & HAS_TAG ? textsOf(this.item(depth + 1))[0] : "");
      members.push(this.item(depth + 1));
    }
    this.item(depth + 1, flags);
    return (firstFlags & 0xff) === SEXP.LIST ? { ...object("list", members), tags } : object("other");
  }

  /** The vector that one of base R's compact forms (ALTREP) stands for. */
  private expanded(description: RObject, state: RObject): RObject {
    const [form = ""] = textsOf(membersOf(description)[0]);
    const [inner] = membersOf(state);
    if (form.startsWith("wrap_") && inner) return inner;
    if (form === "deferred_string" && inner?.values instanceof Float64Array)
      return object(
        "text",
        Array.from(inner.values, (value) => (Number.isNaN(value) ? "" : String(+value.toPrecision(15)))),
      );
    if (!form.startsWith("compact_") || !(state.values instanceof Float64Array)) return object("other");
    const [length, first, step] = state.values;
    this.sequenceValues += length;
    if (!(this.sequenceValues <= MAX_SEQUENCE_VALUES)) throw new Error("its sequences are too long");
    return object(
      "integer",
      new Float64Array(length).map((_, i) => first + i * step),
    );
  }

  private skipBytecode(depth: number): void {
    this.item(depth);
    this.repeated(() => {
      const type = this.integer();
      if (type === SEXP.BCODE) this.skipBytecode(depth + 1);
      else this.skipCall(type, depth + 1);
    });
  }

  private skipCall(firstType: number, depth: number): void {
    if (depth > MAX_NESTING) throw new Error("its objects are nested too deeply");
    for (let type = firstType; ; type = this.integer()) {
      if (type === SEXP.BCREPREF) return void this.integer();
      if (type === SEXP.BCREPDEF) type = this.take(8).readInt32BE(4);
      if (type === SEXP.ATTRLANG || type === SEXP.ATTRLIST) this.item(depth);
      else if (type !== SEXP.LANG && type !== SEXP.LIST) return void this.item(depth);
      this.item(depth);
      this.skipCall(this.integer(), depth + 1);
    }
  }

  private text(): string {
    const flags = this.integer();
    if ((flags & 0xff) !== SEXP.CHAR) throw new Error("a text is not where it should be");
    const length = this.integer();
    if (length === -1) return "";
    return decodeBytes(
      this.take(length),
      flags & IS_UTF8 ? "UTF-8" : flags & IS_LATIN1 ? "windows-1252" : this.encoding,
    );
  }

  /** Reads texts so that those which repeat, as ids do, take their memory once. */
  private textReader(): () => string {
    const known = new Map<string, string>();
    return () => {
      const text = this.text();
      if (known.size < 1e5 && !known.has(text)) known.set(text, text);
      return known.get(text) ?? text;
    };
  }

  private remembered(read: RObject): RObject {
    this.references.push(read);
    return read;
  }

  private repeated<T>(read: () => T): T[] {
    const length = this.length();
    if (4 * length > this.bytes.length - this.at) throw new Error("it ends too soon");
    return Array.from({ length }, read);
  }

  private length(): number {
    const length = this.integer();
    if (length < 0) throw new Error("a vector is too long");
    return length;
  }

  private integer(): number {
    if (this.at + 4 > this.bytes.length) throw new Error("it ends too soon");
    this.at += 4;
    return this.bytes.readInt32BE(this.at - 4);
  }

  private take(length: number): Buffer {
    if (length < 0 || this.at + length > this.bytes.length) throw new Error("it ends too soon");
    this.at += length;
    return this.bytes.subarray(this.at - length, this.at);
  }

  /** With a buffer of its own, over which a typed array can lie. */
  private copy(length: number): Buffer {
    return Buffer.from(new Uint8Array(this.take(length)).buffer);
  }
}

export function textsOf(value: RObject | undefined): string[] {
  return value?.type === "text" || value?.type === "symbol" ? (value.values as string[]) : [];
}

export function membersOf(value: RObject | undefined): RObject[] {
  return value?.type === "list" ? (value.values as RObject[]) : [];
}

/** The members of a pairlist, or of a list with names. */
export function membersByTag(list: RObject | undefined): Map<string, RObject> {
  const names = list?.tags ?? textsOf(list?.attributes.get("names"));
  return new Map(membersOf(list).map((member, i) => [names[i] || String(i + 1), member]));
}
