import simulator from "../../../simulation/tracks/simulator.js";
import { CATCH_SERIES } from "../../depletion/kinds.js";
import { optional } from "../../step.js";
import { defineStudy } from "../study.js";
import { TRACK_OPTIONS } from "./options.js";
import { checkTrackOptions, setUpTracks } from "./set-up.js";
import { summariseTracks } from "./summary.js";

export default defineStudy({
  summary: "Simulates depletion experiments on parallel tracks, and recommends how many tracks and tows to use.",
  inputs: { pilot: optional(CATCH_SERIES) },
  options: TRACK_OPTIONS,
  check: checkTrackOptions,
  setUp: ({ pilot }, options, context) => setUpTracks(pilot, options, context),
  simulator,
  summarise: summariseTracks,
});
