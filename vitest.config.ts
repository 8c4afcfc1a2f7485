import { defineConfig } from "vitest/config";

/** They need only `src`, and between them check every engine against outside values or its digits. */
const QUICK = [
  "test/model/{digits,analysis,channel,muted}.test.ts",
  "test/scenario/*.test.ts",
];

export default defineConfig(({ mode }) => ({
  test: {
    include: mode === "quick" ? QUICK : ["test/**/*.test.ts"],
    // Loading `src` anew for each file would take longer than most files' tests.
    isolate: false,
    restoreMocks: true,
    // The timeout only catches hangs: no test depends on how fast the machine is.
    testTimeout: 180_000,
    hookTimeout: 180_000,
    maxWorkers: "100%",
  },
}));
