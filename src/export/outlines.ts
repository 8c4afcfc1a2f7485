// The outlines of a raster's regions, by marching squares. Each ring is traced from the patch that
// it bounds, so holes need no search: d3-contour's takes minutes on a map with shadowing.

/** Polygons, of an outer ring and its holes, of positions. */
export type Polygons = number[][][][];

/** A pixel's neighbours to the north, west, south and east: counter-clockwise, as a picture shows it. */
const DX = [0, -1, 0, 1];
const DY = [-1, 0, 1, 0];

/**
 * The polygons of each region, in pixels from the north-west corner. Outer rings run
 * counter-clockwise. `regions` has each pixel's number, or -1 for none. `crossing` says where the
 * outline passes between the middles of a pixel inside and one outside, above 0 and below 1.
 */
export function outlinesOf(
  regions: ArrayLike<number>,
  width: number,
  crossing: (inside: number, outside: number) => number = () => 0.5,
): Map<number, Polygons> {
  const height = regions.length / width;
  /** -1 beyond the raster. */
  const beside = (pixel: number, side: number): number => {
    const [x, y] = [(pixel % width) + DX[side], Math.floor(pixel / width) + DY[side]];
    return x < 0 || y < 0 || x >= width || y >= height ? -1 : y * width + x;
  };
  const isJoined = (pixel: number, other: number): boolean =>
    other >= 0 && regions[other] === regions[pixel];
  /** A bit for each side of a pixel that is in a ring already. */
  const traced = new Uint8Array(regions.length);

  function ringFrom(pixel: number, side: number): number[][] {
    const ring: number[][] = [];
    while (!(traced[pixel] & (1 << side))) {
      traced[pixel] |= 1 << side;
      const outside = beside(pixel, side);
      const part = outside < 0 ? 0.5 : crossing(pixel, outside);
      const x = (pixel % width) + 0.5 + part * DX[side];
      extend(ring, x, Math.floor(pixel / width) + 0.5 + part * DY[side]);
      // The region stays on the left. The ring turns left, turns right or goes straight on.
      const ahead = beside(pixel, (side + 1) % 4);
      if (!isJoined(pixel, ahead)) side = (side + 1) % 4;
      else if (!isJoined(pixel, beside(ahead, side))) pixel = ahead;
      else [pixel, side] = [beside(ahead, side), (side + 3) % 4];
    }
    return [...ring, ring[0]];
  }

  const outlines = new Map<number, Polygons>();
  const isReached = new Uint8Array(regions.length);
  for (let first = 0; first < regions.length; first++) {
    if (regions[first] < 0 || isReached[first]) continue;
    // A flood fill of one patch. The north side of its first pixel is on its outer ring.
    const rings: number[][][] = [];
    isReached[first] = 1;
    for (const waiting = [first]; waiting.length > 0;) {
      const pixel = waiting.pop()!;
      for (let side = 0; side < 4; side++) {
        const other = beside(pixel, side);
        if (!isJoined(pixel, other)) {
          if (!(traced[pixel] & (1 << side))) rings.push(ringFrom(pixel, side));
        } else if (!isReached[other]) {
          isReached[other] = 1;
          waiting.push(other);
        }
      }
    }
    if (!outlines.has(regions[first])) outlines.set(regions[first], []);
    outlines.get(regions[first])!.push(rings);
  }
  return outlines;
}

/** A straight run keeps only its ends. */
function extend(ring: number[][], x: number, y: number): void {
  if (ring.length > 1) {
    const [a, b] = ring.slice(-2);
    if ((b[0] - a[0]) * (y - a[1]) === (b[1] - a[1]) * (x - a[0])) ring.pop();
  }
  ring.push([x, y]);
}
