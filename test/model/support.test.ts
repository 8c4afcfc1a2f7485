// Holds the code to the tables in docs/methods.md, and those to the engines' declarations.
import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { PAGES, withTables } from "../../scripts/docs-tables.js";
import { coverage, distance, InputError, percentiles, rate, reliability } from "../../src/index.js";
import { FEATURES } from "../../src/kernel/features.js";
import { muted, pathLoss, thesis } from "./networks.js";

const [[titles, ...matrix], [, ...exceptions]] = ["features", "exceptions"].map((name) =>
  readFileSync("docs/methods.md", "utf8")
    .match(new RegExp(`table: ${name} -->\n\n((?:\\|.*\n)+)`))[1]
    .trim()
    .split("\n")
    .toSpliced(1, 1)
    .map((line) =>
      line
        .split("|")
        .slice(1, -1)
        .map((cell) => cell.trim()),
    ),
);

/** The marks that the first column of a method with all of some features has for them. */
function marksFor(method, features) {
  for (const [i, title] of titles.entries()) {
    const marks = features.map((feature) => matrix.find(([name]) => name === feature)[i]);
    const clashes = exceptions.some(
      ([column, feature, others]) =>
        column === title &&
        features.includes(feature) &&
        features.some((one) => others.split(", ").includes(one)),
    );
    if (title.startsWith(method) && !marks.includes("") && !clashes) return marks;
  }
}

const points = (lat, more) => ({
  densityPerKm2: undefined,
  sites: {
    points: [0, 1, 2].map((i) => ({ lat: lat + 0.004 * (i % 2), lon: 8 + 0.005 * i, ...more })),
  },
});
const hole = (tier, more) => ({ mutedNear: { tier, radiusM: 450, ...more } });
const crowd = { densityPerKm2: 20 };
const sight = { probability: { kind: "ball", rangeM: 150 }, pathLoss: pathLoss([2.5]) };
const THREE = "more than two tiers";
const [SHARES, HEIGHT] = ["shares of users", "heightM"];
const LOW = "thresholds below 0 dB";

