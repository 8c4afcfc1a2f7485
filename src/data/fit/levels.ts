// Which column holds the measured level, going by its values as well as its name.
import { InputError, show } from "../../common/errors.js";
import { median } from "../median.js";
import type { Table } from "../table/index.js";
import { fitOf, listColumns, namedColumn, onlyOne, wordsOf, type Role } from "../table/names.js";
import { smallNumber, splitUnit } from "../table/numbers.js";
import { rounded } from "../words.js";
import { isSentinel, usualPlaceholders } from "./placeholders.js";

export interface LevelColumn {
  column: number;
  kind: "loss" | "power";
}

interface LevelOptions {
  loss?: string | number;
  power?: string | number;
}

const loss = /^(loss|pathloss|pl|attenuation|dampfung|pfadverlust|perdida|affaiblissement)(db)?$/;
const power =
  /^((ss|csi|nr|lte)*rsrp|rssi|rss|rscp|rxlev|rxlevel|rxpower|prx|power|puissance|pegel|signal)(dbm)?$/;
const decibels = /^(dbm?|in|measured|mean|avg)$/;
/** RSRP and RSCP are one cell's power, while RSSI adds all cells and the noise. */
const ofOneCell = /rsrp|rscp/i;
const ofPath = /path|^pl\b/i;
const roles = {
  loss: {
    name: loss,
    filler: decibels,
    hint: loss,
    veto: /^(packets?|pkt|frame|pct|percent|rate|ratio|cable|feeder|body|wall|penetration|return|exponent|predicted|model|free)$/,
  },
  power: {
    name: new RegExp(`${power.source}|^(pr|rx|level|received(power|signal)|signalstrength)$`),
    filler: decibels,
    hint: new RegExp(`${power.source}|^dbm$|^level$|^strength$`),
    veto: /^(tx|transmit|transmitted|transmitter|eirp|erp|noise|quality|predicted|pusch|pucch|ul|uplink|headroom|battery|rsrq|sinr|snr|neighbou?r\d*|nbr?\d*|n\d)$/,
  },
} satisfies Record<string, Role>;

export const isLevelName = (cell: string): boolean =>
  Object.values(roles).some((role) => fitOf(cell, role) > 0);

/** NaN unless the cell is a number, alone or with a unit that fits. */
export function readLevel(cell: string, kind: LevelColumn["kind"]): number {
  const value = smallNumber(cell);
  if (!Number.isNaN(value)) return value;
  const [text, unit] = splitUnit(cell);
  return unit === "db" || (unit === "dbm" && kind === "power") ? smallNumber(text) : NaN;
}

const isReading = (value: number): boolean =>
  !Number.isNaN(value) && !isSentinel(value) && !usualPlaceholders.has(value);

function readingsOf({ sample }: Table, column: number): number[] {
  return sample.map((cells) => readLevel(cells[column] ?? "", "power")).filter(isReading);
}

