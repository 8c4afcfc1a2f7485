import { describe, expect, it } from "vitest";
import { coverage, InputError, percentiles } from "../../src/index.js";
import { classic, pathLoss } from "../model/networks.js";

const sight = (probability, exponent) => ({
  lineOfSight: { probability, pathLoss: pathLoss([exponent]) },
});
const elevation = { kind: "elevation", a: 10, b: 0.1 };
const uma = { pathLoss: { model: "uma" } };
const grid = { densityPerKm2: undefined, layout: { kind: "hexagonal", interSiteDistanceM: 500 } };
const few = { method: "simulate", trials: 256, threads: 1 };

describe("bad input is refused by key, with the fix", () => {
  it.each([
    [sight(elevation, 2), {}, /lineOfSight.pathLoss.exponents.*above 2.*in sight.*never reaches 0/],
    [sight({ kind: "umi" }, 1), {}, /lineOfSight.pathLoss.exponents.*above 1.*1\/distance/],
    [
      { ...sight({ kind: "umi" }, 3), pathLoss: pathLoss([2]) },
      {},
      /\.pathLoss.exponents.*blocked/,
    ],
    [{ lineOfSight: { probability: elevation } }, {}, /lineOfSight.pathLoss.* is missing/],
    [sight({ kind: "ball" }, 2), {}, /probability.rangeM.* is missing.*kind ball needs it/],
    [{ fading: { kind: "nakagami", m: 0.4 } }, {}, /fading.m.* is 0.4.*from 0.5/],
    [{ fading: { kind: "rician", m: 2 } }, {}, /fading.m.*for kind nakagami, not kind rician/],
    [{ beam: { mainLobeDb: 0, sideLobeDb: 3, widthDeg: 30 } }, {}, /beam.sideLobeDb.*main lobe/],
    [{ band: "hihg" }, { bands: [{ name: "high" }] }, /band.*"hihg".*high/],
    [{ anisotropy: { directions: 4, exponentSpread: 2 } }, {}, /exponentSpread.*below 2/],
    [uma, {}, /pathLoss.model.*frequencyGhz/],
    [{ pathLoss: { model: "free-space" } }, { frequencyGhz: 2 }, /pathLoss.model.*infinite/],
    [{ pathLoss: { model: "uma", exponents: [4] } }, { frequencyGhz: 2 }, /exponents.*power law/],
    [{ heightM: 10, mastHeightM: 12 }, {}, /mastHeightM.*heightM.*Remove one/],
    [{}, { noiseDbm: -90, noiseFigureDb: 9, bandwidthHz: 1e6 }, /noiseFigureDb.*Remove one/],
    [{}, { noiseFigureDb: 9 }, /noiseFigureDb.*bandwidthHz/],
    [{ ...grid, densityPerKm2: 5 }, {}, /densityPerKm2.*interSiteDistanceM/],
    [{}, { users: { indoor: { share: 0.5 } } }, /users.indoor.*frequencyGhz/],
    [{}, { users: { minDistanceM: 35 } }, /users.minDistanceM.*siteCount 19/],
    [{ antenna: { kind: "file" } }, {}, /antenna.file.* is missing/],
    [{}, { uplink: { targetDbm: -80, compensation: 1.5 } }, /uplink.compensation.*0 to 1/],
    [{ sleepsWhenEmpty: true }, {}, /sleepsWhenEmpty.*users.densityPerKm2/],
    [{}, { association: "load-aware" }, /association.*users.densityPerKm2/],
    [{}, { blanking: { tier: "b", share: 0.3 } }, /blanking.tier.*no tier/],
    [{}, { reuse: 3, fractionalReuse: { edgeBelowDb: 0, edgeReuse: 3 } }, /reuse.*fractionalReuse/],
  ])("case %#", async (tier, top, message) => {
    const error = await coverage(classic(tier, top)).catch((error) => error);
    expect(error).toBeInstanceOf(InputError);
    expect(error.message).toMatch(message);
  });

  it.each([
    [{ atLeast: 2 }, /--at-least.*association=max-sinr/],
    [{ by: "edge" }, /--by edge.*fractionalReuse or blanking/],
    [{ by: "state" }, /--by state.*lineOfSight/],
    [{ link: "uplink" }, /uplink: \{ targetDbm/],
  ])("for the options %o", (options, message) =>
    expect(coverage(classic(), options)).rejects.toThrow(message),
  );
});

describe("two ways to say a thing give the same digits", () => {
  const digits = async (scenario) =>
    (await coverage(scenario, few)).rows.map((row) => row.coverage);
  it.each([
    [
      classic({}, { noiseFigureDb: 9, bandwidthHz: 2e7, reuse: 2 }),
      classic({}, { noiseDbm: -95, reuse: 2 }),
    ],
    [classic({ mastHeightM: 30 }, { users: { heightM: 2 } }), classic({ heightM: 28 })],
    [classic(grid), classic({ densityPerKm2: 8 / Math.sqrt(3), layout: { kind: "hexagonal" } })],
    [
      classic({ band: "a" }, { bands: [{ name: "a", noiseDbm: -90 }] }),
      classic({}, { noiseDbm: -90 }),
    ],
    [classic(uma, { frequencyGhz: 2 }), classic({ ...uma, mastHeightM: 25 }, { frequencyGhz: 2 })],
  ])("case %#", async (first, second) => {
    const expected = (await digits(second)).map((value) => expect.closeTo(value, 6));
    expect(await digits(first)).toEqual(expected);
  });
});

it.each([
  [{ ...uma, mastHeightM: 60 }, 2, /mast of 60 m.*uma holds from 20 to 30 m/],
  [{ pathLoss: { model: "hata" }, densityPerKm2: 0.05 }, 3.5, /frequency of 3.5 GHz/],
  [{ pathLoss: { model: "cost231" } }, 1.8, /typical distance of 158 m/],
])("a model outside its range gets a warning, case %#", async (tier, frequencyGhz, warning) => {
  const { warnings } = await percentiles(classic(tier, { frequencyGhz }), { ...few, percent: 50 });
  expect(warnings).toEqual([expect.stringMatching(warning)]);
});
