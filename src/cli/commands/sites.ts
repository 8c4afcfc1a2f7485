import { Option } from "commander";
import { sites } from "../../commands/files.js";
import type { Computing } from "../description.js";
import * as flags from "../flags.js";

export default {
  summary: "the distinct sites in a list of masts or cells",
  takes: ["file"],
  file: "CSV, xlsx, JSON, GeoJSON, KML, KMZ, zipped shapefile, zip or gzip",
  run: sites,
  options: [
    flags.where(),
    new Option("--bbox <s,w,n,e>", "keep the sites in this box, in degrees"),
    flags.numeric("--merge-within-m <m>", "positions this close are one mast"),
    new Option("--lat <column>", "the latitude column, or its parts, as in deg,min,sec,side"),
    new Option("--lon <column>", "the longitude column, or its parts"),
    new Option("--x <column>", "the easting column"),
    new Option("--y <column>", "the northing column"),
    new Option("--geometry <column>", "the column of WKT points"),
    new Option("--crs <crs>", "the coordinate system: an EPSG code, a proj string or WKT"),
    new Option("--swap-axes", "exchange the two coordinates"),
    ...flags.reading(),
    ...flags.output(),
  ],
  examples: ["masts.csv --where operator=A --plot sites.svg"],
} satisfies Computing;
