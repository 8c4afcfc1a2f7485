// What must work where the package is installed. Each check gets the folder of that project.
import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import * as fs from "node:fs";
import { join, resolve } from "node:path";
import { createInterface } from "node:readline";

const SCENARIO = "node_modules/hetcov/examples/thesis-dual-slope.yaml";
const SIMULATE = ["coverage", SCENARIO, "--method", "simulate", "--format", "json"];
const STRICT = ["--noEmit", "--strict"];
const PNG_SIGNATURE = "89504e470d0a1a0a";
/** Only catches a hang. */
const TIMEOUT_MS = 900_000;

export function run(cwd: string, program: string, ...args: string[]): string {
  return execFileSync(program, args, { cwd, encoding: "utf8", stdio: "pipe", timeout: TIMEOUT_MS });
}

export const command = (app: string): string => join(app, "node_modules/.bin/hetcov");
const hetcov = (app: string, ...args: string[]): string => run(app, command(app), ...args);
export const tool = (name: string): string => resolve("node_modules/.bin", name);

const rowsOf = (app: string, ...args: string[]): Record<string, number>[] =>
  JSON.parse(hetcov(app, ...args, "--format", "json")).rows;
const read = (app: string, name: string): string => fs.readFileSync(join(app, name), "latin1");

/** Writes a scenario of three masts with sectors, and a drive among them that the model predicts. */
function writeTown(app: string): void {
  const points = [0, 1, 2].map((i) => ({
    id: `M${i}`,
    lat: 50 + (i % 2) / 100,
    lon: 10 + i / 100,
  }));
  const pathLoss = { referenceLossDb: 35, exponents: [3.5] };
  const antenna = { kind: "parabolic", downtiltDeg: 4 };
  const tier = { name: "macro", powerDbm: 46, mastHeightM: 25, pathLoss, antenna };
  const town = { noiseDbm: -100, tiers: [{ ...tier, sites: { points } }] };
  fs.writeFileSync(join(app, "town.json"), JSON.stringify(town));
  const places = Array.from(
    { length: 400 },
    (_, i) => `${50 + (i % 20) / 2e3},${10.0003 + i / 2e4}`,
  );
  fs.writeFileSync(join(app, "drive.csv"), ["lat,lon", ...places].join("\n"));
  const readings = rowsOf(app, "predict", "town.json", "drive.csv").map(
    ({ powerDbm }, i) => `${places[i]},${powerDbm - 5 + Math.sin(i)}`,
  );
  fs.writeFileSync(join(app, "drive.csv"), ["lat,lon,power_dbm", ...readings].join("\n"));
}

export const CHECKS: Record<string, (app: string) => void | Promise<void>> = {
  "two threads simulate the digits of one"(app) {
    const [one, two] = ["1", "2"].map((n) => hetcov(app, ...SIMULATE, "--threads", n));
    assert.equal(JSON.parse(two).rows[0].trials, 1e6);
    assert.equal(two, one);
  },
  "a PNG plot"(app) {
    hetcov(app, "coverage", SCENARIO, "--plot", "plot.png");
    assert.equal(fs.readFileSync(join(app, "plot.png")).toString("hex", 0, 8), PNG_SIGNATURE);
  },
  "init from each new example, compared in a PDF with its fonts"(app) {
    const files = ["mmwave", "drones", "ultra-dense"].map((name) => {
      hetcov(app, "init", `${name}.yaml`, "--example", name);
      return `${name}.yaml`;
    });
    assert.equal(rowsOf(app, "coverage", ...files, "--plot", "three.pdf").length, 12);
    assert.match(read(app, "three.pdf"), /^%PDF.*FontFile/s);
  },
  "percentiles of a 3GPP example, and the uplink"(app) {
    hetcov(app, "init", "uma.yaml", "--example", "3gpp-uma");
    const [low, high] = rowsOf(app, "percentiles", "uma.yaml", "--percent=5,95", "--trials=1e4");
    assert.ok(low.valueDb < 0 && high.valueDb > 10);
    const uplink = ["--link=uplink", "--set=uplink={targetDbm: -80, compensation: 0.8}"];
    assert.ok(rowsOf(app, "coverage", SCENARIO, ...uplink)[0].meanTransmitPowerDbm > -80);
  },
  "sites, from each kind of file"(app) {
    for (const name of [
      "sites.kml",
      "sites-shapefile.zip",
      "sites-one-csv.zip",
      "sites-arcgis.json",
    ])
      assert.equal(rowsOf(app, "sites", resolve("test/fixtures/sites", name)).length, 4, name);
    const projected = [resolve("test/fixtures/sites/epsg2053.csv"), "--crs", "EPSG:2053"];
    assert.ok(rowsOf(app, "sites", ...projected).every(({ lat }) => Math.abs(lat + 26) < 1));
    assert.ok(rowsOf(app, "sites", resolve("test/fixtures/data/survey.xlsx")).length > 0);
  },
  "predict, calibrate, place, and maps for a GIS"(app) {
    writeTown(app);
    hetcov(app, "calibrate", "town.json", "drive.csv", "--out", "tuned.yaml");
    const errors = rowsOf(app, "predict", "tuned.yaml", "drive.csv").map((row) => row.errorDb);
    assert.ok(Math.hypot(...errors) / Math.sqrt(errors.length) < 2);
    assert.equal(rowsOf(app, "place", "town.json", "--tier", "macro", "--count", "1").length, 1);
    const starts = { kml: /<kml/, geojson: /"FeatureCollection"/, tif: /^(II|MM)/ };
    for (const [ending, start] of Object.entries(starts)) {
      hetcov(app, "map", "tuned.yaml", "--pixels", "40", "--export", `map.${ending}`);
      assert.match(read(app, `map.${ending}`), start);
    }
  },
  "reproduce, for one figure"(app) {
    hetcov(app, "reproduce", "--out", "figures", "--figure", "3.3", "--trials", "1e4");
    assert.match(fs.readFileSync(join(app, "figures/figure-3.3.svg"), "utf8"), /<svg.*<path/s);
    for (const name of ["figure-3.3.csv", "index.html"])
      assert.ok(fs.statSync(join(app, "figures", name)).size > 0);
  },
  async "serve, with every file that the page names"(app) {
    const server = spawn(command(app), ["serve", "--port", "0", "--no-open"], { cwd: app });
    const ended = once(server, "exit");
    try {
      const [address] = await Promise.race([once(createInterface(server.stdout), "line"), ended]);
      assert.match(`${address}`, /^http:\/\/127\.0\.0\.1:/);
      const page = await (await fetch(address)).text();
      const links = [...page.matchAll(/<(?:script|link)[^>]*(?:src|href)="([^"]+)"/g)];
      assert.ok(links.length > 0);
      for (const [, link] of links) assert.ok((await fetch(new URL(link, address))).ok, link);
    } finally {
      server.kill();
      await ended;
    }
  },
  "the queue's packages stay out"(app) {
    for (const name of ["bullmq", "ioredis"])
      assert.ok(!fs.existsSync(join(app, "node_modules", name)), name);
  },
  "import, and require where Node can"(app) {
    assert.match(run(app, process.execPath, "load.cjs"), /^0\.560099/);
  },
  "the types, for a new program and one of 0.1, with no other types installed"(app) {
    for (const module of ["nodenext", "preserve"])
      run(app, tool("tsc"), "types.ts", "types-0.1.ts", ...STRICT, "--module", module);
  },
};
