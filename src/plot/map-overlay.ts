// What lies on a map's raster: stations, and the circles about them.
import type { Mark } from "vega";
import { joinedNames, nameMarks, sectorMark, WEDGE, type PlacedCell } from "./cell-marks.js";
import { placer, type Drawable, type Station } from "./drawable.js";
import type { Sample } from "./legend.js";
import { mark } from "./marks.js";
import { colourIn } from "./raster.js";
import type { Sheet } from "./sheet.js";
import { INK } from "./style.js";
import { numeral } from "./model/numbers.js";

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

/** More names than this would hide it too, and shorter wedges than this are specks. */
const MOST_NAMES = 400;
const SHORTEST_WEDGE = 4;

/** The sectors of a site are several rows at one position. */
function sitesOf(cells: Station[]): Station[] {
  const isSectored = cells.some(({ azimuthDeg }) => azimuthDeg !== undefined);
  if (!isSectored) return cells;
  return [
    ...new Map(cells.map((row) => [[row.lat ?? row.yM, row.lon ?? row.xM].join(), row])).values(),
  ];
}

function spotMarks(sheet: Sheet, map: Drawable, size: number[]): Mark[] {
  if (!map.spots) return [];
  const [{ key, places }, placeOf] = [map.spots, placer(map, size)];
  const rows = places.map((place) => ({ ...placeOf(place), fill: colourIn(key, place.value) }));
  const bound = { x: { field: "x" }, y: { field: "y" }, fill: { field: "fill" } };
  const look = { size: Math.max(10, size[0] / 22), stroke: "#888888", strokeWidth: 0.2 };
  return [mark("symbol", look, sheet.dataSet(rows), bound)];
}

export function overlay(sheet: Sheet, result: Drawable, width: number, height: number): Overlay {
  const { scenario, rows, raster } = result;
  const perMetre = width / (raster.boundsM[2] - raster.boundsM[0]);
  // Where there is no raster to hide, stations can be larger.
  const least = raster.values.length > 0 ? 4 : 30;
  const placeOf = placer(result, [width, height]);
  const [circles, stations]: Overlay[] = [0, 1].map(() => ({ marks: [], legend: [], remarks: [] }));
  const draw = (members: Station[], look: Record<string, unknown>): Mark => {
    const places = members.map(placeOf);
    return mark("symbol", look, sheet.dataSet(places), { x: { field: "x" }, y: { field: "y" } });
  };

  function addStations(name: string, members: Station[], look: object, largest: number): void {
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

  function addCircles(name: string, members: Station[], radiusM: number, look: object): void {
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

  const placed = (cells: Station[]): PlacedCell[] =>
    cells.map((row) => ({ ...row, ...placeOf(row) }));
  // A quarter of the way to the next site.
  const reachOf = (cells: Station[]): number =>
    Math.min(16, Math.sqrt((width * height) / sitesOf(cells).length) / 4);

  function addSectors(name: string, cells: Station[], fill: string): void {
    const sectors = cells.filter(({ azimuthDeg }) => azimuthDeg !== undefined);
    if (sectors.length === 0) return;
    const [text, reach] = [`sectors of ${name}`, reachOf(cells)];
    if (reach < SHORTEST_WEDGE) return void circles.remarks.push(`Too crowded to draw: ${text}.`);
    circles.marks.push(sectorMark(sheet, placed(sectors), reach, fill));
    const look = { shape: WEDGE, size: 700, angle: 90, fill, stroke: INK, strokeWidth: 0.4 };
    circles.legend.push([text, (x, y) => [mark("symbol", { ...look, x: x - 7, y })]]);
  }

  scenario.tiers.forEach(({ name, pathLoss }, k) => {
    const own = rows.filter((row) => row.tier === name);
    const cells = own.filter((row) => !row.muted);
    const [live, muted] = [cells, own.filter((row) => row.muted)].map(sitesOf);
    const fill = FILLS[k % FILLS.length];
    const [stroke, ring] = fill === "#ffffff" ? [INK, "#666666"] : ["white", fill];
    const look = { shape: SHAPES[k % SHAPES.length], fill, stroke };
    addSectors(name, cells, fill);
    // Among its wedges, a site is only their hub.
    if (live === cells) addStations(name, live, look, k === 0 ? 120 : 26);
    else addStations(name, live, { ...look, shape: "circle" }, 20);
    addStations(
      `${name}, muted`,
      muted,
      { shape: CROSS, stroke: raster.labels ? "#666666" : "#999999" },
      20,
    );
    for (const radiusM of pathLoss?.breakpointsM ?? []) {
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

  const hasNames = result.hasNames ?? raster.layer === "cell";
  const named = hasNames ? rows.filter(({ cell, muted }) => cell !== undefined && !muted) : [];
  const [reach, texts] = [Math.max(6, reachOf(named)), joinedNames(placed(named))];
  const names = texts.length > MOST_NAMES ? [] : nameMarks(texts, reach, [width, height]);
  if (names.length < texts.length)
    stations.remarks.push(`There is no room for ${names.length > 0 ? "some" : "the"} names.`);
  return {
    marks: [
      ...spotMarks(sheet, result, [width, height]),
      ...circles.marks,
      ...stations.marks,
      ...names.flat(),
    ],
    legend: [...stations.legend, ...circles.legend],
    remarks: [...stations.remarks, ...circles.remarks],
  };
}
