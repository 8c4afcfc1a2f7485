import { defineConfig } from "vitest/config";

// The timeout only catches hangs: no test depends on how fast the machine is.
export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    testTimeout: 180_000,
    hookTimeout: 180_000,
    maxWorkers: "100%",
  },
});
