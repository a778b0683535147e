import { option } from "../../option.js";

/** The options that both studies of the Patch model have. */
export const SHARED_OPTIONS = {
  wavelength: option.range("length", { help: "The wavelength of the position error.", default: "36..360m" }),
  errorPhase: option.choice(["zero", "random"], {
    help: "Whether the position error is zero at the start of every tow, as in the papers, or anywhere in its wave.",
    default: "zero",
  }),
  poorError: option.number({
    help: "An estimate whose relative error is larger than this is poor.",
    default: "90%",
    above: 0,
  }),
  coverage: option.switch({ help: "Also find how often the 95% profile intervals hold the truth. Slower." }),
  maxClams: option.integer({
    help: "A site that needs more clams than this is refused.",
    default: "5000000",
    min: 1,
    max: 1e9,
  }),
};
