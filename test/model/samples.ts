// Small calls that between them reach every engine, as [function, scenario, options].
import { readFileSync } from "node:fs";
import { parse } from "yaml";
import { coverage, distance, map, percentiles, place } from "../../src/index.js";
import { predict, rate, reliability } from "../../src/index.js";
import { muted, thesis } from "./networks.js";

const points = [0, 1, 2, 3, 4].map((i) => ({ lat: 47 + 0.004 * (i % 3), lon: 8 + 0.005 * i }));
const sites = { densityPerKm2: undefined, sites: { points } };
const real = { noiseDbm: -104, tiers: [thesis({ macro: sites }).tiers[0]] };
const shadowed = thesis({ macro: { shadowingDb: 8 }, small: { shadowingDb: 4, heightM: 5 } });
const cluster = { tier: "small", share: 0.5, spreadM: 20 };

const example = (name) => parse(readFileSync(`examples/${name}.yaml`, "utf8"));
const [mmwave, uma, crowded] = ["mmwave", "3gpp-uma", "thesis-uplink"].map(example);
const antenna = { kind: "parabolic", downtiltDeg: 6 };
const cells = points.map((point, i) => ({ ...point, id: `c${i}`, azimuthDeg: 70 * i }));
const tier = { name: "macro", powerDbm: 46, mastHeightM: 25, pathLoss: { model: "uma" }, antenna };
const masts = { frequencyGhz: 3.5, noiseDbm: -95, tiers: [{ ...tier, sites: { points: cells } }] };
const drive = new TextEncoder().encode("lat,lon\n47.001,8.002\n47.006,8.013\n");
const banded = thesis({
  noiseDbm: undefined,
  bands: ["low", "high"].map((name) => ({ name, noiseDbm: -100 })),
  macro: { band: "low", anisotropy: { directions: 8, exponentSpread: 0.2 } },
  small: { band: "high", thresholdOffsetDb: -3, fading: { kind: "rician", kFactorDb: 5 } },
});
const edged = thesis({ fractionalReuse: { edgeBelowDb: 0, edgeReuse: 3 } });
const blanked = thesis({ blanking: { tier: "macro", share: 0.3 }, small: { biasDb: 10 } });
const sleeping = { set: "small.sleepsWhenEmpty=true" };

const curve = { thresholdDb: [0, 10] };
const drawn = { method: "simulate", trials: 2048, seed: 7 };
const averaged = { ...curve, ...drawn };
const inJs = { backend: "js", method: "both" };
const counted = { ...averaged, estimator: "count" };

export const SAMPLES = {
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
  twin: {
    plain: [coverage, thesis({ reuse: 2 }), { ...averaged, ...inJs }],
    muted: [coverage, muted(), { ...counted, ...inJs }],
  },
  levels: {
    mmwave: [coverage, mmwave, { ...curve, by: "state" }],
    banded: [coverage, banded, curve],
    edged: [coverage, edged, { ...curve, by: "edge" }],
    blanked: [rate, blanked, {}],
    power: [percentiles, shadowed, { of: "power", percent: 50 }],
  },
  channels: {
    mmwave: [coverage, mmwave, averaged],
    counted: [coverage, mmwave, counted],
    banded: [coverage, banded, averaged],
    edged: [coverage, edged, averaged],
    edgeReliability: [reliability, edged, { ...drawn, reliability: 0.5 }],
    nearest: [coverage, { ...mmwave, association: "nearest" }, averaged],
    atLeast: [coverage, thesis({ association: "max-sinr" }), { ...drawn, atLeast: 2 }],
  },
  users: {
    uplink: [coverage, crowded, { ...averaged, link: "uplink", method: "both" }],
    uncapped: [coverage, crowded, { ...averaged, link: "uplink", set: "uplink.maxPowerDbm=null" }],
    sleeping: [coverage, crowded, { ...averaged, ...sleeping, method: "both" }],
    loadAware: [coverage, { ...crowded, association: "load-aware" }, averaged],
  },
  masts: {
    uma: [percentiles, uma, { ...drawn, percent: [5, 50] }],
    cells: [coverage, masts, averaged],
    map: [map, masts, { pixels: 4, layer: "power" }],
    predict: [(scenario, options) => predict(scenario, drive, options), masts, {}],
    place: [place, real, { tier: "macro", candidates: [{ lat: 47.002, lon: 8.007 }] }],
  },
};
