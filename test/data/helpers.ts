import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const bytes = (text) => new TextEncoder().encode(text);
export const fixture = (name) => readFileSync(new URL(`../fixtures/data/${name}`, import.meta.url));

/** Where other people's files are, if anywhere. */
export const dataFolder =
  process.env.HETCOV_DATA ?? fileURLToPath(new URL("../../../shared/data", import.meta.url));

/** Those files, if the folder has them and expected.json. */
export function publicFiles() {
  const index = join(dataFolder, "expected.json");
  return Object.entries(existsSync(index) ? JSON.parse(readFileSync(index, "utf8")) : {})
    .filter(([name]) => name !== "conventions")
    .map(([name, facts]) => ({ name, path: join(dataFolder, name), facts }));
}

/** Seeded uniform and normal numbers (Park-Miller, Box-Muller). */
export function generator(seed) {
  let state = 1 + (Math.abs(seed * 7919) % 2147483646);
  const uniform = () => (state = (state * 48271) % 2147483647) / 2147483647;
  const normal = () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
  return { uniform, normal };
}

export function lossOf({ referenceLossDb, exponents, breakpointsM }, distanceM) {
  return breakpointsM.reduce(
    (loss, breakpoint, i) =>
      loss +
      10 * (exponents[i + 1] - exponents[i]) * Math.max(0, Math.log10(distanceM / breakpoint)),
    referenceLossDb + 10 * exponents[0] * Math.log10(distanceM),
  );
}

/** [distance, loss] pairs from 10 m to 2 km. */
export function measure(pathLoss, points, noiseDb, seed = 1) {
  const { uniform, normal } = generator(seed);
  return Array.from({ length: points }, () => {
    const distance = 10 * 200 ** uniform();
    return [distance, lossOf(pathLoss, distance) + noiseDb * normal()];
  });
}

export const csv = (rows, header = "distance_m,loss_db") => bytes([header, ...rows].join("\n"));
