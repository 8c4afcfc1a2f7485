// A typical user with every station of a disc drawn, and every link taken word for word: slow, and
// sharing nothing with the kernel. It leaves out the far field, so give it steep last exponents.
import { deploy, generator, isInHole } from "../model/plain-simulator.js";
import { chanceOfSight, gainDbi, lossDb, wallDb } from "./formulas.js";

const fromDb = (db) => 10 ** (db / 10);
const SIGMAS = { uma: [6, 4], umi: [7.82, 4] };

export function fade({ kind = "rayleigh", m = 1, kFactorDb } = {}, random) {
  if (kind === "none") return 1;
  if (kind === "rician") {
    const k = fromDb(kFactorDb);
    return ((Math.sqrt(2 * k) + random.normal()) ** 2 + random.normal() ** 2) / (2 * k + 2);
  }
  // For half-whole m, a chi-squared number.
  let sum = 0;
  for (let i = 0; i < 2 * m; i++) sum += random.normal() ** 2;
  return sum / (2 * m);
}

export function drawUser({ users: { heightM = 1.5, indoor } = {}, frequencyGhz }, random) {
  if (random.uniform() >= (indoor?.share ?? 0)) return { u: heightM, depth: 0, entryDb: 0 };
  const floors = indoor.floors ? 4 + Math.floor(5 * random.uniform()) : 1;
  const depth = 25 * Math.min(random.uniform(), random.uniform());
  const isHigh = random.uniform() < (indoor.highLossShare ?? 0);
  const entryDb = wallDb(frequencyGhz, isHigh) + depth / 2 + (isHigh ? 6.5 : 4.4) * random.normal();
  return { u: heightM + 3 * Math.floor(floors * random.uniform()), depth, entryDb, isIndoor: true };
}

export function cellsOf({ tier, x, y }, user, { frequencyGhz: f, users }, random) {
  const { pathLoss, lineOfSight, antenna, anisotropy, beam } = tier;
  const b = tier.mastHeightM ?? 1.5 + (tier.heightM ?? 0);
  const link = { r: Math.hypot(x, y), b, u: user.u, f };
  const law = lineOfSight?.probability ?? (SIGMAS[pathLoss.model] && { kind: pathLoss.model });
  const isClear =
    !!law &&
    random.uniform() < chanceOfSight(law, { ...link, r: Math.max(0, link.r - user.depth) });
  const own = { ...tier, ...(isClear && lineOfSight) };
  const usual = SIGMAS[pathLoss.model] && (user.isIndoor ? 7 : SIGMAS[pathLoss.model][+isClear]);
  const d = Math.hypot(link.r, b - user.u);
  const offset = (anisotropy?.exponentSpread ?? 0) * (2 * random.uniform() - 1);
  const beams = [beam, users?.beam].filter(Boolean);
  const dbm =
    beams.reduce((sum, { mainLobeDb }) => sum + mainLobeDb, tier.powerDbm) -
    lossDb(own.pathLoss, { ...link, isClear }) -
    10 * offset * Math.log10(d) -
    user.entryDb +
    (own.shadowingDb ?? usual ?? 0) * random.normal();
  const first = antenna?.azimuthDeg ?? 360 * random.uniform();
  const sectors = antenna ? (antenna.sectors ?? 3) : 1;
  return Array.from({ length: sectors }, (_, s) => {
    const toward = { x: -x, y: -y, rise: b - user.u };
    const powerDbm = dbm + (antenna ? gainDbi(antenna, first + (360 * s) / sectors, toward) : 0);
    const sideDb = beams.reduce(
      (sum, lobe) =>
        sum + (360 * random.uniform() < lobe.widthDeg ? 0 : lobe.sideLobeDb - lobe.mainLobeDb),
      0,
    );
    const isActive = random.uniform() < (tier.activity ?? 1);
    return { tier, d, isClear, powerDbm, fading: own.fading, leak: isActive * fromDb(sideDb) };
  });
}

const bestBy = (cells, key) => cells.reduce((a, b) => (key(b) > key(a) ? b : a));

/** For each trial: the server's tier and state, whether the user is an edge one, and its SINRs. */
export function simulateEveryLink(scenario, { trials, radiusM }) {
  const { tiers, bands = [], association, blanking, fractionalReuse, reuse = 1 } = scenario;
  const random = generator(1);
  const noiseOf = ({ band }) =>
    fromDb((bands.find(({ name }) => name === band) ?? scenario).noiseDbm ?? -Infinity);
  return Array.from({ length: trials }, () => {
    const stations = [];
    for (const tier of tiers) {
      const live = deploy(tier, radiusM, random).filter(
        (point) => !isInHole(point, tier, stations),
      );
      stations.push(...live.map((point) => ({ ...point, tier })));
    }
    const user = drawUser(scenario, random);
    const cells = stations.flatMap((station) => cellsOf(station, user, scenario, random));
    const barred = tiers.filter((tier) => isInHole({ x: 0, y: 0 }, tier, stations));
    const allowed = cells.filter(({ tier }) => !barred.includes(tier));
    let server = bestBy(allowed, ({ d, powerDbm, tier }) =>
      association === "nearest" ? 1e-9 * powerDbm - d : powerDbm + (tier.biasDb ?? 0),
    );
    const strongest = bestBy(allowed, ({ powerDbm }) => powerDbm).tier;
    let edge = strongest.name === blanking?.tier && server.tier !== strongest;
    const totals = new Map();
    const redraw = (channels) => {
      totals.clear();
      for (const cell of cells) {
        cell.power = fromDb(cell.powerDbm) * fade(cell.fading, random);
        cell.channel = `${cell.tier.band}/${Math.floor(channels * random.uniform())}`;
        cell.sent = edge && cell.tier.name === blanking?.tier ? 0 : cell.power * cell.leak;
        totals.set(cell.channel, (totals.get(cell.channel) ?? 0) + cell.sent);
      }
    };
    const sinrOf = (cell) =>
      cell.power / (Math.max(0, totals.get(cell.channel) - cell.sent) + noiseOf(cell.tier));
    const marginOf = (cell) => sinrOf(cell) / fromDb(cell.tier.thresholdOffsetDb ?? 0);
    redraw(reuse);
    if (association === "max-sinr") server = bestBy(allowed, marginOf);
    if (fractionalReuse && sinrOf(server) < fromDb(fractionalReuse.edgeBelowDb)) {
      edge = true;
      redraw(fractionalReuse.edgeReuse);
    }
    const margins =
      association === "max-sinr" ? allowed.map(marginOf).sort((a, b) => b - a) : [marginOf(server)];
    return { tier: server.tier.name, isClear: server.isClear, edge, margins };
  });
}
