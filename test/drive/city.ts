// A made-up city with known physics, and drive tests through it. It shares no code with src/.
import { generator, lossOf } from "../data/helpers.js";

export const TRUTH = {
  referenceLossDb: 30,
  exponents: [3.6],
  breakpointsM: [],
  beamwidthDeg: 58,
  frontToBackDb: 21,
  verticalBeamwidthDeg: 14,
  downtiltDeg: 7,
};

/** Near 0.5 N, 10 E a degree has these lengths to 1e-6, over the whole city. */
export const toPlace = (x, y) => ({ lat: 0.5 + y / 110575.1, lon: 10 + x / 111315.3 });

/** A field of unit variance whose correlation is exp(-h/range): waves with its spectrum. */
function field(rangeM, { uniform }) {
  const waves = Array.from({ length: 48 }, () => {
    const [k, turn] = [Math.sqrt(uniform() ** -2 - 1) / rangeM, 2 * Math.PI * uniform()];
    return [k * Math.cos(turn), k * Math.sin(turn), 2 * Math.PI * uniform()];
  });
  return (x, y) =>
    waves.reduce((sum, w) => sum + Math.cos(w[0] * x + w[1] * y + w[2]), 0) / 24 ** 0.5;
}

/** `side` × `side` three-sector sites, about 600 m apart. */
export function city({ side = 2, shadowingDb = 0, truth = TRUTH, seed = 1 } = {}) {
  const random = generator(seed);
  const { uniform, normal } = random;
  const cells = Array.from({ length: side * side }, (_, s) => {
    const [x, y] = [s % side, Math.floor(s / side)].map((i) => 600 * (i + 0.3 + 0.4 * uniform()));
    const [turn, mastHeightM, shadow] = [120 * uniform(), 20 + 15 * uniform(), field(100, random)];
    return [0, 1, 2].map((k) => {
      const azimuthDeg = turn + 120 * k;
      return { id: 3 * s + k, x, y, azimuthDeg, mastHeightM, offsetDb: 3 * normal(), shadow };
    });
  }).flat();

  function powerDbm(cell, x, y) {
    const [east, north, rise] = [x - cell.x, y - cell.y, cell.mastHeightM - 1.5];
    const degrees = (a, b) => (Math.atan2(a, b) * 180) / Math.PI;
    const off = ((degrees(east, north) - cell.azimuthDeg + 900) % 360) - 180;
    const dip = degrees(rise, Math.hypot(east, north)) - truth.downtiltDeg;
    const cuts =
      12 * (off / truth.beamwidthDeg) ** 2 +
      Math.min(20, 12 * (dip / truth.verticalBeamwidthDeg) ** 2);
    const lossDb = lossOf(truth, Math.hypot(east, north, rise));
    const shadowDb = shadowingDb && shadowingDb * cell.shadow(x, y);
    return 15 + cell.offsetDb + 14 - Math.min(truth.frontToBackDb, cuts) - lossDb + shadowDb;
  }

  /** The cells of the four sites about a place. */
  function near(x, y) {
    const [i, j] = [x, y].map((m) => Math.max(0, Math.min(side - 2, Math.floor(m / 600 - 0.5))));
    return [0, 1, side, side + 1].flatMap((k) =>
      [0, 1, 2].map((c) => cells[3 * (j * side + i + k) + c]),
    );
  }

  /** Along streets 150 m apart. A phone logs the strongest cell, and a scanner any one near. */
  function drive(count, { noiseDb = 0, logger = "scanner" } = {}) {
    return Array.from({ length: count }, () => {
      const [along, street] = [600 * side * uniform(), 150 * Math.floor(4 * side * uniform()) + 75];
      const [x, y] = uniform() < 0.5 ? [along, street] : [street, along];
      const heard = near(x, y);
      const stronger = (a, b) => (powerDbm(b, x, y) > powerDbm(a, x, y) ? b : a);
      const cell = logger === "phone" ? heard.reduce(stronger) : heard[Math.floor(12 * uniform())];
      return { ...toPlace(x, y), pci: cell.id, rsrp: powerDbm(cell, x, y) + noiseDb * normal() };
    });
  }

  const points = cells.map(({ id, x, y, azimuthDeg, mastHeightM }) => {
    return { ...toPlace(x, y), id, azimuthDeg, mastHeightM };
  });
  const tier = { name: "macro", powerDbm: 15, sites: { points } };
  const { referenceLossDb, exponents, breakpointsM, ...pattern } = truth;
  return {
    cells,
    drive,
    /** What a planner would guess. */
    guess: {
      frequencyGhz: 1.8,
      tiers: [{ ...tier, pathLoss: { model: "uma" }, antenna: { kind: "parabolic" } }],
    },
    /** All but the shadowing. */
    known: {
      tiers: [
        {
          ...tier,
          sites: {
            points: points.map((point, i) => ({ ...point, powerDbm: 15 + cells[i].offsetDb })),
          },
          pathLoss: { referenceLossDb, exponents, breakpointsM },
          antenna: { kind: "parabolic", ...pattern },
        },
      ],
    },
  };
}

export function toCsv(rows, keys = Object.keys(rows[0])) {
  const lines = rows.map((row) => keys.map((key) => row[key]).join(","));
  return new TextEncoder().encode([keys.join(","), ...lines].join("\n"));
}
