/* global console, process, require */
// Run where the package is installed. It prints a coverage whose closed form is 1 / (1 + π/4).
const pathLoss = { referenceLossDb: 30, exponents: [4] };
const scenario = { tiers: [{ name: "macro", densityPerKm2: 1, powerDbm: 40, pathLoss }] };

import("hetcov").then(async ({ coverage }) => {
  if (!process.features.require_module) console.error("This Node cannot require ES modules.");
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  else if (require("hetcov").coverage !== coverage) throw new Error("require gave another module.");
  // The process must end by itself after its threads have run.
  await coverage(scenario, { method: "simulate", trials: 1e5, threads: 2 });
  const { rows } = await coverage(scenario, { thresholdDb: 0 });
  console.log(`${rows[0].coverage}`);
});
