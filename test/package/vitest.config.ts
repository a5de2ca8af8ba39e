import { defineConfig } from "vitest/config";

/** Apart from the other tests, because packing rebuilds the dist folder that they run from. */
export default defineConfig({
  test: { include: ["test/package/*.test.ts"], testTimeout: 120_000, hookTimeout: 600_000 },
});
