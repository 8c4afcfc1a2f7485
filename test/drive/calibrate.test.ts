import { expect, test } from "vitest";
import { calibrate, predict } from "../../src/index.js";
import { city, toCsv, toPlace, TRUTH } from "./city.js";

const rmseOf = ({ rows }, model) => rows.find((row) => row.model === model).rmseDb;
const unkriged = (scenario, drive) => calibrate(scenario, toCsv(drive), { kriging: false });
const exponentsOf = ({ tuned }) => tuned.tiers[0].pathLoss.exponents;

test.each([
  ["one slope", TRUTH],
  ["two slopes", { ...TRUTH, referenceLossDb: 45, exponents: [2.6, 4.2], breakpointsM: [300] }],
])("finds the true loss, pattern and offsets, with %s", async (_, truth) => {
  const town = city({ truth });
  const result = await unkriged(town.guess, town.drive(2000, { noiseDb: 0.5 }));
  const [{ pathLoss, antenna, sites }] = result.tuned.tiers;
  expect(pathLoss.exponents).toEqual(truth.exponents.map((n) => expect.closeTo(n, 1)));
  for (const key of ["beamwidthDeg", "frontToBackDb", "verticalBeamwidthDeg", "downtiltDeg"])
    expect(Math.abs(antenna[key] / truth[key] - 1), key).toBeLessThan(0.05);
  // What all offsets have in common cannot be told from the loss at 1 m.
  const gaps = town.cells.map(({ offsetDb }, i) => sites.points[i].powerDbm - offsetDb);
  expect(Math.max(...gaps) - Math.min(...gaps)).toBeLessThan(0.3);
  expect((await predict(result.tuned, toCsv(town.drive(200)))).errors.rmseDb).toBeLessThan(0.15);
  expect(result.warnings.filter((warning) => !warning.includes("uma"))).toEqual([]);
});

test("finds the loss and pattern from rows that name no cell", async () => {
  const town = city();
  const drive = town.drive(1000, { logger: "phone" }).map(({ pci: _, ...row }) => row);
  const result = await unkriged(town.guess, drive);
  expect(exponentsOf(result)).toEqual([expect.closeTo(3.6, 0)]);
  expect(rmseOf(result, "fitted")).toBeLessThan(rmseOf(result, "given") / 4);
});

test("kriging learns the shadowing, and the error that is reported is not flattered", async () => {
  const town = city({ shadowingDb: 7 });
  // Each reading has a twin, which a random split would find in the other folds.
  const drive = town.drive(1500, { noiseDb: 2 });
  const result = await calibrate(town.guess, toCsv([...drive, ...drive]));
  expect(rmseOf(result, "fitted")).toBeGreaterThan(6);
  expect(rmseOf(result, "kriged")).toBeLessThan(0.85 * rmseOf(result, "fitted"));
  const again = await predict(result.tuned, toCsv(town.drive(1000, { noiseDb: 2 })));
  expect(again.errors.rmseDb).toBeLessThan(0.8 * rmseOf(result, "kriged"));

  const away = toCsv([{ ...toPlace(2500, 600), pci: 0 }]);
  const plain = structuredClone(result.tuned);
  for (const point of plain.tiers[0].sites.points) delete point.correction;
  expect((await predict(result.tuned, away)).rows).toEqual((await predict(plain, away)).rows);
});

test("a mast that the list lacks, with the same id, does not flatten the slope", async () => {
  const town = city({ shadowingDb: 4 });
  const drive = town.drive(800, { noiseDb: 1 });
  const foreign = drive.slice(0, 100).map((row) => ({ ...row, lon: row.lon + 0.06 }));
  const result = await unkriged(town.guess, [...drive, ...foreign]);
  expect(exponentsOf(result)).toEqual([expect.closeTo(3.6, 0)]);
  expect(result.warnings.join()).toMatch(/left \d+ readings out of the fit.*lack a mast/);
});

test("a few readings hardly move the scenario", async () => {
  const town = city({ shadowingDb: 7 });
  const result = await unkriged(town.known, town.drive(7));
  expect(exponentsOf(result)).toEqual([expect.closeTo(3.6, 0)]);
  expect(result.warnings.join()).toContain("measured at few places");
});

test("warns of a log of the serving cell alone", async () => {
  const town = city({ shadowingDb: 7 });
  const warned = async (logger) =>
    (await unkriged(town.guess, town.drive(500, { logger }))).warnings.join();
  expect(await warned("phone")).toContain("serving cell alone");
  expect(await warned("scanner")).not.toContain("serving cell alone");
});

test("a power that is far too high is not taken for a loss at 1 m", async () => {
  const town = city();
  const scenario = { ...town.guess, tiers: [{ ...town.guess.tiers[0], powerDbm: 89 }] };
  const { tuned } = await unkriged(scenario, town.drive(400));
  const { errors, warnings } = await predict(tuned, toCsv(town.drive(100)));
  expect(errors.rmseDb).toBeLessThan(0.1);
  expect(warnings).toEqual([]);
});

test.each([
  ["no levels", (rows) => toCsv(rows, ["lat", "lon", "pci"]), "--power"],
  ["one spot", (rows) => toCsv(rows.map((row) => ({ ...row, ...toPlace(9, 9) }))), "--square-m"],
])("refuses a drive test with %s", async (_, fileOf, cause) => {
  const town = city();
  await expect(calibrate(town.guess, fileOf(town.drive(50)))).rejects.toThrow(cause);
});
