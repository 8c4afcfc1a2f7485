// Real networks from the built command, as a user meets them.
import { spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll, expect, test } from "vitest";
import { publicFiles } from "../data/helpers.js";
import { dualSlope, serverOnEarth } from "./reference.js";

const inProject = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));
const folder = mkdtempSync(join(tmpdir(), "hetcov-real-"));
afterAll(() => rmSync(folder, { recursive: true }));

function hetcov(...args) {
  const options = { cwd: folder, encoding: "utf8" };
  return spawnSync(process.execPath, [inProject("build/node/cli.js"), ...args], options);
}

function json(...args) {
  const { status, stdout, stderr } = hetcov(...args, "--format", "json");
  expect(status, stderr).toBe(0);
  return JSON.parse(stdout);
}

const network = (sites) => ({
  noiseDbm: -100,
  tiers: [{ name: "macro", powerDbm: 46, pathLoss: dualSlope, sites }],
});
const FILES = {
  "south.csv": "lat,lon\n-33.45,-70.66\n-33.46,-70.65\n-33.46,-70.65\n-33.44,-70.64\n",
  "empty.csv": "lat,lon\nn/a,n/a\n",
  "twice.csv": "tx_lat,tx_lon,rx_lat,rx_lon\n50.1,8.6,50.2,8.7\n",
  "range.csv": "lat,lon\n50.1,8.6\n95.2,8.7\n",
  "swapped.csv": "lat,lon\n144.96,-37.81\n",
  "grid.csv": "x,y\n2683000,1248000\n",
  "wide.csv": "lat,lon\n48.85,2.35\n52.52,13.40\n",
  "few.csv": "distance_m,loss_db\n10,60\n100,90\n1000,130\n",
  "huge.csv": `lat,lon\n${"1".repeat(5e6)}`,
};
for (const [name, text] of Object.entries(FILES)) {
  writeFileSync(join(folder, name), text);
  writeFileSync(join(folder, name.replace("csv", "json")), JSON.stringify(network({ file: name })));
}

test("--at takes a place in the south and west", () => {
  const points = json("sites", "south.csv").rows;
  expect(points).toHaveLength(3);
  const { coverage } = serverOnEarth(network({ points }), [5])({ lat: -33.452, lon: -70.653 });
  const { rows } = json("coverage", "south.json", "--at", "-33.452,-70.653", "--threshold-db", "5");
  expect(rows).toMatchObject([{ coverage: expect.closeTo(coverage[0], 5), exact: true }]);
});

test("the output states the area, set or not", () => {
  const box = { south: -33.46, west: -70.66, north: -33.44, east: -70.64 };
  expect(json("association", "south.json").area).toMatchObject(box);
  const { stderr } = hetcov("coverage", "south.json", "--area", "-33.5,-70.7,-33.4,-70.6");
  expect(stderr).toContain("-33.50000,-70.70000,-33.40000,-70.60000 (103.1 km²)");
  expect(stderr).toContain("3 sites, with 0.02909 per km² in the area");
  expect(stderr).not.toContain("hull");
  const beside = hetcov("coverage", "south.json", "--area", "-33.6,-70.7,-33.5,-70.6");
  expect(beside.stderr).toContain("warning: No site is inside --area");
});

test("the example finds its sites from any folder, and the density that meets its target", () => {
  const example = [inProject("examples/real-macros.yaml"), "--threshold-db", "-5"];
  const search = ["--over", "small.densityPerKm2=0:1000", "--target", "0.86", "--trials", "1e4"];
  const [row] = json("optimize", ...example, ...search).rows;
  expect(row.status).toBe("target-met");
  const set = `small.densityPerKm2=${row["small.densityPerKm2"]}`;
  const [fresh] = json("coverage", ...example, "--set", set, "--seed", "2", "--trials", "1e5").rows;
  const error = Math.hypot(row.standardError, fresh.standardError);
  expect(Math.abs(fresh.coverage - 0.86)).toBeLessThan(4 * error);
});

test.each([
  ["sites empty.csv", /no usable/i],
  ["sites twice.csv", /--lat/],
  ["sites grid.csv --crs EPSG:99999", /EPSG:99999/],
  ["sites grid.csv", /--crs/],
  ["sites range.csv", /95\.2/],
  ["sites huge.csv", /limit/],
  ["fit few.csv --slopes 2", /Too few points for 2 slopes/],
  ["coverage range.json", /range\.csv.*95\.2/s],
  ["coverage twice.json", /sites\.lat/],
  ["coverage grid.json", /sites\.crs/],
  ["coverage swapped.json", /sites\.swapAxes/],
  ["coverage wide.json", /spread too widely for one plane.*250 km/],
  ["map wide.json --plot wide.svg --export wide.tif", /spread too widely/],
  ["coverage south.json --set macro.sites.file=absent.csv", /absent\.csv.*no such file/],
  ["coverage south.json --at -70.65,-33.45", /Latitude comes first/],
  ["coverage south.json --at 95,10", /within ±90/],
  ["coverage south.json --area -33.4,-70.7,-33.5,-70.6", /SOUTH,WEST,NORTH,EAST/],
  ["coverage south.json --area -40,-75,-27,-66", /--area is too large/],
  ["coverage south.json --area -33.6,-70.7,-33.5,-70.6 --compare-poisson", /no site of tier/],
  ["coverage south.json --backend js", /cannot do sites/],
])("hetcov %s exits with 2 and its cause", (line, cause) => {
  const before = readdirSync(folder);
  const { status, stdout, stderr } = hetcov(...line.split(" "));
  expect(stderr).toMatch(cause);
  expect(stderr).not.toMatch(/^\s+at /m);
  expect([status, stdout, readdirSync(folder)]).toEqual([2, "", before]);
});

for (const { name, path, facts } of publicFiles()) {
  test(`${name} gives its facts, with no flags`, () => {
    const { two_slope: two } = facts.without_negative_loss ?? facts;
    if (two) expect(json("fit", path).rows[0].rmseDb).toBeCloseTo(two.rmse_db, 8);
    else expect(json("sites", path).rows).toHaveLength(facts.distinct_positions);
  });
}
