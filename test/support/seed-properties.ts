import fc from "fast-check";

// Property tests draw the same cases on every run. FUZZ_SEED explores others.
fc.configureGlobal({ seed: Number(process.env.FUZZ_SEED ?? 2007) });
