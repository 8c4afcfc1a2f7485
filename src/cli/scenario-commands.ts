import { Option, type Command } from "commander";
import { association, coverage, distance, map, optimize, rate, reliability } from "../index.js";
import * as flags from "./flags.js";
import { perform, type Run } from "./perform.js";

interface ScenarioCommand {
  summary: string;
  run: Run;
  options: Option[];
  examples: string[];
}

const LISTS = `
A list is -10,0,10 or start:step:stop or log:start:stop:count.
A path is reuse, small.biasDb or small.pathLoss.breakpointsM[0].
A result saved with --format json may stand for the scenario, and repeats its run.`;

function commands(): Record<string, ScenarioCommand> {
  const rateBps = (): Option =>
    flags.list("--rate-bps <list>", "rates to give the share of users above, such as 1e6");
  return {
    coverage: {
      summary: "the share of users whose SINR is above a threshold",
      run: coverage,
      options: [flags.threshold("-10,0,10,20, or 0 in a sweep"), flags.by(), ...flags.onStudy()],
      examples: [
        "--threshold-db -10:2:20 --method both --plot coverage.svg",
        "--vary small.densityPerKm2=log:1:1000:13 --format csv",
      ],
    },
    association: {
      summary: "the share of users that each tier serves",
      run: association,
      options: [flags.by(), ...flags.onStudy()],
      examples: ["--vary small.biasDb=0:5:20", "--by region"],
    },
    distance: {
      summary: "the PDF and CDF of the distance to the server",
      run: distance,
      options: [
        flags.list(
          "--distance-m <list>",
          "distances on the ground (default: fitted to the network)",
        ),
        flags.by(),
        ...flags.onStudy(),
      ],
      examples: ["--by slope --distance-m 0:10:800 --plot distance.svg"],
    },
    rate: {
      summary: "spectral efficiency, and the rates that users get",
      run: rate,
      options: [rateBps(), ...flags.onStudy()],
      examples: ["--set bandwidthHz=20e6 --set users.densityPerKm2=500 --rate-bps 1e6"],
    },
    reliability: {
      summary: "the share of users whose chance of success is above a level",
      run: reliability,
      options: [
        flags.threshold("0"),
        flags.list(
          "--reliability <list>",
          "chances of success (default: 0.1 to 0.99, or 0.9 in a sweep)",
        ),
        flags.by(),
        ...flags.onStudy(),
      ],
      examples: ["--reliability 0.5,0.9,0.99 --method both"],
    },
    optimize: {
      summary: "the setting that maximises a metric, or the least that meets a target",
      run: optimize,
      options: [
        flags.repeated(
          "--over <path=low:high>",
          "a number to choose, and its bounds (up to three)",
        ),
        new Option(
          "--metric <name>",
          "coverage (default), reliability, spectral-efficiency, band-spectral-efficiency, area-spectral-efficiency, rate-share, median-rate or fifth-percentile-rate",
        ),
        flags.numeric(
          "--target <value>",
          "find the least value of the first --over that reaches this",
        ),
        flags.threshold("0"),
        new Option("--reliability <level>", "for the reliability metric (default: 0.9)"),
        rateBps(),
        ...flags.onStudy(),
      ],
      examples: [
        "--over small.biasDb=0:20 --over reuse=1:7 --metric band-spectral-efficiency",
        "--over reuse=1:7 --target 0.8",
      ],
    },
    map: {
      summary: "one drawn or real network, as stations and a raster",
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
      examples: ["--layer region --plot map.png", "--layer sinr --width-m 1000 --plot sinr.png"],
    },
  };
}

export function addScenarioCommands(program: Command): void {
  for (const [name, command] of Object.entries(commands())) {
    const examples = command.examples
      .map((example) => `  hetcov ${name} network.yaml ${example}`)
      .join("\n");
    const added = program
      .command(name)
      .description(command.summary)
      .argument(
        "<scenario>",
        'a YAML or JSON file, or - for standard input ("hetcov init" writes one)',
      )
      .addHelpText("after", `${LISTS}\n\nExamples:\n${examples}`)
      .allowExcessArguments()
      .action((_, options) => perform(name, command.run, added.args, options));
    for (const option of command.options) added.addOption(option);
  }
}
