// Maps and evaluateUsers beyond the default link.
import { describe, expect, test } from "vitest";
import { coverage, evaluateUsers, map } from "../../src/index.js";
import { generator } from "../data/helpers.js";
import { scatter } from "../real/reference.js";
import { fullSum, pathLoss, placed, randomCells } from "../real/sectors.js";

const macro = { name: "macro", powerDbm: 46, pathLoss };
const antenna = { kind: "parabolic" };
const mean = (values) => values.reduce((a, b) => a + b) / values.length;
const usersIn = (sideM, count) => {
  const { uniform } = generator(2);
  return Float64Array.from({ length: 2 * count }, () => sideM * (uniform() - 0.5));
};

test.each([70, 15])(
  "sectors %i° wide give the full sum, with far sites in patches",
  async (beamwidthDeg) => {
    const cells = randomCells(400, 8000);
    const users = usersIn(9000, 30_000);
    const tier = { ...macro, antenna: { ...antenna, beamwidthDeg }, ...placed(cells) };
    const got = await evaluateUsers({ noiseDbm: -110, tiers: [tier] }, users, { threads: 1 });
    for (let i = 0; i < 30_000; i += 100) {
      const want = fullSum(cells, users[2 * i], users[2 * i + 1], -110, beamwidthDeg);
      expect(got.station[i]).toBe(want.best);
      expect(got.powerDbm[i]).toBeCloseTo(want.powerDbm, 2);
      expect(Math.abs(got.sinrDb[i] - want.sinrDb)).toBeLessThan(0.05);
      expect(Math.abs(got.coverage[i] - want.coverage)).toBeLessThan(3e-3);
    }
  },
);

test("a cell without an azimuth has the antenna's sectors, and NaN takes the tier's values", async () => {
  const cells = { azimuthDeg: [90, NaN], powerDbm: [NaN, 36] };
  const tier = {
    ...macro,
    antenna: { ...antenna, downtiltDeg: 0 },
    positionsM: [0, 0, 9e4, 0],
    cells,
  };
  const got = await evaluateUsers({ tiers: [tier] }, [100, 0, 9e4, 100, 9e4 - 50 * 3 ** 0.5, -50]);
  expect([...got.station, ...got.sector]).toEqual([0, 1, 1, 0, 0, 2]);
  expect([...got.powerDbm]).toEqual([-27, -37, -37].map((dbm) => expect.closeTo(dbm, 3)));
});

test.each([
  [{ azimuth: [1] }, 'Did you mean "azimuthDeg"'],
  [{ powerDbm: [1, 2] }, "must have 1 numbers"],
  [{ mastHeightM: [-3] }, /mastHeightM\[0\] is -3/],
  [{ azimuthDeg: [3] }, "needs an antenna"],
])("cells %j are refused", async (cells, message) => {
  const tiers = [{ ...macro, positionsM: [0, 0], cells }];
  await expect(evaluateUsers({ tiers }, [1, 1])).rejects.toThrow(message);
});

test("cells without a height, beside some with one, get a warning", async () => {
  const points = [
    { lat: 48.1, lon: 2.1, mastHeightM: 30 },
    { lat: 48.11, lon: 2.1 },
  ];
  const warned = async (keys) =>
    (await map({ tiers: [{ ...macro, ...keys, sites: { points } }] }, { pixels: 2 })).warnings;
  expect(await warned({})).toEqual([expect.stringContaining("no height for 1 of its cells")]);
  expect(await warned({ mastHeightM: 20 })).toEqual([]);
});

