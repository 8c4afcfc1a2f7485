import { pathToFileURL } from "node:url";
import { expect, it } from "vitest";
import { PRESETS, THESIS } from "../../src/page/model/presets.js";
import {
  box,
  choose,
  curves,
  inChromium,
  open,
  openWith,
  press,
  settled,
  type,
  unfold,
} from "./browser.js";
import { scenarioOf } from "./outputs.js";

inChromium("editing on the page", () => {
  it("opens from the disk, follows a slider, and needs no network", async () => {
    const page = await open("", { at: pathToFileURL("build/page/index.html").href });
    await page.context().setOffline(true);
    const [first] = await curves(page);
    expect(first.match(/[ML]/g)).toHaveLength(31);
    expect(await page.locator("#plot .simulated").count()).toBe(31);

    const slider = page.getByRole("slider", { name: "small bias" });
    await slider.press("ArrowRight");
    await settled(page);
    expect(await box(page, "small bias").inputValue()).toBe("0.5");
    const [second] = await curves(page);
    await slider.click();
    await settled(page);
    expect(await box(page, "small bias").inputValue()).toBe("10");
    expect(new Set([first, second, ...(await curves(page))]).size).toBe(3);
    await press(page, "Map", "tab");
    const image = page.locator("#plot .leaflet-image-layer");
    expect(await image.evaluate((img) => img.decode().then(() => img.naturalWidth))).toBe(400);
  });

  it("explains a bad value beside its field, and keeps the last good plot", async () => {
    const page = await openWith();
    const good = await curves(page);
    const cases = [
      ["small density", "-5", /^Density is -5, but must be a number from 0/],
      ["macro power", "lots", /^Power is "lots", but must be a number/],
      ["small breakpoint", "", /^Breakpoint is missing/],
      ["small path loss exponent 2", "1.5", /must be above 2/],
      ["Reuse", "2.5", /whole number/],
      ["Thresholds", "20:1:0", /backward/],
      ["Trials", "0", /^Trials is 0, but/],
    ];
    for (const [name, text, message] of cases) {
      const before = await box(page, name).inputValue();
      await type(page, name, text);
      const fault = await box(page, name).getAttribute("aria-describedby");
      expect(await page.locator(`[id="${fault}"]`).textContent()).toMatch(message);
      expect(await page.locator(".fault").count()).toBe(1);
      expect(await curves(page)).toEqual(good);
      await type(page, name, before);
      expect(await page.locator(".fault, .refusal").count()).toBe(0);
    }
  });

  it("drops a simulation that would take days as soon as anything changes", async () => {
    const page = await openWith();
    const first = await curves(page);
    await box(page, "Trials").fill("1e12");
    await page.getByText("16,384 trials").waitFor();
    await page.getByText(/^About .* (h|days) left/).waitFor();
    await page.getByRole("slider", { name: "Reuse" }).press("End");
    await expect.poll(() => curves(page), { timeout: 30_000 }).not.toEqual(first);
    await type(page, "Trials", "1000");
    expect(await page.locator(".caption").textContent()).toMatch("1,000 trials");
  });

  it("adds blocks and kinds, supplies what they need, and simulates what has no formula", async () => {
    const page = await openWith({ trials: "50" });
    await choose(page, "Add to small", { label: "Muting" });
    await choose(page, "Add to small", { label: "Layout" });
    await choose(page, "small layout", "hard-core");
    await unfold(page);
    await type(page, "macro name", "big");
    await type(page, "Noise figure", "7");
    expect(await page.locator(".notice").textContent()).toMatch("“Bandwidth”, which is now 20 MHz");
    const { tiers, ...top } = await scenarioOf(page);
    expect(top).toEqual({ reuse: 1, noiseFigureDb: 7, bandwidthHz: 20e6 });
    expect(tiers[1]).toMatchObject({
      mutedNear: { tier: "big", radiusM: 300 },
      layout: { kind: "hard-core", minDistanceM: 20 },
    });
    expect(await page.locator(".caption").textContent()).toMatch("The analysis is left out");
    expect([await curves(page), await page.locator("#plot .simulated").count()]).toEqual([[], 31]);

    await press(page, "Single slope");
    await press(page, "Undo");
    expect(await scenarioOf(page)).toEqual({ tiers, ...top });
  });

  it("draws every preset, and names no flag", async () => {
    const page = await openWith({ trials: "200" });
    for (const { name } of PRESETS.slice(THESIS.length)) {
      const before = page.url();
      await choose(page, "Other networks", name);
      await page.waitForURL((url) => url.href !== before);
      await settled(page);
      expect(await page.locator(".refusal, .notice").allTextContents(), name).toEqual([]);
      expect(await page.locator("#plot .simulated, #plot .station").count(), name).toBeGreaterThan(
        10,
      );
      expect(await page.locator(".caption").textContent()).not.toMatch("--");
    }
    await press(page, "Drive test", "tab");
    expect(await page.locator(".figures").textContent()).toMatch("RMS error");
  });

  it("keeps a pinned curve beside the live one, in other views too", async () => {
    const page = await openWith();
    const [dual] = await curves(page);
    await press(page, "Pin curve");
    await press(page, "Single slope");
    const [pinned, live] = await curves(page);
    expect([pinned, live === dual]).toEqual([dual, false]);
    expect(await page.locator("#plot .simulated").count()).toBe(62);
    await page.getByRole("tab", { name: "Coverage" }).press("ArrowRight");
    await settled(page);
    expect(await page.locator("#plot svg").textContent()).toMatch("Density of tier small");
    expect(await curves(page)).toHaveLength(2);
    await press(page, "Unpin Dual slope");
    expect(await curves(page)).toHaveLength(1);
  });

  it("fits a phone, with the plot in sight of the sliders", async () => {
    const viewport = { width: 320, height: 640 };
    const page = await openWith({}, { viewport, hasTouch: true });
    await unfold(page);
    await page.getByRole("slider", { name: "small activity" }).scrollIntoViewIfNeeded();
    const { y, height } = await page.locator("#plot svg").boundingBox();
    expect([y > 0, y + height < viewport.height / 1.7]).toEqual([true, true]);
    for (const view of ["Sweep", "Tier shares", "Rate", "Percentiles", "Map"]) {
      await press(page, view, "tab");
      expect(await page.evaluate(() => document.documentElement.scrollWidth), view).toBe(320);
    }
    const isCut = (tabs) => tabs.some((tab) => tab.scrollWidth > tab.clientWidth);
    expect(await page.getByRole("tab").evaluateAll(isCut)).toBe(false);
  });

  it("races the backends on the same work", async () => {
    const page = await openWith();
    await press(page, "Start the race");
    expect(await page.locator(".race strong").textContent()).toMatch(/is \d+\.\d times as fast/);
    const gap = Number(await page.locator(".race data").last().getAttribute("value"));
    // Exactly 0 would mean that one backend ran twice.
    expect([gap > 0, gap < 1e-5]).toEqual([true, true]);
  });
});
