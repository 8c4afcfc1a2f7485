import fc from "fast-check";
import { expect, it } from "vitest";
import { loadProbes } from "../../bench/probes.js";
import { between } from "../model/networks.js";
import { bestAssignment, utilityOf } from "./whole-network.js";

const { call, array } = await loadProbes();
const [input, output] = [array(Float32Array, 64), array(Int32Array, 8)];

/** Whole numbers make ties, on which an auction could go round for ever. */
const anyWorths = fc
  .tuple(fc.integer({ min: 1, max: 5 }), fc.constantFrom(between(-4, 2), fc.nat(1)))
  .chain(([cells, worth]) =>
    fc.array(fc.array(worth, { minLength: cells, maxLength: cells }), {
      minLength: 1,
      maxLength: 7,
    }),
  );

it("assigns users as well as exhaustive search does, to 1e-4 a user", () => {
  const isOptimal = (worths) => {
    input.set(worths.flat());
    call.auction(input.byteOffset, worths.length, worths[0].length, output.byteOffset);
    const found = utilityOf(worths, [...output.subarray(0, worths.length)]);
    const shortfall = utilityOf(worths, bestAssignment(worths)) - found;
    expect(shortfall).toBeGreaterThan(-1e-9);
    expect(shortfall).toBeLessThan(1e-4 * worths.length);
  };
  fc.assert(fc.property(anyWorths, isOptimal), { seed: 1, numRuns: 300 });
});
