// Frozen digits for each engine, so that a change of structure cannot change a number unseen.
// After a deliberate change of method, `npx vitest run digits -u` writes them anew.
import { describe, expect, it } from "vitest";
import { coverage, distance, map, rate, reliability } from "../../src/index.js";
import { muted, thesis } from "./networks.js";

const points = [0, 1, 2, 3, 4].map((i) => ({ lat: 47 + 0.004 * (i % 3), lon: 8 + 0.005 * i }));
const sites = { densityPerKm2: undefined, sites: { points } };
const real = { noiseDbm: -104, tiers: [thesis({ macro: sites }).tiers[0]] };
const shadowed = thesis({ macro: { shadowingDb: 8 }, small: { shadowingDb: 4, heightM: 5 } });
const cluster = { tier: "small", share: 0.5, spreadM: 20 };

const curve = { thresholdDb: [0, 10] };
const drawn = { method: "simulate", trials: 2048, seed: 7 };
const averaged = { ...curve, ...drawn };
const counted = { ...averaged, estimator: "count" };

const ENGINES = {
  series: {
    plain: [coverage, thesis({ reuse: 2 }), { ...curve, by: "region" }],
    distance: [distance, thesis(), { distanceM: [50, 200] }],
    shadowed: [coverage, shadowed, curve],
    maxSinr: [coverage, thesis({ association: "max-sinr" }), curve],
    reliability: [reliability, thesis(), { reliability: 0.5 }],
  },
  holes: {
    nearestHole: [coverage, muted(), curve],
    thesis: [coverage, muted(), { ...curve, approximation: "thesis" }],
  },
  places: {
    area: [coverage, real, curve],
    map: [map, muted(), { pixels: 4, layer: "sinr" }],
  },
  conditional: {
    plain: [coverage, thesis({ reuse: 2 }), { ...averaged, by: "slope" }],
    muted: [coverage, muted(), averaged],
    cluster: [coverage, thesis({ users: { cluster } }), averaged],
    hexagonal: [coverage, thesis({ macro: { layout: { kind: "hexagonal" } } }), averaged],
    sites: [coverage, thesis({ macro: sites }), averaged],
  },
  shadowed: {
    averaged: [coverage, shadowed, averaged],
    maxSinr: [coverage, thesis({ association: "max-sinr" }), averaged],
  },
  spatial: {
    plain: [coverage, thesis({ reuse: 2 }), counted],
    muted: [coverage, muted(), counted],
    hardCore: [
      coverage,
      thesis({ macro: { layout: { kind: "hard-core", minDistanceM: 350 } } }),
      counted,
    ],
    shadowed: [coverage, shadowed, counted],
    maxSinr: [coverage, thesis({ association: "max-sinr" }), counted],
    reliability: [reliability, muted(), { ...drawn, reliability: 0.5 }],
    distance: [distance, muted(), { ...drawn, distanceM: [50, 200] }],
    rate: [rate, thesis({ bandwidthHz: 2e7, users: { densityPerKm2: 200 } }), drawn],
  },
};

const MAIN = ["coverage", "share", "cdf", "spectralEfficiency", "medianRateBps"];
const digits = (value) => value?.toPrecision(9);

describe("frozen digits", () => {
  it.each(Object.keys(ENGINES))("of %s", async (engine) => {
    let text = "";
    for (const [name, [command, scenario, options]] of Object.entries(ENGINES[engine])) {
      const { rows, raster } = await command(scenario, { ...options, threads: 1 });
      const values = raster?.values ?? rows.flatMap((row) => MAIN.flatMap((key) => row[key] ?? []));
      text += `${name}: ${values.map(digits).join(" ")}\n`;
    }
    await expect(text).toMatchFileSnapshot(`../fixtures/digits/${engine}.txt`);
  });
});
