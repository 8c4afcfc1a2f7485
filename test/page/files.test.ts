import { readFileSync } from "node:fs";
import { fit, sites } from "hetcov";
import { expect, it } from "vitest";
import { parse } from "yaml";
import { FIRST_STATE } from "../../src/page/model/state.js";
import { box, choose, drop, inChromium, openWith, press, type } from "./browser.js";
import { dialogOf, expectSameAsCommand, scenarioOf } from "./outputs.js";

const example = (name) => readFileSync(`examples/${name}`);

inChromium("files dropped on the page", () => {
  it("opens a dropped scenario, and keeps the old one if the new one is wrong", async () => {
    const page = await openWith();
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
    expect(await page.getByLabel("grid layout", { exact: true }).inputValue()).toBe("hexagonal");
  });

  it("puts a dropped site list into a tier, filtered, and maps it", async () => {
    const page = await openWith();
    expect(await dialogOf(page, { "masts.csv": example("masts.csv") })).toMatch(
      "40 distinct sites",
    );
    const { rows } = await sites("examples/masts.csv", { where: "operator=Alpha" });
    await page.getByText("Filters, columns and units").click();
    await type(page, "Keep rows where", "operator=Alpha");
    await page.getByText(`${rows.length} distinct sites`).waitFor();
    await press(page, "Use these sites");
    expect([
      await page.locator("#plot .leaflet-image-layer").count(),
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
    const text = await dialogOf(await openWith(), { "262.csv": [header, ...cells].join("\n") });
    expect(text).toMatch("30 distinct sites");
  });

  it("takes a scenario together with the site list that it names", async () => {
    const page = await openWith();
    const { densityPerKm2: _, ...macro } = FIRST_STATE.scenario.tiers[0];
    const text = JSON.stringify({ tiers: [{ ...macro, sites: { file: "data/masts.csv" } }] });
    await drop(page, { "city.json": text });
    expect(await page.locator(".notice").textContent()).toMatch("drop both files together");
    await drop(page, { "masts.csv": example("masts.csv"), "city.json": text });
    expect(await page.getByText(/^Sites: /).textContent()).toBe("Sites: 40");
  });

  it("fits dropped measurements, and gives the fit to a tier", async () => {
    const page = await openWith();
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
