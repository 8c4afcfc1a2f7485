// Real sites among Poisson tiers, against a plain simulation that draws every station of a disc.
import { expect, test } from "vitest";
import { association, coverage } from "../../src/index.js";
import { generator } from "../data/helpers.js";
import { dualSlope, link, planeM, server, travel } from "./reference.js";

const at = { lat: 59.3, lon: 18.1 };
const RADIUS_M = 2000;
const TRIALS = 3000;
const thresholdDb = [-5, 5];

const polar = (bearing, metres) => [metres * Math.sin(bearing), metres * Math.cos(bearing)];

function poissonDisc(uniform, densityPerKm2, radiusM) {
  const points = [];
  const step = () => -Math.log(uniform()) / (Math.PI * densityPerKm2 * 1e-6);
  for (let u = step(); u < radiusM ** 2; u += step())
    points.push(polar(2 * Math.PI * uniform(), Math.sqrt(u)));
  return points;
}

/** The mean power from beyond the disc, where no site makes a hole. */
function beyond(tier) {
  const exponent = tier.pathLoss.exponents.at(-1);
  const ring = 2 * Math.PI * tier.densityPerKm2 * 1e-6 * RADIUS_M ** 2;
  return (ring * link(tier, RADIUS_M).power) / (exponent - 2);
}

const fixed = poissonDisc(generator(5).uniform, 3, 1600);
const points = fixed.map(([x, y]) =>
  travel(at, (Math.atan2(x, y) * 180) / Math.PI, Math.hypot(x, y)),
);
const nearestM = Math.hypot(...fixed[0]);
const real = { name: "real", sites: { points }, powerDbm: 36, pathLoss: dualSlope };
const random = { name: "random", densityPerKm2: 15, powerDbm: 33, biasDb: 4, pathLoss: dualSlope };
const muted = (tier, by, radiusM, forceAssociation = true) => ({
  ...tier,
  mutedNear: { tier: by, radiusM, forceAssociation },
});

test.each([
  ["side by side", [real, random]],
  ["muted near the sites", [real, muted(random, "real", 0.9 * nearestM)]],
  ["with the user in a hole", [real, muted(random, "real", 1.1 * nearestM)]],
  ["with the user in a hole, and free", [real, muted(random, "real", 1.1 * nearestM, false)]],
  ["muting the sites", [{ ...random, powerDbm: 20 }, muted(real, "random", 100)]],
])("Poisson stations %s", async (_, tiers) => {
  expect(1.1 * nearestM).toBeLessThan(RADIUS_M - 1600);
  const { uniform } = generator(6);
  const far = beyond(tiers.find((tier) => !tier.sites));
  const plain = { tiers, noiseDbm: 10 * Math.log10(1e-10 + far) };
  const samples = Array.from({ length: TRIALS }, () => {
    const stations = tiers.map(({ sites, densityPerKm2 }) =>
      sites ? fixed : poissonDisc(uniform, densityPerKm2, RADIUS_M),
    );
    const served = server(plain, stations, planeM, thresholdDb)([0, 0]);
    return [...served.coverage, 1 - served.tier, served.tier];
  });

  const scenario = { tiers, noiseDbm: -100 };
  const rows = [
    ...(await coverage(scenario, { at, thresholdDb, trials: 1e5 })).rows,
    ...(await association(scenario, { at, trials: 1e5 })).rows,
  ];
  expect(rows).toHaveLength(4);
  for (const [i, row] of rows.entries()) {
    const mean = samples.reduce((sum, sample) => sum + sample[i], 0) / TRIALS;
    const variance = samples.reduce((sum, sample) => sum + (sample[i] - mean) ** 2, 0) / TRIALS;
    const error = Math.hypot(Math.sqrt(variance / TRIALS), row.standardError);
    expect(Math.abs((row.coverage ?? row.share) - mean)).toBeLessThanOrEqual(4 * error);
  }
});

test("the analysis refuses a mix by name, and takes a Poisson tier without stations", async () => {
  const scenario = { tiers: [real, random] };
  await expect(coverage(scenario, { method: "analytic" })).rejects.toThrow(
    "sites together with random tiers",
  );
  const { rows } = await coverage(scenario, { at, set: { "random.densityPerKm2": 0 } });
  expect(rows).toEqual((await coverage({ tiers: [real] }, { at })).rows);
});
