import { spawn } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { onTestFinished } from "vitest";

export const EXAMPLE = resolve("examples/thesis-dual-slope.yaml");
export const COMMAND = resolve("build/node/cli.js");

/** Starts the built command. `ended` gives its exit code and all that it wrote. */
export function start(args, { input = "", cwd = undefined, nodeFlags = [] } = {}) {
  const child = spawn(process.execPath, [...nodeFlags, COMMAND, ...args], { cwd });
  onTestFinished(() => void child.kill("SIGKILL"));
  const written = { stdout: "", stderr: "" };
  for (const name of Object.keys(written))
    child[name].setEncoding("utf8").on("data", (text) => (written[name] += text));
  child.stdin.end(input);
  const ended = new Promise((done) => child.on("close", (code) => done({ code, ...written })));
  return { child, ended };
}

export const hetcov = (args, how) => start(args, how).ended;

export async function json(args, how) {
  const { code, stdout, stderr } = await hetcov([...args, "--format", "json"], how);
  if (code !== 0) throw new Error(stderr);
  return JSON.parse(stdout);
}

/** An empty folder, for the length of the test. */
export function scratch() {
  const folder = mkdtempSync(join(tmpdir(), "hetcov-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return folder;
}
