// Checks against other people's files, which are not part of the project.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { fitPathLoss } from "../../src/data/fit/index.js";
import { readSites } from "../../src/data/sites/index.js";
import { map } from "../../src/index.js";
import { fixture, publicFiles, dataFolder } from "./helpers.js";

const files = [
  { name: "sites.csv", file: fixture("sites.csv"), facts: { rows: 6, distinct_positions: 5 } },
  ...publicFiles().map(({ name, path, facts }) => ({ name, file: readFileSync(path), facts })),
];

for (const { name, file, facts } of files.filter(({ facts }) => facts.distinct_positions)) {
  test(`${name} gives its distinct positions`, async () => {
    const { rows, rowsRead, warnings } = await readSites(file);
    expect([rowsRead, rows.length]).toEqual([facts.rows, facts.distinct_positions]);
    expect(warnings.join()).not.toContain("look swapped:");
    for (const axis of facts.bbox?.lat_min ? ["lat", "lon"] : []) {
      const values = rows.map((site) => site[axis]);
      expect(Math.min(...values)).toBeCloseTo(facts.bbox[`${axis}_min`], 9);
      expect(Math.max(...values)).toBeCloseTo(facts.bbox[`${axis}_max`], 9);
    }
  });
}

for (const { name, file, facts } of files.filter(({ facts }) => facts.two_slope)) {
  test(`${name} reaches its optimum`, async () => {
    const { single_slope: one, two_slope: two, usable_rows } = facts.without_negative_loss ?? facts;
    const { rows, comparison } = await fitPathLoss(file);
    const near = (value) => expect.closeTo(value, 6);
    expect(comparison[0].rmseDb).toBeCloseTo(one.rmse_db, 8);
    expect(rows[0]).toMatchObject({
      points: usable_rows,
      rmseDb: near(two.rmse_db),
      residualSdDb: near(two.sd_db),
      pathLoss: {
        referenceLossDb: near(two.loss_1m_db),
        exponents: [near(two.n1), near(two.n2)],
        breakpointsM: [near(two.breakpoint_m)],
      },
    });
  });
}

const vienna = join(dataFolder, "vienna_cells_lte.csv");

test.skipIf(!existsSync(vienna))("one channel in Vienna gives a map of its cells", async () => {
  const sites = {
    file: vienna,
    where: ["operator=A", "channel_number=1700"],
    columns: { id: "cell_id", azimuthDeg: "azimuth_deg", mastHeightM: "height_m" },
  };
  const antenna = { kind: "parabolic", downtiltDeg: 6 };
  const tiers = [{ name: "macro", powerDbm: 46, pathLoss: { model: "uma" }, antenna, sites }];
  const options = { layer: "best-server", median: true, pixels: 200 };
  const { rows, raster } = await map({ frequencyGhz: 1.8, tiers }, options);
  // Of its 154 rows, 4 have no azimuth, and so three sectors each.
  expect(rows).toHaveLength(150 + 4 * 3);
  expect(raster.labels.length).toBeGreaterThan(145);
  expect(rows.map(({ cell }) => cell)).toEqual(expect.arrayContaining(raster.labels));
});
