// Hands the host what the core may not import. Each part loads when it is first called.
import { host } from "#host";
import type { MapResult } from "../commands/map/index.js";
import type { ReproduceOptions } from "../commands/reproduce.js";
import type { Extras } from "../host/host.js";
import type { Plottable } from "../plot/index.js";

Object.assign(host, {
  async readSiteFile(path, baseDirectory, options) {
    const { readSites } = await import("../data/sites/index.js");
    return readSites(await host.openFile(path, baseDirectory), { ...options, fileName: path });
  },
  async savePlot(result: Plottable, { plot: path }) {
    const { plot } = await import("../plot/index.js");
    const format = /\.png$/i.test(path) ? "png" : "svg";
    await host.writeFile(path, await plot(result, { format }));
  },
  async saveGeoTiff(map: MapResult, path) {
    await host.writeFile(path, (await import("../host/geotiff.js")).toGeoTiff(map));
  },
  async reproduce(options: ReproduceOptions) {
    return (await import("../reproduce/index.js")).writeFigures(options);
  },
  async openQueue(url, listeners) {
    return (await import("../queue/client.js")).openQueue(url, listeners);
  },
} satisfies Extras);
