import { once } from "node:events";
import { createServer } from "node:http";
import { map } from "hetcov";
import { expect, it, onTestFinished } from "vitest";
import { fromFragment } from "../../src/page/model/link.js";
import { box, choose, inChromium, openWith, press, settled, type } from "./browser.js";
import { scenarioOf } from "./outputs.js";

const LOUD = `<b id=loud>&lt;`;
const points = [
  { lat: 48.2, lon: 16.36, id: "west" },
  { lat: 48.21, lon: 16.38, id: "north" },
  ...[0, 180].map((azimuthDeg) => ({ lat: 48.203, lon: 16.37, id: LOUD, azimuthDeg })),
];
const pathLoss = { referenceLossDb: 33, exponents: [3.5] };
const macro = {
  name: "macro",
  sites: { points },
  powerDbm: 46,
  pathLoss,
  antenna: { kind: "parabolic", sectors: 1 },
};
const city = { scenario: { tiers: [macro] }, view: "map", layer: "coverage" };
const PIXEL = Buffer.from("R0lGODlhAQABAAAAACH5BAEKAAEALAAAAAABAAEAAAICTAEAOw==", "base64");

async function middleOf(locator) {
  const { x, y, width, height } = await locator.boundingBox();
  return [x + width / 2, y + height / 2];
}

/** An edit on the map starts its work a moment after the mouse is let go. */
async function edited(page, act) {
  const before = page.url();
  await act();
  await expect.poll(() => page.url(), { timeout: 60_000 }).not.toBe(before);
  await settled(page);
}

function drag(page, [x, y], [across, down]) {
  return edited(page, async () => {
    await page.mouse.move(x, y);
    await page.mouse.down();
    await page.mouse.move(x + across, y + down, { steps: 3 });
    await page.mouse.up();
  });
}

const percentOf = async (page) => parseFloat(await page.locator(".key strong").textContent());

inChromium("the page's map", () => {
  it("reads the library's value and serving cell under the pointer, with names as text", async () => {
    const page = await openWith(city);
    const { raster } = await map(city.scenario, { pixels: 100, servers: true });
    const { x, y, width, height } = await page.locator(".leaflet-image-layer").boundingBox();
    for (const [column, row] of [
      [12, 60],
      [55, 30],
      [90, 9],
    ]) {
      await page.mouse.move(
        x + ((column + 0.5) / raster.width) * width,
        y + ((row + 0.5) / raster.height) * height,
      );
      const pixel = row * raster.width + column;
      await expect
        .poll(() => page.locator(".reading").textContent())
        .toContain(
          `${(100 * raster.values[pixel]).toFixed(1)} %served by ${raster.cells[raster.servers[pixel]]}`,
        );
    }
    await page.mouse.click(...(await middleOf(page.getByTitle(LOUD))));
    expect(await page.locator(".site strong, .station b").allTextContents()).toEqual([
      "west",
      "north",
      LOUD,
      LOUD,
    ]);
    expect(await page.locator("#loud").count()).toBe(0);
  });

  it("moves, adds and removes sites over an area that stays, and undoes each", async () => {
    const page = await openWith(city);
    await drag(page, await middleOf(page.getByTitle(LOUD)), [-60, -40]);
    await choose(page, "A click on the map", "macro");
    const { x, y } = await page.locator(".leaflet-image-layer").boundingBox();
    await edited(page, () => page.mouse.click(x - 20, y + 200));
    await page.mouse.click(...(await middleOf(page.getByTitle("west"))));
    await edited(page, () => page.getByText("Remove this site").click());

    const scenario = await scenarioOf(page);
    const [north, first, second, added] = scenario.tiers[0].sites.points;
    expect([north, second]).toEqual([points[1], { ...first, azimuthDeg: 180 }]);
    expect([first.lat > 48.203, first.lon < 16.37, added.lon < 16.36]).toEqual([true, true, true]);
    const area = await box(page, "Area").inputValue();
    expect(area).toBe("48.2,16.36,48.21,16.38");
    const { values } = (await map(scenario, { area, pixels: 100 })).raster;
    expect(await percentOf(page)).toBeCloseTo(
      (100 * values.reduce((a, b) => a + b)) / values.length,
      1,
    );
    for (let step = 0; step < 3; step++) await press(page, "Undo");
    expect([await scenarioOf(page), await box(page, "Area").inputValue()]).toEqual([
      city.scenario,
      "",
    ]);
  });

  it("computes the part that is on show, and names only sites that have room", async () => {
    const crowd = Array.from({ length: 8 }, (_, i) => ({
      lat: 48.205,
      lon: 16.365 + 2e-4 * i,
      id: `mast ${i}`,
    }));
    const tiers = [{ ...macro, sites: { points: [...points, ...crowd] } }];
    const page = await openWith({ ...city, scenario: { tiers } });
    const boxes = await page
      .locator(".station b")
      .evaluateAll((all) => all.map((name) => name.getBoundingClientRect().toJSON()));
    const overlap = (a, b) =>
      a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
    expect(boxes.length).toBeGreaterThan(3);
    expect(boxes.filter((a) => boxes.some((b) => a !== b && overlap(a, b)))).toEqual([]);

    await press(page, "Zoom in");
    await press(page, "Compute this view");
    const [south, , north] = (await box(page, "Area").inputValue()).split(",").map(Number);
    expect(north - south).toBeCloseTo(0.005, 3);
    await press(page, "Undo");
    expect(await box(page, "Area").inputValue()).toBe("");
  });

  it("fixes a random draw when one of its stations is dragged, and keeps its coverage", async () => {
    const page = await openWith({ view: "map", layer: "coverage", widthM: "1500" });
    const before = await percentOf(page);
    await drag(page, await middleOf(page.locator(".station").first()), [4, 4]);
    expect(await page.locator(".notice").textContent()).toMatch("now fixed sites");
    expect((await scenarioOf(page)).tiers.every(({ sites }) => sites)).toBe(true);
    // Only the stations beyond twice the width are lost.
    expect(Math.abs((await percentOf(page)) - before)).toBeLessThan(1.5);
  });

  it("fetches a background only once it is chosen, and never from a link", async () => {
    const asked = [];
    const tiles = createServer(({ url }, response) => {
      asked.push(url);
      response.writeHead(200, { "content-type": "image/gif" }).end(PIXEL);
    });
    await once(tiles.listen(0, "127.0.0.1"), "listening");
    onTestFinished(() => void tiles.close());
    const host = `http://127.0.0.1:${tiles.address().port}`;

    const page = await openWith(city);
    await choose(page, "Background", "own");
    await type(page, "Tile address", `${host}/{zoom}.png`);
    expect([await page.locator(".fault").count(), asked]).toEqual([1, []]);
    // Until now, a request for any other host has failed the test.
    page.removeAllListeners("request");
    await type(page, "Tile address", `${host}/{z}/{x}/{y}.png`);
    await expect.poll(() => asked[0], { timeout: 60_000 }).toMatch(/^\/1\d\/\d+\/\d+.png$/);
    await edited(page, () => type(page, "macro power", "40"));
    const link = await fromFragment(new URL(page.url()).hash);
    expect(JSON.stringify(link)).not.toMatch(/127\.0|"own"/);
    await choose(page, "Background", "none");
    expect(await page.locator(".leaflet-tile").count()).toBe(0);
  });
});
