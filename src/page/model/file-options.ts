// What the user can tell the readers about a dropped file.

export type Kind = "sites" | "fit";

/** An option of `sites` or `fit`: its label, and either an example or its choices. */
export type FileOption = [label: string, example: string | string[]];

const OF_ANY_FILE: Record<string, FileOption> = {
  sheet: ["Sheet", ""],
  decimalMark: ["Decimal mark", ["point", "comma"]],
};

export const FILE_OPTIONS: Record<Kind, Record<string, FileOption>> = {
  sites: {
    where: ["Keep rows where", "operator=A,B"],
    bbox: ["Keep within", "S,W,N,E in degrees"],
    mergeWithinM: ["Merge within (m)", "0"],
    crs: ["Coordinate system", "EPSG:4326"],
    lat: ["Latitude column", ""],
    lon: ["Longitude column", ""],
    x: ["Easting column", ""],
    y: ["Northing column", ""],
    geometry: ["Geometry column", ""],
    swapAxes: ["Swap axes", ["yes"]],
    ...OF_ANY_FILE,
  },
  fit: {
    slopes: ["Slopes", ["1", "2", "3"]],
    distance: ["Distance column", ""],
    distanceUnit: ["Distance unit", ["m", "km"]],
    loss: ["Loss column", ""],
    power: ["Received power column", ""],
    transmitPowerDbm: ["Transmit power (dBm)", ""],
    ...OF_ANY_FILE,
  },
};
