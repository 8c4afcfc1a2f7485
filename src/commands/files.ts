// The commands that read a file. Their readers load only when one is called.
import { host } from "#host";
import { InputError, show } from "../common/errors.js";
import type * as Fit from "../data/fit/index.js";
import type * as Sites from "../data/sites/index.js";
import { checkOptions, scenarioChecks } from "./options.js";
import { deliver } from "./setting.js";

/** A path (Node only), or a file's contents. */
type FileInput = string | Blob | Uint8Array;

export interface FitOptions extends Fit.FitOptions {
  /** An SVG or PNG file to draw the result in. Node only; elsewhere call `plot`. */
  plot?: string;
}

async function open(file: FileInput): Promise<[Blob | Uint8Array, { fileName?: string }]> {
  if (typeof file === "string") return [await host.openFile(file), { fileName: file }];
  if (file instanceof Blob || file instanceof Uint8Array) return [file, {}];
  throw new InputError(`The file is ${show(file)}, but must be a path, a Blob or a Uint8Array.`);
}

async function checkPlot(plot: string | undefined): Promise<void> {
  checkOptions({ plot }, { plot: scenarioChecks.plot });
  if (plot) await host.checkWritable(plot);
}

/** The distinct sites of a table or of GeoJSON, in WGS84, with their density. */
export async function sites(
  file: FileInput,
  { plot, ...options }: Sites.SitesOptions & Pick<FitOptions, "plot"> = {},
): Promise<Sites.SitesResult> {
  await checkPlot(plot);
  const [source, named] = await open(file);
  const { readSites } = await import("../data/sites/index.js");
  return deliver(await readSites(source, { ...named, ...options }), plot);
}

/** One to three continuous slopes, fitted to measurements of loss or power against distance. */
export async function fit(
  file: FileInput,
  { plot, ...options }: FitOptions = {},
): Promise<Fit.FitResult> {
  await checkPlot(plot);
  const [source, named] = await open(file);
  const { fitPathLoss } = await import("../data/fit/index.js");
  return deliver(await fitPathLoss(source, { ...named, ...options }), plot);
}
