/** The largest inputs that are read. docs/data-files.md states the same figures. */
export const limits = {
  fileBytes: 4e9,
  unpackedBytes: 16e9,
  /** Workbooks and JSON are held in memory whole. */
  workbookBytes: 50e6,
  jsonCharacters: 250e6,
  rowCharacters: 2e6,
  sites: 2e6,
  measurements: 5e6,
};
