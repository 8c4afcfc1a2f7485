// Statistics are given as z-scores. Seeds are fixed, so a test that passes once always passes.
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { loadProbes } from "../../bench/probes.js";
import { seedWords } from "../../src/kernel/backend.js";
import { Lattice, LATTICE_DIMENSIONS, Random } from "../../src/kernel/js/random.js";

const { call, array } = await loadProbes();
const singles = array(Float32Array, 2 ** 20);
const words = new Int32Array(singles.buffer, singles.byteOffset, singles.length);
const LIMIT = 4.5;

const start = (seed, batch = 0) => call.seed(...seedWords(seed), batch);
const range = (length) => Array.from({ length }, (_, i) => i);
const mean = (values) => values.reduce((a, b) => a + b) / values.length;
const lane = (values, l) => values.filter((_, i) => i % 4 === l);

function draw(count) {
  call.uniforms(singles.byteOffset, count / 4);
  return Float64Array.from(singles.subarray(0, count));
}

/** Pearson's χ² on a grid of about 256 cells with an axis for each list: 0 if all is as by chance. */
function unevenness(...lists) {
  const side = Math.round(256 ** (1 / lists.length));
  const cells = new Float64Array(side ** lists.length);
  const count = Math.min(...lists.map(({ length }) => length));
  for (let i = 0; i < count; i++) {
    cells[lists.reduce((cell, list) => side * cell + Math.ceil(side * list[i]) - 1, 0)]++;
  }
  const expected = count / cells.length;
  const chiSquared = cells.reduce((sum, seen) => sum + (seen - expected) ** 2 / expected, 0);
  // Wilson and Hilferty's transform to a normal variable.
  const variance = 2 / (9 * (cells.length - 1));
  return Math.abs(Math.cbrt(chiSquared / (cells.length - 1)) - 1 + variance) / Math.sqrt(variance);
}

function correlation(a, b) {
  return Math.abs(12 * Math.sqrt(a.length) * mean(a.map((x, i) => (x - 0.5) * (b[i] - 0.5))));
}

function expectIndependent(a, b) {
  expect(correlation(a, b)).toBeLessThan(LIMIT);
  expect(unevenness(a, b)).toBeLessThan(LIMIT);
}

describe("the generator", () => {
  start(1);
  const stream = draw(2 ** 20);
  const lanes = range(4).map((l) => lane(stream, l));

  it("would be caught by these statistics if it were slightly off", () => {
    const [a, b] = lanes;
    const mixed = b.map((x, i) => (i % 50 === 0 ? a[i] : x));
    expect(correlation(a, mixed)).toBeGreaterThan(LIMIT);
    expect(unevenness(a, mixed)).toBeGreaterThan(LIMIT);
    expect(unevenness(a.map((x) => x ** 1.05))).toBeGreaterThan(LIMIT);
  });

  it("is uniform in each lane, in ones, twos, threes and fours", () => {
    for (const values of lanes) {
      for (const size of [1, 2, 3, 4]) {
        const tuples = range(size).map((j) => values.filter((_, i) => i % size === j));
        expect(unevenness(...tuples)).toBeLessThan(LIMIT);
      }
    }
  });

  it("is uniform among the small numbers that give the longest steps", () => {
    const small = stream.filter((x) => x <= 1 / 256).map((x) => 256 * x);
    expect(unevenness(small)).toBeLessThan(LIMIT);
  });

  it("has independent lanes, in step or shifted", () => {
    expect(unevenness(...lanes)).toBeLessThan(LIMIT);
    for (const [a, b] of range(16).map((pair) => [lanes[pair >> 2], lanes[pair & 3]])) {
      for (const lag of a === b ? [1, 2, 3, 32] : [0, 1]) expectIndependent(a.subarray(lag), b);
    }
  });

  it.each([
    ["batches", (i) => start(1, i)],
    ["seeds", (i) => start(i)],
    ["seeds that differ in their high word", (i) => start(1 + i * 2 ** 32)],
    ["seeds and batches of one sum", (i) => start(2 ** 14 - i, i)],
    ["forks", (i) => call.seedFork(1, 0, i >> 3, 1 + (i & 7))],
  ])("has independent %s", (_, begin) => {
    const streams = (count, length) => range(count).map((i) => (begin(i), draw(length)));
    const long = streams(4, 2 ** 15);
    for (const [i, a] of long.entries()) long.slice(i + 1).forEach((b) => expectIndependent(a, b));
    // Weak seeding would show most in the first numbers of neighbouring streams.
    const short = streams(2 ** 14, 8);
    for (const i of range(8)) {
      const firsts = Float64Array.from(short, (numbers) => numbers[i]);
      expectIndependent(firsts.subarray(1), firsts);
    }
    expect(new Set(short.map(String)).size).toBe(short.length);
  });

  it("gives one stream, however it is cut up", () => {
    start(1);
    const pieces = [...draw(4), ...draw(60), ...range(40).map(() => call.uniform())];
    expect(pieces).toEqual([...stream.subarray(0, pieces.length)]);
  });

  it("gives finite exponentials, none negative, from the least and the greatest bits", () => {
    words.set([0, 1, 2 ** 31 - 129, 2 ** 31 - 1]);
    call.toUniform(words.byteOffset, 1);
    expect([...singles.subarray(0, 4)]).toEqual([2 ** -31, 2 ** -31, 1 - 2 ** -24, 1]);
    call.toExponential(words.byteOffset, 1);
    expect(singles[0]).toBeCloseTo(31 * Math.LN2, 5);
    expect(singles[2] * 2 ** 24).toBeCloseTo(1, 5);
    expect(singles[3]).toBeCloseTo(0, 20);
  });

  it("gives normal numbers the right first four moments", () => {
    start(1);
    const normals = range(2 ** 18).map(() => call.normal());
    for (const [i, [exact, variance]] of [
      [0, 1],
      [1, 2],
      [0, 15],
      [3, 96],
    ].entries()) {
      const gap = mean(normals.map((z) => z ** (i + 1))) - exact;
      expect(Math.abs(gap)).toBeLessThan(LIMIT * Math.sqrt(variance / normals.length));
    }
  });
});

