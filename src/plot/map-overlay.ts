// What lies on a map's raster: stations, and the circles about them.
import type { Mark } from "vega";
import type { MapResult, MapRow } from "../commands/map/index.js";
import { degreesWide, wrap } from "../common/earth.js";
import type { Sample } from "./legend.js";
import { mark } from "./marks.js";
import type { Sheet } from "./sheet.js";
import { INK } from "./style.js";
import { numeral } from "./model/numbers.js";

/** As much of a map as its picture needs. A raster with no values leaves the ground blank. */
export type Drawable = Pick<MapResult, "scenario" | "seed" | "area" | "rows" | "raster">;

interface Overlay {
  marks: Mark[];
  legend: [string, Sample][];
  remarks: string[];
}

const SHAPES = ["triangle-up", "circle", "square", "diamond", "triangle-down", "triangle-right"];
const FILLS = ["#c1121f", INK, "#ffffff", "#0b4f9e", "#f48c06"];
const CROSS = "M-1,-1L1,1M-1,1L1,-1";
/** More stations than this in a tier would hide the raster. */
const MOST_STATIONS = 20_000;
/** So would circles that cover the map more often than this, or more circles than this. */
const MOST_COVER = 3;
const MOST_CIRCLES = 1500;

/** Fractions of the map's width and height, from its north-west corner. */
function placer({ raster: { boundsM }, area }: Drawable): (row: MapRow) => [number, number] {
  const [x0, y0, x1, y1] = boundsM;
  if (!area) return ({ xM, yM }) => [(xM - x0) / (x1 - x0), (y1 - yM) / (y1 - y0)];
  // The pixels of a real map are even steps of degrees, and it may cross the date line.
  const span = degreesWide(area);
  return ({ lat, lon }) => [
    0.5 + wrap(lon! - area.west - span / 2) / span,
    (area.north - lat!) / (area.north - area.south),
  ];
}

export function overlay(sheet: Sheet, result: Drawable, width: number, height: number): Overlay {
  const { scenario, rows, raster } = result;
  const perMetre = width / (raster.boundsM[2] - raster.boundsM[0]);
  // Where there is no raster to hide, stations can be larger.
  const least = raster.values.length > 0 ? 4 : 30;
  const placeOf = placer(result);
  const [circles, stations]: Overlay[] = [0, 1].map(() => ({ marks: [], legend: [], remarks: [] }));
  const draw = (members: MapRow[], look: Record<string, unknown>): Mark => {
    const places = members.map(placeOf).map(([x, y]) => ({ x: x * width, y: y * height }));
    return mark("symbol", look, sheet.dataSet(places), { x: { field: "x" }, y: { field: "y" } });
  };

  function addStations(name: string, members: MapRow[], look: object, largest: number): void {
    if (members.length === 0) return;
    if (members.length > MOST_STATIONS) {
      stations.remarks.push(`Too many to mark: ${numeral(members.length, 9)} of ${name}.`);
      return;
    }
    const size = Math.max(least, Math.min(largest, (0.03 * width * height) / members.length));
    // An outline would swallow a small marker, but a cross is all outline.
    const strokeWidth = size < 40 && "fill" in look ? 0.3 : 0.8;
    stations.marks.unshift(draw(members, { ...look, size, strokeWidth }));
    const shown = { ...look, size: Math.max(size, 36), strokeWidth: 0.8 };
    stations.legend.push([name, (x, y) => [mark("symbol", { ...shown, x, y })]]);
  }

  function addCircles(name: string, members: MapRow[], radiusM: number, look: object): void {
    const radius = radiusM * perMetre;
    if (members.length === 0 || radius === 0) return;
    const cover = (members.length * Math.PI * radius ** 2) / (width * height);
    const text = `${name}, ${numeral(radiusM)} m`;
    if (
      radius < 3 ||
      (members.length > 20 && cover > MOST_COVER) ||
      members.length > MOST_CIRCLES
    ) {
      circles.remarks.push(`Too ${radius < 3 ? "small" : "crowded"} to draw: ${text}.`);
      return;
    }
    // Vega's size is the area of the square about a symbol.
    const size = 4 * radius ** 2;
    if (!raster.labels)
      circles.marks.push(draw(members, { size, stroke: "white", strokeWidth: 1.8, opacity: 0.4 }));
    circles.marks.push(draw(members, { ...look, size }));
    circles.legend.push([text, (x, y) => [mark("symbol", { ...look, size: 170, x, y })]]);
  }

  scenario.tiers.forEach(({ name, pathLoss }, k) => {
    const own = rows.filter((row) => row.tier === name);
    const [live, muted] = [false, true].map((state) => own.filter((row) => row.muted === state));
    const fill = FILLS[k % FILLS.length];
    const [stroke, ring] = fill === "#ffffff" ? [INK, "#666666"] : ["white", fill];
    const look = { shape: SHAPES[k % SHAPES.length], fill, stroke };
    addStations(name, live, look, k === 0 ? 120 : 26);
    addStations(
      `${name}, muted`,
      muted,
      { shape: CROSS, stroke: raster.labels ? "#666666" : "#999999" },
      20,
    );
    for (const radiusM of pathLoss.breakpointsM ?? []) {
      const dashed = {
        stroke: ring,
        strokeWidth: k === 0 ? 1.1 : 0.5,
        strokeDash: k === 0 ? [5, 3] : [],
      };
      addCircles(`breakpoint of ${name}`, live, radiusM, dashed);
    }
    for (const { name: other, mutedNear } of scenario.tiers) {
      const solid = { stroke: ring, strokeWidth: 3, strokeOpacity: 0.35 };
      if (mutedNear?.tier === name)
        addCircles(`muting radius for ${other}`, live, mutedNear.radiusM, solid);
    }
  });
  return {
    marks: [...circles.marks, ...stations.marks],
    legend: [...stations.legend, ...circles.legend],
    remarks: [...stations.remarks, ...circles.remarks],
  };
}
