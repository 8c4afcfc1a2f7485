// The error on roads that a fit has not seen. Neighbouring readings share their shadowing, so
// whole squares are left out, and each is predicted by a scenario tuned afresh without it.
import { InputError } from "../../common/errors.js";
import { subset, type Readings } from "../predict/match.js";
import type { CalibrateRow } from "./result.js";
import { grouped } from "./samples.js";
import { tune, type Calibration, type Tuned } from "./tune.js";

export const FOLDS = 5;
/** More than this are tested on some of the sites only. They would hardly sharpen the errors. */
export const MOST_TESTED = 50_000;

/** A number from 0 to 1 that looks random: the finaliser of MurmurHash3, over each value in turn. */
function hash(...values: number[]): number {
  let h = 0;
  for (const value of values) {
    h = Math.imul(h ^ value ^ 0x9e3779b9, 0x85ebca6b);
    h = Math.imul(h ^ (h >>> 13), 0xc2b2ae35);
    h ^= h >>> 16;
  }
  return (h >>> 0) / 2 ** 32;
}

/** The places in `readings` of those in each fold. */
export function foldsOf({ x, y }: Readings, squareM: number, seed: number): number[][] {
  const squares = grouped([...x.keys()], (i) =>
    hash(seed, Math.floor(x[i] / squareM), Math.floor(y[i] / squareM)),
  );
  const shuffled = [...squares].sort(([a], [b]) => a - b).map(([, indices]) => indices);
  if (shuffled.length < FOLDS) {
    throw new InputError(
      `The readings lie in only ${shuffled.length} of the ${squareM} m squares, and ${FOLDS} are needed to measure an error. ` +
        "Measure over a wider area, or lower --square-m.",
    );
  }
  return Array.from({ length: FOLDS }, (_, fold) =>
    shuffled.filter((_, k) => k % FOLDS === fold).flat(),
  );
}

/** All readings, or for a large drive test those of whole sites that are chosen at random. */
export function toTest(
  { given }: Calibration,
  readings: Readings,
  { cell }: Tuned,
  seed: number,
): Readings {
  if (cell.length <= MOST_TESTED) return readings;
  const sites = grouped([...cell.keys()], (i) =>
    hash(seed, given.cells[cell[i]].tier, given.cells[cell[i]].site),
  );
  let chosen: number[] = [];
  for (const [, indices] of [...sites].sort(([a], [b]) => a - b))
    if (chosen.length < MOST_TESTED) chosen = chosen.concat(indices);
  return subset(
    readings,
    chosen.sort((a, b) => a - b),
  );
}

/** By model: the power that it predicts for each reading, without having seen its square. */
export async function leaveOut(
  calibration: Calibration,
  readings: Readings,
  folds: number[][],
  like: Tuned,
  share: number,
): Promise<Map<CalibrateRow["model"], Float64Array>> {
  const { session, given } = calibration;
  const before = await given.powers(session, readings, 0);
  const predictions = new Map<CalibrateRow["model"], Float64Array>([["given", before.powerDbm]]);
  const meanError = (indices: number[]): number =>
    indices.reduce((sum, i) => sum + before.powerDbm[i] - readings.levelDbm[i], 0) / indices.length;
  for (const fold of folds) {
    const keep = (model: CalibrateRow["model"], powersDbm: ArrayLike<number>): void => {
      if (!predictions.has(model)) predictions.set(model, new Float64Array(readings.cell.length));
      fold.forEach((i, k) => (predictions.get(model)![i] = powersDbm[k]));
    };
    const others = folds.filter((other) => other !== fold).flat();
    const byCell = [...grouped(others, (i) => before.cell[i])];
    const biases = new Map(byCell.map(([cell, indices]) => [cell, meanError(indices)]));
    const overall = meanError(others);
    keep(
      "offsets",
      fold.map((i) => before.powerDbm[i] - (biases.get(before.cell[i]) ?? overall)),
    );

    const test = subset(readings, fold);
    const tuned = await tune(calibration, subset(readings, others), share / FOLDS, { like, test });
    for (const model of ["fitted", "kriged"] as const)
      if (tuned[model]) keep(model, (await tuned[model].powers(session, test, 0)).powerDbm);
  }
  return predictions;
}
