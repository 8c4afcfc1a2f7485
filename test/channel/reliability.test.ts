// The meta distribution where a user's chance of success has no formula.
import { expect, it } from "vitest";
import { coverage, reliability } from "../../src/index.js";
import { expectWithinErrors, zScores } from "../model/agree.js";
import { classic, pathLoss } from "../model/networks.js";
import { generator } from "../model/plain-simulator.js";

const drawn = { method: "simulate", threads: 1, thresholdDb: 3 };
const steady = { fading: { kind: "none" }, pathLoss: pathLoss([6]) };

it("is the coverage at every level if nothing changes with time", async () => {
  const scenario = classic(steady);
  const { rows } = await reliability(scenario, {
    ...drawn,
    trials: 2e4,
    reliability: [0, 0.5, 0.99],
  });
  const [known] = (await coverage(scenario, { thresholdDb: 3 })).rows;
  expect(rows.map((row) => row.exact)).toEqual([true, true, true]);
  expectWithinErrors(zScores(rows, "share", Array(3).fill(known.coverage)));
});

it("agrees with a sum over which of the nearest stations transmit", async () => {
  const [activity, levels, random] = [0.6, [0.1, 0.3, 0.7, 0.9], generator(1)];
  const chances = Array.from({ length: 4000 }, () => {
    let area = 0;
    const [server, ...others] = Array.from(
      { length: 60 },
      () => (area -= Math.log(random.uniform())) ** -3,
    );
    const far = others.slice(12).reduce((sum, power) => sum + activity * power, 0);
    const chanceWithin = (room, i) =>
      room < 0
        ? 0
        : i === 12
          ? 1
          : activity * chanceWithin(room - others[i], i + 1) +
            (1 - activity) * chanceWithin(room, i + 1);
    return chanceWithin(server / 10 ** 0.3 - far, 0);
  });
  const expectMeans = (rows, key, of, errorKey) => {
    const values = rows.map((row) => chances.map((chance) => of(chance, row)));
    const mean = (list) => list.reduce((sum, value) => sum + value, 0) / list.length;
    const errors = values.map((list) =>
      Math.sqrt((mean(list.map((v) => v * v)) - mean(list) ** 2) / list.length),
    );
    expectWithinErrors(zScores(rows, key, values.map(mean), errors, errorKey));
  };

  const { rows } = await reliability(classic({ ...steady, activity }), {
    ...drawn,
    trials: 2000,
    reliability: levels,
  });
  expect(rows[0]).toMatchObject({ exact: false, approximation: "counted-instants" });
  expectMeans(rows, "share", (chance, row) => +(chance > row.reliability));
  expectMeans(
    rows.slice(0, 1),
    "secondMoment",
    (chance) => chance ** 2,
    "secondMomentStandardError",
  );
});

it("has the coverage as its mean under fractional reuse with beams", async () => {
  const beam = { mainLobeDb: 0, sideLobeDb: -6, widthDeg: 90 };
  const scenario = classic({ beam }, { fractionalReuse: { edgeBelowDb: 5, edgeReuse: 3 } });
  const { rows } = await reliability(scenario, { ...drawn, trials: 1000, reliability: 0.5 });
  const [known] = (await coverage(scenario, { thresholdDb: 3 })).rows;
  expectWithinErrors(
    zScores(rows, "firstMoment", [known.coverage], undefined, "firstMomentStandardError"),
  );
});
