import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { tunedText } from "../../src/commands/calibrate/file.js";
import { roomForTiles } from "../../src/commands/calibrate/grids.js";
import { calibrate, map, predict } from "../../src/index.js";
import { encodeCorrection } from "../../src/plan/corrections.js";
import { parseScenarioFile } from "../../src/scenario/parse.js";
import { json, scratch } from "../cli/helpers.js";
import { dataFolder } from "../data/helpers.js";
import { city, toCsv, toPlace } from "./city.js";

test("the tuned file works without its site list, from another folder, and in maps", async () => {
  const [cwd, elsewhere] = [scratch(), scratch()];
  const town = city({ shadowingDb: 7 });
  const [tier] = town.guess.tiers;
  const columns = { id: "id", azimuthDeg: "azimuthDeg", mastHeightM: "mastHeightM" };
  const given = { ...town.guess, tiers: [{ ...tier, sites: { file: "cells.csv", columns } }] };
  mkdirSync(join(cwd, "in"));
  writeFileSync(join(cwd, "in/cells.csv"), toCsv(tier.sites.points));
  writeFileSync(join(cwd, "in/city.json"), JSON.stringify(given));
  writeFileSync(join(elsewhere, "drive.csv"), toCsv(town.drive(500)));
  const drive = join(elsewhere, "drive.csv");
  const { tuned } = await json(["calibrate", "in/city.json", drive, "--out", "t.yaml"], { cwd });
  rmSync(join(cwd, "in"), { recursive: true });

  const { rows, errors } = await json(["predict", join(cwd, "t.yaml"), drive], { cwd: elsewhere });
  expect(rows).toEqual((await predict(tuned, drive)).rows);
  expect(errors.rmseDb).toBeLessThan(3);

  const [from, to] = [toPlace(0, 0), toPlace(1200, 1200)];
  const area = [from.lat, from.lon, to.lat, to.lon];
  const { raster } = await map(tuned, { layer: "power", pixels: 12, area });
  const middles = Array.from(raster.values, (_, i) =>
    toPlace(100 * (i % 12) + 50, 1150 - 100 * Math.floor(i / 12)),
  );
  const there = (await predict(tuned, toCsv(middles))).rows;
  const gaps = there.map(({ powerDbm }, i) => Math.abs(powerDbm - raster.values[i]));
  expect(Math.max(...gaps)).toBeLessThan(0.1);
});

test.each([100_000])("a tuned scenario of %d cells can be read again", (count) => {
  const points = Array.from({ length: count }, (_, i) => ({ lat: 0.51234567, lon: 10 + i / 1e6 }));
  const tuned = { tiers: [{ ...city().known.tiers[0], sites: { points } }] };
  expect(parseScenarioFile(tunedText({ tuned, rows: [{ rmseDb: 1 }] }, "t.yaml"), "t")).toEqual(
    tuned,
  );

  const tiles = Math.floor(roomForTiles(tuned, count));
  const correction = encodeCorrection(20, [
    { column: 0, row: 0, valuesDb: new Float32Array(64).fill(1) },
  ]);
  points.forEach((point, i) =>
    Object.assign(point, { powerDbm: -12.34 }, i < tiles && { correction }),
  );
  const text = tunedText({ tuned, rows: [{ rmseDb: 1 }] }, "t.yaml");
  expect(parseScenarioFile(text, "t").tiers[0].sites.points).toHaveLength(count);
});

const duke = join(dataFolder, "duke_cbrs_drive.csv");
test.skipIf(!existsSync(duke))("on the Duke campus, the error is 7.3 dB or less", async () => {
  const columns = { id: "PCI", azimuthDeg: "azimuth_deg" };
  const sites = { file: join(dataFolder, "duke_cbrs_cells.csv"), columns };
  const antenna = { kind: "parabolic" };
  const tier = { name: "cbrs", powerDbm: 15, mastHeightM: 30, pathLoss: { model: "uma" } };
  const scenario = { frequencyGhz: 3.6, tiers: [{ ...tier, antenna, sites }] };
  const { rows, warnings } = await calibrate(scenario, readFileSync(duke));
  expect(rows.at(-1)).toMatchObject({ model: "kriged", readings: 6665 });
  expect(rows.at(-1).rmseDb).toBeLessThanOrEqual(7.3);
  expect(warnings.join()).toContain("may lack a mast");
});
