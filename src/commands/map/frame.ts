// What a map shows of the plane, and where its pixels are.
import { degreesWide } from "../../common/earth.js";
import type { Geography } from "../../plan/geography.js";
import type { Network } from "../../plan/network.js";

type Locate = (column: number, row: number) => [number, number];
/** The points at fractions of the width and of the height, from the north-west. */
type Grid = (across: number[], down: number[]) => Locate;

export interface Frame {
  width: number;
  height: number;
  /** West, south, east and north, along the lines through the middle. */
  boundsM: number[];
  /** How far from the middle the farthest corner is. */
  cornerM: number;
  /** The middle of a pixel. */
  pixel: Locate;
  /** Whether a point is in the frame, or may be within `reach` of it. */
  isNear(x: number, y: number, reach: number): boolean;
}

/** Shows about this many stations of the sparsest tier, unless that crowds in too many others. */
const SPARSE_STATIONS = 10;
const CROWD = 2000;

const middles = (length: number): number[] => Array.from({ length }, (_, i) => (i + 0.5) / length);

function frameOf(grid: Grid, pixels: number): Frame {
  const locate = (across: number, down: number): number[] => grid([across], [down])(0, 0);
  const [x0, x1] = [0, 1].map((across) => locate(across, 0.5)[0]);
  const [y1, y0] = [0, 1].map((down) => locate(0.5, down)[1]);
  const longer = Math.max(x1 - x0, y1 - y0);
  const [width, height] = [x1 - x0, y1 - y0].map((side) =>
    Math.max(1, Math.round((pixels * side) / longer)),
  );
  // The sides of a real map bend, so its corners may reach past its bounds.
  const corners = [locate(1, 0), locate(1, 1)];
  const halfWidth = Math.max(x1, ...corners.map(([x]) => x));
  const halfHeight = Math.max(y1, -y0, ...corners.map(([, y]) => Math.abs(y)));
  const margin = 0.01 * longer;
  return {
    width,
    height,
    boundsM: [x0, y0, x1, y1],
    cornerM: Math.hypot(halfWidth, halfHeight),
    pixel: grid(middles(width), middles(height)),
    isNear: (x, y, reach) =>
      Math.max(Math.abs(x) - halfWidth, Math.abs(y) - halfHeight) <= reach + margin,
  };
}

/** Its pixels are even steps of latitude and longitude, as a GIS takes them. */
export function realFrame({ plane, box }: Geography, pixels: number): Frame {
  const [wide, tall] = [degreesWide(box), box.north - box.south];
  return frameOf(
    (across, down) =>
      plane.grid(
        across.map((share) => box.west + share * wide),
        down.map((share) => box.north - share * tall),
      ),
    pixels,
  );
}

export function drawnFrame({ job }: Network, widthM: number | undefined, pixels: number): Frame {
  const densities = job.tiers.map((tier) => tier.intensity / Math.PI);
  const usual = Math.sqrt(
    Math.min(SPARSE_STATIONS / Math.min(...densities), CROWD / Math.max(...densities)),
  );
  const side = widthM ?? Number(usual.toPrecision(1));
  return frameOf(
    (across, down) => (column, row) => [(across[column] - 0.5) * side, (0.5 - down[row]) * side],
    pixels,
  );
}

/** The middles of a run of pixels, as x, y pairs. */
export function pixelPlaces(frame: Frame, first: number, count: number): Float64Array {
  const { width, pixel } = frame;
  const places = new Float64Array(2 * count);
  for (let i = 0; i < count; i++) {
    const place = pixel((first + i) % width, Math.floor((first + i) / width));
    places[2 * i] = place[0];
    places[2 * i + 1] = place[1];
  }
  return places;
}
