import { createRequire } from "node:module";

// An import of these would also load every part of Node that they can lead to.
const load = createRequire(import.meta.url);
const { existsSync, readFileSync }: typeof import("node:fs") = load("node:fs");
const { Script }: typeof import("node:vm") = load("node:vm");

/** main.ts and all that it imports, as one function of `require` and its own URL. */
export const SCRIPT_FILE = "command.cjs";
/** Bytecode holds only for the Node that made it. */
export const BYTECODE_FILE = `command-${process.version}-${process.platform}-${process.arch}.bin`;

/** The command as a script that can start from saved bytecode. `base` is a URL in its folder. */
export class Precompiled extends Script {
  private readonly url: URL;

  constructor(base: string | URL, cachedData?: Buffer) {
    const url = new URL(SCRIPT_FILE, base);
    super(readFileSync(url, "utf8"), { filename: url.href, cachedData });
    this.url = url;
  }

  /** Undefined if no bytecode was saved for this Node. */
  static saved(base: string | URL): Precompiled | undefined {
    const url = new URL(BYTECODE_FILE, base);
    return existsSync(url) ? new Precompiled(base, readFileSync(url)) : undefined;
  }

  run(): void {
    this.runInThisContext()(createRequire(this.url), this.url.href);
  }
}
