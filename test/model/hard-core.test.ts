import { expect, it } from "vitest";
import { coverage } from "../../src/index.js";
import { expectWithinErrors, spread, sum, zScores } from "./agree.js";
import { classic } from "./networks.js";

const thresholdDb = [-5, 5];
const [SIDE, CORE, GRID, NETWORKS] = [16, 0.5, 20, 400];

let state = 1;
const uniform = () => (state = (state * 48271) % 2147483647) / 2147483647;
const wrapped = (d) => d - SIDE * Math.round(d / SIDE);
const squared = (a, x, y) => wrapped(a.x - x) ** 2 + wrapped(a.y - y) ** 2;

/** Matérn's second process of density 1 on a torus. The order of the proposals is their mark. */
function drawStations() {
  const mean = (-Math.log1p(-Math.PI * CORE ** 2) / (Math.PI * CORE ** 2)) * SIDE ** 2;
  const proposals = [];
  for (let t = -Math.log(uniform()); t < mean; t -= Math.log(uniform()))
    proposals.push({ x: SIDE * uniform(), y: SIDE * uniform() });
  return proposals.filter(
    ({ x, y }, i) => proposals.findIndex((other) => squared(other, x, y) < CORE ** 2) === i,
  );
}

/** The mean chance of success over a grid of users, at α = 4: a disc singly, the rest as its mean. */
function coverageOf(stations) {
  const edge = (SIDE / 2) ** 2;
  const totals = thresholdDb.map(() => 0);
  const squares = new Float64Array(stations.length);
  for (let user = 0; user < GRID ** 2; user++) {
    const [x, y] = [user % GRID, Math.floor(user / GRID)].map((i) => (i * SIDE) / GRID);
    let nearest = Infinity;
    for (let i = 0; i < squares.length; i++)
      nearest = Math.min(nearest, (squares[i] = squared(stations[i], x, y)));
    thresholdDb.forEach((db, t) => {
      const s = 10 ** (db / 10) * nearest ** 2;
      let product = 1;
      for (const u of squares) if (u > nearest && u < edge) product *= 1 + s / (u * u);
      totals[t] += Math.exp((-s * Math.PI) / edge) / product / GRID ** 2;
    });
  }
  return totals;
}

it("a hard-core tier has the coverage of whole networks drawn on a torus", async () => {
  const networks = Array.from({ length: NETWORKS }, () => coverageOf(drawStations()));
  const means = thresholdDb.map((_, t) => sum(networks.map((each) => each[t])) / NETWORKS);
  const errors = means.map(
    (mean, t) => spread(networks.map((each) => each[t] - mean)) / Math.sqrt(NETWORKS),
  );
  const layout = { kind: "hard-core", minDistanceM: 1000 * CORE };
  for (const [estimator, trials, allowed] of [
    ["conditional", 1e6, 0.003],
    ["count", 2e5, 0.006],
  ]) {
    const options = { thresholdDb, estimator, trials, threads: 1 };
    const { rows } = await coverage(classic({ densityPerKm2: 1, layout }), options);
    expectWithinErrors(zScores(rows, "coverage", means, errors));
    rows.forEach((row, t) =>
      expect(4 * Math.hypot(row.standardError, errors[t])).toBeLessThan(allowed),
    );
  }
});