/** Volts, watts, steps and shares. */
function isInOtherUnit(name: string): boolean {
  const units = /^([munpμ]?w|watts?|dbw|asu|linear|bars|pct|percent)$/;
  return (
    /%|db[ _(]?[uµμm]v|v\s*\/\s*m/i.test(name) || wordsOf(name).some((word) => units.test(word))
  );
}

/** Empirical: phones report under -25 dBm, and no link of a metre or more loses under 20 dB. */
function isPlausible(table: Table, { column, kind }: LevelColumn): boolean {
  const values = readingsOf(table, column);
  const isConstant = values.length > 2 && values.every((value) => value === values[0]);
  if (isConstant || isInOtherUnit(table.header[column])) return false;
  return kind === "loss" ? median(values) >= 20 : median(values) < -25;
}

/** Whether a loss and a power add up to much the same in each row, as two sides of one link do. */
function isOneLink({ sample }: Table, loss: number, power: number): boolean {
  const pairs = sample
    .map((cells) => [loss, power].map((column) => readLevel(cells[column] ?? "", "power")))
    .filter((pair) => pair.every(isReading));
  const spread = (values: number[]): number => {
    const middle = median(values);
    return values.reduce((sum, value) => sum + Math.abs(value - middle), 0);
  };
  return spread(pairs.map(([a, b]) => a + b)) < spread(pairs.map(([, b]) => b)) / 2;
}

/** The columns of one kind that could be meant, the likeliest alone where one stands out. */
function contenders(table: Table, kind: LevelColumn["kind"]): { all: number[]; sound: number[] } {
  const { header } = table;
  const narrowed = (columns: number[], test: (column: number) => boolean): number[] =>
    columns.some(test) ? columns.filter(test) : columns;
  const isExact = (column: number): boolean => fitOf(header[column], roles[kind]) === 2;
  const named = [...header.keys()].filter((column) => fitOf(header[column], roles[kind]) > 0);
  let sound = named.filter((column) => isPlausible(table, { column, kind }));
  const telling = kind === "power" ? ofOneCell : ofPath;
  sound = narrowed(sound, (column) => telling.test(header[column]));
  if (kind === "loss") sound = narrowed(sound, isExact);
  return {
    all: narrowed(
      narrowed(named, (column) => telling.test(header[column])),
      isExact,
    ),
    sound,
  };
}

/** Undefined if no column has a likely name. `kinds` are those that the caller can use. */
export function findLevel(
  table: Table,
  options: LevelOptions,
  kinds: LevelColumn["kind"][],
): LevelColumn | undefined {
  const { header } = table;
  for (const kind of kinds) {
    if (options[kind] === undefined) continue;
    return inDecibels(table, { column: namedColumn(header, options[kind], `--${kind}`), kind });
  }
  const powers = contenders(table, "power");
  const losses = kinds.includes("loss") ? contenders(table, "loss") : { all: [], sound: [] };
  const isSound = losses.sound.length + powers.sound.length > 0;
  const [loss, power] = [losses, powers].map(({ all, sound }) => (isSound ? sound : all));
  // "Antenna loss" or a share of lost packets beside "RSRP" is not the path loss.
  const isPathLoss = (column: number): boolean =>
    ofPath.test(header[column]) || isOneLink(table, column, power[0]);
  if (loss.length > 0 && power.length > 0 && !isPathLoss(loss[0]))
    onlyOne(header, [...new Set([...loss, ...power])], "--loss or --power");
  const kind = loss.length > 0 ? "loss" : "power";
  const column = onlyOne(header, kind === "loss" ? loss : power, `--${kind}`);
  if (column === undefined) return undefined;
  const level = inDecibels(table, { column, kind });
  if (!isSound) checkValues(table, level);
  const better = powers.all.find((other) => ofOneCell.test(header[other]));
  if (kind === "power" && better !== undefined && !ofOneCell.test(header[column])) {
    table.tally.warnings.push(
      `Took the power from ${show(header[column])}, as the first rows of ${show(header[better])} do not hold dBm. Choose with --power.`,
    );
  }
  return level;
}

function inDecibels({ header }: Table, level: LevelColumn): LevelColumn {
  const name = header[level.column];
  if (!isInOtherUnit(name)) return level;
  const unit = level.kind === "loss" ? "dB" : "dBm";
  const how = /v\s*\/\s*m/i.test(name)
    ? ": for an isotropic antenna, dBm = dBµV/m - 77.2 - 20 log10(MHz)"
    : "";
  throw new InputError(`Column ${show(name)} is not in ${unit}. Convert it to ${unit}${how}.`);
}

/** Refuses a column that only its name speaks for, unless that name gives the unit. */
function checkValues(table: Table, { column, kind }: LevelColumn): void {
  const name = table.header[column];
  const values = readingsOf(table, column);
  const typical = median(values);
  if (!(typical > 0) || (kind === "loss" && (typical >= 20 || /db|path/i.test(name)))) return;
  if (kind === "power" && /dbm/i.test(name) && values.some((value) => value < 0)) return;
  const guess =
    kind === "loss"
      ? "path loss in dB"
      : typical > 30
        ? "received power in dBm: the values may lack their minus sign, or be an index such as ASU"
        : "received power in dBm: it may hold signal bars, ASU or a transmit power";
  throw new InputError(
    `Column ${show(name)} has a median of ${rounded(typical)}, and does not look like ${guess}. ` +
      `Convert it, or name the right column with --${kind}. ${listColumns(table.header)}`,
  );
}
