import { decode } from "fast-png";

const pathLoss = (criticalM) => ({
  referenceLossDb: 32.9,
  exponents: [2.7, 3.9],
  breakpointsM: [criticalM],
});

export function network(macro = "macro", small = "small", more = {}) {
  return {
    noiseDbm: -104,
    tiers: [
      { name: macro, densityPerKm2: 1.3, powerDbm: 53, pathLoss: pathLoss(300) },
      { name: small, densityPerKm2: 60, powerDbm: 33, pathLoss: pathLoss(55), ...more },
    ],
  };
}

export const masts = {
  tiers: [
    { name: "masts", sites: { file: "examples/masts.csv" }, powerDbm: 46, pathLoss: pathLoss(300) },
  ],
};

export const both = { method: "both", trials: 500, threads: 1 };

const ENTITIES = { amp: "&", lt: "<", gt: ">", quot: '"' };

/** What each text element says, with its place. */
export function labels(svg) {
  return [...svg.matchAll(/<text([^>]*)>([^<]*)<\/text>/g)].map(([, attributes, text]) => ({
    ...placeOf(attributes),
    text: text.replace(/&(\w+);/g, (_, name) => ENTITIES[name]),
  }));
}

export const texts = (svg) => labels(svg).map(({ text }) => text);
export const prose = (svg) => texts(svg).join(" ");

function placeOf(attributes) {
  const [, x, y] = /translate\(([^,]+),([^)]+)\)/.exec(attributes) ?? [];
  return { x: Number(x), y: Number(y) };
}

/** The items of each mark of a type, as their attributes. Axes are left out. */
export function marks(svg, type) {
  const groups = svg.matchAll(new RegExp(`<g class="mark-${type} role-mark"[^>/]*>(.*?)</g>`, "g"));
  return [...groups]
    .map(([, items]) =>
      [...items.matchAll(/<\w+ ([^>]*)>/g)].map(([, attributes]) => ({
        ...Object.fromEntries(
          [...attributes.matchAll(/([\w:-]+)="([^"]*)"/g)].map((m) => m.slice(1)),
        ),
        ...placeOf(attributes),
      })),
    )
    .filter((items) => items.length > 0);
}

/** The colour at a place of a picture, both given as fractions of its size. */
export function colourAt(picture, x, y) {
  const { width, height, data, channels, palette } = picture;
  const at = channels * (Math.floor(y * height) * width + Math.floor(x * width));
  return palette ? palette[data[at]].slice(0, 3) : [...data.subarray(at, at + 3)];
}

export function pictureIn(image) {
  return decode(Buffer.from(image["xlink:href"].split(",")[1], "base64"));
}

/** The points of each line of a lone panel, as fractions of its width and height. */
export function linesOf(svg) {
  const [, width, height] = /h([\d.]+)v([\d.]+)/.exec(marks(svg, "rect")[0][0].d);
  return marks(svg, "line").map(([{ d }]) =>
    [...d.matchAll(/[ML]([^,]+),([^ML]+)/g)].map(([, x, y]) => ({
      x: x / width,
      y: 1 - y / height,
    })),
  );
}
