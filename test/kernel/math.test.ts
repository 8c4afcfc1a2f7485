// The kernel's elementary functions against JavaScript's, which are good to a float64's last digit.
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { loadProbes } from "../../bench/probes.js";

const { call, array } = await loadProbes();
const BLOCK = 2 ** 16;
const singles = array(Float32Array, BLOCK);
const doubles = array(Float64Array, BLOCK);

function evaluate(name, inputs) {
  const lanes = name === "exp" ? doubles : singles;
  lanes.set(inputs);
  call[name](lanes.byteOffset, Math.ceil((inputs.length * lanes.BYTES_PER_ELEMENT) / 16));
  return lanes.slice(0, inputs.length);
}

/** The greatest error(result, x). It is NaN, which passes no bound, if one is or there is none. */
function worst(name, inputs, error) {
  let most = inputs.length > 0 ? -Infinity : NaN;
  for (let first = 0; first < inputs.length; first += BLOCK) {
    const block = inputs.subarray(first, first + BLOCK);
    const results = evaluate(name, block);
    for (let i = 0; i < block.length; i++) most = Math.max(most, error(results[i], block[i]));
  }
  return most;
}

/** Every nth float32 between two of one sign, from the one nearer 0, and the other too. */
function floats(from, to, n = 1) {
  const [first, last] = new Int32Array(Float32Array.of(from, to).buffer);
  const bits = new Int32Array(Math.ceil((last - first) / n) + 1);
  for (let i = 0; i < bits.length; i++) bits[i] = Math.min(last, first + n * i);
  return new Float32Array(bits.buffer);
}

function evenly(from, to, steps) {
  return new Float64Array(steps + 1).map((_, i) => from + ((to - from) * i) / steps);
}

const relativeTo = (exact) => (result, x) => Math.abs(result / exact(x) - 1);
const offExp2 = relativeTo((x) => 2 ** x);

describe("log2 on float32 lanes", () => {
  const beyondRounding = (result, x) =>
    Math.abs(result - Math.log2(x)) - 2 ** -24 * Math.abs(result);

  it("is within 1.5e-7 and one rounding at every mantissa", () => {
    expect(worst("log2", floats(Math.SQRT1_2, Math.SQRT2), beyondRounding)).toBeLessThan(1.5e-7);
  });

  it("is as good from the least normal number to the greatest", () => {
    const inputs = floats(2 ** -126, 3.4028234e38, 509);
    expect(worst("log2", inputs, beyondRounding)).toBeLessThan(1.5e-7);
  });

  it("is exact at powers of two", () => {
    const exponents = Array.from(evenly(-126, 127, 253), Math.round);
    const powers = exponents.map((n) => 2 ** n);
    expect([...evaluate("log2", powers)]).toEqual(exponents);
  });

  it("keeps its digits beside 1, where the shortest distances come from", () => {
    const inputs = floats(0.999, 1.001).filter((x) => x !== 1);
    expect(worst("log2", inputs, relativeTo(Math.log2))).toBeLessThan(1e-6);
  });

  it("gives -127 at 0, and stays within 1 of that up to the least normal number", () => {
    expect(evaluate("log2", [0])[0]).toBe(-127);
    const offMiddle = (result) => Math.abs(result + 126.5);
    expect(worst("log2", floats(0, 2 ** -126, 101), offMiddle)).toBeLessThanOrEqual(0.5);
  });
});

describe("exp2 on float32 lanes", () => {
  it("is within a relative 2.5e-7 from -100 to 127", () => {
    expect(worst("exp2", floats(0, 127, 251), offExp2)).toBeLessThan(2.5e-7);
    expect(worst("exp2", floats(-0, -100, 251), offExp2)).toBeLessThan(2.5e-7);
  });

  it("is as good about ½, where the two ends of its polynomial meet", () => {
    expect(worst("exp2", floats(0.45, 0.55), offExp2)).toBeLessThan(2.5e-7);
  });

  it("is exact at whole numbers", () => {
    const inputs = evenly(-100, 127, 227).map(Math.round);
    expect(worst("exp2", inputs, offExp2)).toBe(0);
  });

  it("stays at 2^-100 all the way down", () => {
    const offFloor = relativeTo(() => 2 ** -100);
    expect(worst("exp2", floats(-100, -Infinity, 10007), offFloor)).toBe(0);
  });

  it("keeps its accuracy over the range of a float64 in its wide form", () => {
    const within = fc.property(fc.double({ min: -1000, max: 1023, noNaN: true }), (x) => {
      expect(offExp2(call.wideExp2(x), x)).toBeLessThan(2.5e-7);
    });
    fc.assert(within, { seed: 1, numRuns: 2000 });
    expect(call.wideExp2(-Infinity)).toBeLessThan(1e-300);
  });
});

describe("exp on float64 lanes", () => {
  const offExp = relativeTo(Math.exp);

  it("is within a relative 2e-14 from -708 to 709", () => {
    expect(worst("exp", evenly(-707.9999, 709, 2e6 + 1), offExp)).toBeLessThan(2e-14);
    expect(worst("exp", evenly(-1, 1, 1e6), offExp)).toBeLessThan(2e-14);
  });

  it("is as good where one power of two gives way to the next", () => {
    const joints = evenly(-1020.5, 1022.5, 2043).map((n) => n * Math.LN2);
    for (const nudge of [-1e-12, 0, 1e-12]) {
      const inputs = joints.map((x) => x + nudge);
      expect(worst("exp", inputs, offExp)).toBeLessThan(2e-14);
    }
  });

  it("is 1 at 0, and 0 below -708", () => {
    const inputs = [0, -708.001, -745, -1e4, -1e16, -1e300, -Infinity];
    expect([...evaluate("exp", inputs)]).toEqual([1, 0, 0, 0, 0, 0, 0]);
  });
});

it.each(["cos", "sin"])("%s is within 1e-6 from -½ to 1½ turns", (name) => {
  const inputs = Float32Array.from(evenly(-0.5, 1.5, 2e6));
  const error = (result, turns) => Math.abs(result - Math[name](2 * Math.PI * turns));
  expect(worst(name, inputs, error)).toBeLessThan(1e-6);
});

it.each(["log2", "exp2", "cos", "exp"])("no lane of %s sees what the others hold", (name) => {
  const values = fc.array(fc.float(), { minLength: 4, maxLength: 4 });
  const apart = fc.property(values, (inputs) => {
    const alone = inputs.map((x) => evaluate(name, [x, x, x, x])[0]);
    expect([...evaluate(name, inputs)]).toEqual(alone);
  });
  fc.assert(apart, { seed: 1, numRuns: 500 });
});

describe("the functions of antennas", () => {
  it("sin keeps its relative accuracy near its zeros", () => {
    const turns = Float32Array.from(evenly(-7.9999, 8, 1e5));
    const error = (y, x) => Math.abs(y / Math.abs(Math.sin(2 * Math.PI * x)) - 1);
    expect(
      worst(
        "absSin",
        turns.filter((x) => (2 * x) % 1 !== 0),
        error,
      ),
    ).toBeLessThan(4e-6);
  });

  it("atan is within 2e-4 degrees", () => {
    const error = (y, x) => Math.abs(y - (180 / Math.PI) * Math.atan(x));
    expect(worst("atanDeg", floats(1e-6, 1e6, 997), error)).toBeLessThan(2e-4);
  });
});
