import { Option } from "commander";
import { map } from "../../commands/map/index.js";
import type { Computing } from "../description.js";
import * as flags from "../flags.js";

export default {
  summary: "one drawn or real network, as stations and a raster",
  takes: ["scenario"],
  run: map,
  options: [
    new Option(
      "--layer <name>",
      "tier, region, coverage or sinr (default: tier, or coverage among real sites)",
    ),
    flags.threshold("0"),
    flags.numeric("--pixels <n>", "along the longer side (default: 400)"),
    flags.numeric("--width-m <m>", "the side of the square, for a network without sites"),
    new Option("--export <file>", "among real sites: write the raster as a GeoTIFF (.tif)"),
    ...flags.onScenario(),
  ],
  examples: [
    "network.yaml --layer region --plot map.png",
    "network.yaml --layer sinr --width-m 1000 --plot sinr.png",
  ],
  // Nobody who asked for a picture wants hundreds of stations scrolling past.
  report: (_, options) => ((options.plot ?? options.export) ? "" : undefined),
} satisfies Computing;
