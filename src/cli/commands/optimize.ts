import { Option } from "commander";
import { optimize } from "../../commands/optimize/index.js";
import type { Computing } from "../description.js";
import * as flags from "../flags.js";

export default {
  summary: "the setting that maximises a metric, or the least that meets a target",
  takes: ["scenarios"],
  run: optimize,
  options: [
    flags.repeated("--over <path=low:high>", "a number to choose, and its bounds (up to three)"),
    new Option(
      "--metric <name>",
      "coverage (default), reliability, spectral-efficiency, band-spectral-efficiency, area-spectral-efficiency, rate-share, median-rate or fifth-percentile-rate",
    ),
    flags.numeric("--target <value>", "find the least value of the first --over that reaches this"),
    flags.threshold("0"),
    new Option("--reliability <level>", "for the reliability metric (default: 0.9)"),
    flags.rateBps(),
    ...flags.onStudy(),
  ],
  examples: [
    "network.yaml --over small.biasDb=0:20 --over reuse=1:7 --metric band-spectral-efficiency",
    "network.yaml --over reuse=1:7 --target 0.8",
  ],
} satisfies Computing;
