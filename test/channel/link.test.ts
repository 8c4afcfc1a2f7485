// Single links of the kernel's channel, against the formulas and against other people's values.
import { existsSync, readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { loadProbes } from "../../bench/probes.js";
import { encode, fieldsOf } from "../../src/kernel/encode.js";
import { buildNetwork } from "../../src/plan/network.js";
import { validateScenario } from "../../src/scenario/validate.js";
import { between } from "../model/networks.js";
import { chanceOfSight, gainDbi, lossDb } from "./formulas.js";

const { call, array } = await loadProbes();
const out = array(Float32Array, 16);
const DB = 10 * Math.log10(2);

/** What the kernel makes of a station at 0 dBm, with its user x east and y north of it. */
function probe(tier, { r, x = r, y = 0, b, u, f = 2, isClear = false }) {
  const layout = { kind: "hexagonal", interSiteDistanceM: 500, siteCount: 19 };
  const tiers = [{ name: "a", layout, powerDbm: 0, mastHeightM: b, ...tier }];
  const { job } = buildNetwork(validateScenario({ frequencyGhz: f, users: { heightM: u }, tiers }));
  let encoded;
  encode(fieldsOf(job), (length) => (encoded = array(Float64Array, length)));
  call.link(encoded.byteOffset, -x, -y, Number(isClear), out.byteOffset);
  return { chance: out[0], sigmaDb: DB * out[1], powersDbm: [...out.slice(2)].map((v) => DB * v) };
}

const check = (arbitraries, predicate) =>
  fc.assert(fc.property(...arbitraries, predicate), { seed: 1, numRuns: 300 });

const anyLink = fc.record({
  r: between(0, 4.3).map((power) => 10 ** power),
  b: between(3, 150),
  u: between(1.1, 22.5),
  f: between(-0.8, 2).map((power) => 10 ** power),
  isClear: fc.boolean(),
});
const FLAT = { referenceLossDb: 0, exponents: [0] };

describe("a link", () => {
  it("has each standard model's loss", () => {
    const models = fc.constantFrom(
      ...["uma", "umi", "rma", "inh", "hata", "cost231", "free-space"].map((model) => ({ model })),
      { model: "rma", buildingHeightM: 40, streetWidthM: 7 },
      { model: "hata", area: "suburban", largeCity: true },
      { model: "hata", area: "open" },
      { model: "cost231", largeCity: true },
    );
    check([models, anyLink], (pathLoss, link) => {
      expect(-probe({ pathLoss }, link).powersDbm[0]).toBeCloseTo(lossDb(pathLoss, link), 3);
    });
  });

  it("is in sight with the chance that each law gives", () => {
    const laws = fc.constantFrom(
      ...["exponential", "gaussian", "linear"].map((kind) => ({ kind, rangeM: 141.4 })),
      { kind: "ball", rangeM: 200.5, share: 0.11 },
      { kind: "elevation", a: 9.61, b: 0.16 },
      { kind: "uma" },
      { kind: "umi" },
    );
    check([laws, anyLink], (probability, link) => {
      fc.pre(link.b > link.u);
      const { chance } = probe(
        { pathLoss: FLAT, lineOfSight: { probability, pathLoss: FLAT } },
        link,
      );
      expect(Math.abs(chance - chanceOfSight(probability, link))).toBeLessThan(1e-5);
    });
  });

  it("has each sector's gain", () => {
    const antennas = fc.constantFrom(
      { kind: "parabolic" },
      { kind: "parabolic", sectors: 6, beamwidthDeg: 33, verticalBeamwidthDeg: 7, downtiltDeg: 4 },
      { kind: "column" },
      { kind: "column", elements: 4, spacingWavelengths: 0.8, downtiltDeg: -3, sectors: 1 },
    );
    const offset = between(-400, 400);
    check(
      [antennas, between(0, 360), offset, offset, between(2, 60)],
      (antenna, azimuthDeg, x, y, b) => {
        const { powersDbm } = probe(
          { pathLoss: FLAT, antenna: { ...antenna, azimuthDeg } },
          { x, y, b, u: 1.5 },
        );
        const { sectors = 3 } = antenna;
        for (let s = 0; s < sectors; s++) {
          const expected = gainDbi(antenna, azimuthDeg + (360 * s) / sectors, {
            x,
            y,
            rise: b - 1.5,
          });
          // As amplitudes, since the column's nulls have no bottom in dB.
          expect(10 ** (powersDbm[s] / 20)).toBeCloseTo(10 ** (expected / 20), 3);
        }
      },
    );
  });

  it("adds a pattern file's two cuts", () => {
    const horizontalDb = Array.from({ length: 360 }, (_, i) => i / 10);
    const verticalDb = Array.from({ length: 360 }, (_, i) => i / 20);
    const antenna = {
      kind: "file",
      horizontalDb,
      verticalDb,
      gainDbi: 17,
      azimuthDeg: 0,
      downtiltDeg: 4.5,
    };
    const { powersDbm } = probe({ pathLoss: FLAT, antenna }, { x: 100, y: 0, b: 101.5, u: 1.5 });
    expect(powersDbm[0]).toBeCloseTo(17 - 9 - (45 - 4.5) / 20, 3);
    expect(powersDbm[1]).toBeCloseTo(17 - 33 - (45 - 4.5) / 20, 3);
  });

  it.each([
    ["uma", 100, 4, 6],
    ["umi", 100, 4, 7.82],
    ["rma", 100, 4, 8],
    ["rma", 9000, 6, 8],
    ["inh", 20, 3, 8.03],
  ])("has the shadowing of %s at %d m, unless the tier has its own", (model, r, ...sigmas) => {
    for (const [i, isClear] of [true, false].entries()) {
      const link = { r, b: 25, u: 1.5, isClear };
      expect(probe({ pathLoss: { model } }, link).sigmaDb).toBeCloseTo(sigmas[i], 4);
      expect(probe({ pathLoss: { model }, shadowingDb: 2 }, link).sigmaDb).toBeCloseTo(2, 4);
    }
  });
});

const FILE = new URL("../../../shared/data/path-loss.json", import.meta.url);

// What the tests of ns-3 expect and what CRRM computes, which are not part of the project.
for (const { name, tolerance, vectors } of existsSync(FILE)
  ? JSON.parse(readFileSync(FILE, "utf8")).sets
  : []) {
  it(`meets the outside values ${name}`, () => {
    for (const { model = "", area, large_city: largeCity, ...given } of vectors) {
      const f = given.f_ghz ?? (given.f_mhz ?? 2000) / 1000;
      const r = given.d2d_m ?? given.d3d_m ?? 1000 * given.d_km;
      const u = given.h_ut_m ?? 1.5;
      const link = { r, f, u, b: given.h_bs_m ?? (model ? 25 : u), isClear: given.los };
      const [kind, office] = model.toLowerCase().split("-");
      let pathLoss = kind ? { model: kind, office } : { model: "free-space" };
      if (area)
        pathLoss = f > 1.5 ? { model: "cost231", largeCity } : { model: "hata", area, largeCity };
      const { chance, powersDbm } = probe({ pathLoss }, link);
      const gap = "p_los" in given ? chance - given.p_los : powersDbm[0] + given.loss_db;
      expect(Math.abs(gap), JSON.stringify({ model, area, ...given })).toBeLessThan(tolerance);
    }
  });
}
