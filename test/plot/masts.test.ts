// Pictures of real masts: their cells, a drive test against them, and sites added to them.
import { describe, expect, it } from "vitest";
import { calibrate, map, place, predict } from "../../src/index.js";
import { plot } from "../../src/plot/index.js";
import { colourAt, labels, marks, pictureIn, prose, texts } from "./helpers.js";

const NAME = '<a href="x">&';
const points = [
  { lat: 51, lon: 12, id: NAME, azimuthDeg: 90 },
  { lat: 51, lon: 12, id: "west", azimuthDeg: 270 },
  { lat: 51.01, lon: 12.02, id: "south", azimuthDeg: 180 },
];
const tier = { name: "macro", powerDbm: 40, mastHeightM: 30, pathLoss: { model: "free-space" } };
const scenario = {
  frequencyGhz: 2,
  noiseDbm: -60,
  tiers: [{ ...tier, antenna: { kind: "parabolic", downtiltDeg: 2 }, sites: { points } }],
};
const area = "50.99,11.98,51.02,12.04";

describe("a map", () => {
  it("turns each sector to its azimuth, and names it on that side as plain text", async () => {
    const svg = await plot(await map(scenario, { layer: "cell", area, pixels: 20 }));
    const wedges = marks(svg, "symbol").find((items) => items.length === 3);
    expect(wedges.map(({ transform }) => /rotate\((\d+)/.exec(transform)[1])).toEqual([
      "90",
      "270",
      "180",
    ]);
    const [east, west, south] = points.map(({ id }) => labels(svg).find(({ text }) => text === id));
    expect(east.x).toBeGreaterThan(wedges[0].x + 10);
    expect(west.x).toBeLessThan(wedges[1].x - 10);
    expect(south.y).toBeGreaterThan(wedges[2].y + 10);
    expect(svg).not.toContain("<a ");
  });

  it("gives each of many cells one colour, and neighbours different ones", async () => {
    const tiers = [
      { ...tier, densityPerKm2: 300, pathLoss: { referenceLossDb: 30, exponents: [4] } },
    ];
    const result = await map({ tiers }, { layer: "cell", widthM: 1000, pixels: 100 });
    const { values } = result.raster;
    const picture = pictureIn(marks(await plot(result), "image")[0][0]);
    expect(new Set(values).size).toBeGreaterThan(256);
    const wrong = values.filter(
      (cell, i) =>
        i >= 100 && (cell === values[i - 100]) !== (picture.data[i] === picture.data[i - 100]),
    );
    expect(wrong).toEqual([]);
  });

  it("colours received power as its key says", async () => {
    const result = await map(scenario, { layer: "power", area, pixels: 20 });
    const svg = await plot(result);
    const [low, high] = ["≤", "≥"].map((sign) =>
      Number(
        texts(svg)
          .find((text) => text[0] === sign)
          .slice(2)
          .replace("−", "-"),
      ),
    );
    const [[raster], [key]] = marks(svg, "image");
    const fraction = (result.raster.values[30] - low) / (high - low);
    expect(Math.abs(fraction - 0.5)).toBeLessThan(0.5);
    const expected = colourAt(pictureIn(key), fraction, 0);
    colourAt(pictureIn(raster), 10.5 / 20, 1.5 / result.raster.height).forEach((level, i) =>
      expect(Math.abs(level - expected[i])).toBeLessThan(4),
    );
  });
});

describe("a drive test", () => {
  const route = Array.from({ length: 300 }, (_, i) => [51.002 + (i % 15) / 2000, 12.003 + i / 3e4]);
  const csv = (header, rows) => new Blob([[header, ...rows].join("\n")]);
  /** The model reads 6 dB too high in the west of the route, and 2 dB too low in its east. */
  async function measured() {
    const { rows } = await predict(scenario, csv("lat,lon", route));
    const levels = rows.map(({ powerDbm }, i) => powerDbm + (i < 150 ? -6 : 2));
    return csv(
      "lat,lon,rsrp_dbm",
      route.map((place, i) => [...place, levels[i].toFixed(2)]),
    );
  }

  it("shows each error's sign on the map, and its size against distance", async () => {
    const result = await predict(scenario, await measured());
    const svg = await plot(JSON.parse(JSON.stringify(result)));
    expect(prose(svg)).toContain("RMSE 4.5 dB, bias 2 dB, spread 4 dB");
    expect(texts(svg)).toEqual(expect.arrayContaining(["Error (dB)", "300 readings", NAME]));
    const spots = marks(svg, "symbol")[0].toSorted((a, b) => a.x - b.x);
    const isWarm = ({ fill }) => {
      const [red, , blue] = fill.match(/\d+/g).map(Number);
      return red > blue;
    };
    expect([spots[0], spots.at(-1)].map(isWarm)).toEqual([true, false]);
    expect(prose(await plot(result, { panels: "errorDb" }))).not.toContain("North is up");
  });

  it("shows the power alone where nothing was measured", async () => {
    const result = await predict(scenario, csv("lat,lon", route));
    expect(texts(await plot(result))).toContain("Power (dBm)");
    await expect(plot(result, { panels: "errorDb" })).rejects.toThrow(/needs measured levels/);
  });

  it("shows a calibration's readings before and after", async () => {
    const result = await calibrate(scenario, await measured(), { kriging: false });
    const svg = await plot(result);
    const after = Number(result.rows.at(-1).rmseDb.toFixed(1));
    expect(prose(svg)).toMatch(new RegExp(`Before: RMSE 4.5 dB.*After: RMSE ${after} dB`));
    expect(
      marks(svg, "symbol")
        .slice(0, 2)
        .map((dots) => dots.length),
    ).toEqual([300, 300]);
  });
});

it("numbers placed sites, and draws the coverage from before the first", async () => {
  const candidates = [
    { lat: 51.017, lon: 11.99 },
    { lat: 50.993, lon: 12.035 },
  ];
  const result = await place(scenario, { count: 2, candidates, area, threads: 1 });
  const svg = await plot(result, { panels: "map" });
  const [first, second] = ["1", "2"].map((name) => labels(svg).find(({ text }) => text === name));
  expect(first.x < second.x).toBe(result.rows[0].lon < result.rows[1].lon);
  const [markers] = marks(await plot(result, { panels: "coverage" }), "symbol");
  const gains = result.rows.map(({ gain }) => gain);
  expect((markers[0].y - markers[1].y) / (markers[1].y - markers[2].y)).toBeCloseTo(
    gains[0] / gains[1],
    1,
  );
});
