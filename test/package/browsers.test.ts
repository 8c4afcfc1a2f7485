// The package's browser files, used as a web developer would: with no configuration.
import { once } from "node:events";
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { extname, join } from "node:path";
import { gzipSync } from "node:zlib";
import * as esbuild from "esbuild";
import { chromium } from "playwright-core";
import * as vite from "vite";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { parse } from "yaml";
import { coverage } from "../../build/node/index.js";
import { findTool } from "../tools.js";

const LIMIT_BYTES = 250_000;
const COMPUTING =
  "coverage, association, distance, rate, percentiles, reliability, optimize, compare, map, evaluateUsers";
/** Text that survives minifying in Vega, the workbook reader, proj4 and BullMQ. */
const SIGNS = {
  plots: "mark-",
  workbooks: "sharedStrings",
  projections: "+proj=",
  queue: "bullmq",
};

const scenario = parse(readFileSync("examples/thesis-dual-slope.yaml", "utf8"));
const options = { method: "both", trials: 2e5, seed: 5, threads: 2 };
const root = mkdtempSync(join(tmpdir(), "hetcov-web-"));
const write = (name, text) => writeFileSync(join(root, name), text);
const read = (name) => readFileSync(join(root, name), "utf8");
const html = (script) => `<!doctype html><link rel="icon" href="data:,">${script}`;
const program = (from) =>
  `import { ${COMPUTING} } from "${from}"; globalThis.hetcov = { ${COMPUTING} };`;

const bundle = (entry, outfile) =>
  esbuild.build({ absWorkingDir: root, entryPoints: [entry], bundle: true, outfile });

function expectLean(files) {
  const texts = files.map(read);
  expect(texts.join()).toContain("H4sIAAAA"); // how the gzipped kernel starts, in base64
  expect(texts.reduce((sum, text) => sum + gzipSync(text).length, 0)).toBeLessThan(LIMIT_BYTES);
  for (const [what, sign] of Object.entries(SIGNS))
    expect(texts.join().includes(sign), what).toBe(false);
}

beforeAll(async () => {
  for (const path of ["package.json", "build/browser"])
    cpSync(path, join(root, "node_modules/hetcov", path), { recursive: true });
  write("package.json", "{}");
  write("main.js", program("hetcov"));
  write("index.html", html('<script type="module" src="./main.js"></script>'));
  write("esbuild.html", html('<script src="./esbuild.js"></script>'));
  const file = "./node_modules/hetcov/build/browser/hetcov.js";
  write("plain.html", html(`<script type="module">${program(file)}</script>`));
  expect((await bundle("main.js", "esbuild.js")).warnings).toEqual([]);
  await vite.build({ root, base: "./", logLevel: "warn" });
});
afterAll(() => rmSync(root, { recursive: true }));

describe("computing is under 250 KB gzipped, and holds nothing else", () => {
  test("from esbuild, even unminified", () => expectLean(["esbuild.js"]));

  test("from Vite", () =>
    expectLean(readdirSync(join(root, "dist/assets")).map((name) => `dist/assets/${name}`)));

  test("whereas the whole package shows the signs of its other parts", async () => {
    write("all.js", 'export * from "hetcov"; export * from "hetcov/plot";');
    await bundle("all.js", "whole.js");
    for (const sign of [SIGNS.plots, SIGNS.workbooks, SIGNS.projections])
      expect(read("whole.js").includes(sign), sign).toBe(true);
  });
});

const executablePath = findTool("chromium", "chromium-browser");

describe.skipIf(!executablePath)("two threads in Chromium give Node's result", () => {
  const served = new Set();
  const server = createServer(async ({ url }, response) => {
    const body = await readFile(join(root, url)).catch(() => undefined);
    const type = extname(url) === ".js" ? "text/javascript" : "text/html; charset=utf-8";
    served.add(url);
    response.writeHead(body ? 200 : 404, { "Content-Type": type }).end(body);
  });
  const at = (path, host = server) => `http://127.0.0.1:${host.address().port}/${path}`;
  let browser;
  beforeAll(async () => {
    await once(server.listen(0, "127.0.0.1"), "listening");
    browser = await chromium.launch({ executablePath });
  });
  afterAll(async () => {
    await browser?.close();
    server.close();
  });

  async function expectNodeResult(address) {
    const page = await browser.newPage();
    page.setDefaultTimeout(0);
    const faults = [];
    let workers = 0;
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("console", (line) => /error|warning/.test(line.type()) && faults.push(line.text()));
    page.on("worker", () => workers++);
    await page.goto(address);
    const result = await page.evaluate(
      (args) => globalThis.hetcov.coverage(...args),
      [scenario, options],
    );
    await page.close();
    expect(faults).toEqual([]);
    expect(workers).toBe(2);
    expect(result).toEqual(await coverage(scenario, { ...options, threads: 1 }));
  }

  test("from a plain script tag, which fetches only what computes", async () => {
    served.clear();
    await expectNodeResult(at("plain.html"));
    expectLean([...served]);
  });

  test("unless the page's policy forbids workers, which the error explains", async () => {
    const policy = `<meta http-equiv="Content-Security-Policy" content="worker-src 'none'">`;
    write("strict.html", html(`${policy}<script src="./esbuild.js"></script>`));
    const page = await browser.newPage();
    await page.goto(at("strict.html"));
    const run = (threads) =>
      page.evaluate(
        (args) => globalThis.hetcov.coverage(...args),
        [scenario, { ...options, threads }],
      );
    await expect(run(2)).rejects.toThrow(/blob: in worker-src. Set threads to 1/);
    expect(await run(1)).toEqual(await coverage(scenario, { ...options, threads: 1 }));
    await page.close();
  });

  test("under esbuild", () => expectNodeResult(at("esbuild.html")));

  test("under Vite, built", () => expectNodeResult(at("dist/index.html")));

  test("under Vite's development server", async () => {
    const host = createServer();
    const settings = { middlewareMode: true, hmr: { server: host } };
    const development = await vite.createServer({ root, logLevel: "warn", server: settings });
    await once(host.on("request", development.middlewares).listen(0, "127.0.0.1"), "listening");
    try {
      await expectNodeResult(at("", host));
    } finally {
      await development.close();
      host.close();
    }
  });
});
