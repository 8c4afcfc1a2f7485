import { parseArgs } from "node:util";

const OPTIONS = {
  /** Prints the tables as docs/performance.md holds them. */
  "no-targets": { type: "boolean" },
  /** A folder in which release 0.1 is built already. */
  release: { type: "string" },
  help: { type: "boolean", short: "h" },
} as const;

export const USAGE = "npm run bench -- [--no-targets] [--release FOLDER] [SECTION…]";

export function refuse(reason: string): never {
  console.error(`${reason}\nUsage: ${USAGE}`);
  process.exit(2);
}

function parse() {
  try {
    return parseArgs({ options: OPTIONS, allowPositionals: true });
  } catch (error) {
    return refuse((error as Error).message.split(". ")[0]);
  }
}

export const { values: flags, positionals: asked } = parse();
