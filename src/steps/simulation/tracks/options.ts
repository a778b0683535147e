import { DISTRIBUTIONS } from "../../../simulation/tracks/experiment.js";
import { option } from "../../option.js";

export const TRACK_OPTIONS = {
  tracks: option.range("integer", {
    help: "The numbers of parallel tracks to compare.",
    default: "1..7",
    min: 1,
    max: 50,
  }),
  towError: option.list(option.number({ help: "", min: 0, max: 2 }), {
    help: "How far a tow may stray, both sides together, from 0% to 200% of a track's width.",
    default: "50%,100%",
  }),
  errorSides: option.choice(["one", "two"], {
    help: "Whether a tow strays to one side of its track or to both.",
    default: "two",
  }),
  distribution: option.list(option.choice(DISTRIBUTIONS, { help: "" }), {
    help: "How the animals are spread. By default, negative-binomial if --k or the pilot gives a k, and otherwise poisson.",
    optional: true,
  }),
  case: option.choice(["mean", "low-density", "high-density"], {
    help: "The density and efficiency of the paper's blue crab pilots: their mean (the default), or one of the two extremes.",
    optional: true,
  }),
  density: option.number({
    help: "Animals per square metre, in place of the case's or the pilot's.",
    above: 0,
    max: 1e6,
    optional: true,
  }),
  efficiency: option.number({
    help: "The gear's true efficiency, in place of the case's or the pilot's.",
    above: 0,
    max: 1,
    optional: true,
  }),
  k: option.number({
    help: "The negative binomial coefficient. By default, the pilot's, or else 2.95.",
    above: 0,
    optional: true,
  }),
  kArea: option.quantity("area", {
    help: "The area whose counts k describes. The paper applies k to each square metre, though it estimates it from whole tracks.",
    default: "1m2",
  }),
  trackLength: option.quantity("length", { help: "The length of a track.", default: "100m", max: 1e5 }),
  gearWidth: option.quantity("length", { help: "The width of the gear, and so of a track.", default: "2m", max: 1000 }),
  subtracks: option.integer({
    help: "Strips in a track's width. A tow strays by whole strips.",
    default: "10",
    min: 1,
    max: 1000,
  }),
  capture: option.choice(["redraw", "binomial"], {
    help: "redraw is the paper's: a tow takes an exact share, and the rest are drawn anew. With binomial, animals stay put and each is caught by chance.",
    default: "redraw",
  }),
  maxRuns: option.integer({
    help: "The most runs to simulate. By default 10, or more where that is needed to reach 30 tows or --max-tows.",
    min: 2,
    max: 500,
    optional: true,
  }),
  maxTows: option.integer({
    help: "The most tows that the recommended design may take.",
    default: "28",
    min: 3,
    max: 500,
  }),
  tolerance: option.number({
    help: "A design with fewer tows is preferred if its error is within this share of the least.",
    default: "5%",
    min: 0,
  }),
};
