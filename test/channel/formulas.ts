// The link model in plain float64, formula by formula, sharing nothing with the kernel.
const lg = Math.log10;
const DEGREES = 180 / Math.PI;

function urban(model, { r, b, u, f, isClear }) {
  const d = Math.hypot(r, b - u);
  const [a, n, m] = model === "uma" ? [28, 22, 9] : [32.4, 21, 9.5];
  const knee = (4 * (b - 1) * (u - 1) * f) / 0.299792458;
  const beyond = 40 * lg(d) - m * lg(knee ** 2 + (b - u) ** 2);
  const clear = a + 20 * lg(f) + (r <= knee ? n * lg(d) : beyond);
  const blocked =
    model === "uma"
      ? 13.54 + 39.08 * lg(d) + 20 * lg(f) - 0.6 * (u - 1.5)
      : 22.4 + 35.3 * lg(d) + 21.3 * lg(f) - 0.3 * (u - 1.5);
  return isClear ? clear : Math.max(clear, blocked);
}

function rural({ buildingHeightM: h = 5, streetWidthM: w = 20 }, { r, b, u, f, isClear }) {
  const d = Math.hypot(r, b - u);
  const knee = (2 * Math.PI * b * u * f) / 0.299792458;
  const g = (x) =>
    20 * lg((40 * Math.PI * x * f) / 3) +
    Math.min(0.03 * h ** 1.72, 10) * lg(x) -
    Math.min(0.044 * h ** 1.72, 14.77) +
    0.002 * x * lg(h);
  const clear = r <= knee ? g(d) : g(knee) + 40 * lg(d / knee);
  const heights = 7.5 * lg(h) - (24.37 - 3.7 * (h / b) ** 2) * lg(b) - 3.2 * lg(11.75 * u) ** 2;
  const blocked = 166.01 - 7.1 * lg(w) + heights + (43.42 - 3.1 * lg(b)) * (lg(d) - 3) + 20 * lg(f);
  return isClear ? clear : Math.max(clear, blocked);
}

function hata({ model, area, largeCity }, { r, b, u, f }) {
  const mhz = 1000 * f;
  let z = (1.1 * lg(mhz) - 0.7) * u - 1.56 * lg(mhz) + 0.8;
  if (largeCity) z = mhz < 300 ? 8.29 * lg(1.54 * u) ** 2 - 1.1 : 3.2 * lg(11.75 * u) ** 2 - 4.97;
  let k = 69.55 + 26.16 * lg(mhz);
  if (model === "cost231") k = 46.3 + 33.9 * lg(mhz) + (largeCity ? 3 : 0);
  if (area === "suburban") k -= 2 * lg(mhz / 28) ** 2 + 5.4;
  if (area === "open") k -= 4.78 * lg(mhz) ** 2 - 18.33 * lg(mhz) + 40.94;
  return k - 13.82 * lg(b) - z + (44.9 - 6.55 * lg(b)) * lg(Math.max(r, Math.abs(b - u)) / 1000);
}

/** `link` has the ground distance r, the heights b and u, f in GHz, and isClear. */
export function lossDb(pathLoss, link) {
  const { model, referenceLossDb, exponents, breakpointsM = [] } = pathLoss;
  const { f, isClear } = link;
  const d = Math.hypot(link.r, link.b - link.u);
  if (model === "uma" || model === "umi") return urban(model, link);
  if (model === "rma") return rural(pathLoss, link);
  if (model === "free-space") return 32.4478 + 20 * lg(d * f);
  if (model === "inh") {
    const clear = 32.4 + 17.3 * lg(d) + 20 * lg(f);
    return isClear ? clear : Math.max(clear, 17.3 + 38.3 * lg(d) + 24.9 * lg(f));
  }
  if (model) return hata(pathLoss, link);
  return breakpointsM.reduce(
    (loss, at, i) => loss + 10 * (exponents[i + 1] - exponents[i]) * Math.max(0, lg(d / at)),
    referenceLossDb + 10 * exponents[0] * lg(d),
  );
}

export function chanceOfSight({ kind, rangeM, share = 1, a, b: steepness }, { r, b, u }) {
  const street = (range) => (r <= 18 ? 1 : 18 / r + (1 - 18 / r) * Math.exp(-r / range));
  const roofs =
    r > 18 && u > 13 ? 1.25 * (r / 100) ** 3 * Math.exp(-r / 150) * ((u - 13) / 10) ** 1.5 : 0;
  return {
    exponential: () => Math.exp(-r / rangeM),
    gaussian: () => Math.exp(-((r / rangeM) ** 2)),
    linear: () => Math.max(0, 1 - r / rangeM),
    ball: () => (r <= rangeM ? share : 0),
    elevation: () => 1 / (1 + a * Math.exp(-steepness * (DEGREES * Math.atan2(b - u, r) - a))),
    uma: () => Math.min(1, street(63) * (1 + roofs)),
    umi: () => street(36),
    rma: () => Math.min(1, Math.exp(-(r - 10) / 1000)),
  }[kind]();
}

/** Toward a user who is x east and y north of the mast, and `rise` below its top. */
export function gainDbi(antenna, azimuthDeg, { x, y, rise }) {
  const off = ((((DEGREES * Math.atan2(x, y) - azimuthDeg) % 360) + 540) % 360) - 180;
  const dip = DEGREES * Math.atan2(rise, Math.hypot(x, y));
  if (antenna.kind === "parabolic") {
    const { gainDbi = 14, beamwidthDeg = 70, verticalBeamwidthDeg = 10 } = antenna;
    const { frontToBackDb = 25, downtiltDeg = 15 } = antenna;
    const vertical = Math.min(20, 12 * ((dip - downtiltDeg) / verticalBeamwidthDeg) ** 2);
    return gainDbi - Math.min(frontToBackDb, 12 * (off / beamwidthDeg) ** 2 + vertical);
  }
  const { elements = 10, spacingWavelengths = 0.5, downtiltDeg = 12 } = antenna;
  const step =
    2 * Math.PI * spacingWavelengths * (Math.sin(dip / DEGREES) - Math.sin(downtiltDeg / DEGREES));
  let [re, im] = [0, 0];
  for (let n = 0; n < elements; n++) [re, im] = [re + Math.cos(n * step), im + Math.sin(n * step)];
  const element = 8 - Math.min(30, 12 * (off / 65) ** 2 + 12 * (dip / 65) ** 2);
  return element + 10 * lg((re * re + im * im) / elements);
}

export function wallDb(f, isHighLoss) {
  const [glass, coated, concrete] = [2 + 0.2 * f, 23 + 0.3 * f, 5 + 4 * f].map(
    (db) => 10 ** (-db / 10),
  );
  return 5 - 10 * lg(isHighLoss ? 0.7 * coated + 0.3 * concrete : 0.3 * glass + 0.7 * concrete);
}
