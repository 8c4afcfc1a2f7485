import { Option } from "commander";

/** The flags of every command that reads places from a table. */
export function positionFlags(): Option[] {
  return [
    new Option("--lat <column>", "the latitude column"),
    new Option("--lon <column>", "the longitude column"),
    new Option("--x <column>", "the easting column"),
    new Option("--y <column>", "the northing column"),
    new Option("--geometry <column>", "the column of WKT points"),
    new Option("--crs <crs>", "the coordinate system: an EPSG code or a proj string"),
    new Option("--swap-axes", "exchange the two coordinates"),
  ];
}
