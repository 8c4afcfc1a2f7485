import { inflateSync } from "node:zlib";
import { expect, it } from "vitest";
import { fromFragment, toFragment } from "../../src/page/model/link.js";
import { FIRST_STATE } from "../../src/page/model/state.js";
import {
  box,
  choose,
  curves,
  download,
  inChromium,
  open,
  openWith,
  press,
  settled,
  type,
} from "./browser.js";
import { dialogOf, expectSameAsCommand, scenarioOf } from "./outputs.js";

/** Links must open for ever. Never replace this one: add another beside it. */
const FROZEN_V1 =
  "#v1=eJzNk0-PmzAQxb_LO3sR4ACJb4321m7VUy9RDgZmg1WwLdtZEkV892rYqEqlntoeVuKA5897Pw_DDbEjq4NxUDdYZyI9txPUU5FvBAKdI0EVAslQiFCHG6yeCAqT7oKDQE82mnT9RuHzVEIVWdnIUu6qzaaRVVGXWwHvZgqraiUFvE7DFxcj-wV6pUC2Iw48t1CyzHYCdPHOkk1sWGaNkNnuKNAG0j-8MzbFF6iDzPPjsohfQN50f-CpZVbXxa5pSlk31bbYPOJIKdAavTrX_4-sqo6LwHRO1H8lHViOx_cwtKB7c-ZamefLwtWRUjL2tHq_GZqhEGciD4GJ0uB6KLQuDRDQ3gd3MZNOxlkopIGiiRBor3xiJ4E46EBx_xCZKAXTQaFzbxT0iVaORJ8iFHoTUzDteZUUGPV15b23dm7yOvCQrbPcpy-Gu-bBjXxMQ6A4uLFfJ4WnIleFKvPHzJqQDDaTT3fpeCiO2f0D3DPf9Xgm1s5V9S7BjHHvOTa6kypoowraqrKCwGz6NLxAgZkC6fe3FIweub7Kc1aIRDy-BouAN_a3Nd7Tqwt8hw_-G_CiPW57nPQ4_sO6539JsD4_AeHfUhc";
/** As release 0.2 writes it, with its new keys and settings. */
const FROZEN_V1_OF_0_2 =
  "#v1=eNqVU8Fu2zAM_ReencB20jTTrUWBDViLDRuwS5EDHTO2EFnyJHlJWvjfR8ppa-y2gwFLpB7f4yNfIezJotcO1CscPP0eyO4vn9sXUKvlTQZDIB8kVpMNOl6-k__alaCKPB8zqNDWHH1-BYsdgYJWNy1kYJ0O9FB1oBa363HHML3R9ig4EX1DcYpt8wz2rusZGqN2FlS-3DJs1KnoB2yHe-8YlxlQYtM7beOUYjCCWm-XZQZGIIrNcnWbga753V3Bj_BFd0NsH6gBJRU7DPELMdH4BKrkejOMYgayvYLcw7hjUr07kU-81xs-YWwfXUhkOleT4cShQ-BEtJGsRYkctRWEHj1Wzug9s6ndyUZtYqKzGaX6m8gOpo5-9PGfpq_yOY10mtHwdCDP7pFcPFSMXizXGdC5d5ambq1FyAFrbZsZPYtHbLDTXJBhS_GVsEvKUNtHV5GgFbn0v6a380IuTrq-dnYl88Am07fDT-ltcsm7CittWMKs3BshjYYrerQNsRHFmtmO_62o3I1jsidQjCwrvfuj6SRtJ7-XOoZnhqVRbJ3UDzwObDhB4nsU46bpZOt6pnzW3XUawRJ6CnHROiPp1UWex-ltaCV2L1dUNzRV8OwxO0m1RvuD8-77kDRGumNmUOvAKdWQ4DNwB77bu1S-WRhRzZzwQl7uyZipDI9MMuyKm4ZIxH_MwrRGzEc4c29EyllLihsiJnKxZbaso06NBHZPFarM55EUkBuMj8RLwqdSGJyol_-0lc_FbinTsXx3_prwC80guwlXvUGkK96mRhW05m-ryhuOXU2RGFMoc_VJKia0p-k1y-DlgbTSsoebbNrMtJOCoM9k5H2ZJ_qeB0mOq3QMRGLySjax11ZmZDf-BXEqjuQ";

inChromium("the page's downloads and links", () => {
  it("gives Node's digits in every view, by the command that it shows", async () => {
    const page = await openWith();
    await type(page, "Seed", "42");
    await press(page, "Muted, dual slope");
    await choose(page, "Split users", "tier");
    await expectSameAsCommand(page);
    for (const view of ["Sweep", "Tier shares", "Rate", "Percentiles", "Map"]) {
      await press(page, view, "tab");
      await expectSameAsCommand(page);
    }
  });

  it("saves the chart and the map as SVG and PNG", async () => {
    const page = await openWith();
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
    const page = await openWith();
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

  it("opens the links of releases 0.1 and 0.2, also pasted over an open page", async () => {
    const page = await openWith();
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

    await page.evaluate((hash) => (location.hash = hash), FROZEN_V1_OF_0_2);
    await box(page, "mm beam width").waitFor();
    await settled(page);
    expect(await page.locator(".command code").textContent()).toBe(
      "hetcov percentiles scenario.yaml --of coupling-loss --percent 10:20:90 --area 48.2,16.36,48.21,16.38 --method simulate --trials 300 --seed 3",
    );
    const stored = JSON.parse(inflateSync(Buffer.from(FROZEN_V1_OF_0_2.slice(4), "base64url")));
    expect(await scenarioOf(page)).toEqual(stored.scenario);
    expect((await fromFragment(FROZEN_V1_OF_0_2)).settings).toMatchObject(stored.settings);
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
});
