import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { coverage, InputError, place } from "../../src/index.js";
import { generator, lossOf } from "../data/helpers.js";
import { dualSlope, scatter } from "../real/reference.js";

const folder = mkdtempSync(join(tmpdir(), "hetcov-place-"));
afterAll(() => rmSync(folder, { recursive: true }));

const centre = { lat: 48.2, lon: 16.4 };
const some = (count, seed) => scatter(generator(seed).uniform, centre, 1500, count);
const area = [48.19, 16.385, 48.21, 16.415];
const macro = { name: "macro", powerDbm: 40, pathLoss: dualSlope };
const withSites = (points, keys = {}) => ({
  noiseDbm: -72,
  tiers: [{ ...macro, ...keys, sites: { points } }],
});
const masts = some(4, 1);
const covered = async (added) =>
  (await coverage(withSites([...masts, ...added]), { area, thresholdDb: 0 })).rows[0].coverage;
const placesOf = ({ rows }) => rows.map(({ lat, lon }) => ({ lat, lon }));

test("two sites are those of an exhaustive search, with the coverage of each step", async () => {
  const candidates = some(7, 2);
  let best = 0;
  for (const [i, first] of candidates.entries())
    for (const second of candidates.slice(0, i))
      best = Math.max(best, await covered([first, second]));
  const result = await place(withSites(masts), { count: 2, candidates, area });
  const [first, second] = result.rows;
  expect(second.coverage).toBeCloseTo(best, 6);
  expect(first.coverage).toBeCloseTo(await covered(placesOf(result).slice(0, 1)), 6);
  expect(result.before).toBeCloseTo(await covered([]), 6);
  expect(result.before + first.gain + second.gain).toBeCloseTo(second.coverage, 12);
});

test("two sites share a gap whose middle the first alone would take", async () => {
  const strip = { area: [48.199, 16.38, 48.201, 16.42] };
  const ends = withSites([16.38, 16.42].map((lon) => ({ lat: 48.2, lon })));
  const [one] = (await place(ends, strip)).rows;
  expect(one.lon).toBeCloseTo(16.4, 2);
  const lons = (await place(ends, { ...strip, count: 2 })).rows.map(({ lon }) => lon).sort();
  expect(lons[0] + lons[1]).toBeCloseTo(32.8, 2);
  expect(lons[1] - lons[0]).toBeGreaterThan(0.01);
});

test("among too many pairs to try, the search still finds the best", async () => {
  const candidates = some(50, 3);
  const east = 111_320 * Math.cos((centre.lat * Math.PI) / 180);
  const users = Array.from({ length: 900 }, (_, i) => ({
    lat: 48.19 + (0.02 * ((i % 30) + 0.5)) / 30,
    lon: 16.385 + (0.03 * (Math.floor(i / 30) + 0.5)) / 30,
  }));
  const snrsOf = ({ lat, lon }) =>
    users.map((user) => {
      const metres = Math.hypot(111_200 * (user.lat - lat), east * (user.lon - lon));
      return 10 ** ((40 + 72 - lossOf(dualSlope, metres)) / 10);
    });
  const [old, added] = [masts, candidates].map((list) => list.map(snrsOf));
  const sumWith = (pair) =>
    users.reduce((sum, _, u) => {
      const snrs = [...old, ...pair].map((own) => own[u]);
      const best = Math.max(...snrs);
      return sum + snrs.reduce((chance, snr) => chance / (1 + snr / best), 2 * Math.exp(-1 / best));
    }, 0);
  const sums = added.flatMap((first, i) =>
    added.slice(0, i).map((second) => sumWith([first, second])),
  );
  const result = await place(withSites(masts), { count: 2, candidates, area });
  expect(result.notes.join()).toContain("greedily");
  expect(sumWith(result.rows.map(snrsOf))).toBeCloseTo(Math.max(...sums), 3);
});

test("a candidate outside the sites' box leaves the area as it was, and keeps its name", async () => {
  const file = join(folder, "roofs.csv");
  writeFileSync(file, "name,lat,lon\nFar roof,48.3,16.4\n");
  const result = await place(withSites(masts), { candidates: file });
  expect(result.area).toEqual((await coverage(withSites(masts))).area);
  expect(result.rows).toMatchObject([{ candidate: "Far roof", lat: 48.3, lon: 16.4 }]);
  expect(result.warnings).toEqual([
    expect.stringContaining("adds no coverage"),
    expect.stringMatching(/outside the area.*--area 48\.\d+,/),
  ]);
});

test("a tier without stations gets its first, beside sectors and shadowing", async () => {
  const { tiers, noiseDbm } = withSites(masts, { antenna: { kind: "parabolic" }, shadowingDb: 4 });
  const small = { ...macro, name: "small", densityPerKm2: 0 };
  const candidates = [{ lat: 48.3, lon: 16.4 }, centre, { lat: 48.1, lon: 16.4 }];
  const options = { tier: "small", candidates, area, trials: 2e4 };
  const { rows } = await place({ noiseDbm, tiers: [...tiers, small] }, options);
  expect(rows).toMatchObject([{ ...centre, method: "simulate" }]);
  expect(rows[0].gain).toBeGreaterThan(6 * rows[0].standardError);
  const far = { ...options, candidates: candidates.slice(0, 1), trials: 2e3 };
  expect((await place({ noiseDbm, tiers: [...tiers, small] }, far)).warnings).toEqual([
    expect.stringContaining("within the simulation's noise"),
  ]);
});

test("coverage warns when an added site widens the default area, and gives the old one", async () => {
  const added = { ...macro, name: "new", sites: { points: [{ lat: 48.25, lon: 16.4 }] } };
  const scenario = { tiers: [...withSites(masts).tiers, added] };
  const [warning] = (await coverage(scenario)).warnings;
  expect(warning).toMatch(/"new" widen the default area/);
  const fixed = await coverage(scenario, { area: warning.match(/--area (\S+)\.$/)[1] });
  expect(fixed.warnings).toEqual([]);
  expect(fixed.area.north).toBeCloseTo((await coverage(withSites(masts))).area.north, 4);
});

test.each([
  [{ tiers: [{ ...macro, densityPerKm2: 1 }] }, {}, "needs a tier with sites"],
  [withSites(masts), { tier: "makro" }, 'Did you mean "macro"'],
  [
    withSites(masts),
    { count: 2, candidates: [masts[0], centre, centre] },
    "only 1 of the candidates",
  ],
  [withSites(masts), { candidates: [{ lat: 16.4, lon: 48.2 }] }, "250 km"],
  [withSites(masts), { candidates: [{ lat: 99, lon: 0 }] }, "--candidates[0].lat is 99"],
])("bad input %# is refused", async (scenario, options, message) => {
  const error = await place(scenario, options).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toContain(message);
});
