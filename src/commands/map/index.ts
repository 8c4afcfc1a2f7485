import { host } from "#host";
import * as z from "zod/mini";
import { InputError, show } from "../../common/errors.js";
import { LIMITS } from "../../common/limits.js";
import { checkRegions, groupingFor, groupsOf } from "../../plan/groups.js";
import type { NumberList } from "../../plan/lists.js";
import { buildNetwork } from "../../plan/network.js";
import { between, oneOf, text, whole } from "../../common/checks.js";
import type { Scenario } from "../../scenario/types.js";
import {
  checkOptions,
  later,
  scenarioChecks,
  type Result,
  type ScenarioOptions,
} from "../options.js";
import { checkFixed, LEADING_VALUES, servePlaces } from "../places.js";
import { deliver, settle } from "../setting.js";
import { fromDb, thresholdList } from "../split.js";
import { drawnFrame, pixelPlaces, realFrame } from "./frame.js";
import { drawingRadius, drawStations } from "./stations.js";

const LAYERS = ["tier", "region", "coverage", "sinr"] as const;

export interface MapOptions extends Omit<ScenarioOptions, "at"> {
  /** Default "coverage" among real sites, else "tier". */
  layer?: (typeof LAYERS)[number];
  /** For the coverage layer. Default 0. */
  thresholdDb?: NumberList;
  /** Along the longer side. Default 400. */
  pixels?: number;
  /** The side of the square, for a network without sites. */
  widthM?: number;
  /** A GeoTIFF file to write the raster to, among real sites. Node only. */
  export?: string;
}

/** A station on the map. */
export interface MapRow {
  tier: string;
  /** East and north of the map's middle. */
  xM: number;
  yM: number;
  lat?: number;
  lon?: number;
  muted: boolean;
}

export interface MapResult extends Result<MapRow> {
  raster: {
    layer: (typeof LAYERS)[number];
    width: number;
    height: number;
    /** West, south, east and north edges. Among real sites the pixels are even steps of `area`. */
    boundsM: number[];
    /** Row by row from the north-west: a chance, an SINR in dB, or a place in `labels`. */
    values: number[];
    labels?: string[];
    thresholdDb?: number;
  };
}

/** One drawn or real network: its stations, and a raster of who serves each place and how well. */
export async function map(input: Scenario, options: MapOptions = {}): Promise<MapResult> {
  const { at: _, ...checks } = scenarioChecks;
  const file = text().check(z.regex(/\.tiff?$/i, { error: "must end in .tif, for a GeoTIFF." }));
  checkOptions(options, {
    ...checks,
    layer: oneOf(LAYERS),
    thresholdDb: later,
    pixels: whole(2, LIMITS.pixels),
    widthM: between(1, 1e7),
    export: file,
  });
  const [thresholdDb, ...more] = thresholdList(options.thresholdDb ?? 0);
  if (more.length > 0)
    throw new InputError(
      `--threshold-db is ${show(options.thresholdDb)}, but a map shows one threshold.`,
    );
  const { scenario, ground, session, seed, header } = await settle("map", input, options);
  const {
    layer = ground || options.thresholdDb !== undefined ? "coverage" : "tier",
    pixels = 400,
  } = options;
  if (layer !== "coverage" && options.thresholdDb !== undefined)
    throw new InputError(`--threshold-db is for --layer coverage, not ${layer}. Leave one out.`);
  if (ground && options.widthM)
    throw new InputError("--width-m is for a network without sites. Use --area.");
  if (!ground && options.export)
    throw new InputError(
      "--export needs a tier with sites: a random network has no place on Earth. Use --plot or --format json.",
    );
  if (options.export) await host.checkWritable(options.export);
  const network = buildNetwork(scenario, ground);
  await checkFixed("map", session, network.job);

  if (layer === "region") checkRegions(network);
  const frame = ground ? realFrame(ground, pixels) : drawnFrame(network, options.widthM, pixels);
  const { width, height, boundsM } = frame;
  const radius = drawingRadius(network, frame.cornerM);
  const values = new Array<number>(width * height).fill(0);
  const raster: MapResult["raster"] = { layer, width, height, boundsM, values };
  if (network.job.tiers.some((tier) => tier.layout !== "fixed")) {
    header.notes.push(
      `Random tiers are one draw, from seed ${seed}. Beyond ${Math.round(radius)} m they count as their mean interference.`,
    );
  }

  const rows = await session.perform(async () => {
    const drawn = await drawStations(session, network, seed, radius);
    const by = layer === "region" ? "region" : "tier";
    const job = {
      ...drawn.job,
      grouping: groupingFor(by),
      thresholds: layer === "coverage" ? [fromDb(thresholdDb)] : [],
    };
    const groups = groupsOf(
      { ...network, job, order: drawn.kept.map((k) => network.order[k]) },
      job,
      [by],
    );
    const labelOf: number[] = [];
    groups.forEach(({ members }, label) => members.forEach((member) => (labelOf[member] = label)));
    if (layer === by) raster.labels = groups.map(({ label }) => label[by]!);
    if (layer === "coverage") raster.thresholdDb = thresholdDb;
    await servePlaces(
      session,
      job,
      width * height,
      (first, count) => pixelPlaces(frame, first, count),
      (pixel, served, at) => {
        // Within ±200 dB, because JSON has no infinity.
        if (layer === "sinr")
          values[pixel] = Math.max(-200, Math.min(200, 10 * Math.log10(served[at + 2])));
        else
          values[pixel] = layer === "coverage" ? served[at + LEADING_VALUES] : labelOf[served[at]];
      },
    );
    // A station just outside still shows as the circles about it.
    return drawn.stations.flatMap(({ k, x, y, muted }): MapRow[] => {
      const tier = scenario.tiers[network.order[k]];
      const radii = network.job.tiers.map((other) => (other.mutedBy === k ? other.muteRadius : 0));
      const reach = Math.max(...radii, tier.pathLoss.breakpointsM?.[0] ?? 0);
      if (!frame.isNear(x, y, reach)) return [];
      const place = ground?.plane.unproject(x, y);
      // Rounding to a tenth of a millimetre gives a site the digits that its file had.
      const degrees = place && { lat: +place.lat.toFixed(9), lon: +place.lon.toFixed(9) };
      return [{ tier: tier.name, xM: x, yM: y, ...degrees, muted }];
    });
  });
  const result = { ...header, rows, raster };
  if (options.export) await host.saveGeoTiff(result, options.export);
  return deliver(result, options.plot);
}
