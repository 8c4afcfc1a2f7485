import fc from "fast-check";
import { expect, test } from "vitest";
import { fitPathLoss } from "../../src/data/fit/index.js";
import { joinThree } from "../../src/data/fit/joints.js";
import { Series } from "../../src/data/fit/series.js";
import { bestKnotPair } from "../../src/data/fit/three-slopes.js";
import { bestKnot } from "../../src/data/fit/two-slopes.js";
import { csv, lossOf, measure } from "./helpers.js";

const shapes = fc.constantFrom(
  { referenceLossDb: 60, exponents: [3], breakpointsM: [] },
  { referenceLossDb: 60, exponents: [2, 4], breakpointsM: [150] },
  { referenceLossDb: 60, exponents: [3.5, 0.5, 5], breakpointsM: [40, 400] },
  { referenceLossDb: 60, exponents: [2, 30, 1], breakpointsM: [100, 115] },
);
const dot = (a, b) => a.reduce((sum, value, i) => sum + value * b[i], 0);

/** Plain regression on 1, x and a hinge for each knot. It shares no code with the fit. */
function errorThrough(points, knots) {
  const xs = points.map(([distance]) => Math.log10(distance));
  const hinges = knots.map((knot) => xs.map((x) => Math.max(0, x - knot)));
  const columns = [xs.map(() => 1), xs, ...hinges, points.map(([, loss]) => loss)];
  for (const [i, column] of columns.slice(0, -1).entries()) {
    const norm = dot(column, column);
    for (const later of norm > 1e-18 ? columns.slice(i + 1) : []) {
      const share = dot(column, later) / norm;
      column.forEach((value, row) => (later[row] -= share * value));
    }
  }
  return dot(columns.at(-1), columns.at(-1));
}

/** Every distance from the second to the last but one, and places between them. */
function knotGrid(points, between) {
  const xs = [...new Set(points.map(([d]) => Math.log10(d)))].sort((a, b) => a - b).slice(1, -1);
  const gap = (x, i) =>
    Array.from({ length: between }, (_, k) => x + ((xs[i + 1] - x) * k) / between);
  return [...xs.slice(0, -1).flatMap(gap), xs.at(-1)];
}

test.each([1, 2, 3])("no breakpoints on a fine grid beat the fit of %i slopes", async (slopes) => {
  const sizes = fc.integer({ min: 9, max: 18 });
  await fc.assert(
    fc.asyncProperty(shapes, sizes, fc.nat(1e6), async (shape, size, seed) => {
      const points = measure(shape, size, 4, seed);
      points.push([points[0][0], points[0][1] + 3]);
      const [{ pathLoss, rmseDb }] = (await fitPathLoss(csv(points), { slopes })).rows;
      const residuals = points.map(([distance, loss]) => loss - lossOf(pathLoss, distance));
      expect(Math.sqrt(dot(residuals, residuals) / points.length)).toBeCloseTo(rmseDb, 7);

      const grid = knotGrid(points, slopes === 2 ? 40 : 6);
      const pairs = () => grid.flatMap((a, i) => grid.slice(i + 1).map((b) => [a, b]));
      const choices = slopes === 1 ? [[]] : slopes === 2 ? grid.map((knot) => [knot]) : pairs();
      const least = Math.min(...choices.map((knots) => errorThrough(points, knots)));
      expect(dot(residuals, residuals)).toBeLessThanOrEqual(least * (1 + 1e-9));
    }),
    { seed: 1, numRuns: 40 },
  );
});

test("the bounds of the three-slope search never cut off the best pair of gaps", () => {
  const noises = fc.constantFrom(0.01, 1, 8);
  fc.assert(
    fc.property(
      shapes,
      noises,
      fc.integer({ min: 20, max: 300 }),
      fc.nat(1e6),
      (shape, noise, size, seed) => {
        const points = measure(shape, size, noise, seed);
        const series = new Series(
          points.map(([d]) => d),
          points.map(([, loss]) => loss),
        );
        const { length, x } = series;
        const gap = (i) => ({ low: x[i - 1], high: x[i] });
        let least = Math.min(
          bestKnot(series, 1, length).error,
          bestKnot(series, 0, length - 1).error,
        );
        for (let i = 2; i < length; i++) {
          for (let j = i + 2; j <= length - 2; j++) {
            const [left, middle, right] = [
              series.moments(0, i),
              series.moments(i, j),
              series.moments(j, length),
            ];
            least = Math.min(least, joinThree(left, gap(i), middle, gap(j), right).error);
          }
        }
        const { knots } = bestKnotPair(series);
        expect(errorThrough(points, knots) / (least + series.scatter)).toBeCloseTo(1, 6);
      },
    ),
    { seed: 1, numRuns: 60 },
  );
});

test("no curve on a grid within a scenario's limits beats the usable fit", async () => {
  for (const exponents of [
    [-1, 3],
    [3, 1],
    [1.5, 1.2],
  ]) {
    const points = measure({ referenceLossDb: 80, exponents, breakpointsM: [200] }, 30, 2);
    const { rows, usableFit } = await fitPathLoss(csv(points));
    expect([rows[0].usable, usableFit.usable]).toEqual([false, true]);
    let least = Infinity;
    for (const knot of knotGrid(points, 2)) {
      for (let first = 0; first < 4; first += 0.1) {
        for (let last = 2.01; last < 4; last += 0.1) {
          const curve = {
            referenceLossDb: 0,
            exponents: [first, last],
            breakpointsM: [10 ** knot],
          };
          const offsets = points.map(([distance, loss]) => loss - lossOf(curve, distance));
          const mean = offsets.reduce((a, b) => a + b) / points.length;
          least = Math.min(least, Math.sqrt(dot(offsets, offsets) / points.length - mean * mean));
        }
      }
    }
    expect(usableFit.rmseDb).toBeLessThanOrEqual(least + 1e-9);
    expect(usableFit.rmseDb).toBeGreaterThan(least - 0.1);
    const three = await fitPathLoss(csv(points), { slopes: 3 });
    expect(three.usableFit.usable).toBe(true);
    expect(three.usableFit.rmseDb).toBeLessThanOrEqual(usableFit.rmseDb + 1e-9);
  }
});
