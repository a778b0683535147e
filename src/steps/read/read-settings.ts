import { option } from "../option.js";

/** The settings that say how files are read. */
export const READ_SETTINGS = {
  column: option.list(option.custom("role=NAME", String, { help: "" }), {
    help: "Names the column for a role, as role=NAME or input.role=NAME.",
    optional: true,
  }),
};