/** How a request uses a feature, and which it `also` uses. Two that share a slot do not combine. */
const REQUESTS = {
  sites: { macro: points(47), slots: ["layout"] },
  "layout hexagonal": { macro: { layout: { kind: "hexagonal" } }, slots: ["layout"] },
  "layout hard-core": {
    macro: { layout: { kind: "hard-core", minDistanceM: 300 } },
    slots: ["layout"],
  },
  "layout of 19 sites": {
    macro: { layout: { kind: "hexagonal", siteCount: 19 } },
    slots: ["layout"],
  },
  mutedNear: { small: { ...hole("macro"), biasDb: 20 }, slots: ["holes"] },
  "forceAssociation false": {
    small: { ...hole("macro", { forceAssociation: false }), biasDb: 20 },
    also: ["mutedNear"],
    slots: ["holes"],
  },
  "mutedNear a tier that is itself muted": {
    small: hole("macro"),
    third: hole("small"),
    also: ["mutedNear", THREE],
    slots: ["holes", "third"],
  },
  [HEIGHT]: { macro: { heightM: 60 } },
  "a last exponent below 2.001": { small: { pathLoss: pathLoss([2.0005]) }, slots: ["loss"] },
  lineOfSight: { small: { lineOfSight: sight } },
  anisotropy: { macro: { anisotropy: { directions: 6, exponentSpread: 0.3 } } },
  beam: { small: { beam: { mainLobeDb: 0, sideLobeDb: -10, widthDeg: 60 } } },
  antenna: { small: { antenna: { kind: "parabolic" } } },
  "cells of their own": { macro: points(47, { powerDbm: 60 }), also: ["sites"], slots: ["layout"] },
  "activity below 1": { small: { activity: 0.5 } },
  sleepsWhenEmpty: { small: { sleepsWhenEmpty: true }, users: crowd, slots: ["link"] },
  bands: { top: { bands: [{ name: "own" }] }, small: { band: "own" } },
  thresholdOffsetDb: { small: { thresholdOffsetDb: 6 }, slots: ["offset"] },
  "pathLoss.model": {
    top: { frequencyGhz: 1.8 },
    small: { pathLoss: { model: "cost231" } },
    also: [HEIGHT],
    slots: ["loss"],
  },
  shadowingDb: { macro: { shadowingDb: 8 } },
  "fading nakagami": { macro: { fading: { kind: "nakagami", m: 3 } }, slots: ["fading"] },
  "fading rician": { macro: { fading: { kind: "rician", kFactorDb: 6 } }, slots: ["fading"] },
  "fading none": { macro: { fading: { kind: "none" } }, slots: ["fading"] },
  "association max-sinr": { top: { association: "max-sinr" }, slots: ["association"] },
  "association nearest": { top: { association: "nearest" }, slots: ["association"] },
  "association load-aware": {
    top: { association: "load-aware" },
    users: crowd,
    slots: ["association"],
  },
  "--at-least": {
    top: { association: "max-sinr" },
    options: { atLeast: 2 },
    also: ["association max-sinr"],
    slots: ["association", "command"],
  },
  "--link uplink": {
    top: { uplink: { targetDbm: -80, compensation: 0.8, noiseDbm: -111 } },
    options: { link: "uplink" },
    slots: ["link"],
  },
  [THREE]: { third: {}, slots: ["third"] },
  "reuse above 1": { top: { reuse: 2 }, slots: ["reuse"] },
  fractionalReuse: {
    top: { fractionalReuse: { edgeBelowDb: 0, edgeReuse: 3 } },
    slots: ["reuse", "edge"],
  },
  blanking: { top: { blanking: { tier: "macro", share: 0.3 } }, slots: ["edge"] },
  "users.cluster": { users: { cluster: { tier: "small", share: 0.5, spreadM: 20 } } },
  "users.indoor": {
    top: { frequencyGhz: 28 },
    users: { indoor: { share: 0.8, highLossShare: 1 } },
  },
  distance: {
    command: distance,
    options: { distanceM: 100 },
    also: [SHARES],
    slots: ["command", "low", "link"],
  },
  reliability: { command: reliability, options: { reliability: 0.5 }, slots: ["command"] },
  rate: { command: rate, also: [SHARES], slots: ["command", "low", "by", "offset"] },
  "shared rates (users and bandwidthHz)": {
    command: rate,
    top: { bandwidthHz: 1e7 },
    users: crowd,
    also: ["rate", SHARES],
    slots: ["command", "low", "by", "offset"],
  },
  "percentiles of power or coupling loss": {
    command: percentiles,
    options: { of: "power", percent: 50 },
    slots: ["command", "low", "by"],
  },
  [LOW]: { options: { thresholdDb: -3 }, slots: ["low"] },
  [SHARES]: { options: { by: "tier" }, slots: ["by"] },
  "--by slope": { options: { by: "slope" }, also: [SHARES], slots: ["by"] },
  "--by region": { options: { by: "region" }, also: [SHARES], slots: ["by"] },
  "--by state": {
    small: { lineOfSight: sight },
    options: { by: "state" },
    also: [SHARES, "lineOfSight"],
    slots: ["by"],
  },
  "--by edge": {
    top: { blanking: { tier: "macro", share: 0.3 } },
    options: { by: "edge" },
    also: [SHARES, "blanking"],
    slots: ["by", "edge"],
  },
};

function ask(names, options) {
  const all = (key) => names.map((name) => REQUESTS[name][key]).filter(Boolean);
  const merged = (key) => Object.assign({}, ...all(key));
  const users = all("users").length > 0 && { users: merged("users") };
  // Few small cells, so that whole networks are quick to draw.
  const small = { densityPerKm2: 4, ...merged("small") };
  // Only the default association takes a bias.
  if (merged("top").association) delete small.biasDb;
  const scenario = thesis({ macro: merged("macro"), small, ...merged("top"), ...users });
  for (const third of all("third"))
    scenario.tiers.push({ ...scenario.tiers[1], name: "third", ...third });
  const [command = coverage] = all("command");
  const thresholds = command === coverage && { thresholdDb: 0 };
  return command(scenario, { threads: 1, ...thresholds, ...merged("options"), ...options });
}

