import { expect, it } from "vitest";
import { map, sites } from "../../src/index.js";
import { plot } from "../../src/plot/index.js";
import { colourAt, marks, masts, network, pictureIn, prose, texts } from "./helpers.js";

const muted = network("macro", "small", { mutedNear: { tier: "macro", radiusM: 200 } });

it("draws each station, and its circles to the scale of the bar", async () => {
  const result = await map(muted, { widthM: 2000, pixels: 40 });
  const svg = await plot(result);
  expect(texts(svg)).toEqual(
    expect.arrayContaining([
      "500 m",
      "served by small",
      "small, muted",
      "breakpoint of macro, 300 m",
      "muting radius for small, 200 m",
    ]),
  );
  const bar = marks(svg, "rect").find(([{ d }]) => d.includes("v5h"))[0];
  const perMetre = Number(/h([\d.]+)/.exec(bar.d)[1]) / 500;
  const drawn = marks(svg, "symbol").filter((items) => items.length > 1);
  const count = (tier, isMuted) =>
    result.rows.filter((row) => row.tier === tier && row.muted === isMuted).length;
  const [macros, live, silent] = [
    count("macro", false),
    count("small", false),
    count("small", true),
  ];
  expect(drawn.map((items) => items.length)).toEqual([macros, macros, live, silent, live, macros]);
  const radii = drawn.slice(0, 3).map(([{ d }]) => Math.round(/A([\d.]+)/.exec(d)[1] / perMetre));
  expect(radii).toEqual([300, 200, 55]);
  const { xM, yM } = result.rows.find(({ tier }) => tier === "macro");
  expect(drawn.at(-1)[0].x / perMetre).toBeCloseTo(1000 + xM, 0);
  expect(drawn.at(-1)[0].y / perMetre).toBeCloseTo(1000 - yM, 0);
});

it("colours every pixel as its key does", async () => {
  const result = await map(network(), { layer: "region", widthM: 2000, pixels: 30 });
  const svg = await plot(result);
  const key = marks(svg, "rect")
    .flat()
    .filter(({ d }) => d.includes("h16v12"));
  expect(key).toHaveLength(4);
  const picture = pictureIn(marks(svg, "image")[0][0]);
  result.raster.values.forEach((value, i) => {
    const colour = colourAt(picture, ((i % 30) + 0.5) / 30, (Math.floor(i / 30) + 0.5) / 30);
    expect(`#${Buffer.from(colour).toString("hex")}`).toBe(key[value].fill);
  });
});

it("puts real sites on their own spots of good coverage", async () => {
  const svg = await plot(await map(masts, { pixels: 150 }));
  expect(texts(svg)).toEqual(expect.arrayContaining(["1 km", "Coverage", "0.5"]));
  expect(prose(svg)).toMatch(/51\.3\d+° N, 12\.3\d+° E/);
  const [[raster], [key]] = marks(svg, "image");
  const [picture, best] = [pictureIn(raster), colourAt(pictureIn(key), 0.999, 0)];
  const stations = marks(svg, "symbol").findLast((items) => items.length > 1);
  const places = stations.map(({ x, y }) => [x / raster.width, y / raster.height]);
  const inside = places.filter((place) => place.every((fraction) => fraction > 0 && fraction < 1));
  expect(inside.length).toBeGreaterThan(30);
  for (const place of inside)
    colourAt(picture, ...place).forEach((level, i) =>
      expect(Math.abs(level - best[i])).toBeLessThan(6),
    );
});

it("says which circles it leaves out", async () => {
  const svg = await plot(
    await map(network("macro", "small", { densityPerKm2: 2 }), { widthM: 15_000, pixels: 4 }),
  );
  expect(prose(svg)).toContain("Too small to draw: breakpoint of small, 55 m.");
});

async function plottedSites(places) {
  const svg = await plot(await sites(new Blob([`lat,lon\n${places.join("\n")}`])));
  return { svg, drawn: marks(svg, "symbol")[0] };
}

it("draws a site list across the date line in one piece", async () => {
  const { svg, drawn } = await plottedSites([
    [-16.8, 179.99],
    [-16.79, -179.99],
    [-16.81, 179.98],
  ]);
  expect(texts(svg)).toContain("500 m");
  expect(drawn[2].x).toBeLessThan(drawn[0].x);
  expect(drawn[0].x).toBeLessThan(drawn[1].x);
  expect(drawn[1].y).toBeLessThan(drawn[0].y);
});

it("draws a lone site in the middle", async () => {
  const { drawn } = await plottedSites([[51.3, 12.4]]);
  expect(drawn).toMatchObject([{ x: expect.closeTo(300, 0), y: expect.closeTo(300, 0) }]);
});

it("thins a long site list, but keeps its stray", async () => {
  const grid = Array.from({ length: 25_000 }, (_, i) => [51 + (i % 200) / 1000, 12 + i / 1e5]);
  const { drawn } = await plottedSites([...grid.slice(0, 77), [53.5, 12.1], ...grid.slice(77)]);
  expect(drawn.length).toBeLessThan(20_000);
  expect(drawn.filter(({ y }) => y < 100)).toHaveLength(1);
});
