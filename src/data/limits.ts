/** The largest inputs that are read. docs/data-files.md states the same figures. */
export const limits = {
  fileBytes: 4e9,
  unpackedBytes: 16e9,
  /** One sheet of a workbook, unpacked. */
  sheetBytes: 2e9,
  /** What is held in memory whole: JSON, KML, a shapefile, a workbook's texts, a nested archive. */
  heldBytes: 250e6,
  fields: 5000,
  rowCharacters: 2e6,
  sites: 2e6,
  measurements: 5e6,
};
