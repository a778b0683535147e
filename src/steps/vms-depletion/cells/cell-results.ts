import { mean, median } from "../../../numerics/statistics.js";
import type { Result } from "../../../products/result.js";
import type { FittedCells } from "../../../vms-depletion/cells/fit-cells.js";
import { densityUnit, type Tows } from "../kinds.js";

export function cellResults(
  { cells, gearWidth }: FittedCells,
  { catchUnit }: Tows,
  headline: boolean,
): Record<string, Result> {
  const accepted = cells.filter((cell) => !cell.failed);
  const [efficiency, nominal, density, area] = (
    ["efficiency", "nominalEfficiency", "density", "effectiveArea"] as const
  ).map((key) => Float64Array.from(accepted, (cell) => cell[key]));
  const extrapolated = accepted.filter((cell) => cell.extrapolated).length;
  return {
    candidateCells: { value: cells.length, label: "Candidate cells" },
    acceptedCells: { value: accepted.length, label: "Accepted cells" },
    medianEfficiency: {
      value: median(efficiency),
      label: "Efficiency, median of cells",
      headline,
      sample: efficiency,
      sampleLabel: "Efficiency of cells",
    },
    medianNominalEfficiency: { value: median(nominal), label: "Efficiency without the area correction" },
    meanEfficiency: { value: mean(efficiency) },
    meanDensity: {
      value: mean(density),
      unit: densityUnit(catchUnit),
      label: "Density, mean of cells",
      headline: headline && extrapolated === 0,
      sample: density,
      sampleLabel: "Density of cells",
    },
    meanGearWidth: { value: gearWidth, unit: "m" },
    medianEffectiveArea: { value: median(area), unit: "m²" },
    cellsExtrapolated: { value: extrapolated },
    cellsOverOne: { value: accepted.filter((cell) => cell.efficiency > 1).length },
    cellsRestingOnOneTow: { value: accepted.filter((cell) => cell.restsOnOneTow).length },
  };
}