test("azimuths are from true north, far from the middle of the plane too", async () => {
  const points = [20, 28].map((lon) => ({ lat: 70, lon, azimuthDeg: 0 }));
  const narrow = { ...antenna, beamwidthDeg: 3, verticalBeamwidthDeg: 90 };
  const tiers = [{ ...macro, antenna: narrow, sites: { points } }];
  const { raster } = await map(
    { tiers },
    { layer: "power", area: [70.2, 19.9, 70.3, 28.1], pixels: 2048 },
  );
  const row = raster.values.slice(0, 1024);
  // The grid's north is 3.8° off there, which is 14 pixels.
  expect(Math.abs(row.indexOf(Math.max(...row)) + 0.5 - (2048 * 0.1) / 8.2)).toBeLessThan(1);
});

describe("one draw", () => {
  const lone = (keys, options) =>
    evaluateUsers(
      { tiers: [{ ...macro, positionsM: [0, 0], ...keys }] },
      options.users,
      options.call,
    );
  const users = usersIn(40_000, 20_000);
  const excess = async (keys, at = users) => {
    const [drawn, plain] = await Promise.all([keys, {}].map((own) => lone(own, { users: at })));
    return Array.from(drawn.powerDbm, (power, i) => power - plain.powerDbm[i]);
  };

  test("of shadowing is normal at each place, and falls to 1/e over 50 m", async () => {
    const here = await excess({ shadowingDb: 8 });
    const moment = (n) => mean(here.map((db) => (db / 8) ** n));
    expect(Math.abs(moment(1))).toBeLessThan(0.03);
    expect(Math.abs(moment(2) - 1)).toBeLessThan(0.04);
    expect(Math.abs(moment(4) - 3)).toBeLessThan(0.28);
    const correlation = async (metres) => {
      const there = await excess(
        { shadowingDb: 8 },
        users.map((value, i) => value + (i % 2) * metres),
      );
      return mean(here.map((db, i) => db * there[i])) / 64;
    };
    expect(await correlation(2)).toBeGreaterThan(0.95);
    expect(Math.abs((await correlation(50)) - 1 / Math.E)).toBeLessThan(0.05);
  });

  test("of anisotropy holds along a ray, and has one offset a wedge", async () => {
    const ring = (r) =>
      Array.from({ length: 720 }, (_, i) => [r * Math.cos(i), r * Math.sin(i)]).flat();
    const anisotropy = { directions: 12, exponentSpread: 0.3 };
    const [near, far] = await Promise.all([100, 1e4].map((r) => excess({ anisotropy }, ring(r))));
    expect(new Set(near.map((db) => db.toFixed(2))).size).toBe(12);
    expect(far).toEqual(near.map((db) => expect.closeTo(2 * db, 2)));
    expect(Math.max(...near.map(Math.abs))).toBeLessThan(6);
  });

  test("depends on the seed, and `median` leaves it out", async () => {
    const at = (keys, call) => lone(keys, { users: [500, 0], call }).then((got) => got.powerDbm[0]);
    expect(await at({ shadowingDb: 8 }, { seed: 2 })).not.toBe(await at({ shadowingDb: 8 }));
    expect(await at({ shadowingDb: 8 }, { median: true })).toBeCloseTo(await at({}), 4);
  });
});

const sight = {
  probability: { kind: "exponential", rangeM: 200 },
  pathLoss: { referenceLossDb: 33, exponents: [2.1] },
};
const beam = { mainLobeDb: 10, sideLobeDb: -5, widthDeg: 60 };
const centre = { lat: 48.2, lon: 16.4 };
const sites = (count, seed) => ({ points: scatter(generator(seed).uniform, centre, 1500, count) });
const small = { name: "small", powerDbm: 30, pathLoss, sites: sites(30, 2) };

