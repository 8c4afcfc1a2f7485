// Frozen digits for each engine, so that a change of structure cannot change a number unseen.
// After a deliberate change of method, `npx vitest run digits -u` writes them anew.
import { describe, expect, it } from "vitest";
import { SAMPLES } from "./samples.js";

const MAIN = [
  "coverage",
  "share",
  "cdf",
  "spectralEfficiency",
  "medianRateBps",
  "valueDb",
  "powerDbm",
];
const digits = (value) => value?.toPrecision(9);

describe("frozen digits", () => {
  it.each(Object.keys(SAMPLES))("of %s", async (engine) => {
    let text = "";
    for (const [name, [command, scenario, options]] of Object.entries(SAMPLES[engine])) {
      const { rows, raster } = await command(scenario, { ...options, threads: 1 });
      const values = raster?.values ?? rows.flatMap((row) => MAIN.flatMap((key) => row[key] ?? []));
      text += `${name}: ${values.map(digits).join(" ")}\n`;
    }
    await expect(text).toMatchFileSnapshot(`../fixtures/digits/${engine}.txt`);
  });
});
