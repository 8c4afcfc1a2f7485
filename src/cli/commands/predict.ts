import { predict } from "../../commands/predict/index.js";
import type { Computing } from "../description.js";
import { driveTestFlags } from "../drive-test-flags.js";

export default {
  summary: "the model's power at a drive test's places, and its error",
  takes: ["scenario", "file"],
  run: predict,
  options: driveTestFlags(),
  examples: ["network.yaml drive.csv --plot errors.png", "tuned.yaml route.csv --format csv"],
  // Nobody who asked for a picture wants thousands of readings scrolling past.
  report: (_, options) => (options.plot ? "" : undefined),
} satisfies Computing;
