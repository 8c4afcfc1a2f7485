import type { WorkerPoolOptions } from "workerpool";
import type { ReproduceOptions, ReproduceResult } from "../commands/reproduce.js";
import type { MapResult } from "../commands/map/index.js";
import type { SitesOptions, SitesResult } from "../data/sites/index.js";
import type { Runner } from "../run/task.js";

/** All that differs between Node and a browser. Import it as "#host". */
export interface Host {
  cores(): number;
  /** How a worker pool starts a thread from source text. */
  workerScript(source: string): { script: string; options: WorkerPoolOptions };
  openFile(path: string, baseDirectory?: string): Promise<Blob>;
  /** Here, so that a browser bundle that only computes holds no file reader. */
  readSiteFile(
    path: string,
    baseDirectory: string | undefined,
    options: SitesOptions,
  ): Promise<SitesResult>;
  /** Throws, before any work, if a file could not be written there. */
  checkWritable(path: string): Promise<void>;
  /** Draws a command's result into an SVG or PNG file. */
  savePlot(result: object, path: string): Promise<void>;
  /** Here, so that a browser bundle that only computes holds no figures and no plotting. */
  reproduce(options: ReproduceOptions): Promise<ReproduceResult>;
  /** Writes a map's raster as a GeoTIFF file. */
  saveGeoTiff(map: MapResult, path: string): Promise<void>;
  openQueue(
    url: string,
    listeners: { signal?: AbortSignal; warn(warning: string): void },
  ): Promise<Runner>;
}
