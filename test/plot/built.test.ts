// The built command and the built browser module.
import { spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { build } from "esbuild";
import { decode } from "fast-png";
import { chromium } from "playwright-core";
import { afterAll, expect, it } from "vitest";
import { coverage } from "../../src/index.js";
import { plot } from "../../src/plot/index.js";
import { findTool } from "../tools.js";
import { both, network, texts } from "./helpers.js";

const folder = mkdtempSync(join(tmpdir(), "hetcov-plot-"));
afterAll(() => rmSync(folder, { recursive: true }));

const scenario = "examples/thesis-dual-slope.yaml";
const hetcov = (...words) =>
  spawnSync(process.execPath, ["build/node/cli.js", ...words], { encoding: "utf8" });

it.each([
  [["coverage", scenario], "Coverage probability"],
  [["map", scenario, "--pixels", "20"], "Serving tier"],
  [["sites", "examples/masts.csv"], "site"],
  [["fit", "examples/drive-test.csv"], "Path loss (dB)"],
])("--plot writes an SVG for %j", (words, text) => {
  const file = join(folder, `${words[0]}.svg`);
  expect(hetcov(...words, "--plot", file).status).toBe(0);
  expect(texts(readFileSync(file, "utf8"))).toContain(text);
});

it("--plot writes a PNG by the file's ending, and refuses other endings", () => {
  expect(hetcov("association", scenario, "--plot", join(folder, "a.PNG")).status).toBe(0);
  expect(decode(readFileSync(join(folder, "a.PNG"))).width).toBeGreaterThan(1500);
  const refused = hetcov("association", scenario, "--plot", join(folder, "a.eps"));
  expect(refused).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(".svg, .png or .pdf"),
  });
  expect(readdirSync(folder)).not.toContain("a.eps");
});

async function bundle(contents) {
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: "." },
    bundle: true,
    write: false,
    logLevel: "error",
  });
  return outputFiles[0].text;
}

it("keeps plots and figures out of a browser bundle of the library", async () => {
  const signs = /mark-|Macro share against density/;
  expect(await bundle('import * as all from "hetcov"; globalThis.all = all;')).not.toMatch(signs);
  expect(await bundle('import * as all from "hetcov/plot"; globalThis.all = all;')).toMatch(signs);
});

const executablePath = findTool("chromium", "chromium-browser");

it.skipIf(!executablePath)("draws the same SVG in a browser, and a PNG", async () => {
  const result = await coverage(network("<b>"), { ...both, by: "tier" });
  const browser = await chromium.launch({ executablePath });
  try {
    const page = await browser.newPage();
    const content = await bundle('import { plot } from "hetcov/plot"; globalThis.plot = plot;');
    await page.addScriptTag({ content });
    const [svg, png] = await page.evaluate(
      async (given) => [
        await globalThis.plot(given),
        await globalThis.plot(given, { format: "png" }),
      ],
      result,
    );
    expect(svg).toBe(await plot(result));
    const { width, data } = decode(png);
    expect(width).toBe(decode(await plot(result, { format: "png" })).width);
    expect(data.filter((level) => level < 100).length).toBeGreaterThan(10_000);
  } finally {
    await browser.close();
  }
});
