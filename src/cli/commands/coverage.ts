import { coverage } from "../../commands/coverage.js";
import type { Computing } from "../description.js";
import * as flags from "../flags.js";

export default {
  summary: "the share of users whose SINR is above a threshold",
  takes: ["scenarios"],
  run: coverage,
  options: [
    flags.threshold("-10,0,10,20, or 0 in a sweep"),
    flags.by(),
    flags.numeric("--at-least <k>", "under max-sinr: so many stations must be above the threshold"),
    ...flags.onStudy(),
  ],
  examples: [
    "network.yaml --threshold-db -10:2:20 --method both --plot coverage.svg",
    "network.yaml --vary small.densityPerKm2=log:1:1000:13 --format csv",
    "single.yaml dual.yaml --style column --outage --plot outage.pdf",
  ],
} satisfies Computing;
