import { host } from "#host";
import * as z from "zod/mini";
import { InputError, show } from "../../common/errors.js";
import { LIMITS } from "../../common/limits.js";
import type { RealGround } from "../../plan/ground.js";
import { checkRegions, groupingFor, groupsOf } from "../../plan/groups.js";
import type { NumberList } from "../../plan/lists.js";
import { buildNetwork, type Network } from "../../plan/network.js";
import { between, oneOf, text, whole } from "../../scenario/checks.js";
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

/** Shows about this many stations of the sparsest tier, unless that crowds in too many others. */
const SPARSE_STATIONS = 10;
const CROWD = 2000;

function usualWidth({ job: { tiers } }: Network): number {
  const densities = tiers.map((tier) => tier.intensity / Math.PI);
  const width = Math.sqrt(
    Math.min(SPARSE_STATIONS / Math.min(...densities), CROWD / Math.max(...densities)),
  );
  return Number(width.toPrecision(1));
}

/** The middles of a run of pixels, as x, y pairs. */
function pixelPlaces(
  { width, height, boundsM }: MapResult["raster"],
  ground: RealGround | undefined,
  first: number,
  count: number,
): Float64Array {
  const [x0, y0, x1, y1] = ground
    ? [ground.box[1], ground.box[0], ground.box[3], ground.box[2]]
    : boundsM;
  const places = new Float64Array(2 * count);
  for (let i = 0; i < count; i++) {
    const x = x0 + ((((first + i) % width) + 0.5) / width) * (x1 - x0);
    const y = y1 - ((Math.floor((first + i) / width) + 0.5) / height) * (y1 - y0);
    [places[2 * i], places[2 * i + 1]] = ground ? ground.plane.project(y, x) : [x, y];
  }
  return places;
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
  if (ground && options.widthM)
    throw new InputError("--width-m is for a network without sites. Use --area.");
  if (!ground && options.export)
    throw new InputError(
      "--export needs a tier with sites: a random network has no place on Earth. Use --plot or --format json.",
    );
  if (options.export) await host.checkWritable(options.export);
  const network = buildNetwork(scenario, ground);
  await checkFixed("map", session, network.job);

  const {
    layer = ground || options.thresholdDb !== undefined ? "coverage" : "tier",
    pixels = 400,
  } = options;
  if (layer === "region") checkRegions(network);
  const half = ground ? 0 : (options.widthM ?? usualWidth(network)) / 2;
  const boundsM = ground?.area ?? [-half, -half, half, half];
  const sides = [boundsM[2] - boundsM[0], boundsM[3] - boundsM[1]];
  const [width, height] = sides.map((side) =>
    Math.max(1, Math.round((pixels * side) / Math.max(...sides))),
  );
  const radius = drawingRadius(network, Math.hypot(...sides) / 2);
  const raster: MapResult["raster"] = {
    layer,
    width,
    height,
    boundsM,
    values: new Array(width * height).fill(0),
  };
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
      { scenario, job, order: drawn.kept.map((k) => network.order[k]) },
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
      (first, count) => pixelPlaces(raster, ground, first, count),
      (pixel, values, at) => {
        // Within ±200 dB, because JSON has no infinity.
        if (layer === "sinr")
          raster.values[pixel] = Math.max(-200, Math.min(200, 10 * Math.log10(values[at + 2])));
        else
          raster.values[pixel] =
            layer === "coverage" ? values[at + LEADING_VALUES] : labelOf[values[at]];
      },
    );
    // A station just outside still shows as the circles about it.
    return drawn.stations.flatMap(({ k, x, y, muted }): MapRow[] => {
      const tier = scenario.tiers[network.order[k]];
      const radii = network.job.tiers.map((other) => (other.mutedBy === k ? other.muteRadius : 0));
      const reach = 0.01 * sides[0] + Math.max(...radii, tier.pathLoss.breakpointsM?.[0] ?? 0);
      if (Math.abs(x) > sides[0] / 2 + reach || Math.abs(y) > sides[1] / 2 + reach) return [];
      return [{ tier: tier.name, xM: x, yM: y, ...ground?.plane.unproject(x, y), muted }];
    });
  });
  const result = { ...header, rows, raster };
  if (options.export) await host.saveGeoTiff(result, options.export);
  return deliver(result, options.plot);
}
