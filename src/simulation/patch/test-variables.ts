import { pick } from "../../numerics/arrays.js";
import type { Term } from "../../numerics/deviance-table.js";
import { extent, mean } from "../../numerics/statistics.js";
import type { HennenDesign, HennenKey } from "./hennen-study.js";

/** The terms of the deviance tables, in the order of Table 1 of Hennen et al. (2012), then their interactions. */
export function testVariables(
  columns: Record<HennenKey, Float64Array>,
  rows: Uint32Array,
  { sites, density, gearStray }: Pick<HennenDesign, "sites" | "density" | "gearStray">,
): Term[] {
  const siteCount = sites.length;
  const variable = (name: string, key: HennenKey): Required<Omit<Term, "factor">>[] => {
    const values = pick(columns[key], rows);
    const [least, most] = extent(values);
    // Without position error there is no wavelength; at the mean, such a replicate has no say in its slope.
    const centre = mean(values.filter((value) => !Number.isNaN(value)));
    return most > least ? [{ name, covariate: values.map((value) => (Number.isNaN(value) ? 0 : value - centre)) }] : [];
  };
  const [efficiency, amplitude] = [variable("efficiency", "efficiency"), variable("amplitude", "amplitude")];
  const continuous = [
    // A fixed density still differs between sites, by the rounding to whole clams, and would take the site's share.
    ...(density[1] > density[0] ? variable("density", "density") : []),
    ...efficiency,
    ...amplitude,
    ...variable("wavelength", "wavelength"),
    ...(gearStray ? variable("gear stray", "gearStray") : []),
    ...variable("spread across", "spreadAcross"),
    ...variable("spread along", "spreadAlong"),
  ];
  const switches = [...variable("position error", "positionError"), ...variable("hit matrix", "byCells")];
  const product = efficiency.flatMap((first) =>
    amplitude.map((second) => ({
      name: "efficiency × amplitude",
      covariate: Float64Array.from(first.covariate, (value, row) => value * second.covariate[row]),
    })),
  );
  const factor = { codes: pick(columns.site, rows), levels: siteCount };
  const bySite = (terms: Term[]): Term[] =>
    siteCount > 1 ? terms.map((term) => ({ ...term, name: `site × ${term.name}`, factor })) : [];
  return [
    ...continuous,
    ...(siteCount > 1 ? [{ name: "site", factor }] : []),
    ...switches,
    ...variable("orientation", "perpendicular"),
    ...product,
    ...bySite([...continuous, ...switches, ...product]),
  ];
}
