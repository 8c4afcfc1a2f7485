import { pathToFileURL } from "node:url";
import { expect, it } from "vitest";
import { parse } from "yaml";
import { outline } from "../../src/scenario/outline.js";
import {
  box,
  choose,
  curves,
  download,
  inChromium,
  open,
  press,
  settled,
  type,
  unfold,
} from "./browser.js";

inChromium("editing on the page", () => {
  it("draws a curve and its markers, and follows a slider by keyboard and by mouse", async () => {
    const page = await open();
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
  });

  it("opens from the disk, and goes on with the network off", async () => {
    const page = await open("", { at: pathToFileURL("build/page/index.html").href });
    await page.context().setOffline(true);
    await press(page, "Map", "tab");
    expect(
      await page
        .locator("#plot .leaflet-image-layer")
        .evaluate((img) => img.decode().then(() => img.naturalWidth)),
    ).toBe(400);
  });

  it("explains a bad value beside its field, and keeps the last good plot", async () => {
    const page = await open();
    const good = await curves(page);
    const cases = [
      ["small density", "-5", /^Density is -5, but must be a number from 0/],
      ["macro power", "lots", /^Power is "lots", but must be a number/],
      ["small critical distance", "", /^Critical distance is missing/],
      ["small exponent 2", "1.5", /must be above 2/],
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
    const page = await open();
    const first = await curves(page);
    await box(page, "Trials").fill("1e12");
    await page.getByText("16,384 trials").waitFor();
    await page.getByRole("slider", { name: "Reuse" }).press("End");
    await expect.poll(() => curves(page), { timeout: 30_000 }).not.toEqual(first);
    await type(page, "Trials", "1000");
    expect(await page.locator(".caption").textContent()).toMatch("1,000 trials");
  });

  it("reaches every key of a scenario, and simulates what has no formula", async () => {
    const page = await open();
    await type(page, "Trials", "200");
    await press(page, "Add a tier");
    await press(page, "Add a slope to tier3");
    await unfold(page);
    await choose(page, "small muted near", "macro");
    await choose(page, "small users in muted area", "false");
    await choose(page, "tier3 layout", "hard-core");
    await choose(page, "Users gather at", "macro");
    await choose(page, "Association", "max-sinr");
    await type(page, "Name of tier 1", "big");
    const typed = {
      "tier3 antenna height": 5,
      "tier3 shadowing": 4,
      "tier3 activity": 0.5,
      Bandwidth: 1e7,
      "User density": 90,
    };
    for (const [name, value] of Object.entries(typed)) await type(page, name, String(value));

    const scenario = parse(String(await download(page, "Scenario")));
    expect(scenario.tiers[1].mutedNear).toEqual({
      tier: "big",
      radiusM: 300,
      forceAssociation: false,
    });
    expect(scenario.tiers[2]).toMatchObject({ heightM: 5, shadowingDb: 4, activity: 0.5 });
    expect(scenario.tiers[2].pathLoss.exponents).toHaveLength(3);
    // Sites come from files, and have a test there.
    const keys = outline().filter(({ key, place }) => !/sites|\$schema/.test(place + key));
    const holders = (place) =>
      place
        .split(".")
        .filter(Boolean)
        .reduce(
          (nodes, key) => nodes.flatMap((node) => node[key === "TIER" ? "tiers" : key] ?? []),
          [scenario],
        );
    expect(keys.filter(({ key, place }) => !holders(place).some((node) => key in node))).toEqual(
      [],
    );
    expect(await page.locator(".warning").first().textContent()).toMatch(/^The analysis cannot/);
    expect([await curves(page), await page.locator("#plot .simulated").count()]).toEqual([[], 31]);
  });

  it("keeps a pinned curve beside the live one, in other views too", async () => {
    const page = await open();
    await type(page, "Trials", "1000");
    const [dual] = await curves(page);
    await press(page, "Pin curve");
    await press(page, "Single slope");
    const [pinned, live] = await curves(page);
    expect([pinned, live === dual]).toEqual([dual, false]);
    await page.getByRole("tab", { name: "Coverage" }).press("ArrowRight");
    await settled(page);
    expect(await page.locator(".stage h2").textContent()).toMatch("Coverage, SINR threshold = 0 dB");
    expect(await curves(page)).toHaveLength(2);
    await press(page, "Unpin Dual slope");
    expect(await curves(page)).toHaveLength(1);
  });

  it("fits a phone, with the plot in sight of the sliders", async () => {
    const viewport = { width: 320, height: 640 };
    const page = await open("", { viewport, hasTouch: true });
    await type(page, "Trials", "1000");
    await unfold(page);
    await page.getByRole("slider", { name: "small activity" }).scrollIntoViewIfNeeded();
    const { y, height } = await page.locator("#plot svg").boundingBox();
    expect([y > 0, y + height < viewport.height / 1.7]).toEqual([true, true]);
    for (const view of ["Sweep", "Tier shares", "Rate", "Map"]) {
      await press(page, view, "tab");
      expect(await page.evaluate(() => document.documentElement.scrollWidth), view).toBe(320);
    }
  });

  it("races the backends on the same work", async () => {
    const page = await open();
    await press(page, "Start the race");
    expect(await page.locator(".race strong").textContent()).toMatch(/is \d+\.\d times as fast/);
    const gap = Number(await page.locator(".race data").last().getAttribute("value"));
    // Exactly 0 would mean that one backend ran twice.
    expect([gap > 0, gap < 1e-5]).toEqual([true, true]);
  });
});
