// The commands that read a file. Their readers load only when one is called.
import { host } from "#host";
import { InputError, show } from "../common/errors.js";
import type * as Fit from "../data/fit/index.js";
import type * as Sites from "../data/sites/index.js";
import { checkOptions, plotChecks } from "./options.js";
import type { PlotRequest } from "./plot-options.js";
import { checkDelivery, deliver } from "./setting.js";

/** A path (Node only), or a file's contents. */
export type FileInput = string | Blob | Uint8Array;

export interface FitOptions extends Fit.FitOptions, PlotRequest {}

export async function open(file: FileInput): Promise<[Blob | Uint8Array, { fileName?: string }]> {
  if (typeof file === "string") return [await host.openFile(file), { fileName: file }];
  if (file instanceof Blob || file instanceof Uint8Array) return [file, {}];
  throw new InputError(`The file is ${show(file)}, but must be a path, a Blob or a Uint8Array.`);
}

async function checkPlot(command: string, request: PlotRequest): Promise<void> {
  checkOptions(request, plotChecks);
  await checkDelivery(command, request);
}

/** The distinct sites of a table or of GeoJSON, in WGS84, with their density. */
export async function sites(
  file: FileInput,
  { plot, plotOptions, ...options }: Sites.SitesOptions & PlotRequest = {},
): Promise<Sites.SitesResult> {
  const request = { plot, plotOptions };
  await checkPlot("sites", request);
  const [source, named] = await open(file);
  const { readSites } = await import("../data/sites/index.js");
  return deliver(await readSites(source, { ...named, ...options }), request);
}

/** One to three continuous slopes, fitted to measurements of loss or power against distance. */
export async function fit(
  file: FileInput,
  { plot, plotOptions, ...options }: FitOptions = {},
): Promise<Fit.FitResult> {
  const request = { plot, plotOptions };
  await checkPlot("fit", request);
  const [source, named] = await open(file);
  const { fitPathLoss } = await import("../data/fit/index.js");
  return deliver(await fitPathLoss(source, { ...named, ...options }), request);
}
