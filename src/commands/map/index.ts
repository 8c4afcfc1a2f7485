import { host } from "#host";
import * as z from "zod/mini";
import { between, flag, oneOf, text, whole } from "../../common/checks.js";
import { InputError, show } from "../../common/errors.js";
import { LIMITS } from "../../common/limits.js";
import type { Geography } from "../../plan/geography.js";
import { checkRegions } from "../../plan/groups.js";
import { numberList, type NumberList } from "../../plan/lists.js";
import { buildNetwork, type Network } from "../../plan/network.js";
import type { Scenario } from "../../scenario/types.js";
import { checkOptions, later, scenarioChecks, type ScenarioOptions } from "../options.js";
import { checkFixed, COUNTED_CHANCES, countsChances, hasRandomLinks } from "../places.js";
import { deliver, settle } from "../setting.js";
import { thresholdList } from "../split.js";
import { drawnFrame, realFrame } from "./frame.js";
import { rasterOf } from "./raster.js";
import { LAYERS, type Layer, type MapResult, type MapRow } from "./result.js";
import { rowsOf } from "./rows.js";
import { drawingRadius, drawStations, fixedNetwork, isEndless } from "./stations.js";

export type { MapResult, MapRow };

/** What planners also call a layer. */
const OTHER_NAMES = { "best-server": "cell", server: "cell" } as const;

export interface MapOptions extends Omit<ScenarioOptions, "at"> {
  /** Default "coverage" among real sites, else "tier". */
  layer?: Layer | keyof typeof OTHER_NAMES;
  /** For the coverage layer. Default 0. */
  thresholdDb?: NumberList;
  /** Along the longer side. Default 400. */
  pixels?: number;
  /** The side of the square, for a network without sites. */
  widthM?: number;
  /** In place of one draw: users outdoors, no shadowing, and link states averaged in dB. */
  median?: boolean;
  /** Adds each pixel's serving cell to the raster, whatever the layer. */
  servers?: boolean;
  /** Among real sites, a file to write: .tif, .geojson or .kml. Node only. */
  export?: string;
  /** For GeoJSON and KML: the layer's values at which to draw outlines. */
  outlines?: NumberList;
}

const { at: _, ...sharedChecks } = scenarioChecks;
const checks = {
  ...sharedChecks,
  layer: oneOf([...LAYERS, ...Object.keys(OTHER_NAMES)]),
  thresholdDb: later,
  pixels: whole(2, LIMITS.pixels),
  widthM: between(1, 1e7),
  median: flag(),
  servers: flag(),
  export: text().check(
    z.regex(/\.(tiff?|geojson|json|kml)$/i, { error: "must end in .tif, .geojson or .kml." }),
  ),
  outlines: later,
};

/** One drawn or real network: its cells, and a raster of who serves each place and how well. */
export async function map(input: Scenario, options: MapOptions = {}): Promise<MapResult> {
  checkOptions(options, checks);
  const [thresholdDb, ...more] = thresholdList(options.thresholdDb ?? 0);
  if (more.length > 0)
    throw new InputError(
      `--threshold-db is ${show(options.thresholdDb)}, but a map shows one threshold.`,
    );
  const { scenario, geography, session, seed, header } = await settle("map", input, options);
  const layer = layerOf(options, geography);
  const outlines = outlinesOf(options, layer);
  if (options.export) await host.checkWritable(options.export);
  const network = buildNetwork(scenario, geography);
  await checkFixed("map", session, network.job);
  if (layer === "region") checkRegions(network);

  const { pixels = 400, median, servers } = options;
  const frame = geography
    ? realFrame(geography, pixels)
    : drawnFrame(network, options.widthM, pixels);
  const radius = drawingRadius(network, frame.cornerM);
  header.notes.push(...notesOn(network, seed, radius, median));
  if (layer === "coverage" && countsChances(network.job)) header.notes.push(COUNTED_CHANCES);
  const result = await session.perform(async () => {
    const drawn = await drawStations(session, network, seed, radius);
    const fixed = fixedNetwork(network, drawn, median ? -1 : seed);
    const raster = await rasterOf(session, fixed, drawn, frame, { layer, thresholdDb, servers });
    return {
      ...header,
      rows: rowsOf(network, drawn, frame, layer === "cell" || !!servers),
      raster,
    };
  });
  if (options.export) await host.saveMap(result, options.export, outlines);
  return deliver(result, options);
}

/** Also refuses the options that do not go with it, or with the network. */
function layerOf(options: MapOptions, geography: Geography | undefined): Layer {
  const { layer = geography || options.thresholdDb !== undefined ? "coverage" : "tier" } = options;
  if (layer !== "coverage" && options.thresholdDb !== undefined)
    throw new InputError(`--threshold-db is for --layer coverage, not ${layer}. Leave one out.`);
  if (geography && options.widthM)
    throw new InputError("--width-m is for a network without sites. Use --area.");
  if (!geography && options.export)
    throw new InputError(
      "--export needs a tier with sites: a random network has no place on Earth. Use --plot or --format json.",
    );
  return OTHER_NAMES[layer as keyof typeof OTHER_NAMES] ?? layer;
}

function outlinesOf(
  { outlines, export: file = "" }: MapOptions,
  layer: Layer,
): number[] | undefined {
  if (outlines === undefined) return undefined;
  if (/\.(geojson|json|kml)$/i.test(file) && /coverage|sinr|power/.test(layer))
    return numberList("--outlines", outlines, layer === "coverage" ? [0, 1] : [-200, 200], 50);
  throw new InputError(
    "--outlines is for the layers coverage, sinr and power, with --export to .geojson or .kml. Leave it out.",
  );
}

function notesOn({ job }: Network, seed: number, radius: number, isMedian?: boolean): string[] {
  const notes = [];
  if (job.tiers.some(isEndless)) {
    notes.push(
      `Random tiers are one draw, from seed ${seed}. Beyond ${Math.round(radius)} m they count as their mean interference.`,
    );
  }
  if (hasRandomLinks(job)) {
    notes.push(
      isMedian
        ? "Users are outdoors, with no shadowing, and link states are averaged in dB. So the map does not average to what coverage gives."
        : `Shadowing, link states and the like are one draw, from seed ${seed}, and not those of the real place. In a large network, far links count as their mean. --median leaves them out.`,
    );
  }
  return notes;
}
