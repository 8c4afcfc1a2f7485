import { InputError, show } from "../../common/errors.js";
import { pause } from "../../common/pause.js";
import { limits } from "../limits.js";
import { median } from "../median.js";
import type { Table } from "../table/index.js";
import { listColumns } from "../table/names.js";
import type { Tally } from "../table/tally.js";
import { counted, rounded } from "../words.js";
import { distanceReader, notANumber } from "./distances.js";
import { findLevel, readLevel, type LevelColumn } from "./levels.js";
import type { FitOptions } from "./options.js";
import { isSentinel, limitsIn, pilesOf, placeholdersIn } from "./placeholders.js";
import { mixture, selection } from "./selection.js";

export interface Measurements {
  distanceM: number[];
  /** Minus the received power, where there is no reference. */
  lossDb: number[];
  /** The receiver's limits, as losses. A loss at one of them only bounds the true one. */
  limitsDb: [least: number, most: number];
  hasReference: boolean;
  columns: Record<string, string>;
}

/** The rows as read: `levels` are the file's own numbers. */
interface Rows {
  distanceM: number[];
  levels: number[];
  numbers: number[];
}

const highestLossDb = 300;
export const isPossiblePower = (dbm: number): boolean => dbm >= -200 && dbm <= 50;
const farthestM = 1e6;

export function checkCount(count: number): void {
  if (count < limits.measurements) return;
  throw new InputError(
    `There are more measurements than the limit of ${limits.measurements / 1e6} million. Thin them out.`,
  );
}

function levelColumn(table: Table, options: FitOptions): LevelColumn {
  const needsPower = (options.transmitPowerDbm ?? options.floorDbm) !== undefined;
  const level = findLevel(table, options, needsPower ? ["power"] : ["loss", "power"]);
  if (level) return level;
  const [what, flags] = needsPower
    ? ["received power", "--power"]
    : ["loss or received power", "--loss or --power"];
  throw new InputError(
    `Cannot tell which column holds the ${what}. ${listColumns(table.header)} Name it with ${flags}.`,
  );
}

export async function readMeasurements(table: Table, options: FitOptions): Promise<Measurements> {
  const { header, tally } = table;
  const distances = await distanceReader(table, options);
  const { column, kind } = levelColumn(table, options);
  if (distances.used.includes(column)) {
    throw new InputError(
      `Column ${show(header[column])} cannot be both the distance and the ${kind}.`,
    );
  }
  const { transmitPowerDbm, floorDbm = -Infinity } = options;
  const hasReference = kind === "loss" || transmitPowerDbm !== undefined;
  const toLoss = (level: number): number =>
    kind === "loss" ? level : (transmitPowerDbm ?? 0) - level;
  const [chosen, mixed] = [selection(table, options.where), mixture(table)];

  let rows: Rows = { distanceM: [], levels: [], numbers: [] };
  const unitless: number[] = [];
  let wrongSigns = 0;
  // The rows beyond 100 km, less those within.
  let far = 0;
  await table.forEachRow((cells, row) => {
    const distance = chosen.accepts(cells) && distances.read(cells, row);
    if (!distance) return;
    const [length, unitM] = distance;
    far += length * (unitM ?? 1) > 100_000 ? 1 : -1;
    const cell = cells[column];
    const level = Math.max(readLevel(cell, kind), floorDbm);
    if (Number.isNaN(level)) return tally.skip(notANumber(cell), row, cell);
    if (isSentinel(level)) return tally.skip("a sentinel value", row, cell);
    if (length <= 0) return tally.skip("a distance of 0 or less", row, String(length));
    if (length * (unitM ?? 1) > farthestM)
      return tally.skip("a distance over 1,000 km", row, String(rounded(length)));
    if (kind === "loss" ? level < 0 : level > 50) wrongSigns++;
    if (kind === "power" && !isPossiblePower(level))
      return tally.skip("an impossible power", row, cell);
    if (hasReference && (toLoss(level) <= 0 || toLoss(level) > highestLossDb))
      return tally.skip("an impossible loss", row, cell);
    checkCount(rows.levels.length);
    if (unitM === undefined) unitless.push(rows.levels.length);
    rows.distanceM.push(length * (unitM ?? 1));
    rows.levels.push(level);
    rows.numbers.push(row);
    mixed.see(cells);
  });
  distances.finish?.();

  const advice = chosen.unmatched();
  if (wrongSigns > rows.levels.length) advice.push(SIGN_ADVICE[kind]);
  if (options.site !== undefined && far > 0 && advice.length === 0)
    advice.push("Most rows are over 100 km from --site, whose latitude comes first.");
  if (rows.levels.length === 0) throw tally.nothingUsable(advice.join(" "));
  tally.warnings.push(...advice, ...mixed.warnings());
  if (unitless.length > 0) {
    const middle = (values: number[]): number => median(unitless.map((at) => values[at]));
    const typical = middle(rows.distanceM);
    // Empirical: few walks stay within 2 m, and few links lose 115 dB within 50 m.
    const isKm =
      typical < 2 || (typical < 50 && toLoss(middle(rows.levels)) > (hasReference ? 115 : 85));
    if (isKm) for (const at of unitless) rows.distanceM[at] *= 1000;
    tally.warnings.push(
      `The distance unit is a guess: ${isKm ? "kilometres" : "metres"}, as ${show(distances.columns.distance)} names ` +
        `none and its median is ${rounded(typical)}. Give --distance-unit m or km.`,
    );
  }

  await pause(options.signal);
  const piles = pilesOf(rows.levels);
  const placeholders = new Set(placeholdersIn(piles, rows.levels, rows.distanceM));
  placeholders.delete(floorDbm);
  rows = without(placeholders, rows, tally);
  await pause(options.signal);
  const real = piles.filter(({ value }) => !placeholders.has(value));
  const [found = -Infinity, high = Infinity] = limitsIn(real, rows.levels, rows.distanceM);
  const low = options.floorDbm ?? found;
  for (const [limit, end] of [[low, "lowest"] as const, [high, "highest"] as const]) {
    const count = real.find(({ value }) => value === limit)?.count;
    if (!count) continue;
    (limit === options.floorDbm ? tally.notes : tally.warnings).push(
      `${count.toLocaleString("en-US")} of ${counted(rows.levels.length, "reading")} sit at the ${end} value, ${limit}. ` +
        "The fit takes that for the receiver's limit, and their true levels to lie at or beyond it.",
    );
  }
  return {
    distanceM: rows.distanceM,
    lossDb: kind === "loss" ? rows.levels : rows.levels.map(toLoss),
    limitsDb: kind === "loss" ? [low, high] : [toLoss(high), toLoss(low)],
    hasReference,
    columns: { ...distances.columns, [kind]: header[column] },
  };
}

export const SIGN_ADVICE = {
  loss: "The losses are negative: for received power use --power, and for a gain add --transmit-power-dbm 0.",
  power: "The powers are positive: they may lack their minus sign. Give them in dBm.",
};

function without(values: Set<number>, rows: Rows, tally: Tally): Rows {
  const { distanceM, levels, numbers } = rows;
  if (values.size === 0) return rows;
  levels.forEach((level, i) => {
    if (values.has(level)) tally.skip(`${level}, which stands for no reading`, numbers[i]);
  });
  const kept = (list: number[]): number[] => list.filter((_, i) => !values.has(levels[i]));
  return { distanceM: kept(distanceM), levels: kept(levels), numbers: kept(numbers) };
}
