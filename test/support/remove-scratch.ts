import { afterAll } from "vitest";
import { removeScratch } from "./command.js";

// A set-up file runs for every test file, even where they share their modules.
afterAll(removeScratch);
