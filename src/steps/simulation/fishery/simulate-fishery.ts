import { InputError } from "../../../base/errors.js";
import { countOf } from "../../../base/text.js";
import { sum } from "../../../numerics/statistics.js";
import { HOUR } from "../../../numerics/units.js";
import { DEFAULT_CLUMP_SIZE, type FisheryDesign, TACTICS } from "../../../simulation/fishery/design.js";
import { checkDesign, simulateFishery } from "../../../simulation/fishery/season.js";
import { NOTHING } from "../../kinds.js";
import { option } from "../../option.js";
import { defineStep } from "../../step.js";
import { FISHERY_CRS, fisheryFiles } from "./fishery-files.js";
import { fisheryPictures } from "./fishery-pictures.js";

const OPTIONS = {
  efficiency: option.number({
    help: "The share of the animals in its path that the gear catches, as a mean over the fleet.",
    default: "0.45",
    above: 0,
    max: 1,
  }),
  vessels: option.integer({ help: "The size of the fleet.", default: "120", min: 1, max: 5000 }),
  pingInterval: option.quantity("duration", { help: "The time between a vessel's pings.", default: "1h" }),
  observerCoverage: option.number({
    help: "The share of trips that carry an observer.",
    default: "10%",
    above: 0,
    max: 1,
  }),
  patchiness: option.number({
    help: "The standard deviation of ln(density); 0 is an even stock.",
    default: "0.7",
    min: 0,
    max: 3,
  }),
  patchSize: option.quantity("length", {
    help: "The distance beyond which densities are nearly unrelated.",
    default: "20km",
    min: 100,
    max: 1e6,
  }),
  roughness: option.number({
    help: "Adds clumps to the patches: the variance of ln(density) in a lognormal bed as uneven. Real scallop beds have about 0.9.",
    default: "0",
    min: 0,
    max: 3,
  }),
  clumpSize: option.quantity("length", {
    help: `How far across the mean clump of a rough bed is. By default, ${DEFAULT_CLUMP_SIZE / 1000}km.`,
    optional: true,
    min: 500,
    max: 50_000,
  }),
  side: option.quantity("length", {
    help: "The side of the square that holds the stock.",
    default: "54km",
    min: 2000,
    max: 500_000,
  }),
  meanDensity: option.number({
    help: "The mean density at the opening, in bushels per nautical mile of a perfect gear's path.",
    default: "13",
    above: 0,
    max: 1e9,
  }),
  season: option.quantity("duration", { help: "The length of the season.", default: "150d", max: 1e8 }),
  trips: option.integer({ help: "The trips that each vessel makes.", default: "4", min: 1, max: 1000 }),
  tripLength: option.quantity("duration", {
    help: "The time from leaving port to turning for home.",
    default: "8d",
  }),
  tactic: option.choice([...TACTICS, "mixed", "learning"], {
    help: "How a ground is worked: turning about a mark, straight up and down, following the catches, or a third of the fleet each. Learning skippers know only their catches, and tow a good line again.",
    default: "mixed",
  }),
  targeting: option.number({
    help: "Skippers choose grounds in proportion to this power of the density left; 0 is blind fishing. Learning skippers do not know the density.",
    default: "2",
    min: 0,
    max: 10,
  }),
  vesselSpread: option.number({
    help: "How far the best and worst vessels' efficiencies are from the mean, as a share of it (of 1 minus it, above 0.5).",
    default: "15%",
    min: 0,
    below: 1,
  }),
  gearWidth: option.quantity("length", {
    help: "The width of all the gear that a vessel tows.",
    default: "30ft",
    max: 100,
  }),
  towSpeed: option.quantity("speed", { help: "The speed with the gear down.", default: "5kn", max: 5 }),
  towDuration: option.quantity("duration", { help: "The mean duration of a tow.", default: "45min", min: 60 }),
  bottomTime: option.number({
    help: "The share of the time on a ground that the gear is down.",
    default: "0.75",
    min: 0.05,
    max: 1,
  }),
  shuckingRate: option.number({
    help: "The bushels that a crew shucks in an hour. With three hours' work on deck, the vessel drifts until it is clear. By default, crews keep up.",
    optional: true,
    above: 0,
  }),
  unseenShare: option.number({
    help: "The share of the vessels that send no pings. They still fish, carry observers and keep logbooks.",
    default: "0",
    min: 0,
    below: 1,
  }),
  reportSpeeds: option.switch({ help: "Gives each ping a reported speed and heading." }),
  logbook: option.list(option.choice(["trip", "day"], { help: "" }), {
    help: "Also writes the fleet's logbooks: by trip, by day, or both.",
    optional: true,
  }),
  logbookError: option.number({
    help: "The coefficient of variation of a logbook line's catch. By default, 5%.",
    optional: true,
    min: 0,
    max: 2,
  }),
  loggedShare: option.number({
    help: "The share of an observed trip's tows that are logged.",
    default: "35%",
    above: 0,
    max: 1,
  }),
  catchError: option.number({
    help: "The coefficient of variation of a recorded catch.",
    default: "30%",
    min: 0,
    max: 2,
  }),
  wildShare: option.number({
    help: "The share of logged catches whose decimal point is one place out.",
    default: "0",
    min: 0,
    max: 1,
  }),
  surveyStations: option.integer({
    help: "The random stations of a survey before the opening.",
    default: "500",
    min: 0,
    max: 1_000_000,
  }),
  surveyEfficiency: option.number({ help: "The efficiency of the survey's gear.", default: "0.5", above: 0, max: 1 }),
  seed: option.integer({ help: "The same seed and options give the same files.", default: "1" }),
};

