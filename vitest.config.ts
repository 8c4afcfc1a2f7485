import { defineConfig } from "vitest/config";

/** They need only `src`. The digits are of every engine, and the messages' test sees to that. */
const QUICK = [
  "test/channel/keys.test.ts",
  "test/commands/{compare,map-export}.test.ts",
  "test/data/{fit,formats,positions,sites}.test.ts",
  "test/drive/predict.test.ts",
  "test/model/{analysis,channel,digits,radial}.test.ts",
  "test/queue/messages.test.ts",
  "test/run/forecast.test.ts",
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
