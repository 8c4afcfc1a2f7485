// Hands the host what the core may not import. Each part loads when it is first called.
import { host } from "#host";
import type { MapResult } from "../commands/map/index.js";
import type { ReproduceOptions } from "../commands/reproduce.js";
import { pause } from "../common/pause.js";
import type { Extras } from "../host/host.js";
import type { Plottable } from "../plot/index.js";

Object.assign(host, {
  async readSiteFile(path, baseDirectory, options) {
    const { readSites } = await import("../data/sites/index.js");
    return readSites(await host.openFile(path, baseDirectory), { ...options, fileName: path });
  },
  async checkPlot(command, options) {
    (await import("../plot/save.js")).checkPlot(command, options);
  },
  async savePlot(result: Plottable, options: { plot: string; signal?: AbortSignal }) {
    const figure = await (await import("../plot/save.js")).figureFor(result, options);
    // Drawing holds the thread, so an abort that came meanwhile has not been heard yet.
    await pause(options.signal);
    await host.writeFile(options.plot, figure);
  },
  async saveMap(map: MapResult, path, levels) {
    await host.writeFile(path, (await import("../export/index.js")).mapFile(map, path, levels));
  },
  async reproduce(options: ReproduceOptions) {
    return (await import("../reproduce/index.js")).writeFigures(options);
  },
  async openQueue(url, listeners) {
    return (await import("../queue/client.js")).openQueue(url, listeners);
  },
} satisfies Extras);
