// The whole-network simulator with every layout and channel, against one that draws every link.
import { describe, expect, it } from "vitest";
import { association, coverage, rate } from "../../src/index.js";
import { expectWithinErrors, zScores } from "../model/agree.js";
import { pathLoss } from "../model/networks.js";
import { simulateWholeNetworks, siteAt } from "./whole-network.js";

const sight = { probability: { kind: "exponential", rangeM: 60 }, pathLoss: pathLoss([3]) };
const beam = { mainLobeDb: 8, sideLobeDb: -4, widthDeg: 100 };
const macro = { name: "macro", densityPerKm2: 8, powerDbm: 50, pathLoss: pathLoss([3, 6], 150) };
const small = { name: "small", densityPerKm2: 16, powerDbm: 40, pathLoss: pathLoss([3, 6], 80) };
const sleeping = { ...small, sleepsWhenEmpty: true };
const sectors = { mastHeightM: 30, antenna: { kind: "parabolic", downtiltDeg: 8 } };
const aimed = { ...sectors, antenna: { ...sectors.antenna, azimuthDeg: 20 } };
const uplink = { targetDbm: -70, compensation: 0.7, maxPowerDbm: 12, noiseDbm: -115 };
const decoupled = { ...uplink, association: "decoupled" };
const users = { densityPerKm2: 40 };

const torus = { widthM: 1300, networks: 50 };
/** Four by four sites of the macro tier's grid. */
const spacing = Math.sqrt(2e6 / (Math.sqrt(3) * macro.densityPerKm2));
const grid = { widthM: 4 * spacing, heightM: 2 * Math.sqrt(3) * spacing, networks: 40 };
const box = { widthM: 600, heightM: 400, isBox: true, networks: 400 };
const real = (...points) => ({ ...macro, densityPerKm2: undefined, sites: { points } });
const masts = real(siteAt(100, 100), siteAt(450, 80), siteAt(300, 350), siteAt(580, 300));
const cells = real(
  siteAt(100, 100, { azimuthDeg: 30, powerDbm: 40 }),
  siteAt(100, 100, { azimuthDeg: 120, mastHeightM: 15 }),
  siteAt(500, 300, { azimuthDeg: 250, powerDbm: 56 }),
  siteAt(400, 20, { azimuthDeg: 330 }),
);
/** Few enough users to try every assignment. */
const tiny = {
  association: "load-aware",
  users: { densityPerKm2: 16 },
  tiers: [
    { ...real(siteAt(200, 200)), shadowingDb: 4 },
    { ...real(siteAt(350, 120), siteAt(450, 330)), name: "small", powerDbm: 35 },
  ],
};

const UPLINKS = {
  "shadowing and sight, decoupled": [
    torus,
    {
      uplink: decoupled,
      tiers: [
        { ...macro, shadowingDb: 6 },
        { ...small, lineOfSight: { ...sight, fading: { kind: "nakagami", m: 3 } } },
      ],
    },
  ],
  "beams, reuse, activity and bias": [
    torus,
    {
      reuse: 2,
      users: { ...users, beam },
      tiers: [
        { ...macro, activity: 0.4, fading: { kind: "none" }, thresholdOffsetDb: 5 },
        { ...small, beam, biasDb: 6, fading: { kind: "rician", kFactorDb: 5 } },
      ],
    },
  ],
  "a grid of sectors that mutes small cells": [
    grid,
    {
      uplink: decoupled,
      tiers: [
        { ...macro, ...aimed, layout: { kind: "hexagonal" } },
        { ...small, biasDb: 10, mutedNear: { tier: "macro", radiusM: 90 } },
      ],
    },
  ],
  "a hard core, and users who gather": [
    torus,
    {
      users: { ...users, cluster: { tier: "small", share: 0.6, spreadM: 40 } },
      tiers: [{ ...macro, layout: { kind: "hard-core", minDistanceM: 150 } }, small],
    },
  ],
  "the nearest station, on two bands": [
    torus,
    {
      association: "nearest",
      bands: [{ name: "low" }],
      tiers: [
        { ...macro, band: "low", shadowingDb: 4 },
        { ...small, heightM: 20 },
      ],
    },
  ],
  "real cells of two tiers": [
    box,
    {
      uplink: decoupled,
      tiers: [
        { ...cells, ...sectors },
        { ...masts, name: "small", powerDbm: 35 },
      ],
    },
  ],
  "real masts under UMa, with indoor users": [
    box,
    {
      frequencyGhz: 3.5,
      users: { ...users, indoor: { share: 0.7, highLossShare: 0.4, floors: true } },
      tiers: [{ ...masts, ...aimed, pathLoss: { model: "uma" } }],
    },
  ],
  "load-aware association, by exhaustive search": [{ ...box, networks: 1000 }, tiny],
};

