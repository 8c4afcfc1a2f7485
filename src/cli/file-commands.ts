import { Option, type Command } from "commander";
import { fit, sites } from "../index.js";
import * as flags from "./flags.js";
import { readBytes } from "./input.js";
import { print, say } from "./output.js";

function addFileCommand(
  program: Command,
  name: string,
  summary: string,
  options: Option[],
): Command {
  const command = program
    .command(name)
    .description(summary)
    .argument("<file>", "CSV, TSV, xlsx, GeoJSON or gzip, or - for standard input");
  const common = [
    new Option("--sheet <name>", "the sheet of a workbook, by name or number"),
    new Option("--decimal-mark <mark>", "point or comma, where the file leaves doubt"),
    flags.format(),
  ];
  for (const option of [...options, ...common]) command.addOption(option);
  return command;
}

async function source(path: string): Promise<string | Uint8Array> {
  return path === "-" ? readBytes(path) : path;
}

export function addFileCommands(program: Command): void {
  addFileCommand(program, "sites", "the distinct sites in a list of masts or cells", [
    flags.repeated(
      "--where <column=value>",
      "keep the rows with one of these values, as in operator=A,B (repeatable)",
    ),
    new Option("--bbox <s,w,n,e>", "keep the sites in this box, in degrees"),
    flags.numeric("--merge-within-m <m>", "positions this close are one mast"),
    new Option("--lat <column>", "the latitude column"),
    new Option("--lon <column>", "the longitude column"),
    new Option("--x <column>", "the easting column"),
    new Option("--y <column>", "the northing column"),
    new Option("--geometry <column>", "the column of WKT points"),
    new Option("--crs <crs>", "the coordinate system: an EPSG code or a proj string"),
    new Option("--swap-axes", "exchange the two coordinates"),
    flags.plot(),
  ]).action(async (path, { format, ...options }) => {
    print(await sites(await source(path), options), format);
    if (options.plot) say("wrote", options.plot);
  });

  addFileCommand(program, "fit", "fit path loss to measurements", [
    flags.numeric("--slopes <n>", "1, 2 or 3 (default: 2)"),
    new Option("--distance <column>", "the distance column"),
    new Option("--distance-unit <unit>", "m or km"),
    new Option("--loss <column>", "the column of path loss in dB"),
    new Option("--power <column>", "the column of received power in dBm"),
    flags.numeric("--transmit-power-dbm <dbm>", "turns received power into loss"),
    flags.plot(),
  ]).action(async (path, { format, ...options }) => {
    const result = await fit(await source(path), options);
    if (format === "table")
      process.stdout.write((await import("./fit-report.js")).fitReport(result));
    print(format === "table" ? { ...result, rows: [] } : result, format);
    if (options.plot) say("wrote", options.plot);
  });
}
