// A figure of one drawn network: its picture, and its stations as rows.
import { evaluateUsers } from "../commands/evaluate-users.js";
import { map, type MapOptions, type MapResult } from "../commands/map/index.js";
import { drawMaps } from "../plot/draw-map.js";
import type { Drawn, MapFigure } from "./figure.js";
import { scenarioOf, USUAL, type Regions } from "./setup.js";

type Raster = MapResult["raster"];

const PIXELS = 1000;
/** Stations this many half-widths out can no longer serve a place on the map. */
const REACH = 3;

function withNames(raster: Raster, regions: Regions): Raster {
  const members = Object.values(regions);
  const places = raster.labels!.map((label) => members.findIndex((own) => own.includes(label)));
  const values = raster.values.map((value) => places[value]);
  return { ...raster, values, labels: Object.keys(regions) };
}

/** The middle of a wider map, with the serving tier and the edge of every station's cell. */
async function withCells(wide: MapResult, widthM: number): Promise<MapResult> {
  const tiers = wide.scenario.tiers.map(({ name, powerDbm, biasDb, pathLoss }) => {
    const positionsM = wide.rows.flatMap(({ tier, xM, yM }) => (tier === name ? [xM, yM] : []));
    return { name, powerDbm, biasDb, pathLoss, positionsM };
  });
  const along = (step: number): number => ((step + 0.5) / PIXELS - 0.5) * widthM;
  const usersM = Float64Array.from({ length: 2 * PIXELS ** 2 }, (_, i) =>
    i % 2 === 0 ? along((i >> 1) % PIXELS) : -along(Math.floor((i >> 1) / PIXELS)),
  );
  const { tier, station } = await evaluateUsers({ tiers }, usersM, { threads: 1 });
  const differ = (a: number, b: number): boolean =>
    b >= 0 && (tier[a] !== tier[b] || station[a] !== station[b]);
  const edges = Array.from(
    tier,
    (_, i) => differ(i, i - PIXELS) || differ(i, i % PIXELS ? i - 1 : i),
  );
  const half = widthM / 2;
  const raster: Raster = {
    layer: "tier",
    width: PIXELS,
    height: PIXELS,
    boundsM: [-half, -half, half, half],
    values: edges.map((isEdge, i) => (isEdge ? NaN : tier[i])),
    labels: tiers.map(({ name }) => name),
  };
  const rows = wide.rows.filter(({ xM, yM }) => Math.max(Math.abs(xM), Math.abs(yM)) < half);
  // With one slope there are no circles, which would pass for the edges of cells.
  return { ...wide, scenario: scenarioOf({ ...USUAL, slopes: 1 }), rows, raster };
}

export async function drawNetwork(
  { setup, ground, widthM, panels }: MapFigure,
  title: string,
  shared: Pick<MapOptions, "seed" | "signal">,
): Promise<Drawn> {
  const drawn = [];
  for (const panel of panels ?? [{ title: undefined, setup: {} }]) {
    const scenario = scenarioOf({ ...USUAL, ...setup, ...panel.setup });
    const draw = (options: MapOptions): Promise<MapResult> =>
      map(scenario, { ...shared, threads: 1, widthM, pixels: PIXELS, ...options });
    let result: MapResult;
    if (ground === "tiers") result = await draw({});
    else if (ground === "cells")
      result = await withCells(await draw({ widthM: REACH * widthM, pixels: 2 }), widthM);
    else if (ground === "blank") {
      result = await draw({ pixels: 2 });
      result.raster.values = [];
    } else {
      result = await draw({ layer: "region" });
      result.raster = withNames(result.raster, ground);
    }
    drawn.push({ title: panel.title, map: result });
  }
  const rows = drawn.flatMap(({ title: panel, map }) =>
    map.rows.map((row) => ({ ...(panel && { panel }), ...row })),
  );
  return { svg: await drawMaps(drawn, title), rows };
}