const DOWNLINKS = {
  "sleeping sectors and small cells, shadowed": [
    torus,
    {
      tiers: [
        { ...macro, ...sectors, sleepsWhenEmpty: true },
        { ...sleeping, shadowingDb: 6, lineOfSight: sight, beam },
      ],
    },
  ],
  "real cells that sleep": [box, { tiers: [{ ...cells, ...sectors, sleepsWhenEmpty: true }] }],
  "blanking with shadowing": [
    torus,
    {
      blanking: { tier: "macro", share: 0.3 },
      tiers: [
        { ...macro, shadowingDb: 6 },
        { ...small, biasDb: 12 },
      ],
    },
  ],
  "fractional reuse with sleeping": [
    torus,
    { fractionalReuse: { edgeBelowDb: 6, edgeReuse: 3 }, tiers: [macro, sleeping] },
  ],
  "load-aware association, by exhaustive search": [{ ...box, networks: 1000 }, tiny],
};

describe.each([
  ["uplink", UPLINKS],
  ["downlink", DOWNLINKS],
])("the %s agrees with a simulation of every link", (link, cases) => {
  it.each(Object.keys(cases))("under %s", async (name) => {
    const [size, own] = cases[name];
    const scenario = { noiseDbm: -80, bandwidthHz: 1e7, users, uplink, ...own };
    const meanOf = simulateWholeNetworks(scenario, link, size);
    const corner = siteAt(size.widthM, size.heightM);
    const area = size.isBox && [0, 0, corner.lat, corner.lon];
    const options = { method: "simulate", trials: 5000, threads: 1, link, area };
    const scores = [];
    const compare = (rows, key, errorKey, of) => {
      const known = rows.map((row) => meanOf((user) => of(user, row)));
      const [values, errors] = ["value", "error"].map((part) => known.map((one) => one[part]));
      scores.push(...zScores(rows, key, values, errors, errorKey));
    };

    const curve = await coverage(scenario, { ...options, thresholdDb: [-5, 3, 12] });
    compare(
      curve.rows,
      "coverage",
      "standardError",
      ({ sinr, server }, { thresholdDb }) =>
        10 * Math.log10(sinr) > thresholdDb + (server.tier.thresholdOffsetDb ?? 0),
    );
    const rates = await rate(scenario, { ...options, rateBps: [2e6, 1e7] });
    compare(rates.rows, "share", "shareStandardError", (user, row) => user.rateBps > row.rateBps);
    const [first] = (await association(scenario, options)).rows;
    compare([first], "share", "standardError", ({ server }) => server.tier.name === first.tier);
    if (link === "uplink" && scenario.uplink === decoupled)
      compare([first], "decoupledShare", "decoupledShareStandardError", (user) => user.decoupled);
    if (link === "uplink") {
      const { value, error } = meanOf(({ sentDbm }) => 10 ** (sentDbm / 10));
      const known = [[10 * Math.log10(value)], [(10 * error) / value / Math.LN10]];
      const key = "meanTransmitPowerDbm";
      scores.push(...zScores([first], key, ...known, `${key}StandardError`));
    }
    expect(curve.warnings).toEqual([]);
    expectWithinErrors(scores);
  });
});
