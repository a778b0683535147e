import { countOf, formatNumber } from "../../base/text.js";
import type { Block } from "../cells/field.js";
import { headerKey } from "../table/headers.js";
import type { SourcePlan } from "../table/plan-fields.js";
import type { Failures } from "../table/row-tests.js";
import type { ReadOptions } from "../table/schema.js";
import { POOLED_HEADERS } from "./telling-columns.js";

/** Counts the samples that vanish when a table with a row for each species caught is filtered to one species. */
export class Absences {
  /** For each sample, told by its ids, place and time: whether it has a row for the species. */
  private readonly samples = new Map<string, boolean>();
  private filter: { file: string; text: string } | undefined;

  add(
    plan: SourcePlan,
    block: Block,
    failures: Failures[],
    cellOf: (role: string, row: number) => string | number,
  ): void {
    const isOfSpecies = ({ field, outcome, failsOnMatch }: Failures): boolean =>
      outcome === "filteredOut" && !failsOnMatch && POOLED_HEADERS.species.test(headerKey(field.title));
    const species = plan.options.needsZeros ? failures.find(isOfSpecies) : undefined;
    if (!species) return;
    this.filter ??= { file: plan.source.file, text: species.field.values.join(" or ") };
    const roles = [...plan.fields].flatMap(([role, { columns }]) =>
      plan.roles[role].type === "number" || columns.includes(species.field.columns[0]) ? [] : role,
    );
    const unwanted = new Set(failures.flatMap((failed) => (failed === species ? [] : [...failed.rows])));
    const ofOthers = new Set(species.rows);
    for (let row = 0; row < block.rowCount; row++) {
      if (unwanted.has(row) || block.faults.has(row)) continue;
      const key = roles.map((role) => cellOf(role, row)).join("\0");
      this.samples.set(key, this.samples.get(key) || !ofOthers.has(row));
    }
  }

  warnings({ input = "rows" }: ReadOptions): string[] {
    const lost = [...this.samples.values()].filter((isPresent) => !isPresent).length;
    if (!this.filter || lost === 0) return [];
    return [
      `${this.filter.file}: ${formatNumber(lost)} of the ${countOf(this.samples.size, "station")} or tows ${lost === 1 ? "has" : "have"} no row for ${this.filter.text}, so --where left them out of the ${input}. ` +
        "If they caught none, what is estimated from the rest is too high: add a row with a zero for each.",
    ];
  }
}
