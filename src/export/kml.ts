// A map's features as KML 2.2, for Google Earth. Users' text goes only where no HTML is rendered.
import { normalM, RADIANS } from "../common/earth.js";
import type { Feature } from "./features.js";

/** Tableau's ten, in KML's order of blue, green, red. */
const COLOURS = "a7794e 2b8ef2 5957e1 b2b776 4fa159 48c9ed a17ab0 a79dff 5f759c acb0ba".split(" ");
/** The line that shows which way a sector faces. */
const POINTER_M = 60;

/** XML has no way to write most control characters, nor half a surrogate pair. */
function escaped(value: unknown): string {
  return String(value)
    .replace(/[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, " ")
    .replace(/[&<>"']/g, (mark) => `&#${mark.charCodeAt(0)};`);
}

const tag = (name: string, ...parts: string[]): string => `<${name}>${parts.join("")}</${name}>`;
const positions = (list: number[][]): string => tag("coordinates", list.join(" "));

function shapeOf({ geometry, properties: { azimuthDeg } }: Feature): string {
  if (geometry.type === "MultiPolygon") {
    const boundary = (ring: number[][], i: number): string =>
      tag(i === 0 ? "outerBoundaryIs" : "innerBoundaryIs", tag("LinearRing", positions(ring)));
    const polygons = geometry.coordinates.map((rings) =>
      tag("Polygon", rings.map(boundary).join("")),
    );
    return tag("MultiGeometry", polygons.join(""));
  }
  const [lon, lat] = geometry.coordinates;
  const point = tag("Point", positions([[lon, lat]]));
  if (typeof azimuthDeg !== "number") return point;
  const degrees = POINTER_M / (normalM(lat) * RADIANS);
  const tip = [
    lon + (degrees * Math.sin(azimuthDeg * RADIANS)) / Math.cos(lat * RADIANS),
    lat + degrees * Math.cos(azimuthDeg * RADIANS),
  ].map((angle) => +angle.toFixed(7));
  return tag("MultiGeometry", point, tag("LineString", positions([[lon, lat], tip])));
}

function placemark(feature: Feature, style: string): string {
  const { name, kind: _, ...rest } = feature.properties;
  const data = Object.entries(rest)
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => `<Data name="${key}">${tag("value", escaped(value))}</Data>`);
  const parts = [
    tag("name", escaped(name)),
    tag("styleUrl", `#${style}`),
    tag("ExtendedData", ...data),
  ];
  return `${tag("Placemark", ...parts, shapeOf(feature))}\n`;
}

export function toKml(features: Feature[]): string {
  const style = (id: string, line: string, width: number, fill: string): string =>
    `<Style id="${id}">${tag("LineStyle", tag("color", line), tag("width", `${width}`))}${tag("PolyStyle", tag("color", fill))}</Style>\n`;
  const styles = COLOURS.map((colour, i) => style(`area${i}`, `ff${colour}`, 1, `66${colour}`));
  const folder = (name: string, kind: string, styleOf: (i: number) => string): string => {
    const own = features.filter(({ properties }) => properties.kind === kind);
    return tag(
      "Folder",
      tag("name", name),
      "\n",
      own.map((one, i) => placemark(one, styleOf(i))).join(""),
    );
  };
  const document = tag(
    "Document",
    ...styles,
    style("cell", "ffffffff", 3, "00ffffff"),
    folder("Outlines", "outline", (i) => `area${i % COLOURS.length}`),
    folder("Cells", "cell", () => "cell"),
  );
  return `<?xml version="1.0" encoding="UTF-8"?>\n<kml xmlns="http://www.opengis.net/kml/2.2">${document}</kml>\n`;
}