const featuresOf = (names) => [
  "random tiers",
  ...names,
  ...names.flatMap((name) => REQUESTS[name].also ?? []),
];
const names = Object.keys(REQUESTS);
const pairs = names.flatMap((a, i) =>
  names
    .slice(0, i)
    .filter((b) => !REQUESTS[a].slots?.some((slot) => REQUESTS[b].slots?.includes(slot)))
    .map((b) => [a, b]),
);

describe("the tables of the docs", () => {
  it.each(PAGES)("are current in %s: npm run docs", async (page) => {
    expect(readFileSync(page, "utf8")).toBe(await withTables(page));
  });

  it("list no feature but those that are tried here or beside their engines", () => {
    expect(FEATURES.filter((feature) => !names.includes(feature))).toEqual([
      "random tiers",
      "more than two slopes in the muted tier",
      "a calibrated correction",
      "--approximation thesis",
      "--estimator count",
    ]);
  });

  it.each([
    ["analytic", "wasm"],
    ["simulate", "wasm"],
    ["analytic", "js"],
    ["simulate", "js"],
  ])("are what %s does on %s, for every feature and pair", async (method, backend) => {
    const wrong = [];
    const columns = [
      method === "analytic" ? "Analysis" : "Simulation",
      ...(backend === "js" ? ["--backend"] : []),
    ];
    for (const asked of [...names.map((name) => [name]), ...pairs]) {
      const options = { method, backend, ...(method === "simulate" && { trials: 1 }) };
      const outcome = await ask(asked, options).then(
        ({ rows }) => (rows.length > 0 ? "answered" : "empty"),
        (error) =>
          error instanceof InputError && /cannot do \S/.test(error.message)
            ? "refused"
            : error.message,
      );
      const isAllowed = columns.every((column) => marksFor(column, featuresOf(asked)));
      if (outcome !== (isAllowed ? "answered" : "refused"))
        wrong.push(`${asked.join(" + ")}: ${outcome}`);
    }
    expect(wrong).toEqual([]);
  });

  it("mark as approximate the rows that are", async () => {
    for (const name of names) {
      const marks = marksFor("Analysis", featuresOf([name]));
      if (marks) expect((await ask([name], {})).rows[0].exact, name).toBe(!marks.includes("≈"));
    }
  });
});

// Blanking needs a bias, and the rest are not keys that a simulation could pass over.
const NO_EFFECT = ["blanking", "a last exponent below 2.001"];

it.each(
  names.filter(
    (name) => !REQUESTS[name].command && !REQUESTS[name].options && !NO_EFFECT.includes(name),
  ),
)("no engine ignores %s", async (name) => {
  const drawn = { method: "simulate", trials: 256 };
  for (const options of [{ method: "analytic" }, drawn, { ...drawn, estimator: "count" }]) {
    if (options.method === "analytic" && !marksFor("Analysis", featuresOf([name]))) continue;
    const without = (REQUESTS[name].also ?? []).filter((other) => other !== THREE);
    const [first, second] = [await ask([name], options), await ask(without, options)];
    const values = ({ rows: [row] }) => [row.coverage, row.standardError];
    expect(values(first)).not.toEqual(values(second));
  }
});

it("gives a simulator that is used again the digits of a new one", async () => {
  for (const asked of names.map((name) => [name])) {
    if (!marksFor("Simulation", featuresOf(asked))) continue;
    const run = async (seed) => (await ask(asked, { method: "simulate", trials: 64, seed })).rows;
    const [fresh, , again] = [await run(1), await run(2), await run(1)];
    expect(again, asked.join()).toEqual(fresh);
  }
});

describe("a refusal", () => {
  it("names the combination and points to the simulation", async () => {
    const scenario = muted(300, { small: { heightM: 10 } });
    await expect(coverage(scenario, { method: "analytic" })).rejects.toThrow(
      /mutedNear together with heightM.*--method simulate/,
    );
    expect((await coverage(scenario, { trials: 100 })).rows[0].method).toBe("simulate");
  });

  it("covers what the thesis's approximation does not define", async () => {
    const free = muted(300, {
      small: { mutedNear: { tier: "macro", radiusM: 300, forceAssociation: false } },
    });
    await expect(coverage(free, { approximation: "thesis" })).rejects.toThrow(/forceAssociation/);
    await expect(coverage(muted(), { approximation: "thesis", by: "region" })).rejects.toThrow(
      /--by region/,
    );
  });
});
