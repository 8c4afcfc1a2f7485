import { availableParallelism } from "node:os";
import type { Host } from "./host.js";
import { checkWritable, openFile, writeWhole } from "./node-files.js";

export const host: Host = {
  cores: availableParallelism,
  workerScript: (source) => ({
    script: source,
    // Flags such as --input-type would change how the source is read.
    options: { workerType: "thread", workerThreadOpts: { eval: true, execArgv: [] } },
  }),
  openFile,
  async readSiteFile(path, baseDirectory, options) {
    const { readSites } = await import("../data/sites/index.js");
    return readSites(await openFile(path, baseDirectory), { ...options, fileName: path });
  },
  checkWritable,
  savePlot: async (result, path) => (await import("./node-plot.js")).savePlot(result, path),
  reproduce: async (options) => (await import("../reproduce/index.js")).writeFigures(options),
  saveGeoTiff: async (map, path) => writeWhole(path, (await import("./geotiff.js")).toGeoTiff(map)),
  openQueue: async (url, listeners) =>
    (await import("../queue/client.js")).openQueue(url, listeners),
};
