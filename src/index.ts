export { InputError } from "./base/errors.js";
export { runPipeline } from "./pipeline/run-pipeline.js";
export { registerStep } from "./steps/catalogue.js";
export { option } from "./steps/option.js";
export { defineStep, kind, optional } from "./steps/step.js";
