import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { InputError } from "../../src/common/errors.js";
import { fitPathLoss } from "../../src/data/fit/index.js";
import { readSites } from "../../src/data/sites/index.js";
import { bytes, csv, fixture } from "./helpers.js";

const clean = fixture("losses.csv").toString();
const expected = (await fitPathLoss(bytes(clean))).rows;
const european = clean.replaceAll(",", ";").replaceAll(".", ",");
const body = clean.slice(clean.indexOf("\n") + 1);
const twoColumns = clean.replace(/^[^,]*,/gm, "");

describe("a respelled file gives the clean result", () => {
  test.each(
    Object.entries({
      tabs: clean.replaceAll(",", "\t"),
      pipes: clean.replaceAll(",", "|"),
      "aligned with spaces": `# ${twoColumns.replaceAll(",", "   ")}`,
      "decimal commas": european,
      "decimal commas under titles": `Drive, day 1\nBy car, dry\n${twoColumns.replaceAll(",", ";").replaceAll(".", ",")}`,
      "points between thousands": european.replace(/;(\d)(\d{3});/g, ";$1.$2;"),
      "commas between thousands": clean.replace(/,(\d)(\d{3}),/g, ',"$1,$2",'),
      "spaces between thousands": european.replace(/;(\d)(\d{3});/g, ";$1\u00a0$2;"),
      "a separator line": `sep=;\r\n${european}`,
      "old Mac line ends": clean.replaceAll("\n", "\r"),
      "titles and blank rows": `Loss against distance,,\nPower,43,\n\n${clean.replace("\nOut", "\n,,\n \nOut")}`,
      "other names": `Route,DISTANCE [M],Path Loss (dB)\n${body}`,
      "a row of units": `route,distance,pathLoss\n,m,dB\n${body}`,
      "units in the cells": `route,distance,loss\n${body.replace(/,(.*),(.*)/g, ",$1 m,$2dB").replace("1250 m", "1.25 km")}`,
      "a row of totals": `${clean}Total,7945,247\n`,
      "a place called Total": clean.replace("Out of town", "Total"),
      "quotes after a space": clean.replace(/^(.*?),(.*)$/gm, '$2, "$1, left"'),
      "a line break in a cell": clean.replace("Out of town", '"Out of\ntown"'),
      "rows that stop early": clean.replace(/\n/g, ",ok\n").replace("86.9,ok", "86.9"),
      gzip: gzipSync(clean),
      "UTF-16 in gzip": gzipSync(Buffer.from(`\ufeff${european}`, "utf16le")),
      "JSON records": JSON.stringify(
        body
          .trim()
          .split("\n")
          .map((line) => ({ d_m: +line.split(",")[1], loss: +line.split(",")[2] })),
      ),
    }),
  )("%s", async (_, file) => {
    const { rows } = await fitPathLoss(typeof file === "string" ? bytes(file) : new Blob([file]));
    expect(rows).toEqual(expected);
  });
});

test("finds the sheet with the table, or asks which", async () => {
  const workbook = fixture("survey.xlsx");
  expect((await readSites(workbook)).rows).toEqual((await readSites(fixture("sites.csv"))).rows);
  await expect(fitPathLoss(workbook)).rejects.toThrow(/"Drive", "Drive again".*--sheet/);
  expect((await fitPathLoss(workbook, { sheet: "drive" })).rows).toEqual(expected);
  expect((await fitPathLoss(workbook, { sheet: 4 })).rows[0].points).toBe(7);
  await expect(fitPathLoss(workbook, { sheet: "Drvie" })).rejects.toThrow('Did you mean "Drive"');
});

test("columns without a header or a known name are given by flags", async () => {
  await expect(fitPathLoss(bytes(body))).rejects.toThrow("--distance");
  const byNumber = { distance: 2, loss: "3", distanceUnit: "m" };
  expect((await fitPathLoss(bytes(body), byNumber)).rows).toEqual(expected);
  const byName = { distance: "away", loss: "L" };
  expect((await fitPathLoss(bytes(`Run 1\nr,Away (m),l\n${body}`), byName)).rows).toEqual(expected);
});

test("asks what 1,250 means where nothing in the file says", async () => {
  for (const mark of [",", "."]) {
    const file = csv(["100;80", "400;95", `1${mark}250;110`], "distance_m;loss");
    await expect(fitPathLoss(file, { slopes: 1 })).rejects.toThrow(/Row 4.*--decimal-mark/);
    const decimalMark = mark === "," ? "point" : "comma";
    expect((await fitPathLoss(file, { slopes: 1, decimalMark })).sample[2].distanceM).toBe(1250);
  }
});

