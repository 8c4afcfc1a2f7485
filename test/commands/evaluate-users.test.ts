import fc from "fast-check";
import { expect, test } from "vitest";
import { evaluateUsers, InputError } from "../../src/index.js";
import { generator } from "../data/helpers.js";
import { dualSlope, planeM, server } from "../real/reference.js";

const square = (random, count, sideM, origin = 0) =>
  Array.from({ length: count }, () => [origin + sideM * random(), origin + sideM * random()]);

const placed = (scenario, stations) => ({
  ...scenario,
  tiers: scenario.tiers.map((tier, k) => ({
    ...tier,
    positionsM: Float64Array.from(stations[k].flat()),
  })),
});

/** Compares about 200 of the users with the reference. */
async function compare(scenario, stations, users, thresholdDb = [-10, 0, 15]) {
  const got = await evaluateUsers(placed(scenario, stations), users.flat(), {
    thresholdDb,
    threads: 1,
  });
  const reference = server(scenario, stations, planeM, thresholdDb);
  for (let i = 0; i < users.length; i += Math.ceil(users.length / 200)) {
    const { tier, station, sinrDb, coverage } = reference(users[i]);
    expect([got.tier[i], got.station[i]]).toEqual([tier, station]);
    if (sinrDb < 200) expect(Math.abs(got.sinrDb[i] - sinrDb)).toBeLessThan(1e-3);
    else expect(got.sinrDb[i]).toBeGreaterThan(199);
    for (const [t, value] of coverage.entries())
      expect(Math.abs(got.coverage[i * thresholdDb.length + t] - value)).toBeLessThan(1e-4);
  }
}

const macro = { name: "macro", powerDbm: 46, pathLoss: dualSlope };
const small = {
  name: "small",
  powerDbm: 30,
  biasDb: 6,
  pathLoss: { ...dualSlope, breakpointsM: [55] },
};

test.each([1, 2, 3, 5, 47, 48, 49, 5000])("%i users match the plain reference", async (count) => {
  const { uniform } = generator(count);
  const stations = [square(uniform, 31, 5000), square(uniform, 402, 5000)];
  await compare({ noiseDbm: -104, tiers: [macro, small] }, stations, square(uniform, count, 6000));
});

test("any network matches the plain reference", async () => {
  const tier = fc.record({
    count: fc.integer({ min: 1, max: 600 }),
    powerDbm: fc.integer({ min: 10, max: 55 }),
    biasDb: fc.integer({ min: -10, max: 30 }),
    heightM: fc.constantFrom(0, 5, 60),
    activity: fc.constantFrom(1, 0.3, 0),
    near: fc.array(fc.constantFrom(0, 1, 2, 2.7, 6), { maxLength: 3 }),
    last: fc.constantFrom(2.05, 3, 4, 7, 10),
  });
  const network = fc.record({
    tiers: fc.array(tier, { minLength: 1, maxLength: 3 }),
    reuse: fc.constantFrom(1, 3),
    noiseDbm: fc.constantFrom(undefined, -104, -70),
    sideM: fc.constantFrom(100, 3000, 50_000),
    userSpread: fc.constantFrom(0.01, 1, 3),
    seed: fc.nat(1e6),
  });
  await fc.assert(
    fc.asyncProperty(network, async ({ tiers, sideM, userSpread, seed, ...rest }) => {
      const { uniform } = generator(seed);
      const scenario = {
        ...rest,
        tiers: tiers.map(({ count: _, near, last, ...tier }, k) => ({
          ...tier,
          name: `tier ${k}`,
          pathLoss: {
            referenceLossDb: 30 + k / 7,
            exponents: [...near, last],
            breakpointsM: [20, 150, 900].slice(0, near.length),
          },
        })),
      };
      const stations = tiers.map(({ count }) => square(uniform, count, sideM));
      await compare(scenario, stations, square(uniform, 4000, sideM * userSpread));
    }),
    { seed: 1, numRuns: 25 },
  );
});

