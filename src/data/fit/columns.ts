import { InputError, show } from "../../common/errors.js";
import { candidates, fitOf, listColumns, namedColumn, onlyOne, wordsOf } from "../table/names.js";
import type { Role } from "../table/names.js";
import type { FitOptions } from "./options.js";

const lengths: [RegExp, number][] = [
  [/^(m|met(er|re)s?)$/, 1],
  [/^(km|kilomet(er|re)s?)$/, 1000],
  [/^cm$/, 0.01],
  [/^mm$/, 0.001],
  [/^(ft|feet|foot)$/, 0.3048],
  [/^(yd|yards?)$/, 0.9144],
  [/^(mi|miles?)$/, 1609.344],
  [/^(nm|nmi)$/, 1852],
];

/** The metres in a unit of length, given in lower case. */
export const metresIn = (unit: string): number | undefined =>
  lengths.find(([name]) => name.test(unit))?.[1];

const distance =
  /^(distance|dist|distancia|distanza|distanz|entfernung|abstand|afstand|separation)(k?m)?$/;
const loss = /^(loss|pathloss|pl|attenuation|dampfung|pfadverlust|perdida|affaiblissement)(db)?$/;
const power = /^(rsrp|rssi|rss|rscp|rxlev|rxlevel|rxpower|prx|power|puissance|pegel|signal)(dbm)?$/;
const decibels = /^(dbm?|in|measured|mean|avg)$/;
const roles = {
  distance: {
    name: new RegExp(`${distance.source}|^(d|range)$`),
    filler: new RegExp([...lengths.map(([name]) => name.source), "^in$"].join("|")),
    hint: distance,
    veto: /^(log|log10|ln|lg)$/,
  },
  loss: {
    name: loss,
    filler: decibels,
    hint: loss,
    veto: /^(packet|cable|feeder|body|wall|penetration|return|exponent|predicted|model|free)$/,
  },
  power: {
    name: new RegExp(`${power.source}|^(pr|rx|level|received(power|signal)|signalstrength)$`),
    filler: decibels,
    hint: new RegExp(`${power.source}|^dbm$`),
    veto: /^(tx|transmit|transmitted|transmitter|eirp|erp|noise|quality|predicted)$/,
  },
} satisfies Record<string, Role>;

export const isMeasurementName = (cell: string): boolean =>
  Object.values(roles).some((role) => fitOf(cell, role) > 0);

interface MeasurementColumns {
  distance: number;
  level: number;
  kind: "loss" | "power";
}

export function findColumns(header: string[], options: FitOptions): MeasurementColumns {
  const find = (role: keyof typeof roles): number | undefined =>
    options[role] === undefined
      ? onlyOne(header, candidates(header, roles[role]), `--${role}`)
      : namedColumn(header, options[role], `--${role}`);
  const missing = (what: string, flags: string): InputError =>
    new InputError(
      `Cannot tell which column holds the ${what}. ${listColumns(header)} Name it with ${flags}.`,
    );

  const distance = find("distance");
  if (distance === undefined) throw missing("distance", "--distance");
  const kind = kindOf(header, options);
  const level = find(kind);
  if (level === undefined && options.transmitPowerDbm !== undefined) {
    throw missing("received power, which --transmit-power-dbm needs", "--power");
  }
  if (level === undefined) throw missing("loss or received power", "--loss or --power");
  if (level === distance) {
    throw new InputError(
      `Column ${show(header[level])} cannot be both the distance and the ${kind}.`,
    );
  }
  if (wordsOf(header[level]).some((word) => /^([munp]?w|watts?|dbw|dbuv|asu|linear)$/.test(word))) {
    const unit = kind === "loss" ? "dB" : "dBm";
    throw new InputError(`Column ${show(header[level])} is not in ${unit}. Convert it to ${unit}.`);
  }
  return { distance, level, kind };
}

function kindOf(header: string[], options: FitOptions): "loss" | "power" {
  if (options.loss !== undefined) return "loss";
  if (options.power !== undefined || options.transmitPowerDbm !== undefined) return "power";
  const [losses, powers] = [roles.loss, roles.power].map((role) => candidates(header, role));
  if (losses.length === 0) return "power";
  // "Antenna loss" beside "RSRP" is not the path loss, but "Path loss" beside it is.
  const isSure = fitOf(header[losses[0]], roles.loss) === 2 || /path/i.test(header[losses[0]]);
  if (!isSure) onlyOne(header, [...new Set([...losses, ...powers])], "--loss or --power");
  return "loss";
}
