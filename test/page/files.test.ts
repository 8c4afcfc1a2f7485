import { readFileSync } from "node:fs";
import { fit, predict, sites } from "hetcov";
import { expect, it } from "vitest";
import { parse } from "yaml";
import { FIRST_STATE } from "../../src/page/model/state.js";
import { box, choose, download, drop, inChromium, openWith, press } from "./browser.js";
import { dialogOf, expectSameAsCommand, scenarioOf } from "./outputs.js";

const example = (name) => readFileSync(`examples/${name}`);
const MASTS = `cell_id,operator,azimuth,height_m,lat,lon
a1,A,10,20,48.2,16.37
a2,A,130,20,48.2,16.37
a3,A,250,35,48.21,16.38
b1,B,0,30,48.22,16.36`;

function patternOf(gainDbi) {
  const cut = Array.from(
    { length: 360 },
    (_, angle) => `${angle} ${Math.min(angle, 360 - angle) / 9}`,
  );
  return [`GAIN ${gainDbi} dBi`, "HORIZONTAL 360", ...cut, "VERTICAL 360", ...cut].join("\n");
}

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
  });

  it("offers a mast list's operators, takes its cells, and removes the random tiers", async () => {
    const page = await openWith();
    expect(await dialogOf(page, { "masts.csv": MASTS })).toMatch(
      /3 distinct sites.*2 operators.*Pick one above/,
    );
    await choose(page, "operator", "operator=A");
    await page.getByText("2 distinct sites").waitFor();
    await press(page, "Use these sites");
    const columns = { id: "cell_id", azimuthDeg: "azimuth", mastHeightM: "height_m" };
    const { rows } = await sites(Buffer.from(MASTS), { where: "operator=A", columns });
    const { densityPerKm2: _, ...macro } = FIRST_STATE.scenario.tiers[0];
    expect((await scenarioOf(page)).tiers).toEqual([
      { ...macro, sites: { points: rows }, antenna: { kind: "parabolic" } },
    ]);
    expect(String(await download(page, "KML"))).toContain("<name>a2</name>");
    await expectSameAsCommand(page);
  });

  it("reads the formats of regulators and GIS tools as the library does", async () => {
    const page = await openWith();
    const placesOf = (rows) => rows.map(({ lat, lon }) => [lat, lon]);
    for (const name of [
      "sites-shapefile.zip",
      "sites.kml",
      "sites-overpass.json",
      "two-members.csv.gz",
    ]) {
      const path = `test/fixtures/sites/${name}`;
      await dialogOf(page, { [name]: readFileSync(path) });
      await press(page, "Use these sites");
      const [tier] = (await scenarioOf(page)).tiers;
      expect(new Set(placesOf(tier.sites.points).map(String)), name).toEqual(
        new Set(placesOf((await sites(path)).rows).map(String)),
      );
    }
  });

  it("asks about masts and then their drive test, when both are dropped", async () => {
    const page = await openWith();
    const readings = Array.from(
      { length: 30 },
      (_, i) => `48.2${i % 10},16.3${60 + i},a1,${-70 - i}`,
    );
    const drive = ["lat,lon,cell_id,rsrp", ...readings].join("\n");
    expect(await dialogOf(page, { "drive.csv": drive, "masts.csv": MASTS })).toMatch("masts.csv");
    await press(page, "Use these sites");
    await press(page, "Compare with the prediction");
    await expect.poll(() => page.locator(".figures dd").first().textContent()).toBe("30 ");
  });

  it("never takes a drive test for masts, shows it against the prediction, and calibrates", async () => {
    const { densityPerKm2: _, ...macro } = FIRST_STATE.scenario.tiers[0];
    const scenario = { tiers: [{ ...macro, sites: { points: [{ lat: 48.2, lon: 16.37 }] } }] };
    const places = Array.from(
      { length: 300 },
      (_, i) => `${48.2 + 4e-4 * (i % 20)},${16.3705 + 6e-4 * Math.floor(i / 20)}`,
    );
    const { rows } = await predict(scenario, Buffer.from(["lat,lon", ...places].join("\n")));
    // 46 dB weaker than predicted, give or take 1 dB.
    const lines = rows.map(
      ({ powerDbm }, i) => `${places[i]},${(powerDbm - 45 - 2 * (i % 2)).toFixed(2)}`,
    );
    const drive = { "drive.csv": ["lat,lon,rsrp", ...lines].join("\n") };

    const page = await openWith();
    expect(await dialogOf(page, drive)).toMatch("open the list of masts first");
    await press(page, "Cancel");
    await dialogOf(page, { ...drive, "site.json": JSON.stringify(scenario) });
    await press(page, "Compare with the prediction");
    const figures = () => page.locator(".figures dd").allTextContents();
    expect(await figures()).toEqual(["300 ", "46.0 dB", "1.0 dB", "46.0 dB"]);
    await press(page, "Calibrate");
    await press(page, "Use the calibrated network");
    expect(Math.abs(parseFloat((await figures())[1].replace("−", "-")))).toBeLessThan(0.3);
  });

  it("takes a scenario together with the site list and the pattern that it names", async () => {
    const page = await openWith();
    const { densityPerKm2: _, ...macro } = FIRST_STATE.scenario.tiers[0];
    const named = { sites: { file: "data/masts.csv" }, antenna: { kind: "file", file: "a.msi" } };
    const text = JSON.stringify({ tiers: [{ ...macro, ...named }] });
    await drop(page, { "city.json": text });
    expect(await page.locator(".notice").textContent()).toMatch("drop both files together");
    await drop(page, { "masts.csv": MASTS, "city.json": text, "a.msi": patternOf(17) });
    expect(await page.getByText(/^Sites: /).textContent()).toBe("Sites: 3");
    expect(await box(page, "macro antenna gain").inputValue()).toBe("17");
    await dialogOf(page, { "other.txt": patternOf(12) });
    await press(page, "Use this antenna");
    expect(await box(page, "macro antenna gain").inputValue()).toBe("12");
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
