import type { Roles } from "../../formats/table/schema.js";
import { option } from "../option.js";
import type { OptionValues } from "../step.js";
import { EXPERIMENT_ROLES } from "./experiments.js";

export const TRACK_ROLES = {
  ...EXPERIMENT_ROLES,
  tow: { type: "label", orFileName: true, blanks: true },
  time: { type: "time", optional: true },
  lat: { type: "latitude" },
  lon: { type: "longitude" },
} as const satisfies Roles;

export const TRACK_OPTIONS = {
  file: option.files({
    help: "Positions of the tows: tow, lat, lon and, if known, time. Or one continuous log with times. Optional: experiment, gear-width, crs.",
  }),
  gearWidth: option.quantity("length", {
    help: "The width of the gear. Needed unless a gear-width column gives each experiment its own.",
    optional: true,
  }),
  cutBy: option.choice(["auto", "tow", "times"], {
    help: "How positions become tows: by their tow column, or by the tow log's start and end times. auto takes the times where no position names a logged tow.",
    default: "auto",
  }),
  sensor: option.custom("column", String, {
    help: "A column of the positions, such as an inclinometer's or a depth, whose readings cut the log into tows.",
    optional: true,
  }),
  sensorBelow: option.number({ help: "The gear fishes while the sensor reads less than this.", optional: true }),
  sensorAbove: option.number({ help: "The gear fishes while the sensor reads more than this.", optional: true }),
  sensorBreak: option.quantity("duration", {
    help: "The longest break in the sensor's fishing that does not end a tow.",
    default: "15s",
    min: 0,
  }),
  minTowDuration: option.quantity("duration", {
    help: "The shortest spell of fishing, by the sensor, that is a tow.",
    default: "30s",
  }),
  smooth: option.quantity("duration", {
    help: "Smooths each tow's positions over a window this long, such as 30s. Off unless given.",
    optional: true,
  }),
  layback: option.quantity("length", {
    help: "The horizontal distance from the antenna back to the gear.",
    default: "0m",
    min: 0,
  }),
};

export type TrackOptions = OptionValues<typeof TRACK_OPTIONS>;
