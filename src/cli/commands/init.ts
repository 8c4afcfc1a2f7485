import { existsSync, readdirSync, readFileSync } from "node:fs";
import { InputError, show } from "../../common/errors.js";
import { suggest } from "../../common/suggest.js";
import { writeWhole } from "../../host/node-files.js";
import { parseFile } from "../../scenario/parse.js";
import type { Custom } from "../description.js";
import { say, write } from "../output.js";

/** From the bundle in build/node. */
const EXAMPLES = new URL("../../examples/", import.meta.url);

const FIRST = `noiseDbm: -104 # in one channel; leave it out for no noise
tiers:
  - name: macro
    densityPerKm2: 1.27324 # or real positions: sites: { file: masts.csv }
    powerDbm: 53
    pathLoss: { referenceLossDb: 32.9, exponents: [2.7, 3.9], breakpointsM: [300] } # loss at 1 m
  - name: small
    densityPerKm2: 63.662
    powerDbm: 33
    pathLoss: { referenceLossDb: 32.9, exponents: [2.7, 3.9], breakpointsM: [55] }
`;

/** The package's examples that need no other file, by name. */
function examples(): Map<string, string> {
  const all = readdirSync(EXAMPLES)
    .filter((file) => file.endsWith(".yaml"))
    .map((file) => [file.slice(0, -5), readFileSync(new URL(file, EXAMPLES), "utf8")] as const);
  return new Map(all.filter(([, text]) => !/^[^#]*\bfile:/m.test(text)));
}

function exampleText(name: string): string {
  const known = examples();
  const text = known.get(name.toLowerCase().replace(/\.yaml$/, ""));
  if (text) return text;
  throw new InputError(
    `--example is ${show(name)}, but there is none of that name. ${suggest(name, [...known.keys()])}`,
  );
}

async function init(path: string, options: { example?: string; force?: boolean }): Promise<void> {
  const { example, force } = options;
  if (example === undefined && examples().has(path))
    throw new InputError(
      `${show(path)} is an example. Write: hetcov init ${path}.yaml --example ${path}`,
    );
  const text = example === undefined ? FIRST : exampleText(example);
  if (path === "-") return write(text);
  if (!force && existsSync(path))
    throw new InputError(
      `${JSON.stringify(path)} exists already. Choose another name, or add --force.`,
    );
  const isJson = /\.json$/i.test(path);
  await writeWhole(path, isJson ? `${JSON.stringify(parseFile(text, path), null, 2)}\n` : text);
  say("wrote", path);
  say("next", `hetcov coverage ${path}`);
}

const help = (): string => `
To start from: ${[...examples().keys()].join(", ")}.
"hetcov schema" describes every key, and lets an editor complete them.

Examples:
  hetcov init network.yaml
  hetcov init city.yaml --example mmwave`;

export default {
  summary: "write a scenario to start from",
  setUp: (command) =>
    command
      .argument("[file]", "a .yaml or .json file, or - for standard output", "-")
      .option("--example <name>", "start from one of those below (default: two tiers, ten lines)")
      .option("--force", "replace the file if it exists")
      .addHelpText("after", help)
      .action(init),
} satisfies Custom;
