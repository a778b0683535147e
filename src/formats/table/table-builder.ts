import { InputError } from "../../base/errors.js";
import { countOf, formatNumber, formatPercent } from "../../base/text.js";
import { indicesWhere } from "../../numerics/arrays.js";
import type { RejectedRow } from "../../products/result.js";
import type { Fault } from "../cells/cells.js";
import type { Block, Field, FieldValues } from "../cells/field.js";
import { Absences } from "../meaning/absences.js";
import { type Kept, LabelStore, NumberStore, PlaceStore } from "./column-store.js";
import { convertPositions } from "./convert-positions.js";
import type { SourcePlan } from "./plan-fields.js";
import { A_TOTAL, type Failures, failingRows, rowTests } from "./row-tests.js";
import type { ReadOptions } from "./schema.js";

const DEFAULT_MAX_BAD_ROWS = 0.1;
/** Room for a file whose later rows are shorter than its first. */
const SPARE_ROOM = 1.5;
const MAX_FORESEEN_ROWS = 2 ** 27;

interface Tally {
  seen: number;
  unreadable: number;
  first?: RejectedRow;
}

/** Joins the blocks of an input's files into columns, and sets the bad rows aside. */
export class TableBuilder {
  readonly stores = new Map<string, NumberStore | LabelStore>();
  readonly places = new PlaceStore();
  readonly rejected: RejectedRow[] = [];
  readonly warnings: string[] = [];
  readonly tally: Tally = { seen: 0, unreadable: 0 };
  rowCount = 0;
  filteredOut = 0;
  otherRecords = 0;
  readonly absences = new Absences();
  private readonly options: ReadOptions;

  constructor(options: ReadOptions) {
    this.options = options;
  }

  /** Reads the plan's fields, and some more. `overall` turns progress through this file into that through the input. */
  async read(plan: SourcePlan, more: Map<string, Field>, overall: (progress: number) => number): Promise<void> {
    const { source } = plan;
    const stored = [...plan.fields, ...more];
    const stores = stored.map(([key, field]) => this.storeOf(key, field));
    const tests = rowTests(plan);
    const fields = stored.map(([, field]) => field);
    const all = [
      ...new Set([
        ...fields,
        ...tests.map(({ field }) => field),
        ...plan.conversions.flatMap(({ zone }) => zone ?? []),
      ]),
    ];
    const [own, ignored]: [Tally, Map<Field, Tally>] = [{ seen: 0, unreadable: 0 }, new Map()];
    this.places.startFile(source.file, this.rowCount);
    await source.read(all, (block) => {
      const valuesOf = (field: Field): FieldValues => block.fields[all.indexOf(field)];
      convertPositions(plan, valuesOf);
      const failures = tests.map((test) => ({ ...test, rows: failingRows(test, valuesOf(test.field)) }));
      const kept = this.sift(block, source.file, fields, failures, own, ignored);
      const progress = overall(block.progress);
      const count = kept?.length ?? block.rowCount;
      const end = this.rowCount + count;
      const capacity = progress >= 1 ? end : Math.ceil((SPARE_ROOM * end) / Math.max(progress, 1e-4));
      const slot = { at: this.rowCount, count, capacity: Math.min(capacity, Math.max(2 * end, MAX_FORESEEN_ROWS)) };
      for (const [i, store] of stores.entries()) store.append(block.fields[i], kept, slot, block.parser);
      this.places.append(block.lines, block.firstLine, kept, slot);
      this.absences.add(plan, block, failures, (role, row) =>
        this.cellKey(role, valuesOf(plan.fields.get(role) as Field), row, block.parser),
      );
      this.rowCount = end;
      // No need to read on once the limit is sure to be passed.
      if (this.tally.unreadable > 10_000) this.checkShare(this.tally, (2 * this.maxBadRows) / progress);
      this.options.onProgress?.(progress, 1);
    });
    if (overall(1) - overall(0) < 1) this.checkShare(own, Math.max(0.5, this.maxBadRows));
    for (const { unreadable, first } of ignored.values()) {
      this.warnings.push(
        `${source.file}: ${countOf(unreadable, "cell")} could not be read and ${unreadable === 1 ? "was" : "were"} taken as blank, such as on line ${first?.line}: ${first?.reason}.`,
      );
    }
  }

  get maxBadRows(): number {
    return this.options.maxBadRows ?? DEFAULT_MAX_BAD_ROWS;
  }

  checkShare({ seen, unreadable, first }: Tally, limit: number): void {
    if (!first || unreadable <= limit * seen) return;
    const hint = first.reason.includes("beyond 90°")
      ? "Latitude and longitude may be swapped: name them with --column. "
      : "";
    throw new InputError(
      `${first.reason}. In all, ${formatNumber(unreadable)} of ${countOf(seen, "row")} (${formatPercent(unreadable / seen)}) cannot be read, so the layout was probably misread.`,
      `${hint}"towpath inspect" shows how the file is understood. If the rows really are bad, raise --max-bad-rows.`,
      first,
    );
  }

  private cellKey(role: string, { values }: FieldValues, row: number, parser: number): string | number {
    const store = this.stores.get(role);
    return store instanceof LabelStore ? store.labelOf(parser, values[row]) : values[row];
  }

  private storeOf(key: string, { type }: Field): NumberStore | LabelStore {
    const store = this.stores.get(key) ?? (type === "label" ? new LabelStore() : new NumberStore());
    this.stores.set(key, store);
    if (store instanceof LabelStore) store.startFile();
    return store;
  }

  /** Chooses the rows to keep, and records why the others are not. */
  private sift(
    block: Block,
    file: string,
    fields: Field[],
    failures: Failures[],
    own: Tally,
    ignored: Map<Field, Tally>,
  ): Kept {
    const { rowCount, faults } = block;
    const rejectedRow = (row: number, { reason }: Fault): RejectedRow => ({
      file,
      line: block.firstLine + block.lines[row],
      reason,
    });
    const dropped = new Uint8Array(rowCount);
    let unwanted = 0;
    for (const { rows, outcome } of failures) {
      for (const row of rows) {
        // A row with too many or too few cells cannot be trusted to say what it is, beyond its first cell.
        if (dropped[row] || (faults.has(row) && outcome !== "otherRecords" && outcome !== A_TOTAL)) continue;
        if (typeof outcome === "object") faults.set(row, outcome);
        else {
          dropped[row] = 1;
          unwanted++;
          this[outcome]++;
        }
      }
    }
    for (const [i, field] of fields.entries()) {
      if (field.need === "nothing") continue;
      for (const [row, fault] of block.fields[i].faults) if (!faults.has(row)) faults.set(row, fault);
    }
    const count = (tally: Tally, row: number, fault: Fault): void => {
      tally.unreadable++;
      tally.first ??= rejectedRow(row, fault);
    };
    for (const [row, fault] of [...faults].sort(([a], [b]) => a - b)) {
      if (dropped[row]) continue;
      dropped[row] = 1;
      this.rejected.push(rejectedRow(row, fault));
      if (!fault.incomplete) for (const tally of [own, this.tally]) count(tally, row, fault);
    }
    for (const [i, field] of fields.entries()) {
      for (const [row, fault] of block.fields[i].faults) {
        if (dropped[row]) continue;
        const tally = ignored.get(field) ?? { seen: 0, unreadable: 0 };
        ignored.set(field, tally);
        count(tally, row, fault);
      }
    }
    for (const tally of [own, this.tally]) tally.seen += rowCount - unwanted;
    return unwanted + faults.size === 0 ? undefined : indicesWhere(rowCount, (row) => dropped[row] === 0);
  }
}
