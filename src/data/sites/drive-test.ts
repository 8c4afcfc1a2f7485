// Tells a drive test, whose rows are places where a phone was, from a list of masts.
import type { Table } from "../table/index.js";
import { wordsOf } from "../table/names.js";
import { smallNumber, splitUnit } from "../table/numbers.js";
import { mostly, someRows, valuesOf } from "./sample.js";

export type Whose = "mast" | "phone";

const mast =
  /^(serving|cell|site|mast|tower|antenna|bts|bs|enb|enodeb|gnb|gnodeb|station|base|gateway|gw|tx|transmitter)(cell)?(lat|lo?n|$)/;
const measured =
  /(rsrp|rsrq|rssi|rscp|rxlev(el)?|sinr|rssnr|ecno|ecio|pathloss|dbu?vm?)(dbm?)?\d*$/;
const level =
  /^(level|signal|strength|dbm|power|rss|rx|prx|received|(empfangs|signal)?pegel|niveau|nivel|livello|se[ng]n?ale?|sinal)$/;
/** A cell's settings and summaries have such names too. */
const setting = /^(min|max|threshold|thresh|target|offset|average|avg|sensitivity|noise|q|p0)$/;

export const isMastName = (name: string): boolean =>
  wordsOf(name.replace(/([eg])NB|([eg])NodeB/g, (word) => word.toLowerCase())).some((word) =>
    mast.test(word),
  );

/** The name of a column of measurements, if the table has one. */
export function measuredColumn(table: Table): string | undefined {
  const rows = someRows(table);
  return table.header.find((name, column) => {
    const words = wordsOf(name);
    if (words.some((word) => setting.test(word))) return false;
    const isNamed =
      words.includes("asu") || [...words, words.join("")].some((word) => measured.test(word));
    const isLevel = words.some((word) => level.test(word));
    const isLoss = words.includes("loss") || words[0] === "pl";
    if (!isNamed && !isLevel && !isLoss) return false;
    const values = valuesOf(rows, column).map((cell) => smallNumber(splitUnit(cell)[0]));
    if (new Set(values).size < 2) return false;
    return mostly(values, (value) =>
      isNamed ? Number.isFinite(value) : isLoss ? value > 40 : value < -20,
    );
  });
}

export const isDriveTest = (table: Table): boolean => measuredColumn(table) !== undefined;
