import { defineConfig } from "vitest/config";

/** These register steps or stand in for a module, so each needs modules of its own. The rest share theirs, which is quicker. */
const ISOLATED = ["test/pipeline/**/*.test.ts"];

export default defineConfig({
  test: {
    maxWorkers: "100%",
    setupFiles: ["test/support/seed-properties.ts", "test/support/remove-scratch.ts"],
    // End-to-end tests start the real command; the limit only catches a hang.
    testTimeout: 120_000,
    hookTimeout: 120_000,
    // Node runs the build itself, about twice as fast as through Vitest's module runner.
    server: { deps: { external: [/[\\/]dist[\\/]/] } },
    projects: [
      { extends: true, test: { name: "isolated", include: ISOLATED } },
      {
        extends: true,
        test: {
          name: "shared",
          include: ["test/**/*.test.ts"],
          exclude: ["test/browser/**", ...ISOLATED],
          isolate: false,
        },
      },
    ],
  },
});
