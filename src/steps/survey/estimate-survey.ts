import { sentenceCase } from "../../base/text.js";
import { sum } from "../../numerics/statistics.js";
import type { FigureProduct } from "../../products/chart.js";
import { type ReadingUnit, readingUnit } from "../../products/reading-unit.js";
import type { Result, RowCount } from "../../products/result.js";
import { analyseSurvey, type SurveyEstimate } from "../../survey/analyse-survey.js";
import { groupBy } from "../../survey/hauls.js";
import { NOTHING } from "../kinds.js";
import { option } from "../option.js";
import { defineStep, optional } from "../step.js";
import { worded } from "../wording.js";
import { GEAR_EFFICIENCY, type ReadSurvey, SURVEY_DESIGN, SURVEY_HAULS } from "./kinds.js";
import { describeKriging } from "./map-products.js";
import { surveyFigures } from "./survey-figures.js";
import { haulProducts, seriesTable, strataProducts, type Units } from "./survey-tables.js";
import { surveyWarnings } from "./warnings.js";

/** Among fewer hauls, it is no surprise that all caught the species. */
const MANY_HAULS = 20;

export default defineStep({
  summary: "Finds each haul's swept area and density, and gives the stratified total, the kriged total and the map.",
  inputs: { hauls: SURVEY_HAULS, strata: SURVEY_DESIGN, efficiency: optional(GEAR_EFFICIENCY) },
  options: {
    gearWidth: option.quantity("length", {
      help: "The width between the wings, or of the dredge, for hauls that have none of their own.",
      optional: true,
    }),
    towArea: option.quantity("area", {
      help: "The area of a standard tow, for hauls whose swept area cannot be found. For NEFSC it is 38400m2.",
      optional: true,
    }),
    period: option.text({
      help: 'The period to map and describe, such as 2019 or "2021 Q1". By default, the latest. series.csv has them all.',
      optional: true,
    }),
    cellSize: option.quantity("length", {
      help: "The side of a cell of the map. By default, a round size that gives 200 or more along the longer side.",
      optional: true,
    }),
    krigeSeries: option.switch({
      help: "Give every period of series.csv a kriged total, and not only the one that is mapped.",
    }),
  },
  output: NOTHING,
  async run({ hauls: data, strata, efficiency }, options, { settings: { threads }, progress, warn }) {
    const estimate = await analyseSurvey(data, strata, {
      ...{ ...options, threads, progress, usualTowArea: data.usualTowArea },
      efficiency: efficiency ?? { value: 1, interval: null },
    });
    const { hauls, series, rejected, doubts } = estimate;
    if (data.mayLackZeros && hauls.length >= MANY_HAULS && series.every(({ zeroHauls }) => zeroHauls === 0)) {
      warn(
        "Every haul caught the species, and the table holds no other. If it leaves out the hauls that caught none, the totals are too high: give the whole log as --hauls, and this table as --catches.",
      );
    }
    const units = { catch: data.unit, density: `${data.unit}/m²` };
    const shown = shownUnit(data.unit, estimate);
    const mapped = await describeKriging(estimate, data.species, units, threads);
    return {
      value: null,
      results: {
        ...haulResults(estimate, data),
        ...totalResults(estimate, units, efficiency === undefined),
        efficiency: { ...(efficiency ?? { value: 1, interval: null }), label: efficiency && "Efficiency" },
        ...mapped.results,
      },
      doubts: worded(doubts, surveyWarnings(data.unit)),
      products: [
        ...sideBySide(surveyFigures(estimate, shown), mapped.figures),
        ...mapped.layers,
        ...strataProducts(estimate, units),
        seriesTable(estimate, units),
        ...haulProducts(hauls, estimate.crs, units),
      ],
      rows: [haulCount(estimate, data)],
      rejected: rejected.map(({ haul: { id, place }, reason }) => ({
        file: "",
        ...place,
        reason: `haul ${id}: ${reason}`,
      })),
    };
  },
});

/** Figures go two to a row, so this puts those of the totals on the left and those of the map on the right. */
function sideBySide(left: FigureProduct[], right: FigureProduct[]): FigureProduct[] {
  const rows = Math.max(left.length, right.length);
  return Array.from({ length: rows }, (_, row) => [left[row] ?? [], right[row] ?? []].flat()).flat();
}

function shownUnit(unit: string, { stratifiedTotal }: SurveyEstimate): ReadingUnit {
  const total = stratifiedTotal?.value ?? 0;
  return unit !== "kg" && total >= 1e7 ? { unit: `million ${unit}`, size: 1e6 } : readingUnit(unit, [total]);
}

function totalResults(estimate: SurveyEstimate, units: Units, isMinimum: boolean): Record<string, Result> {
  const results: Record<string, Result> = {};
  const unit = units.catch;
  for (const name of ["stratified", "kriged"] as const) {
    const { value = null, interval = null, standardError = null } = estimate[`${name}Total`] ?? {};
    const label = `${sentenceCase(name)} total${isMinimum ? ", a minimum swept-area estimate" : ""}`;
    results[`${name}Total`] = { value, interval, unit, label, headline: true };
    const errorLabel = value === null ? undefined : `Standard error of the ${name} total`;
    results[`${name}TotalStandardError`] = { value: standardError, unit, label: errorLabel };
  }
  const { stratifiedTotal, area } = estimate;
  results.stratifiedMean = {
    value: stratifiedTotal && stratifiedTotal.value / area,
    unit: units.density,
    label: stratifiedTotal ? "Stratified mean density" : undefined,
  };
  return results;
}

function haulResults(estimate: SurveyEstimate, { species }: ReadSurvey): Record<string, Result> {
  const { period, strata, hauls, zeroHauls, area, unsampledArea } = estimate;
  const hasStrata = strata.length > 0;
  return {
    species: { value: species || null, label: species ? "Species" : undefined },
    period: { value: period || null, label: period ? "Period" : undefined },
    hauls: { value: hauls.length, label: "Hauls that count" },
    zeroHauls: { value: zeroHauls, label: "Hauls that caught none" },
    sweptArea: { value: sum(hauls.map(({ sweptArea }) => sweptArea || 0)), unit: "m²", label: "Area swept" },
    area: { value: hasStrata ? area : null, unit: "m²", label: hasStrata ? "Area of the sampled strata" : undefined },
    unsampledArea: {
      value: hasStrata ? unsampledArea : null,
      unit: "m²",
      label: unsampledArea > 0 ? "Area of the strata with no haul" : undefined,
    },
  };
}

function haulCount({ hauls, rejected }: SurveyEstimate, data: ReadSurvey): RowCount {
  const reasons = [
    ...groupBy(rejected, ({ haul, reason }) => (haul.fault ? "not valid" : reason.replace(/^its | is/g, ""))),
  ];
  const others = data.hauls.length - rejected.length - hauls.length;
  const dropped = Object.fromEntries(reasons.map(([reason, { length }]) => [reason, length]));
  return {
    of: "hauls",
    in: data.hauls.length,
    out: hauls.length,
    dropped: { ...dropped, ...(others > 0 && { "of other periods": others }) },
  };
}
