export async function savePlot(_result: object, path: string): Promise<void> {
  throw new Error(`Cannot draw ${path}: plots are not built yet.`);
}

export async function saveGeoTiff(_map: object, path: string): Promise<void> {
  throw new Error(`Cannot write ${path}: the export is not built yet.`);
}
