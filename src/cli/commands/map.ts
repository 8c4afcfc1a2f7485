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
      "coverage, sinr, power, best-server, tier or region (default: tier, or coverage among real sites)",
    ),
    flags.threshold("0"),
    flags.numeric("--pixels <n>", "along the longer side (default: 400)"),
    flags.numeric("--width-m <m>", "the side of the square, for a network without sites"),
    new Option("--median", "leave out the draw of shadowing and link states"),
    new Option(
      "--export <file>",
      "among real sites: a .tif raster, or cells and outlines in .geojson or .kml",
    ),
    flags.list("--outlines <list>", "the layer's values at which to export outlines"),
    ...flags.onScenario(),
  ],
  examples: [
    "network.yaml --layer region --plot map.png",
    "network.yaml --layer sinr --width-m 1000 --plot sinr.png",
    "masts.yaml --layer best-server --median --export cells.kml",
  ],
  // Nobody who asked for a picture wants hundreds of stations scrolling past.
  report: (_, options) => ((options.plot ?? options.export) ? "" : undefined),
} satisfies Computing;
