import { Option } from "commander";
import { percentiles } from "../../commands/percentiles/index.js";
import type { Computing } from "../description.js";
import * as flags from "../flags.js";

export default {
  summary: "percentiles of SINR, SIR, received power or coupling loss",
  takes: ["scenarios"],
  run: percentiles,
  options: [
    new Option("--of <quantity>", "sinr (default), sir, power or coupling-loss"),
    flags.list("--percent <list>", "shares of users (default: 5:5:95, or 5,50,95 in a sweep)"),
    ...flags.onStudy(),
  ],
  examples: ["network.yaml --percent 5,50,95", "network.yaml --of coupling-loss --plot cdf.svg"],
} satisfies Computing;
