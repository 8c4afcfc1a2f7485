import { existsSync } from "node:fs";
import { InputError } from "../../common/errors.js";
import { writeWhole } from "../../host/node-files.js";
import { parseFile } from "../../scenario/parse.js";
import type { Custom } from "../description.js";
import { say } from "../output.js";

const TEMPLATE = `# A hetcov scenario. Try: hetcov coverage THIS-FILE --method both
# For completion in an editor, save the output of "hetcov schema" and point the editor at it.

noiseDbm: -104 # noise in one channel; leave out for no noise
reuse: 1 # each station picks one of this many channels
# association: max-sinr # default: biased-power
# bandwidthHz: 20e6 # the whole band, for rates
# users: { densityPerKm2: 500 } # for rates

tiers:
  - name: macro
    densityPerKm2: 1.27324 # or real positions: sites: { file: masts.csv }
    powerDbm: 53
    pathLoss:
      referenceLossDb: 32.9 # the loss at 1 m
      exponents: [2.7, 3.9] # nearest slope first; the last must be above 2
      breakpointsM: [300] # where the slope changes

  - name: small
    densityPerKm2: 63.662
    powerDbm: 33
    biasDb: 0 # draws users to this tier, without adding power
    pathLoss: { referenceLossDb: 32.9, exponents: [2.7, 3.9], breakpointsM: [55] }
    # mutedNear: { tier: macro, radiusM: 300 } # silent near a macro station
    # heightM: 8.5 # above the user
    # shadowingDb: 8
    # activity: 0.5 # the chance that a station other than the server transmits
    # layout: { kind: hard-core, minDistanceM: 40 } # or hexagonal; default: poisson
`;

async function init(path: string, { force }: { force?: boolean }): Promise<void> {
  if (path === "-") return void process.stdout.write(TEMPLATE);
  if (!force && existsSync(path))
    throw new InputError(
      `${JSON.stringify(path)} exists already. Choose another name, or add --force.`,
    );
  const isJson = /\.json$/i.test(path);
  await writeWhole(
    path,
    isJson ? `${JSON.stringify(parseFile(TEMPLATE, path), null, 2)}\n` : TEMPLATE,
  );
  say("wrote", path);
}

export default {
  summary: "write a scenario to start from",
  setUp: (command) =>
    command
      .argument("[file]", "a .yaml or .json file, or - for standard output", "-")
      .option("--force", "replace the file if it exists")
      .action(init),
} satisfies Custom;
