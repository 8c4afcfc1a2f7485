// How the command starts and ends.
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { expect, onTestFinished, test } from "vitest";
import { EXAMPLE, hetcov, json, start } from "./helpers.js";

test("Ctrl-C keeps the finished rows, even when it arrives twice", async () => {
  // The analysis gives its row before the simulation, which would take days, tells its progress.
  const flags = ["--threshold-db", "0", "--threads", "1", "--format", "json"];
  const endless = ["--method", "both", "--trials", "1e12"];
  const { child, ended } = start(["coverage", EXAMPLE, ...flags, ...endless]);
  const [progress] = await once(child.stderr, "data");
  expect(progress).toMatch(/^progress: \d+%, [\d.]+ (s|min|h|days) left/);
  // Wherever in its ending the echo finds the process, it must not kill it.
  const echo = setInterval(() => child.kill("SIGINT"), 1);
  onTestFinished(() => clearInterval(echo));

  const { code, stdout } = await ended;
  const { rows, warnings } = JSON.parse(stdout);
  expect(code).toBe(1);
  expect(warnings).toEqual([expect.stringContaining(`${rows.length} of them`)]);
  expect(rows).toEqual((await json(["coverage", EXAMPLE, ...flags])).rows);
});

test("a reader that leaves early is no failure", async () => {
  const { child, ended } = start(["coverage", EXAMPLE, "--format", "json"]);
  child.stdout.destroy();
  expect(await ended).toEqual({ code: 0, stdout: "", stderr: "" });
});

test("a slow reader gets all of a long output", async () => {
  const { child, ended } = start([
    "coverage",
    EXAMPLE,
    "--threshold-db=-50:0.2:50",
    "--by=region",
    "--format=json",
  ]);
  child.stdout.once(
    "data",
    () => child.stdout.pause() && setTimeout(() => child.stdout.resume(), 200),
  );
  expect(JSON.parse((await ended).stdout).rows).toHaveLength(4 * 501);
});

test("a closed standard error is no failure either", async () => {
  const { child, ended } = start(["rate", EXAMPLE]);
  child.stderr.destroy();
  expect(await ended).toMatchObject({ code: 0, stdout: expect.stringContaining("1.60427") });
});

test("without WebAssembly it warns, and answers on the JavaScript backend", async () => {
  const args = ["coverage", EXAMPLE, "--method", "both", "--trials", "1e3", "--format", "json"];
  const nodeFlags = ["--import", "data:text/javascript,delete globalThis.WebAssembly"];
  const { code, stdout, stderr } = await hetcov(args, { nodeFlags });
  const { rows, options } = JSON.parse(stdout);
  expect([code, options.backend]).toEqual([0, "js"]);
  expect(stderr).toMatch(/^warning: WebAssembly SIMD is not available[^\n]*\n$/);
  expect(rows).toEqual((await json([...args, "--backend", "js"])).rows);
});

test("every run loads two files, which hold no other command, reader or plot", () => {
  const read = (name) => readFileSync(`build/node/${name}`, "utf8");
  const importsOf = (name) =>
    [...read(name).matchAll(/(?:from|import)"\.\/([^"]+)"/g)].map(([, file]) => file);
  const files = new Set(["cli.js"]);
  for (const file of files) importsOf(file).forEach((other) => files.add(other));
  expect(files.size).toBe(2);
  const text = [...files].map(read).join();
  expect(text).toContain("--threshold-db");
  for (const sign of ["--over", "+proj=", "sharedStrings", "<svg", "bullmq", "onmessage=({"])
    expect(text.includes(sign), sign).toBe(false);
});
