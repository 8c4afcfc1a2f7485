import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { fit, sites } from "hetcov";
import Papa from "papaparse";
import { expect, it, onTestFinished } from "vitest";
import { parse } from "yaml";
import { fromFragment, toFragment } from "../../src/page/model/link.js";
import { FIRST_STATE } from "../../src/page/model/state.js";
import {
  box,
  choose,
  curves,
  download,
  drop,
  inChromium,
  open,
  press,
  settled,
  type,
} from "./browser.js";

/** Links must open for ever. Never replace this one: add another beside it. */
const FROZEN_V1 =
  "#v1=eJzNk0-PmzAQxb_LO3sR4ACJb4321m7VUy9RDgZmg1WwLdtZEkV892rYqEqlntoeVuKA5897Pw_DDbEjq4NxUDdYZyI9txPUU5FvBAKdI0EVAslQiFCHG6yeCAqT7oKDQE82mnT9RuHzVEIVWdnIUu6qzaaRVVGXWwHvZgqraiUFvE7DFxcj-wV6pUC2Iw48t1CyzHYCdPHOkk1sWGaNkNnuKNAG0j-8MzbFF6iDzPPjsohfQN50f-CpZVbXxa5pSlk31bbYPOJIKdAavTrX_4-sqo6LwHRO1H8lHViOx_cwtKB7c-ZamefLwtWRUjL2tHq_GZqhEGciD4GJ0uB6KLQuDRDQ3gd3MZNOxlkopIGiiRBor3xiJ4E46EBx_xCZKAXTQaFzbxT0iVaORJ8iFHoTUzDteZUUGPV15b23dm7yOvCQrbPcpy-Gu-bBjXxMQ6A4uLFfJ4WnIleFKvPHzJqQDDaTT3fpeCiO2f0D3DPf9Xgm1s5V9S7BjHHvOTa6kypoowraqrKCwGz6NLxAgZkC6fe3FIweub7Kc1aIRDy-BouAN_a3Nd7Tqwt8hw_-G_CiPW57nPQ4_sO6539JsD4_AeHfUhc";

const example = (name) => readFileSync(`examples/${name}`);
const scenarioOf = async (page) => parse(String(await download(page, "Scenario")));

/** The command gives both methods point by point, and the page one method after the other. */
function rowsOf(csv) {
  const { data } = Papa.parse(String(csv).trim(), { header: true, dynamicTyping: true });
  return data.sort((a, b) => (a.method === "simulate") - (b.method === "simulate"));
}

/** Runs the command that the page shows, on the scenario that it saves. */
async function expectSameAsCommand(page) {
  const cwd = mkdtempSync(join(tmpdir(), "hetcov-page-"));
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  writeFileSync(join(cwd, "scenario.yaml"), await download(page, "Scenario"));
  const shown = await page.locator(".command code").textContent();
  const script = `hetcov() { "$NODE" "$CLI" "$@" --format csv; }; ${shown}`;
  const env = { NODE: process.execPath, CLI: resolve("build/node/cli.js") };
  const printed = execFileSync("/bin/sh", ["-c", script], { cwd, env, stdio: "pipe" });
  const [ours, nodes] = [await download(page, "CSV"), printed].map(rowsOf);
  expect(nodes.length).toBeGreaterThan(1);
  // Simulated rows must match to the last digit. Engines differ in the last bit of exp and log,
  // which the analysis's float64 arithmetic passes on.
  const near = (value) =>
    typeof value === "number" ? expect.closeTo(value, 12 - Math.log10(1 + Math.abs(value))) : value;
  const expected = nodes.map((row) =>
    row.method === "analytic"
      ? Object.fromEntries(Object.entries(row).map(([key, value]) => [key, near(value)]))
      : row,
  );
  expect(ours, shown).toEqual(expected);
}

async function dialogOf(page, files) {
  await drop(page, files);
  return (await page.waitForSelector('dialog[aria-busy="false"]')).textContent();
}

