import { defineConfig } from "vitest/config";

// These tests need Chromium on the PATH, so `npm test` leaves them out. Run them with `npm run test:browser`.
export default defineConfig({
  test: {
    include: ["test/browser/*.test.ts"],
    setupFiles: ["test/support/remove-scratch.ts"],
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
