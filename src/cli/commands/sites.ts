import { Option } from "commander";
import { sites } from "../../commands/files.js";
import type { Computing } from "../description.js";
import * as flags from "../flags.js";

export default {
  summary: "the distinct sites in a list of masts or cells",
  takes: ["file"],
  run: sites,
  options: [
    flags.where(),
    new Option("--bbox <s,w,n,e>", "keep the sites in this box, in degrees"),
    flags.numeric("--merge-within-m <m>", "positions this close are one mast"),
    new Option("--lat <column>", "the latitude column"),
    new Option("--lon <column>", "the longitude column"),
    new Option("--x <column>", "the easting column"),
    new Option("--y <column>", "the northing column"),
    new Option("--geometry <column>", "the column of WKT points"),
    new Option("--crs <crs>", "the coordinate system: an EPSG code or a proj string"),
    new Option("--swap-axes", "exchange the two coordinates"),
    ...flags.reading(),
    ...flags.output(),
  ],
  examples: ["masts.csv --where operator=A --plot sites.svg"],
} satisfies Computing;