describe("agrees with the simulation", () => {
  const bands = [
    { name: "low", noiseDbm: -95 },
    { name: "high", noiseDbm: -70 },
  ];
  test.each(
    Object.entries({
      "Nakagami fading and beams": [{ fading: { kind: "nakagami", m: 3 }, beam, activity: 0.6 }],
      "an m that is not whole": [{ fading: { kind: "nakagami", m: 0.7 } }],
      "Rician fading": [{ fading: { kind: "rician", kFactorDb: 6 }, antenna, mastHeightM: 30 }],
      "no fading, with beams": [{ fading: { kind: "none" }, beam }],
      "bands and offsets": [
        { band: "low", thresholdOffsetDb: 3 },
        { bands },
        { band: "high", biasDb: 9 },
      ],
      "the nearest station": [{ mastHeightM: 90 }, { association: "nearest" }],
    }),
  )("at one place: %s", async (_, [keys, top, other]) => {
    const scenario = {
      noiseDbm: -90,
      ...top,
      tiers: [
        { ...macro, sites: sites(8, 1), ...keys },
        { ...small, ...other },
      ],
    };
    const area = [48.195, 16.39, 48.205, 16.41];
    const { raster } = await map(scenario, { area, pixels: 60, thresholdDb: 2 });
    const [row] = (
      await coverage(scenario, { area, thresholdDb: 2, method: "simulate", trials: 4e4 })
    ).rows;
    expect(Math.abs(mean(raster.values) - row.coverage)).toBeLessThan(4 * row.standardError + 1e-3);
  });

  const uma = { pathLoss: { model: "uma" }, antenna };
  const indoors = { frequencyGhz: 3.5, users: { indoor: { share: 0.8, floors: true } } };
  test.each(
    Object.entries({
      shadowing: [{ shadowingDb: 8, sites: sites(200, 1) }],
      "link states": [
        { lineOfSight: { ...sight, fading: { kind: "nakagami", m: 2 } }, sites: sites(200, 1) },
      ],
      anisotropy: [{ anisotropy: { directions: 6, exponentSpread: 0.5 }, densityPerKm2: 10 }],
      "UMa with sectors, indoors": [{ ...uma, densityPerKm2: 5 }, indoors],
    }),
  )("over seeds: %s", async (_, [keys, top]) => {
    const scenario = { noiseDbm: -95, ...top, tiers: [{ ...macro, ...keys }] };
    const where = keys.sites ? { area: [48.195, 16.39, 48.205, 16.41] } : {};
    const means = [];
    for (let seed = 0; seed < 40; seed++) {
      const options = {
        ...where,
        ...(!keys.sites && { widthM: 3000 }),
        thresholdDb: 0,
        pixels: 36,
        seed,
      };
      means.push(mean((await map(scenario, options)).raster.values));
    }
    const [row] = (
      await coverage(scenario, { ...where, thresholdDb: 0, method: "simulate", trials: 3e4 })
    ).rows;
    const spread = Math.sqrt(mean(means.map((value) => (value - mean(means)) ** 2)) / means.length);
    expect(Math.abs(mean(means) - row.coverage)).toBeLessThan(
      4 * Math.hypot(spread, row.standardError),
    );
  });
});

test("the best server's map names its cells, and `servers` gives them with any layer", async () => {
  const points = [
    { ...centre, id: "east", azimuthDeg: 90 },
    { ...centre, id: 7, azimuthDeg: 270 },
    { lat: 48.3, lon: 16.4 },
  ];
  const scenario = { tiers: [{ ...macro, antenna, sites: { points } }] };
  const options = { area: [48.1995, 16.39, 48.2005, 16.41], pixels: 2 };
  const { raster, rows } = await map(scenario, { ...options, layer: "best-server" });
  expect(raster).toMatchObject({ layer: "cell", labels: ["east", "7"], values: [1, 0] });
  expect(rows).toMatchObject([
    { cell: "east", azimuthDeg: 90 },
    { cell: "7", azimuthDeg: 270 },
  ]);
  const other = await map(scenario, { ...options, layer: "sinr", servers: true });
  expect(other.raster).toMatchObject({ cells: raster.labels, servers: raster.values });
  expect((await map(scenario, { pixels: 2 })).rows.map(({ cell }) => cell).slice(2)).toEqual(
    [1, 2, 3].map((sector) => `macro 3/${sector}`),
  );
});