describe("the shifted lattice", () => {
  /** A batch's points, as a list for each dimension. */
  function batchOf(batch, points) {
    start(1, batch);
    call.shuffleLattice();
    return range(LATTICE_DIMENSIONS).map((dimension) => {
      call.latticePoints(dimension, singles.byteOffset, Math.ceil(points / 4));
      return Array.from(singles.subarray(0, points));
    });
  }

  /** The mean of f over each of 400 batches, and the standard error of their mean. */
  function estimate(f, points) {
    const means = range(400).map((batch) => {
      const lists = batchOf(batch, points);
      return mean(range(points).map((i) => f(lists.map((list) => list[i]))));
    });
    const value = mean(means);
    return { value, error: Math.sqrt(mean(means.map((x) => (x - value) ** 2)) / 399) };
  }

  it("puts any one point anywhere, with independent coordinates", () => {
    const batches = range(4096).map((batch) => batchOf(batch, 8));
    for (const point of [0, 1, 7]) {
      const lists = range(LATTICE_DIMENSIONS).map((d) => batches.map((lists) => lists[d][point]));
      for (const [d, list] of lists.entries()) expectIndependent(list, lists.at(d - 1));
    }
  });

  it("spreads every coordinate evenly", () => {
    for (const list of batchOf(0, 4096)) {
      const gaps = list.sort((a, b) => a - b).map((x, i) => Math.abs(4096 * x - i - 0.5));
      expect(Math.max(...gaps)).toBeLessThan(1.001);
    }
  });

  const smooth = (x) => x.reduce((product, u, d) => product * (1 + (u - 0.5) / (1 + d)), 1);

  it.each([1, 5, 100, 512])("is unbiased in batches of %i", (points) => {
    for (const [f, exact] of [
      [smooth, 1],
      [(x) => Number(x[0] + x[1] + x[15] < 1), 1 / 6],
      [(x) => Math.log(x[0]) * Math.log(x[2]), 1],
    ]) {
      const { value, error } = estimate(f, points);
      expect(Math.abs(value - exact)).toBeLessThan(LIMIT * error);
    }
  });

  it("has under a hundredth of the variance of independent points on a smooth function", () => {
    const plain = range(16).reduce((product, d) => product * (1 + 1 / (12 * (1 + d) ** 2)), 1) - 1;
    expect(estimate(smooth, 512).error ** 2).toBeLessThan(plain / (400 * 512) / 100);
  });
});

it("has a JavaScript twin that gives the same numbers", () => {
  const batches = fc.integer({ min: 0, max: 2 ** 32 - 1 });
  const same = fc.property(fc.maxSafeNat(), batches, fc.nat(4095), (seed, batch, point) => {
    const [parent, twin, lattice] = [new Random(), new Random(), new Lattice()];
    start(seed, batch);
    twin.seed(seed, batch);
    call.bits(words.byteOffset, 8);
    expect([...words.subarray(0, 32)]).toEqual(range(32).map(() => twin.bits()));
    const filled = new Float64Array(32);
    twin.uniforms(filled);
    expect(draw(32)).toEqual(filled.map(Math.fround));

    call.shuffleLattice();
    lattice.shuffle(twin);
    lattice.moveTo(point);
    for (const dimension of range(LATTICE_DIMENSIONS)) {
      const expected = Math.fround(lattice.coordinate(dimension));
      call.latticePoints(dimension, singles.byteOffset, 1024);
      expect([singles[point], call.latticePoint(dimension, point)]).toEqual([expected, expected]);
    }

    call.seedFork(...seedWords(seed), batch, 1);
    parent.seed(seed, batch);
    twin.forkFrom(parent);
    expect([...draw(32)]).toEqual(range(32).map(() => Math.fround(twin.uniform())));
  });
  fc.assert(same, { seed: 1, numRuns: 200 });
});