inChromium("what goes into and out of the page", () => {
  it("gives Node's digits in every view, by the command that it shows", async () => {
    const page = await open();
    await type(page, "Seed", "42");
    await expectSameAsCommand(page);
    await type(page, "Trials", "2000");
    await press(page, "Muted, dual slope");
    await choose(page, "Split users", "tier");
    await expectSameAsCommand(page);
    for (const view of ["Sweep", "Tier shares", "Rate", "Map"]) {
      await press(page, view, "tab");
      await expectSameAsCommand(page);
    }
  });

  it("saves the chart and the map as SVG and PNG", async () => {
    const page = await open();
    for (const [view, words] of [
      ["Coverage", "±2 standard errors"],
      ["Map", "served by small"],
    ]) {
      await press(page, view, "tab");
      const svg = String(await download(page, "SVG"));
      expect(svg).toMatch(/^<svg [^>]*xmlns="http:\/\/www.w3.org\/2000\/svg"/);
      expect(svg).toContain(words);
      const png = await download(page, "PNG");
      const width = Number(/ width="(\d+)"/.exec(svg)[1]);
      expect([png.toString("latin1", 1, 4), png.readUInt32BE(16)]).toEqual(["PNG", 3 * width]);
    }
  });

  it("restores its state from its address", async () => {
    const page = await open();
    await press(page, "Pin curve");
    await type(page, "small bias", "7.5");
    await press(page, "Sweep", "tab");
    await choose(page, "Parameter", "reuse");
    await type(page, "Values", "1,3,7");
    const hashOf = () => new URL(page.url()).hash;
    const valuesIn = async () => (await fromFragment(hashOf()))?.settings.sweptValues;
    await expect.poll(valuesIn, { timeout: 30_000 }).toBe("1,3,7");
    const copy = await open(hashOf());
    expect(await box(copy, "small bias").inputValue()).toBe("7.5");
    expect(String(await download(copy, "CSV"))).toBe(String(await download(page, "CSV")));
  });

  it("opens a link of version 1, also pasted over an open page", async () => {
    const page = await open();
    await page.evaluate((hash) => (location.hash = hash), FROZEN_V1);
    await box(page, "pico bias").waitFor();
    await settled(page);
    expect(await page.locator(".command code").textContent()).toBe(
      "hetcov coverage scenario.yaml --vary pico.biasDb=0:5:20 --threshold-db 3 --by tier --approximation thesis --method both --trials 5000 --seed 7",
    );
    expect((await scenarioOf(page)).tiers[1]).toEqual({
      name: "pico",
      densityPerKm2: 63.66197723675814,
      powerDbm: 33,
      biasDb: 6,
      pathLoss: { referenceLossDb: 32.9, exponents: [2.7, 3.9], breakpointsM: [55] },
      mutedNear: { tier: "macro", radiusM: 300 },
    });
    expect(await box(page, "Name of pin 1").inputValue()).toBe("Before");
  });

  it("says why a link cannot be opened, and starts as usual", async () => {
    const cases = [
      [FROZEN_V1.slice(0, 200), /cut short/],
      [await toFragment({ ...FIRST_STATE, scenario: { tiers: "many" } }), /tiers is "many"/],
      [await toFragment({ ...FIRST_STATE, pins: [{ name: "empty" }] }), /scenario is missing/],
    ];
    for (const [fragment, message] of cases) {
      const page = await open(fragment);
      expect(await page.locator(".notice").textContent()).toMatch(message);
      expect(await curves(page)).toHaveLength(1);
    }
  });

  it("keeps text from links and files as text", async () => {
    const name = `=<b id="loud">&amp;'</b>`;
    const scenario = structuredClone(FIRST_STATE.scenario);
    scenario.tiers[1].name = name;
    const settings = { ...FIRST_STATE.settings, view: "sweep", by: "tier", trials: "100" };
    const page = await open(await toFragment({ scenario, settings, pins: [] }));
    expect(await page.locator("#plot svg").textContent()).toContain(name);
    const svg = String(await download(page, "SVG"));
    const parsed = await page.evaluate((text) => {
      const picture = new DOMParser().parseFromString(text, "image/svg+xml");
      return [picture.querySelector("parsererror, b"), picture.documentElement.textContent];
    }, svg);
    expect(parsed).toEqual([null, expect.stringContaining(name)]);
    expect(String(await download(page, "CSV"))).toContain(`"'=<b`);
    await expectSameAsCommand(page);
    expect(await dialogOf(page, { [`${name}.csv`]: `${name},b\n1,2\n` })).toContain(name);
    expect(await page.locator("#loud").count()).toBe(0);
  });

  it("opens a dropped scenario, and keeps the old one if the new one is wrong", async () => {
    const page = await open();
    await drop(page, { "network.yaml": example("thesis-muted.yaml") });
    expect(await box(page, "small muting radius").inputValue()).toBe("300");
    await drop(page, { "wrong.json": '{"tiers": [], "resue": 3}' });
    expect(await page.locator(".notice").textContent()).toMatch(
      /wrong.json cannot be opened.*"reuse"/,
    );
    expect(await scenarioOf(page)).toEqual(parse(String(example("thesis-muted.yaml"))));

    const hexagonal = structuredClone(FIRST_STATE.scenario);
    Object.assign(hexagonal.tiers[0], { name: "grid", layout: { kind: "hexagonal" } });
    await drop(page, { "grid.txt": JSON.stringify(hexagonal) });
    expect(await page.getByLabel("grid layout").inputValue()).toBe("hexagonal");
  });

  it("puts a dropped site list into a tier, filtered, and maps it", async () => {
    const page = await open();
    await type(page, "Trials", "1000");
    expect(await dialogOf(page, { "masts.csv": example("masts.csv") })).toMatch(
      "40 distinct sites",
    );
    const { rows } = await sites("examples/masts.csv", { where: "operator=Alpha" });
    await page.getByText("Filters, columns and units").click();
    await type(page, "Keep rows where", "operator=Alpha");
    await page.getByText(`${rows.length} distinct sites`).waitFor();
    await press(page, "Use these sites");
    expect([
      await page.locator("#plot img").count(),
      await page.locator(".refusal").count(),
    ]).toEqual([1, 0]);
    expect((await scenarioOf(page)).tiers[0].sites.points).toEqual(rows);
    await press(page, "Coverage", "tab");
    await choose(page, "Compare with", "poisson");
    await expectSameAsCommand(page);
  });

  it("takes a cell export for sites, though it has ranges and signal levels", async () => {
    const header =
      "radio,mcc,net,area,cell,unit,lon,lat,range,samples,changeable,created,updated,averageSignal";
    const cells = Array.from(
      { length: 30 },
      (_, i) => `LTE,262,1,801,${i},,13.4${i % 7}1,52.5${i}1,${100 + 50 * i},12,1,1,1,${-60 - i}`,
    );
    const text = await dialogOf(await open(), { "262.csv": [header, ...cells].join("\n") });
    expect(text).toMatch("30 distinct sites");
  });

  it("takes a scenario together with the site list that it names", async () => {
    const page = await open();
    const { densityPerKm2: _, ...macro } = FIRST_STATE.scenario.tiers[0];
    const text = JSON.stringify({ tiers: [{ ...macro, sites: { file: "data/masts.csv" } }] });
    await drop(page, { "city.json": text });
    expect(await page.locator(".notice").textContent()).toMatch("drop both files together");
    await drop(page, { "masts.csv": example("masts.csv"), "city.json": text });
    expect(await page.getByText("Real sites").textContent()).toBe("Real sites: 40");
  });

  it("fits dropped measurements, and gives the fit to a tier", async () => {
    const page = await open();
    expect(await dialogOf(page, { "drive.csv": example("drive-test.csv") })).toMatch(
      "Read 600 rows",
    );
    await choose(page, "For the tier", "small");
    await press(page, "Use this path loss");
    const { pathLoss } = (await fit("examples/drive-test.csv")).usableFit;
    const { tiers } = await scenarioOf(page);
    expect(tiers[0]).toEqual(FIRST_STATE.scenario.tiers[0]);
    for (const key of ["referenceLossDb", "exponents", "breakpointsM"])
      expect([tiers[1].pathLoss[key]].flat()).toEqual(
        [pathLoss[key]].flat().map((value) => expect.closeTo(value, 6)),
      );
  });
});
