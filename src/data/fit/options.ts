import { between, oneOf, whole } from "../../common/checks.js";
import { InputError } from "../../common/errors.js";
import { checkOptions } from "../../common/options.js";
import { fileChecks, nameOrNumber, type FileOptions } from "../options.js";

/** A column is given by its name, or by its number from 1. */
export interface FitOptions extends FileOptions {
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
}

export function checkFitOptions(options: FitOptions): void {
  checkOptions(options, {
    ...fileChecks,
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
  if (options.loss !== undefined && options.transmitPowerDbm !== undefined) {
    throw new InputError("--transmit-power-dbm goes with --power, not with --loss.");
  }
}
