import type { Place } from "../../common/earth.js";
import type { FileReport } from "../../data/table/tally.js";
import type { Result } from "../options.js";

export interface PredictRow extends Place {
  /** The cell's id, or else its tier's name and its number in that tier's list. */
  cell: string;
  /** Along the ground, from that cell. */
  distanceM: number;
  /** The mean received power out of doors, without fading and shadowing. */
  powerDbm: number;
  measuredDbm?: number;
  /** Predicted minus measured. */
  errorDb?: number;
}

export interface Errors {
  readings: number;
  /** The mean of predicted minus measured. */
  biasDb: number;
  /** Its standard deviation. */
  spreadDb: number;
  rmseDb: number;
}

export interface PredictedCell extends Place, Partial<Errors> {
  tier: string;
  cell: string;
  azimuthDeg?: number;
  readings: number;
}

export interface PredictResult extends Omit<Result<PredictRow>, "seed">, FileReport {
  /** Only with measured levels. */
  errors?: Errors;
  /** The cells that the rows refer to. */
  cells: PredictedCell[];
}

/** Undefined without any error but NaN, which stands for a row without a level. */
export function summarise(errorsDb: Iterable<number>): Errors | undefined {
  let [readings, sum, squares] = [0, 0, 0];
  for (const error of errorsDb) {
    if (Number.isNaN(error)) continue;
    readings++;
    sum += error;
    squares += error * error;
  }
  if (readings === 0) return undefined;
  const [biasDb, rmseDb] = [sum / readings, Math.sqrt(squares / readings)];
  const spreadDb = Math.sqrt(Math.max(0, rmseDb ** 2 - biasDb ** 2));
  return { readings, biasDb, spreadDb, rmseDb };
}
