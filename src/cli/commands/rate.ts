import { rate } from "../../commands/rate/index.js";
import type { Computing } from "../description.js";
import * as flags from "../flags.js";

export default {
  summary: "spectral efficiency, and the rates that users get",
  takes: ["scenarios"],
  run: rate,
  options: [flags.rateBps(), flags.by(), ...flags.onStudy()],
  examples: [
    "network.yaml --set bandwidthHz=20e6 --set users.densityPerKm2=500 --rate-bps 1e6",
    "network.yaml --set blanking.tier=macro --set blanking.share=0.3 --set small.biasDb=10 --by edge",
  ],
} satisfies Computing;
