// How the command starts and ends.
import { once } from "node:events";
import { expect, test } from "vitest";
import { EXAMPLE, hetcov, json, start } from "./helpers.js";

test("Ctrl-C keeps the finished rows, even when it arrives twice", async () => {
  const flags = ["--method", "simulate", "--trials", "1e6", "--threads", "1"];
  const sweep = ["--vary", "small.biasDb=0:0.1:99", "--format", "json"];
  const { child, ended } = start(["coverage", EXAMPLE, ...flags, ...sweep]);
  let progress;
  do [progress] = await once(child.stderr, "data");
  while (progress.startsWith("progress: 0%"));
  expect(progress).toMatch(/^progress: \d+%, [\d.]+ (s|min|h) left/);
  child.kill("SIGINT");
  setTimeout(() => child.kill("SIGINT"), 5);

  const { code, stdout } = await ended;
  const { rows, warnings } = JSON.parse(stdout);
  expect(code).toBe(1);
  expect(warnings).toEqual([expect.stringContaining(`${rows.length} of them`)]);
  const alone = await json(["coverage", EXAMPLE, ...flags, "--vary", "small.biasDb=0"]);
  expect(rows[0]).toEqual(alone.rows[0]);
});

test("a reader that leaves early is no failure", async () => {
  const { child, ended } = start(["coverage", EXAMPLE, "--format", "json"]);
  child.stdout.destroy();
  expect(await ended).toEqual({ code: 0, stdout: "", stderr: "" });
});

test("nor is a closed standard error", async () => {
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
