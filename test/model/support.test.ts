// Holds the code to the table in docs/methods.md.
import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { coverage, distance, InputError, rate, reliability } from "../../src/index.js";
import { muted, pathLoss, thesis } from "./networks.js";

const text = readFileSync(new URL("../../docs/methods.md", import.meta.url), "utf8");
const table = Object.fromEntries(
  text
    .slice(0, text.indexOf("## How accurate"))
    .split("\n")
    .filter((line) => line.startsWith("|"))
    .slice(2)
    .map((line) => line.split("|").map((cell) => cell.trim()))
    .map(([, feature, analytic, simulate, js]) => [feature, { analytic, simulate, js }]),
);

const points = (lat) => ({
  densityPerKm2: undefined,
  sites: { points: [0, 1, 2].map((i) => ({ lat: lat + 0.004 * (i % 2), lon: 8 + 0.005 * i })) },
});
const hole = (tier) => ({ mutedNear: { tier, radiusM: 100 } });

/** How a request uses each feature. Two that share a slot cannot be asked together. */
const FEATURES = {
  "three or more tiers": { third: {}, slots: ["third"] },
  reuse: { top: { reuse: 2 } },
  heightM: { macro: { heightM: 20 } },
  activity: { small: { activity: 0.5 } },
  shadowingDb: { macro: { shadowingDb: 4 } },
  mutedNear: { small: hole("macro"), slots: ["holes"] },
  "chained muting": { small: hole("macro"), third: hole("small"), slots: ["third"] },
  "max-sinr": { top: { association: "max-sinr" } },
  hexagonal: { macro: { layout: { kind: "hexagonal" } }, slots: ["layout"] },
  "hard-core": { macro: { layout: { kind: "hard-core", minDistanceM: 100 } }, slots: ["layout"] },
  "clustered users": { users: { cluster: { tier: "small", share: 0.5, spreadM: 20 } } },
  "sites alone": {
    macro: points(47),
    small: points(47.002),
    slots: ["layout", "third", "holes", "exponent"],
  },
  "sites beside random tiers": { macro: points(47), slots: ["layout"] },
  "last exponent below 2.001": { small: { pathLoss: pathLoss([2.0005]) }, slots: ["exponent"] },
  "thresholds below 0 dB": { options: { thresholdDb: -3 }, slots: ["thresholds"] },
  "by tier": { options: { by: "tier" }, slots: ["by"] },
  "by slope": { options: { by: "slope" }, slots: ["by"] },
  "by region": { options: { by: "region" }, slots: ["by"] },
  distance: { command: distance, options: { distanceM: 100 }, slots: ["command", "thresholds"] },
  rate: { command: rate, slots: ["command", "thresholds", "by"] },
  "shared rates": {
    command: rate,
    top: { bandwidthHz: 1e7 },
    users: { densityPerKm2: 50 },
    slots: ["command", "thresholds", "by"],
  },
  reliability: { command: reliability, options: { reliability: 0.5 }, slots: ["command"] },
};

function ask(names, options) {
  const all = (key) => names.map((name) => FEATURES[name][key]).filter(Boolean);
  const merged = (key) => Object.assign({}, ...all(key));
  const users = all("users").length > 0 && { users: merged("users") };
  const scenario = thesis({
    macro: merged("macro"),
    small: merged("small"),
    ...merged("top"),
    ...users,
  });
  for (const third of all("third"))
    scenario.tiers.push({ ...thesis().tiers[1], name: "third", ...third });
  const [command = coverage] = all("command");
  return command(scenario, {
    ...(command === coverage && { thresholdDb: 0 }),
    ...merged("options"),
    ...options,
  });
}

function isAllowed(names, columns) {
  return columns.every((column) =>
    names.every((name) => {
      const cell = table[name][column];
      const others = cell.split("not with: ")[1]?.split(", ") ?? [];
      return cell !== "no" && !others.some((other) => names.includes(other));
    }),
  );
}

const names = Object.keys(FEATURES);
const pairs = names.flatMap((a, i) =>
  names
    .slice(0, i)
    .filter((b) => !FEATURES[a].slots?.some((slot) => FEATURES[b].slots?.includes(slot)))
    .map((b) => [a, b]),
);

describe("the table of methods", () => {
  it("lists the features tested here", () => {
    expect(Object.keys(table)).toEqual(names);
  });

  it.each([
    ["analytic", "wasm"],
    ["simulate", "wasm"],
    ["analytic", "js"],
    ["simulate", "js"],
  ])("is what %s does on %s", async (method, backend) => {
    const wrong = [];
    for (const features of [...names.map((name) => [name]), ...pairs]) {
      const options = { method, backend, threads: 1, ...(method === "simulate" && { trials: 16 }) };
      const outcome = await ask(features, options).then(
        ({ rows }) => (rows.length > 0 ? "answered" : "empty"),
        (error) =>
          error instanceof InputError && /cannot do \S/.test(error.message)
            ? "refused"
            : error.message,
      );
      const expected = isAllowed(features, backend === "js" ? [method, "js"] : [method])
        ? "answered"
        : "refused";
      if (outcome !== expected) wrong.push(`${features.join(" + ")}: ${outcome}`);
    }
    expect(wrong).toEqual([]);
  });

  it("marks as approximate the rows that are", async () => {
    for (const name of names.filter((feature) => isAllowed([feature], ["analytic"]))) {
      const at = name === "sites alone" && { at: [47.001, 8.004] };
      const [{ exact }] = (await ask([name], { ...at })).rows;
      expect(exact, name).toBe(!table[name].analytic.startsWith("approximate"));
    }
  });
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
