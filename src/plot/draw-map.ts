import type { Mark } from "vega";
import type { Layer } from "../commands/map/result.js";
import { hasStates } from "../scenario/defaults.js";
import type { Tier } from "../scenario/types.js";
import { addChart } from "./draw-chart.js";
import type { Chart } from "./model/chart.js";
import type { Drawable } from "./drawable.js";
import { overlay } from "./map-overlay.js";
import { FIELDS, phrase } from "./model/names.js";
import { areaColours, keyImage, keyOf, rasterImage, type ColourKey } from "./raster.js";
import type { Sample } from "./legend.js";
import { group, label, mark } from "./marks.js";
import { captionOf, type Figure } from "./options.js";
import { Sheet } from "./sheet.js";
import { INK, SMALL_SIZE } from "./style.js";
import { numeral } from "./model/numbers.js";

const MAP_SIDE = 600;
const BETWEEN = 12;
const TITLES: Record<Layer, string> = {
  tier: "Serving tier",
  cell: "Serving cell",
  power: "Received power (dBm)",
  region: "Regions",
  coverage: "Coverage probability",
  sinr: "SINR without fading (dB)",
};
const centred = { align: "center", fontSize: SMALL_SIZE };

function scaleBar({ top, margin, room }: Sheet, perMetre: number): Mark[] {
  const most = (room < MAP_SIDE ? room / 5 : MAP_SIDE / 4) / perMetre;
  const decade = 10 ** Math.floor(Math.log10(most));
  const metres = decade * [5, 2, 1].find((step) => step * decade <= most * (1 + 1e-9))!;
  const width = metres * perMetre;
  const text = metres >= 1000 ? `${numeral(metres / 1000)} km` : `${numeral(metres)} m`;
  const bar = { x: margin, y: top + 3, height: 5 };
  return [
    mark("rect", { ...bar, width, stroke: INK, strokeWidth: 0.8 }),
    mark("rect", { ...bar, width: width / 2, fill: INK }),
    label(text, margin + width + 6, top + 6),
  ];
}

function colourKey(
  { title, range: [low, high], isOpen, scheme }: ColourKey,
  { top, margin, room }: Sheet,
): Mark[] {
  const width = Math.min(240, 0.55 * room - 70);
  const box = { x: margin + room - width - 18, y: top, width, height: 11 };
  const ticks = (width < 200 ? [0, 0.5, 1] : [0, 0.25, 0.5, 0.75, 1]).map((t) => {
    const beyond = !isOpen ? "" : t === 0 ? "≤ " : t === 1 ? "≥ " : "";
    return label(beyond + numeral(low + t * (high - low)), box.x + t * width, top + 21, centred);
  });
  return [
    label(title, box.x - 8, top + 6, { align: "right" }),
    mark("image", { ...box, url: keyImage(scheme), aspect: false }),
    mark("rect", { ...box, stroke: INK, strokeWidth: 0.5 }),
    ...ticks,
  ];
}

/** Only the areas that the map has. */
function areaKey({ raster: { labels = [], values, layer } }: Drawable): [string, Sample][] {
  if (labels.length === 0 || layer === "cell") return [];
  const [present, colours] = [new Set(values), areaColours(labels.length)];
  return labels.flatMap((name, i): [string, Sample][] => {
    const look = { width: 16, height: 12, fill: colours[i], stroke: INK, strokeWidth: 0.5 };
    const sample: Sample = (xc, yc) => [mark("rect", { ...look, xc, yc })];
    return present.has(i) ? [[layer === "tier" ? `served by ${name}` : name, sample]] : [];
  });
}

function whereabouts({ area, scenario, seed, options }: Drawable): string[] {
  const degrees = (value: number, [plus, minus]: string): string =>
    `${Math.abs(value).toFixed(4)}° ${value < 0 ? minus : plus}`;
  const sentences: string[] = [];
  if (area) {
    const corner = (lat: number, lon: number): string =>
      `${degrees(lat, "NS")}, ${degrees(lon, "EW")}`;
    sentences.push(
      `From ${corner(area.south, area.west)} to ${corner(area.north, area.east)}. North is up.`,
    );
    if (area.north - area.south > 2) sentences.push("The scale is true at the middle latitude.");
  }
  const isRandom = ({ densityPerKm2, layout }: Partial<Tier>): unknown =>
    !layout?.siteCount && (densityPerKm2 || layout?.interSiteDistanceM);
  const isShadowed = (tier: Partial<Tier>): unknown =>
    tier.shadowingDb || (tier.pathLoss && hasStates(tier as Tier));
  const drawn = [
    ...(scenario.tiers.some(isRandom) ? ["random tiers"] : []),
    ...(!options?.median && scenario.tiers.some(isShadowed) ? ["shadows"] : []),
  ].join(" and ");
  if (drawn)
    sentences.push(`${drawn[0].toUpperCase()}${drawn.slice(1)} are one draw, from seed ${seed}.`);
  return sentences;
}

interface MapPanel {
  title?: string;
  map: Drawable;
}

export function mapTitle({ raster: { layer, thresholdDb } }: Drawable): string {
  const condition = thresholdDb === undefined ? "" : `, ${phrase(FIELDS.thresholdDb, thresholdDb)}`;
  return TITLES[layer] + condition;
}

/** Maps of one area and one layer, side by side, with one key, and perhaps a chart below. */
export async function drawMaps(
  panels: MapPanel[],
  title: string,
  caption: string[] = [],
  figure: Figure = {},
  below?: Chart,
): Promise<string> {
  const [{ map: first }] = panels;
  const [x0, y0, x1, y1] = first.raster.boundsM;
  const gaps = (panels.length - 1) * BETWEEN;
  const usual = (panels.length > 1 ? 0.75 * panels.length : 1) * MAP_SIDE + gaps;
  const sheet = new Sheet(usual, title, figure);
  const side = (sheet.room - gaps) / panels.length;
  const perMetre = side / Math.max(x1 - x0, y1 - y0);
  const [width, height] = [(x1 - x0) * perMetre, (y1 - y0) * perMetre];
  if (panels.some((panel) => panel.title)) sheet.top += 18;
  const overlays = panels.map(({ map, title }, i) => {
    const drawn = overlay(sheet, map, width, height);
    const x = sheet.margin + i * (side + BETWEEN) + (side - width) / 2;
    const box = { x, y: sheet.top, width, height };
    const look = { width, height, aspect: false, smooth: false };
    const images =
      map.raster.values.length > 0
        ? [mark("image", { ...look, url: rasterImage(map.raster) })]
        : [];
    sheet.add(
      group({ ...box, clip: true }, [...images, ...drawn.marks]),
      mark("rect", { ...box, stroke: INK, strokeWidth: 0.8 }),
      ...(title ? [label(title, x, sheet.top - 10)] : []),
    );
    return drawn;
  });
  sheet.top += height + 10;
  sheet.add(...scaleBar(sheet, perMetre));
  const key = first.raster.labels ? first.spots?.key : keyOf(first.raster);
  if (key) sheet.add(...colourKey(key, sheet));
  sheet.top += key ? 32 : 20;
  if (figure.legend !== "none") {
    sheet.legend([...new Map(panels.flatMap(({ map }) => areaKey(map)))], 16);
    sheet.legend([...new Map(overlays.flatMap(({ legend }) => legend))], 16);
  }
  if (below) addChart(sheet, below, figure, Math.round(0.3 * sheet.room + 30));
  const remarks = new Set(overlays.flatMap((drawn) => drawn.remarks));
  sheet.paragraph(captionOf(figure, [...caption, ...whereabouts(first), ...remarks]));
  return sheet.toSvg();
}
