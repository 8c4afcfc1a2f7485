import fc from "fast-check";
import { expect } from "vitest";

export const column = ({ rows }, key) => rows.map((row) => row[key]);
export const sum = (values) => values.reduce((a, b) => a + b, 0);
export const spread = (values) => Math.sqrt(sum(values.map((z) => z * z)) / values.length);

export function expectWithin(actual, expected, tolerance) {
  expect(actual.length).toBeGreaterThan(0);
  expect(actual).toHaveLength(expected.length);
  actual.forEach((value, i) => {
    expect(value).toBeTypeOf("number");
    expect(Math.abs(value - expected[i]), `${value} against ${expected[i]}`).toBeLessThan(
      tolerance,
    );
  });
}

/** How many standard errors each simulated row is from a value, which may have its own error. */
export function zScores(rows, key, expected, errors = [], errorKey = "standardError") {
  expect(rows).toHaveLength(expected.length);
  return rows.map(
    (row, i) => (row[key] - expected[i]) / Math.hypot(row[errorKey], errors[i] ?? 1e-12),
  );
}

export function expectWithinErrors(scores, limit = 4) {
  expectWithin(
    scores,
    scores.map(() => 0),
    limit,
  );
}

/** Runs a command by formula and by simulation, and compares one key of the rows. */
export async function expectMethodsToAgree(
  command,
  scenario,
  options,
  key,
  errorKey = "standardError",
) {
  const { rows } = await command(scenario, { trials: 2e5, threads: 1, ...options, method: "both" });
  const [formula, simulated] = [rows.slice(0, rows.length / 2), rows.slice(rows.length / 2)];
  // A group too rare to have been drawn has no conditional value.
  const drawn = (_, i) => simulated[i][key] !== null;
  const expected = formula.filter(drawn).map((row) => row[key]);
  expectWithinErrors(zScores(simulated.filter(drawn), key, expected, [], errorKey), 4.5);
}

export function forAll(arbitraries, numRuns, predicate) {
  return fc.assert(fc.asyncProperty(...arbitraries, predicate), {
    numRuns,
    seed: 1,
    endOnFailure: true,
  });
}
