// Release 0.1, built from the history of this repository with the packages of its own lock file.
import { execFileSync, execSync, spawnSync } from "node:child_process";
import { existsSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import type * as hetcov from "hetcov";
import { flags } from "./flags.js";
import { skip } from "./report.js";
import { pathOf } from "./work.js";

export interface Release {
  library: typeof hetcov;
  command: string;
}

const COMMIT = "77cdf16";
const SOURCES = ["assembly", "src", "scripts", "examples", "LICENSE", "*.json"];

/** Returns the folder, which is kept for later runs. */
function build(): string | void {
  const folder = pathOf(`build/bench/release-${COMMIT}`);
  const done = `${folder}/build/done`;
  if (existsSync(done)) return folder;
  const options = { cwd: pathOf(""), maxBuffer: Infinity };
  const { status, stdout } = spawnSync("git", ["archive", COMMIT, ...SOURCES], options);
  if (status !== 0)
    return skip("Release 0.1", `it needs commit ${COMMIT} in git's history, or --release FOLDER`);
  console.error(`Building release 0.1 in ${folder}, which takes a minute.`);
  try {
    rmSync(folder, { recursive: true, force: true });
    mkdirSync(folder, { recursive: true });
    execFileSync("tar", ["-x"], { cwd: folder, input: stdout });
    // Its `prepare` script builds it.
    execSync("npm ci --no-audit --no-fund", {
      cwd: folder,
      stdio: ["ignore", "ignore", "inherit"],
    });
  } catch (error) {
    return skip("Release 0.1", `it did not build (${(error as Error).message.split("\n")[0]})`);
  }
  writeFileSync(done, "");
  return folder;
}

export async function oldRelease(): Promise<Release | void> {
  const folder = flags.release ?? build();
  if (!folder) return;
  const [index, command] = ["index.js", "cli.js"].map((name) =>
    resolve(folder, "build/node", name),
  );
  if (!existsSync(index)) return skip("Release 0.1", `there is no build in ${folder}`);
  return { library: await import(pathToFileURL(index).href), command };
}
