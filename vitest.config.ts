import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    exclude: ["test/browser/**"],
    maxWorkers: "100%",
    setupFiles: ["test/support/seed-properties.ts"],
    // End-to-end tests start the real command; the limit only catches a hang.
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