export default defineStep({
  summary: "Simulates a fleet that depletes a patchy stock, and writes its pings, tows and survey beside the truth.",
  inputs: {},
  options: OPTIONS,
  output: NOTHING,
  check(options) {
    checkDesign(options);
    if (options.clumpSize !== undefined && options.roughness === 0) {
      throw new InputError("--clump-size has no effect on a smooth bed.", "Add --roughness 0.9, or leave it out.");
    }
    if (options.logbookError !== undefined && !options.logbook) {
      throw new InputError("--logbook-error has no effect without a logbook.", "Add --logbook day, or leave it out.");
    }
  },
  run(_, options, context) {
    const design: FisheryDesign = { ...options, logbookError: options.logbookError ?? 0.05 };
    const fishery = simulateFishery(design, options.seed);
    const [pings, tows] = [sum(fishery.pings.map((track) => track.length)), fishery.tows.length];
    if (pings === 0 || tows === 0) {
      context.warn(
        `The season left ${countOf(pings, "ping")} and ${countOf(tows, "logged tow")}. Raise --trip-length, --observer-coverage or --logged-share, or lower --ping-interval.`,
      );
    }
    const { initialAbundance, landed } = fishery;
    return {
      value: null,
      crs: FISHERY_CRS,
      results: {
        synthetic: { value: true },
        efficiency: { value: design.efficiency, label: "True efficiency", headline: true },
        totalAbundance: {
          value: initialAbundance,
          unit: "bushels",
          label: "True stock before the season",
          headline: true,
        },
        landed: { value: landed, unit: "bushels", label: "Landed" },
        exploitationRate: { value: landed / initialAbundance, label: "Exploitation rate" },
        areaSwept: { value: fishery.areaSwept, unit: "m²" },
        pings: { value: pings, label: "Pings" },
        tows: { value: tows, label: "Logged tows" },
        ...(options.shuckingRate && {
          hoursAdrift: { value: fishery.timeAdrift / HOUR, unit: "h", label: "Time adrift, shucking" },
        }),
        ...(options.unseenShare && {
          unseenEffortShare: { value: fishery.unseenAreaSwept / fishery.areaSwept, label: "Share of towing unseen" },
        }),
      },
      products: [...fisheryFiles(fishery, design, options), ...fisheryPictures(fishery, design)],
    };
  },
});
