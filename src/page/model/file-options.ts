// What the user can tell the readers about a dropped file.
import { numberOrText } from "./edits.js";

export const KINDS = {
  sites: "A site list",
  drive: "A drive test",
  fit: "Loss against distance",
  pattern: "An antenna's pattern",
};

export type Kind = keyof typeof KINDS;

/** An option of `sites`, `predict` or `fit`: its label, and either an example or its choices. */
type FileOption = [label: string, example: string | string[]];

const OF_ANY_FILE: Record<string, FileOption> = {
  where: ["Keep rows where", "operator=A,B"],
  lat: ["Latitude column", ""],
  lon: ["Longitude column", ""],
  x: ["Easting column", ""],
  y: ["Northing column", ""],
  geometry: ["Geometry column", ""],
  crs: ["Coordinate system", "EPSG:4326"],
  swapAxes: ["Swap axes", ["yes"]],
  sheet: ["Sheet", ""],
  decimalMark: ["Decimal mark", ["point", "comma"]],
};

const power: FileOption = ["Received power column", ""];

export const FILE_OPTIONS: Record<Kind, Record<string, FileOption>> = {
  sites: {
    bbox: ["Keep within", "S,W,N,E in degrees"],
    mergeWithinM: ["Merge within (m)", "0"],
    ...OF_ANY_FILE,
  },
  pattern: {},
  drive: {
    subcarriers: ["Subcarriers", "1200 in 20 MHz"],
    cell: ["Cell column", ""],
    noCell: ["Ignore the cell column", ["yes"]],
    power,
    ...OF_ANY_FILE,
  },
  fit: {
    slopes: ["Slopes", ["1", "2", "3"]],
    site: ["Position of the mast", "latitude,longitude"],
    distance: ["Distance column", ""],
    distanceUnit: ["Distance unit", ["m", "km"]],
    loss: ["Loss column", ""],
    power,
    transmitPowerDbm: ["Transmit power (dBm)", ""],
    floorDbm: ["Receiver's floor (dBm)", ""],
    ...OF_ANY_FILE,
  },
};

/** By the name of each option, what is in its box. */
export type Typed = Record<string, string>;

/** As the library takes them. `picked` are further conditions. */
export function optionsOf(kind: Kind, typed: Typed, picked: string[] = []): object {
  const {
    where: conditions = "",
    noCell,
    swapAxes,
    ...others
  } = Object.fromEntries(
    Object.entries(typed).filter(([name, text]) => name in FILE_OPTIONS[kind] && text.trim()),
  );
  const where = [...conditions.split(";").map((each) => each.trim()), ...picked].filter(Boolean);
  return {
    ...Object.fromEntries(Object.entries(others).map(([name, text]) => [name, numberOrText(text)])),
    ...(where.length > 0 && { where }),
    ...(swapAxes && { swapAxes: true }),
    ...(noCell && { cell: false }),
  };
}
