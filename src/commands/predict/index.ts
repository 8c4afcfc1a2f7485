import type { Scenario } from "../../scenario/types.js";
import type { FileInput } from "../files.js";
import { deliver } from "../setting.js";
import { summarise, type PredictResult, type PredictRow } from "./result.js";
import type { PredictOptions } from "./start.js";

export type { PredictOptions, PredictResult, PredictRow };

/** The mean power that a scenario gives at each place of a drive test, and its error there. */
export async function predict(
  scenario: Scenario,
  file: FileInput,
  options: PredictOptions = {},
): Promise<PredictResult> {
  const { perSubcarrier, start } = await import("./start.js");
  const begun = await start("predict", scenario, file, options);
  const { session, transmitters, readings, header } = begun;
  const { cells, origins, geography } = transmitters;
  const found = await session.perform(() => transmitters.powers(session, readings, 1));

  const errorsByCell = new Map<number, number[]>();
  const rows = Array.from(found.powerDbm, (powerDbm, i): PredictRow => {
    const { x, y, label, jobTier } = cells[found.cell[i]];
    const [lat, lon, measuredDbm] = [readings.lat[i], readings.lon[i], readings.levelDbm[i]];
    const cell = readings.cell[i] < 0 ? origins[jobTier][found.member[i]].label : label;
    const distanceM = Math.hypot(readings.x[i] - x, readings.y[i] - y);
    const errorDb = powerDbm - measuredDbm;
    if (!errorsByCell.get(found.cell[i])?.push(errorDb)) errorsByCell.set(found.cell[i], [errorDb]);
    return Number.isNaN(errorDb)
      ? { lat, lon, cell, distanceM, powerDbm }
      : { lat, lon, cell, distanceM, powerDbm, measuredDbm, errorDb };
  });
  const heard = [...errorsByCell]
    .sort(([a], [b]) => a - b)
    .map(([index, errorsDb]) => {
      const { tier, label, x, y, azimuthDeg } = cells[index];
      return {
        tier: header.scenario.tiers[tier].name,
        cell: label,
        ...geography.plane.unproject(x, y),
        ...(azimuthDeg !== undefined && { azimuthDeg }),
        readings: errorsDb.length,
        ...summarise(errorsDb),
      };
    });
  const errors = summarise(found.powerDbm.map((dbm, i) => dbm - readings.levelDbm[i]));
  if (errors) {
    const [bias, spread, rmse] = [errors.biasDb, errors.spreadDb, errors.rmseDb].map((db) =>
      db.toFixed(2),
    );
    header.notes.push(
      `Predicted minus measured, over ${errors.readings.toLocaleString("en-US")} readings: bias ${bias} dB, spread ${spread} dB, RMSE ${rmse} dB.`,
    );
    perSubcarrier(begun, errors).forEach((warning) => session.warn(warning));
  }
  return deliver({ ...header, rows, ...(errors && { errors }), cells: heard }, options);
}
