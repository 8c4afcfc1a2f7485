import { reliability } from "../../commands/reliability.js";
import type { Computing } from "../description.js";
import * as flags from "../flags.js";

export default {
  summary: "the share of users whose chance of success is above a level",
  takes: ["scenarios"],
  run: reliability,
  options: [
    flags.threshold("0"),
    flags.list(
      "--reliability <list>",
      "chances of success (default: 0.1 to 0.99, or 0.9 in a sweep)",
    ),
    flags.by(),
    ...flags.onStudy(),
  ],
  examples: ["network.yaml --reliability 0.5,0.9,0.99 --method both"],
} satisfies Computing;
