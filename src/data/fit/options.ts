import { between, oneOf, whole } from "../../common/checks.js";
import type { Place } from "../../common/earth.js";
import { InputError, show } from "../../common/errors.js";
import { checkOptions, flagName, later } from "../../common/options.js";
import { fileChecks, nameOrNumber, type FileOptions } from "../options.js";
import { positionChecks, whereCheck, type PositionOptions } from "../sites/options.js";
import { smallNumber } from "../table/numbers.js";

/** A column is given by its name, or by its number from 1. */
export interface FitOptions extends FileOptions, PositionOptions {
  /** 1, 2 or 3. The default is 2. */
  slopes?: number;
  distance?: string | number;
  /** The column of path loss in dB. */
  loss?: string | number;
  /** The column of received power in dBm. */
  power?: string | number;
  distanceUnit?: "m" | "km";
  /** Turns received power into loss. It includes antenna gains, and is per subcarrier for RSRP. */
  transmitPowerDbm?: number;
  /** The transmitter's place, from which the rows' positions give the distances. */
  site?: string | readonly number[] | Place;
  /** Conditions such as "pci=101,102", all of which a row must meet. */
  where?: string | readonly string[];
  /** The receiver's floor. A reading at or below it says only that the power was no higher. */
  floorDbm?: number;
}

export function parseSite(given: NonNullable<FitOptions["site"]>): Place {
  let values: unknown[] = Array.isArray(given)
    ? given
    : [(given as Place)?.lat, (given as Place)?.lon];
  if (typeof given === "string") values = given.split(",").map(smallNumber);
  const [lat, lon] = values as number[];
  const isPair = values.length === 2 && values.every((value) => typeof value === "number");
  if (isPair && Math.abs(lat) <= 90 && Math.abs(lon) <= 180) return { lat, lon };
  throw new InputError(
    `--site is ${show(given)}, but must be LAT,LON in degrees, within ±90 and ±180.`,
  );
}

export function checkFitOptions(options: FitOptions): void {
  checkOptions(options, {
    ...fileChecks,
    ...positionChecks,
    site: later,
    where: whereCheck,
    floorDbm: between(-200, 0),
    slopes: whole(1, 3),
    distance: nameOrNumber,
    loss: nameOrNumber,
    power: nameOrNumber,
    distanceUnit: oneOf(["m", "km"]),
    transmitPowerDbm: between(-100, 120),
  });
  if (options.loss !== undefined && options.power !== undefined) {
    throw new InputError("Give --loss or --power, not both.");
  }
  for (const name of ["transmitPowerDbm", "floorDbm"] as const) {
    if (options.loss !== undefined && options[name] !== undefined)
      throw new InputError(`${flagName(name)} goes with --power, not with --loss.`);
  }
  for (const name of ["distance", "distanceUnit"] as const) {
    if (options.site !== undefined && options[name] !== undefined)
      throw new InputError(`Give --site or ${flagName(name)}, not both.`);
  }
}
