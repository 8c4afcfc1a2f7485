import { distance } from "../../commands/distance.js";
import type { Computing } from "../description.js";
import * as flags from "../flags.js";

export default {
  summary: "the PDF and CDF of the distance to the server",
  takes: ["scenarios"],
  run: distance,
  options: [
    flags.list("--distance-m <list>", "distances on the ground (default: fitted to the network)"),
    flags.by(),
    ...flags.onStudy(),
  ],
  examples: ["network.yaml --by slope --distance-m 0:10:800 --plot distance.svg"],
} satisfies Computing;
