import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { fitPathLoss, pathLossYaml } from "../../src/data/fit/index.js";
import { csv, measure } from "./helpers.js";

const single = { referenceLossDb: 40, exponents: [3.5], breakpointsM: [] };
const dual = { referenceLossDb: 32.9, exponents: [2.7, 3.9], breakpointsM: [300] };
const triple = { referenceLossDb: 38, exponents: [2, 3.2, 5], breakpointsM: [60, 500] };
const flat = ({ referenceLossDb, exponents, breakpointsM }) => [
  referenceLossDb,
  ...exponents,
  ...breakpointsM,
];
const closeTo = (pathLoss, digits) => flat(pathLoss).map((value) => expect.closeTo(value, digits));

test.each([single, dual, triple])(
  "recovers $exponents, and earns no further slope",
  async (truth) => {
    const slopes = truth.exponents.length;
    const exact = await fitPathLoss(csv(measure(truth, 500, 0)), { slopes });
    expect(flat(exact.rows[0].pathLoss)).toEqual(closeTo(truth, 5));
    expect(exact.recommendedSlopes).toBe(slopes);
    const noisy = await fitPathLoss(csv(measure(truth, 3000, 4)));
    expect(noisy.comparison.map(({ earned }) => earned)).toEqual([true, slopes > 1, slopes > 2]);
    expect(noisy.sample).toHaveLength(2000);
  },
);

test("the standard errors match the spread over repeated drive tests", async () => {
  const runs = 200;
  const squares = [0, 0, 0, 0];
  for (let seed = 1; seed <= runs; seed++) {
    const [fit] = (await fitPathLoss(csv(measure(dual, 200, 1, seed)))).rows;
    const errors = flat(fit.standardErrors);
    flat(fit.pathLoss).forEach(
      (value, i) => (squares[i] += ((value - flat(dual)[i]) / errors[i]) ** 2),
    );
  }
  // 200 runs pin this ratio to 5%, and a breakpoint's errors have heavier tails than a normal's.
  for (const sum of squares) expect(Math.abs(Math.sqrt(sum / runs) - 1)).toBeLessThan(0.25);
});

test("the example earns two slopes, near those it was made from", async () => {
  const result = await fitPathLoss(
    readFileSync(new URL("../../examples/drive-test.csv", import.meta.url)),
  );
  expect(result).toMatchObject({ recommendedSlopes: 2, warnings: [], usableFit: result.rows[0] });
  const { pathLoss, standardErrors } = result.rows[0];
  flat(pathLoss).forEach((value, i) =>
    expect(Math.abs(value - flat(dual)[i])).toBeLessThan(3 * flat(standardErrors)[i]),
  );
  expect(flat(parse(pathLossYaml(pathLoss)).pathLoss)).toEqual(closeTo(pathLoss, 1));
});

test("received power gives a reference loss only with the transmit power", async () => {
  const rows = measure(dual, 50, 0).map(([distance, loss]) => [distance, 43, 43 - loss]);
  const file = csv(rows, "Distance (m),Tx power (dBm),RSRP (dBm)");
  const blind = await fitPathLoss(file);
  expect(blind.rows[0].pathLoss).not.toHaveProperty("referenceLossDb");
  expect(blind.rows[0].pathLoss.exponents).toEqual([
    expect.closeTo(2.7, 6),
    expect.closeTo(3.9, 6),
  ]);
  expect(blind.warnings).toEqual([expect.stringContaining("no reference loss")]);
  expect(parse(pathLossYaml(blind.rows[0].pathLoss)).pathLoss.referenceLossDb).toBeNull();
  const known = await fitPathLoss(file, { transmitPowerDbm: 43 });
  expect(flat(known.rows[0].pathLoss)).toEqual(closeTo(dual, 5));
});

test("reports a fit that a scenario cannot use, and offers one that it can", async () => {
  const result = await fitPathLoss(csv(measure({ ...single, exponents: [1.5] }, 50, 0)), {
    slopes: 1,
  });
  expect(result.rows[0].pathLoss.exponents[0]).toBeCloseTo(1.5, 8);
  expect(result.usableFit.pathLoss.exponents).toEqual([2.01]);
  expect(result.warnings[0]).toMatch(/cannot use.*\(1.5\) is not above 2/);
});

test("skips and counts what cannot be a measurement", async () => {
  const junk = [
    "100,n/a",
    "100,",
    "100,2147483647",
    "2147483647,90",
    "100,-999",
    "100,-60",
    "100,400",
    "0,50",
  ];
  const result = await fitPathLoss(csv([...measure(dual, 50, 0), ...junk]));
  expect(flat(result.rows[0].pathLoss)).toEqual(closeTo(dual, 5));
  expect(result.skipped).toEqual({
    "text, not a number": 1,
    "an empty cell": 1,
    "a sentinel value": 3,
    "an impossible loss": 2,
    "a distance of 0 or less": 1,
  });
});

test("warns of a reading far from all others", async () => {
  const { warnings } = await fitPathLoss(csv([...measure(dual, 200, 2), "50,200"]), { slopes: 1 });
  expect(warnings).toEqual([expect.stringMatching(/1 point more than.*50 m/)]);
});

test.each([
  ["distance", 1, {}, "guess: metres"],
  ["distance", 1000, {}, "guess: kilometres"],
  ["distance", 1000, { distanceUnit: "km" }, undefined],
  ["dist_km", 1000, {}, undefined],
  ["Distance (ft)", 0.3048, {}, undefined],
  ["dist_km", 1, { distanceUnit: "m" }, "overrides"],
])("the unit of %s, in steps of %d m, with %j", async (name, unitM, options, warning) => {
  const rows = measure(dual, 50, 0).map(([distance, loss]) => [distance / unitM, loss]);
  const result = await fitPathLoss(csv(rows, `${name},loss`), options);
  expect(flat(result.rows[0].pathLoss)).toEqual(closeTo(dual, 5));
  expect(result.warnings).toEqual(warning ? [expect.stringContaining(warning)] : []);
});

test.each([
  [csv(measure(dual, 4, 1)), {}, /Too few points for 2 slopes.*--slopes 1/],
  [csv(["10,60", "10,61", "10,62"]), { slopes: 1 }, "at 1 distance"],
  [csv(["10,-60", "20,-70"]), {}, /no usable rows.*--power/],
  [csv(["10,21,-70"], "distance,antenna_loss,rsrp"), {}, "ambiguous"],
  [csv(["10,1"], "distance,Power (mW)"), {}, "not in dBm"],
  [csv(["1,60"], "log_distance,loss"), {}, "--distance"],
  [csv(["10,60"]), { loss: 2, power: 2 }, "not both"],
])("refuses bad input %#", async (file, options, cause) => {
  await expect(fitPathLoss(file, options)).rejects.toThrow(cause);
});
