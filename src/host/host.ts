import { InputError } from "../common/errors.js";
import type { SitesOptions, SitesResult } from "../data/sites/index.js";
import type { Runner } from "../run/task.js";

interface Worker {
  post(message: unknown): void;
  /** Whether the process waits for it. */
  keepAlive(isKept: boolean): void;
  terminate(): void;
}

/** What differs between Node and a browser. */
interface Platform {
  cores(): number;
  /** Starts a thread from source text that uses `onmessage` and `postMessage`. */
  startThread(
    source: string,
    listeners: { message(data: unknown): void; failure(error: Error): void },
  ): Worker;
  openFile(path: string, baseDirectory?: string): Promise<Blob>;
  /** Throws, before any work, if a file could not be written there. */
  checkWritable(path: string): Promise<void>;
  /** Writes all of a file, or none of it. */
  writeFile(path: string, contents: string | Uint8Array): Promise<void>;
}

/**
 * The large parts that the core calls but does not import. An entry point hands them in through
 * "#extras", so they form no circle with the commands, and a bundle that only computes has none.
 */
export interface Extras {
  readSiteFile(
    path: string,
    baseDirectory: string | undefined,
    options: SitesOptions,
  ): Promise<SitesResult>;
  /** Refuses, before any work, figure options that can already be seen to be wrong. */
  checkPlot(command: string, options: object): Promise<void>;
  /** Draws a command's result into the file that the call's options name. */
  savePlot(result: object, options: { plot: string }): Promise<void>;
  /** Writes a map in the format that the path's ending names. `levels` are those of its outlines. */
  saveMap(map: object, path: string, levels?: number[]): Promise<void>;
  /** The work of `reproduce`. */
  reproduce(options: object): Promise<object>;
  openQueue(
    url: string,
    listeners: { signal?: AbortSignal; warn(warning: string): void },
  ): Promise<Runner>;
}

/** Import it as "#host". */
export type Host = Platform & Extras;

export function needsNode(what: string, instead: string): () => never {
  return () => {
    throw new InputError(`${what} needs Node. ${instead}`);
  };
}

const cannotPlot = needsNode("The plot option", "Call plot() on the result.");

/** What stands in until the extras are handed in, and in a browser for good. */
export const NO_EXTRAS: Extras = {
  readSiteFile: needsNode(
    "sites.file",
    "Read the file with sites() and give its rows as sites.points.",
  ),
  checkPlot: cannotPlot,
  savePlot: cannotPlot,
  saveMap: needsNode("The export option", "Use the result's raster."),
  reproduce: needsNode("reproduce", "It writes files."),
  openQueue: needsNode("The queue option", "Leave it out to use threads."),
};