test.each([true, false])("muted stations keep their numbers (forced: %s)", async (forced) => {
  const { uniform } = generator(2);
  const mutedNear = { tier: "macro", radiusM: 300, forceAssociation: forced };
  const stations = [square(uniform, 20, 4000), square(uniform, 300, 4000)];
  const scenario = { tiers: [macro, { ...small, biasDb: 25, mutedNear }] };
  const users = square(uniform, 2000, 4000);
  await compare(scenario, stations, users);

  const usual = await evaluateUsers(placed(scenario, stations), users.flat());
  const reversed = placed({ tiers: scenario.tiers.toReversed() }, stations.toReversed());
  const { tier, station } = await evaluateUsers(reversed, users.flat());
  expect([tier.map((k) => 1 - k), station]).toEqual([usual.tier, usual.station]);
});

test("coordinates of a national grid keep their digits", async () => {
  const { uniform } = generator(3);
  const [stations, users] = [300, 3000].map((count) => square(uniform, count, 400, 5_700_000));
  await compare({ tiers: [small] }, [stations], users);
});

test("users may stand in a line, or all at one place", async () => {
  const { uniform } = generator(4);
  const stations = [square(uniform, 500, 5000)];
  for (const step of [0, 2]) {
    const users = Array.from({ length: 2000 }, (_, i) => [100 + step * i, 2500]);
    await compare({ tiers: [macro] }, stations, users);
  }
});

test("a user at a station is covered, unless another stands there too", async () => {
  const tiers = [{ ...macro, positionsM: [0, 0, 900, 0, 900, 0] }];
  const { station, coverage } = await evaluateUsers({ tiers }, [0, 0, 900, 0]);
  expect(station[0]).toBe(0);
  expect([...coverage]).toEqual([1, expect.closeTo(0.5, 6)]);
});

test("a tier may be empty, and so may the users", async () => {
  const tiers = [
    { ...small, positionsM: [] },
    { ...macro, positionsM: new Float32Array([0, 0]) },
  ];
  expect([...(await evaluateUsers({ tiers }, new Int32Array([5, 5]))).tier]).toEqual([1]);
  expect((await evaluateUsers({ tiers }, [])).coverage).toHaveLength(0);
});

test("the caller's arrays are left as they were, and threads change no digit", async () => {
  const { uniform } = generator(5);
  const network = placed({ tiers: [macro] }, [square(uniform, 200, 9000)]);
  const users = Float64Array.from(square(uniform, 70_000, 9000).flat());
  const before = users.slice();
  const [one, two] = [
    await evaluateUsers(network, users, { threads: 1 }),
    await evaluateUsers(network, users, { threads: 2 }),
  ];
  expect(one.coverage.every((value, i) => value > 0 && value === two.coverage[i])).toBe(true);
  expect(users.every((value, i) => value === before[i])).toBe(true);
});

const withTier = (changes) => ({ tiers: [{ ...macro, positionsM: [0, 0], ...changes }] });

test.each([
  [withTier({}), [1, 2, 3], /usersM has 3 numbers/],
  [withTier({}), [1, NaN], /usersM\[1\] is NaN/],
  [withTier({}), [[1, 2]], /pairs: x0, y0/],
  [withTier({}), "1,2", /usersM is "1,2"/],
  [withTier({ positionsM: undefined }), [], /tiers\[0\].positionsM is/],
  [withTier({ positionsM: [] }), [], /one must hold a station/],
  [withTier({ positionsM: [0, 1e9] }), [], /positionsM\[1\] is 1000000000/],
  [withTier({ densityPerKm2: 3 }), [], /densityPerKm2 is given, but positionsM/],
  [withTier({ powerDb: 3 }), [], /powerDbm/],
  [{ ...withTier({}), association: "max-sinr" }, [], /cannot do association max-sinr/],
  [undefined, [], /tiers is/],
])("bad input %# is refused with its cause", async (network, users, message) => {
  const error = await evaluateUsers(network, users).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(message);
});
