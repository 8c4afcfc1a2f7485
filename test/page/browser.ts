// Chromium on the built page, which a plain host serves under a sub-path with no headers at all.
import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { chromium } from "playwright-core";
import { afterAll, afterEach, beforeAll, describe, expect, vi } from "vitest";
import { toFragment } from "../../src/page/model/link.js";
import { FIRST_STATE } from "../../src/page/model/state.js";
import { findTool } from "../tools.js";

const executablePath = findTool("chromium", "chromium-browser", "google-chrome");
const PREFIX = "/some/deep/path/";
const NO_OTHER_HOST = "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1";

let browser, server, base, context;
const complaints = [];

/** A suite in which any console error, or any request that leaves the folder, fails the test. */
export function inChromium(name, tests) {
  describe.skipIf(!executablePath)(name, () => {
    vi.setConfig({ testTimeout: 120_000, hookTimeout: 60_000 });
    beforeAll(async () => {
      server = createServer(async ({ url }, response) => {
        const name = url.startsWith(PREFIX) && (url.slice(PREFIX.length) || "index.html");
        const file = await readFile(`build/page/${name}`).catch(() => undefined);
        response.writeHead(file ? 200 : 404).end(file);
      });
      await once(server.listen(0, "127.0.0.1"), "listening");
      base = `http://127.0.0.1:${server.address().port}${PREFIX}`;
      browser = await chromium.launch({ executablePath, args: [NO_OTHER_HOST] });
    });
    afterEach(async () => {
      await context?.close();
      context = undefined;
      expect(complaints.splice(0)).toEqual([]);
    });
    afterAll(async () => {
      await browser?.close();
      server?.close();
    });
    tests();
  });
}

export async function open(fragment = "", { at = base, ...device } = {}) {
  context ??= await browser.newContext({ viewport: { width: 1360, height: 900 }, ...device });
  const page = await context.newPage();
  page.setDefaultTimeout(60_000);
  page.on("pageerror", (error) => complaints.push(error.message));
  page.on("dialog", (dialog) => (complaints.push(dialog.message()), dialog.dismiss()));
  page.on("console", (line) => line.type() === "error" && complaints.push(line.text()));
  page.on("request", (request) => {
    const url = request.url();
    if (!url.startsWith(at.replace("index.html", "")) && !/^(blob|data):/.test(url))
      complaints.push(`asked for ${url}`);
  });
  await page.goto(at + fragment);
  await settled(page);
  return page;
}

/** With few trials, since only the first screen's test needs all. */
export async function openWith(
  { scenario = FIRST_STATE.scenario, pins = [], ...settings } = {},
  device,
) {
  return open(
    await toFragment({ scenario, pins, settings: { trials: "500", pixels: "100", ...settings } }),
    device,
  );
}

export function settled(page) {
  return page.waitForSelector('main[aria-busy="false"]');
}

export function box(page, name) {
  return page.getByRole("textbox", { name, exact: true });
}

export async function type(page, name, text) {
  await box(page, name).fill(text);
  await box(page, name).press("Enter");
  await settled(page);
}

export async function choose(page, name, value) {
  await page.getByRole("combobox", { name, exact: true }).selectOption(value);
  await settled(page);
}

export async function press(page, name, role = "button") {
  await page.getByRole(role, { name, exact: true }).click();
  await settled(page);
}

export function unfold(page) {
  return page.$$eval(".network details", (all) => all.forEach((each) => (each.open = true)));
}

export function curves(page) {
  return page.$$eval("#plot path.analytic", (paths) => paths.map((path) => path.getAttribute("d")));
}

export async function download(page, kind) {
  const started = page.waitForEvent("download");
  await page.getByRole("button", { name: `Download ${kind}` }).click();
  return readFile(await (await started).path());
}

/** Drops files, given as their contents by name. */
export function drop(page, files) {
  const entries = Object.entries(files).map(([name, text]) => [name, [...Buffer.from(text)]]);
  return page.evaluate((given) => {
    const dataTransfer = new DataTransfer();
    for (const [name, bytes] of given)
      dataTransfer.items.add(new File([new Uint8Array(bytes)], name));
    for (const kind of ["dragover", "drop"])
      document.body.dispatchEvent(
        new DragEvent(kind, { dataTransfer, bubbles: true, cancelable: true }),
      );
  }, entries);
}
