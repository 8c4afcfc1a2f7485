import { strToU8, zipSync } from "fflate";

export const zipOf = (files, level = 6) =>
  zipSync(
    Object.fromEntries(
      Object.entries(files).map(([name, data]) => [
        name,
        typeof data === "string" ? strToU8(data) : data,
      ]),
    ),
    { level, mtime: "2020-01-01" },
  );

/** The parts of a workbook with one sheet. A row is an object from a column's letters to its value. */
export function workbookParts(rows) {
  const cell = (at, value) =>
    typeof value === "number"
      ? `<c r="${at}"><v>${value}</v></c>`
      : `<c r="${at}" t="inlineStr"><is><t>${value}</t></is></c>`;
  const body = rows.map(
    (row, i) =>
      `<row r="${i + 1}">${Object.entries(row)
        .map(([column, value]) => cell(column + (i + 1), value))
        .join("")}</row>`,
  );
  return {
    "xl/workbook.xml": '<workbook><sheets><sheet name="Masts" r:id="a"/></sheets></workbook>',
    "xl/_rels/workbook.xml.rels":
      '<Relationships><Relationship Id="a" Target="/xl/worksheets/one.xml"/></Relationships>',
    "xl/worksheets/one.xml": `<worksheet><sheetData>${body.join("")}</sheetData></worksheet>`,
  };
}
