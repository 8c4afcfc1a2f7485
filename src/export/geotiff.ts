// A map's raster as a GeoTIFF (TIFF 6.0, OGC 19-008r4): one strip of float32 in EPSG:4326.
// The geotiff package would add 8 MB to an install, and its writer cuts tags off at 1,000 bytes.
import type { MapResult } from "../commands/map/result.js";
import { degreesWide } from "../common/earth.js";

const [ASCII, SHORT, LONG, DOUBLE] = [2, 3, 4, 12];
const HEADER_BYTES = 8;
const ENTRY_BYTES = 12;

type Tag = [code: number, type: number, values: ArrayLike<number>];

function bytesOf([, type, values]: Tag): Uint8Array {
  const Values = { [SHORT]: Uint16Array, [LONG]: Uint32Array, [DOUBLE]: Float64Array }[type];
  return new Uint8Array(new (Values ?? Uint8Array)(values).buffer);
}

/** What the band holds, as GDAL's own tag has it. QGIS shows it as the band's name. */
function bandName({ layer, thresholdDb, labels }: MapResult["raster"]): string {
  if (labels) return `${layer}: ${labels.map((label, i) => `${i} = ${label}`).join(", ")}`;
  if (layer === "power") return "mean received power (dBm)";
  return layer === "sinr" ? "SINR without fading (dB)" : `coverage at ${thresholdDb} dB`;
}

/** GDAL unescapes an item's text twice. */
function escaped(text: string): string {
  return text.replace(/\p{Cc}/gu, " ").replace(/[&<>]/g, (mark) => `&amp;#${mark.charCodeAt(0)};`);
}

/** For a map of real sites. Little-endian, as is every platform with WebAssembly SIMD. */
export function toGeoTiff({ raster, area }: MapResult): Uint8Array {
  const { width, height, values } = raster;
  const { south, west, north } = area!;
  const pixels = new Uint8Array(Float32Array.from(values).buffer);
  const item = `<Item name="DESCRIPTION" sample="0" role="description">${escaped(bandName(raster))}</Item>`;
  const tags: Tag[] = [
    [256, LONG, [width]],
    [257, LONG, [height]],
    [258, SHORT, [32]], // bits a sample
    [259, SHORT, [1]], // no compression
    [262, SHORT, [1]], // black is zero
    [273, LONG, [HEADER_BYTES]], // where the strip starts
    [277, SHORT, [1]], // samples a pixel
    [278, LONG, [height]], // rows in the strip
    [279, LONG, [pixels.length]],
    [339, SHORT, [3]], // floating point
    [33550, DOUBLE, [degreesWide(area!) / width, (north - south) / height, 0]], // a pixel's size
    [33922, DOUBLE, [0, 0, 0, west, north, 0]], // the first pixel's corner
    // Three keys: the model is geographic, a pixel is an area, and the system is WGS84.
    [34735, SHORT, [1, 1, 0, 3, 1024, 0, 1, 2, 1025, 0, 1, 1, 2048, 0, 1, 4326]],
    [42112, ASCII, new TextEncoder().encode(`<GDALMetadata>${item}</GDALMetadata>\0`)],
  ];

  const directory = HEADER_BYTES + pixels.length;
  let end = directory + 2 + ENTRY_BYTES * tags.length + 4;
  const file = new Uint8Array(tags.reduce((size, tag) => size + bytesOf(tag).length, end));
  const view = new DataView(file.buffer);
  file.set([0x49, 0x49, 42, 0]);
  view.setUint32(4, directory, true);
  file.set(pixels, HEADER_BYTES);
  view.setUint16(directory, tags.length, true);
  for (const [i, tag] of tags.entries()) {
    const [at, bytes] = [directory + 2 + ENTRY_BYTES * i, bytesOf(tag)];
    view.setUint16(at, tag[0], true);
    view.setUint16(at + 2, tag[1], true);
    view.setUint32(at + 4, tag[2].length, true);
    // Values that fit in the entry stand there. The others follow the directory.
    if (bytes.length <= 4) file.set(bytes, at + 8);
    else {
      view.setUint32(at + 8, end, true);
      file.set(bytes, end);
      end += bytes.length;
    }
  }
  return file.subarray(0, end);
}
