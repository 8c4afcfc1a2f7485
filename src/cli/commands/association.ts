import { association } from "../../commands/association.js";
import type { Computing } from "../description.js";
import * as flags from "../flags.js";

export default {
  summary: "the share of users that each tier serves",
  takes: ["scenarios"],
  run: association,
  options: [flags.by(), ...flags.onStudy()],
  examples: ["network.yaml --vary small.biasDb=0:5:20", "network.yaml --by region"],
} satisfies Computing;
