import fc from "fast-check";
import { expect, test } from "vitest";
import { InputError, predict } from "../../src/index.js";
import { city, toCsv, toPlace } from "./city.js";

const town = city();
const drive = town.drive(200);
const worst = (values) => Math.max(...values.map(Math.abs));

test("gives each row, in order, the power of the cell that it names", async () => {
  const { rows, errors } = await predict(town.known, toCsv(drive));
  expect(rows.map(({ lat, lon, cell }) => [lat, lon, cell])).toEqual(
    drive.map(({ lat, lon, pci }) => [lat, lon, `${pci}`]),
  );
  expect(worst(rows.map(({ powerDbm }, i) => powerDbm - drive[i].rsrp))).toBeLessThan(0.01);
  expect(errors.readings).toBe(200);
});

test("bias and spread are those of predicted minus measured", async () => {
  const off = drive.map((row, i) => ({ ...row, rsrp: row.rsrp - 3 + (i % 2 ? 4 : -4) }));
  const { errors, rows } = await predict(town.known, toCsv(off));
  expect(worst([errors.biasDb - 3, errors.spreadDb - 4, errors.rmseDb - 5])).toBeLessThan(0.01);
  expect(rows[0].errorDb).toBeCloseTo(7, 1);
});

test("a row without a cell takes the strongest, and one without a level has no error", async () => {
  const served = town.drive(100, { logger: "phone" });
  const { rows, errors } = await predict(town.known, toCsv(served, ["lat", "lon"]));
  expect(rows.map(({ cell }) => Number(cell))).toEqual(served.map(({ pci }) => pci));
  expect([errors, rows[0].errorDb]).toEqual([undefined, undefined]);
});

test("a scenario without ids takes the strongest cell, and says so", async () => {
  const points = [toPlace(0, 0), toPlace(900, 900)];
  const scenario = { tiers: [{ ...town.known.tiers[0], sites: { points } }] };
  const { rows, warnings } = await predict(scenario, toCsv(drive));
  expect(rows).toEqual((await predict(scenario, toCsv(drive), { cell: false })).rows);
  expect(warnings.join()).toMatch(/"pci" names cells.*sites.columns.id/);
  await expect(predict(scenario, toCsv(drive), { cell: "pci" })).rejects.toThrow("have no ids");
});

test("an id that is used twice means the nearer cell", async () => {
  const points = [toPlace(0, 0), toPlace(5000, 0)].map((place) => ({ ...place, id: 7 }));
  const scenario = { tiers: [{ ...town.known.tiers[0], sites: { points } }] };
  const file = toCsv([100, 4700].map((x) => ({ ...toPlace(x, 0), pci: "007" })));
  const { rows } = await predict(scenario, file);
  expect(rows.map(({ distanceM }) => Math.round(distanceM))).toEqual([100, 300]);
});

test("RSRP against a carrier's power asks for the subcarriers, which mend it", async () => {
  const { points } = town.known.tiers[0].sites;
  const whole = points.map((point) => ({ ...point, powerDbm: point.powerDbm + 30 }));
  const scenario = { tiers: [{ ...town.known.tiers[0], sites: { points: whole } }] };
  expect((await predict(scenario, toCsv(drive))).warnings.join()).toContain("--subcarriers");
  const { errors, warnings } = await predict(scenario, toCsv(drive), { subcarriers: 1000 });
  expect(errors.rmseDb).toBeLessThan(0.01);
  expect(warnings).toEqual([]);
});

test("placeholders have no error, and unknown cells and far rows are counted", async () => {
  const changes = [{ rsrp: -200 }, { rsrp: 0 }, { rsrp: 2147483647 }, { pci: 99 }, { lat: 2 }];
  const file = toCsv(drive.map((row, i) => ({ ...row, ...changes[i] })));
  const { rows, errors, skipped } = await predict(town.known, file);
  expect([rows.length, errors.readings]).toEqual([198, 195]);
  expect(errors.rmseDb).toBeLessThan(0.01);
  expect(skipped).toEqual({ "a cell that the scenario lacks": 1, "over 50 km from every site": 1 });
});

test.each([
  [
    "ids that match nothing",
    ({ pci }) => ({ pci: `x${pci}` }),
    /file has "x\d+".*scenario has 0, 1/,
  ],
  ["readings far away", ({ lat, lon }) => ({ lat: lon, lon: lat }), /far from every site.*--lat/],
  ["unsigned powers", ({ rsrp }) => ({ rsrp: -rsrp }), /minus sign/],
])("refuses %s", async (_, change, cause) => {
  const file = toCsv(drive.map((row) => ({ ...row, ...change(row) })));
  await expect(predict(town.known, file)).rejects.toThrow(cause);
});

test("refuses a network without sites", async () => {
  const tiers = [{ ...town.known.tiers[0], sites: undefined, densityPerKm2: 1 }];
  await expect(predict({ tiers }, toCsv(drive))).rejects.toThrow("needs a tier with sites");
});

test("a damaged drive test gives finite powers or an InputError", async () => {
  const damage = fc.array(fc.tuple(fc.nat(), fc.constantFrom(...'0019-.,;"e\n ', "", "\0")));
  await fc.assert(
    fc.asyncProperty(damage, async (edits) => {
      const characters = [...new TextDecoder().decode(toCsv(drive.slice(0, 8)))];
      for (const [at, text] of edits) characters[at % characters.length] = text;
      const result = await predict(town.known, Buffer.from(characters.join(""))).catch((e) => e);
      if (result instanceof Error) expect(result).toBeInstanceOf(InputError);
      else expect(result.rows.every(({ powerDbm }) => Number.isFinite(powerDbm))).toBe(true);
    }),
    { seed: 14, numRuns: 100 },
  );
});