test("rows whose cells may have shifted or been cut are skipped and counted", async () => {
  const result = await fitPathLoss(bytes(`${clean}Left, then right,12,80\nOut of town,29`));
  expect(result.rows).toEqual(expected);
  expect(result.rowsRead).toBe(12);
  expect(result.skipped).toEqual({
    "more cells than the header has": 1,
    "a last row that is cut short": 1,
  });
});

test("rows survive the cuts between the pieces of a stream", async () => {
  await fc.assert(
    fc.asyncProperty(
      fc.nat(40),
      fc.constantFrom("\n", "\r\n"),
      fc.boolean(),
      async (shift, end, zip) => {
        const lines = Array.from({ length: 6000 }, (_, i) => `"é${end}"" ,x",48.${1e5 + i},2.5`);
        const text = [`name${" ".repeat(shift)},lat,lon`, ...lines, "last,none,2"].join(end);
        const result = await readSites(zip ? gzipSync(text) : bytes(text));
        expect(result.count).toBe(6000);
        expect(result.warnings[0]).toContain("first in row 6002");
      },
    ),
    { seed: 1, numRuns: 12 },
  );
});

test.each([
  ["an empty file", "", "the file is empty"],
  ["a header alone", "distance,loss\n", "a header and no data"],
  ["an open quote", clean.replace("Past", '"Past'), "Row 6 opens a quote"],
  ["an endless row", `distance,loss\n1,"${"x".repeat(3e6)}`, "over the limit"],
  ["cut gzip", gzipSync(clean).subarray(0, 60), "damaged or cut short"],
  ["a cut workbook", fixture("survey.xlsx").subarray(0, 900), "damaged or cut short"],
  ["a web page", "<!DOCTYPE html><p>Not found", "not CSV, TSV, xlsx, JSON"],
  ["broken JSON", '{"features": [', "not valid JSON"],
  [
    "two likely columns",
    "distance,rsrp_a,rsrp_b\n1,-50,-40",
    /ambiguous.*"rsrp_a".*"rsrp_b".*--power/,
  ],
])("refuses %s", async (_, content, cause) => {
  const failure = fitPathLoss(new File([content], "drive.csv"));
  await expect(failure).rejects.toThrow(InputError);
  await expect(failure).rejects.toThrow(/^drive\.csv: /);
  await expect(failure).rejects.toThrow(cause);
});

test("refuses a file past the limit before reading it", async () => {
  const huge = Object.defineProperty(new Blob([clean]), "size", { value: 5e9 });
  await expect(readSites(huge)).rejects.toThrow("limit of 4 GB");
});

test("checks its options, and stops when told to", async () => {
  const file = bytes(clean);
  await expect(fitPathLoss(file, { slope: 2 })).rejects.toThrow('Did you mean "slopes"');
  await expect(fitPathLoss(file, { slopes: 4 })).rejects.toThrow(
    "--slopes is 4, but must be a whole number from 1 to 3",
  );
  await expect(fitPathLoss(file, { loss: "path_los" })).rejects.toThrow('"path_loss_db"');
  await expect(fitPathLoss("drive.csv")).rejects.toThrow("Blob or a Uint8Array");
  await expect(fitPathLoss(file, { signal: AbortSignal.abort() })).rejects.toThrow(/abort/i);
});

test("mangled input gives a result or an InputError, and nothing else", async () => {
  const samples = ["losses.csv", "sites.csv", "grid.geojson"].map((name) =>
    fixture(name).toString(),
  );
  const junk = fc.string({ unit: fc.constantFrom(...',;\t"\n .-09eN°{}[]'), maxLength: 6 });
  const edits = fc.array(fc.tuple(fc.nat(300), fc.nat(30), junk), { maxLength: 4 });
  await fc.assert(
    fc.asyncProperty(fc.nat(2), edits, async (which, changes) => {
      const text = changes.reduce(
        (t, [at, cut, add]) => t.slice(0, at) + add + t.slice(at + cut),
        samples[which],
      );
      const outcome = await (which === 0 ? fitPathLoss : readSites)(bytes(text)).catch(
        (error) => error,
      );
      if (outcome instanceof Error) expect(outcome).toBeInstanceOf(InputError);
      else expect(outcome.rows[0].rmseDb ?? outcome.rows[0].lat).not.toBeNaN();
    }),
    { seed: 1, numRuns: 400 },
  );
});
