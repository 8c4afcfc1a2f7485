// Checks against other people's files, which are not part of the project.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { fitPathLoss } from "../../src/data/fit/index.js";
import { readSites } from "../../src/data/sites/index.js";
import { fixture, publicFiles } from "./helpers.js";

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
