// Every link of some sector cells, summed in float64. It shares no code with the kernel.
import { generator } from "../data/helpers.js";

const DEGREES = 180 / Math.PI;
export const pathLoss = { referenceLossDb: 33, exponents: [2.7, 3.9], breakpointsM: [300] };

/** Three cells a site, each with its own azimuth, height, power and tilt. */
export function randomCells(sites, sideM, seed = 1) {
  const { uniform } = generator(seed);
  return Array.from({ length: sites }, () => {
    const [x, y, turn] = [sideM * (uniform() - 0.5), sideM * (uniform() - 0.5), 360 * uniform()];
    const mastHeightM = 20 + 20 * uniform();
    return [0, 120, 240].map((angle) => ({
      x,
      y,
      azimuthDeg: (turn + angle) % 360,
      mastHeightM,
      powerDbm: 40 + 6 * uniform(),
      downtiltDeg: 2 + 8 * uniform(),
    }));
  }).flat();
}

/** As `evaluateUsers` takes them. */
export function placed(cells) {
  const column = (key) => Float64Array.from(cells, (cell) => cell[key] ?? NaN);
  const keys = ["azimuthDeg", "mastHeightM", "powerDbm", "downtiltDeg"];
  return {
    positionsM: Float64Array.from(cells.flatMap(({ x, y }) => [x, y])),
    cells: Object.fromEntries(keys.map((key) => [key, column(key)])),
  };
}

/** With TR 36.814's sector, for a user at 1.5 m. */
export function powerDbm(cell, x, y, beamwidthDeg = 70) {
  const [dx, dy, rise] = [x - cell.x, y - cell.y, cell.mastHeightM - 1.5];
  const d = Math.hypot(dx, dy, rise);
  const loss = 33 + 27 * Math.log10(d) + 12 * Math.max(0, Math.log10(d / 300));
  const off = ((Math.atan2(dx, dy) * DEGREES - cell.azimuthDeg + 900) % 360) - 180;
  const dip = Math.atan2(rise, Math.hypot(dx, dy)) * DEGREES - cell.downtiltDeg;
  const cuts = 12 * (off / beamwidthDeg) ** 2 + Math.min(20, 12 * (dip / 10) ** 2);
  return cell.powerDbm - loss + 14 - Math.min(25, cuts);
}

/** The best cell, its power, the SINR of mean powers and Rayleigh coverage at 0 dB. */
export function fullSum(cells, x, y, noiseDbm, beamwidthDeg?) {
  const powers = cells.map((cell) => powerDbm(cell, x, y, beamwidthDeg));
  const best = powers.reduce((a, power, i) => (power > powers[a] ? i : a), 0);
  const noise = 10 ** ((noiseDbm - powers[best]) / 10);
  const gains = powers.map((power, i) => (i === best ? 0 : 10 ** ((power - powers[best]) / 10)));
  return {
    best,
    powerDbm: powers[best],
    sinrDb: -10 * Math.log10(gains.reduce((a, b) => a + b, noise)),
    coverage: gains.reduce((chance, gain) => chance / (1 + gain), Math.exp(-noise)),
  };
}
