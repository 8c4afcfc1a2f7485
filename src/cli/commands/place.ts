import { Option } from "commander";
import { place } from "../../commands/place/index.js";
import type { Computing } from "../description.js";
import * as flags from "../flags.js";

export default {
  summary: "where the next stations of a tier do most good",
  takes: ["scenario"],
  run: place,
  options: [
    new Option("--tier <name>", "the tier that gets them"),
    flags.numeric("--count <n>", "how many (default: 1)"),
    new Option(
      "--candidates <file>",
      "a list of the places allowed (default: anywhere in the area)",
    ),
    flags.threshold("0"),
    flags.numeric("--trials <n>", "for each row, where there is no formula (default: 200000)"),
    ...flags.onScenario(),
  ],
  examples: [
    "masts.yaml --tier macro --count 3 --plot new.svg",
    "masts.yaml --tier small --count 5 --candidates lamp-posts.csv",
  ],
} satisfies Computing;
