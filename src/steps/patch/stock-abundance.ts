import { scaleEstimate } from "../../base/estimate.js";
import { stockAbundance } from "../../patch/stock.js";
import { NOTHING } from "../kinds.js";
import { option } from "../option.js";
import { defineStep } from "../step.js";
import { worded } from "../wording.js";
import { reported } from "./fit-results.js";
import { PATCH_SUMMARY } from "./kinds.js";
import { STOCK_WARNINGS } from "./warnings.js";

export default defineStep({
  summary: "Carries the Patch model's estimates to a stock: catchability, and swept-area abundance and biomass.",
  inputs: { summary: PATCH_SUMMARY },
  options: {
    area: option.quantity("area", { help: "The stock's area, for its catchability and swept-area abundance." }),
    habitatFraction: option.number({
      help: "The share of the stock's area that is habitat.",
      default: "1",
      above: 0,
      max: 1,
    }),
    towArea: option.quantity("area", {
      help: "The area that one standard tow sweeps. By default, the mean of the depletion tows.",
      optional: true,
    }),
    meanCatch: option.number({
      help: "The same gear's mean catch per standard tow over the stock's habitat, in numbers. Without it, the stock is taken to be as dense as the sites.",
      above: 0,
      optional: true,
    }),
    meanWeight: option.quantity("mass", { help: "The mean weight of an animal, for biomass.", optional: true }),
  },
  output: NOTHING,
  run({ summary }, { area, habitatFraction, towArea = summary.meanAreaSwept, meanCatch, meanWeight }) {
    const habitatArea = area * habitatFraction;
    const { catchability, abundance, doubts } = stockAbundance(summary, { habitatArea, towArea, meanCatch });
    return {
      value: null,
      doubts: worded(doubts, STOCK_WARNINGS),
      results: {
        catchability: { ...reported(catchability), unit: "per tow", label: "Catchability in the stock" },
        towArea: { value: towArea, unit: "m²", label: "Area swept by one such tow" },
        habitatArea: { value: habitatArea, unit: "m²", label: "Habitat in the stock" },
        abundance: { ...reported(abundance), unit: "animals", label: "Swept-area abundance" },
        ...(meanWeight && {
          biomass: {
            ...reported(abundance && scaleEstimate(abundance, meanWeight)),
            unit: "kg",
            label: "Swept-area biomass",
          },
        }),
      },
    };
  },
});
