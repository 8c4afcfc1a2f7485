// The model taken word for word, with every station in a disc: slow, and sharing nothing with the
// kernels. It leaves out the far field, so give it steep last exponents.

export function generator(seed) {
  let state = seed;
  const uniform = () => {
    // SplitMix32.
    let z = (state = (state + 0x9e3779b9) | 0);
    z = Math.imul(z ^ (z >>> 16), 0x21f0aaad);
    z = Math.imul(z ^ (z >>> 15), 0x735a2d97);
    return (((z ^ (z >>> 15)) >>> 0) + 0.5) / 2 ** 32;
  };
  const exponential = () => -Math.log(uniform());
  const normal = () => Math.sqrt(2 * exponential()) * Math.cos(2 * Math.PI * uniform());
  const poisson = (mean) => {
    let count = 0;
    while ((mean -= exponential()) > 0) count++;
    return count;
  };
  const inDisc = (radius) => {
    const [r, angle] = [radius * Math.sqrt(uniform()), 2 * Math.PI * uniform()];
    return { x: r * Math.cos(angle), y: r * Math.sin(angle) };
  };
  const scatter = (perKm2, radius) =>
    Array.from({ length: poisson(perKm2 * 1e-6 * Math.PI * radius ** 2) }, () => inDisc(radius));
  return { uniform, exponential, normal, poisson, scatter };
}

const NEPERS_PER_DB = Math.LN10 / 10;
const ORIGIN = { x: 0, y: 0 };
const apart = (a, b) => Math.sqrt((a.x - b.x) ** 2 + (a.y - b.y) ** 2);

export function deploy({ densityPerKm2, layout }, radius, random) {
  if (layout?.kind === "hexagonal") {
    const side = Math.sqrt(2e6 / (Math.sqrt(3) * densityPerKm2));
    const [shiftI, shiftJ, n] = [
      random.uniform(),
      random.uniform(),
      Math.ceil((2 * radius) / side),
    ];
    const points = [];
    for (let i = shiftI - n; i < n; i++) {
      for (let j = shiftJ - n; j < n; j++)
        points.push({ x: side * (i + j / 2), y: (side * j * Math.sqrt(3)) / 2 });
    }
    return points.filter((point) => apart(point, ORIGIN) < radius);
  }
  if (layout?.kind !== "hard-core") return random.scatter(densityPerKm2, radius);
  // The proposals come in random order, so their index serves as Matérn's mark.
  const coreKm2 = Math.PI * layout.minDistanceM ** 2 * 1e-6;
  const proposals = random.scatter(-Math.log(1 - densityPerKm2 * coreKm2) / coreKm2, radius);
  return proposals.filter(
    (point, i) => proposals.findIndex((other) => apart(point, other) < layout.minDistanceM) === i,
  );
}

function powerDbm(station, user) {
  const { tier } = station;
  const { referenceLossDb, exponents, breakpointsM = [] } = tier.pathLoss;
  const logD = Math.log10(apart(station, user) ** 2 + (tier.heightM ?? 0) ** 2) / 2;
  let loss = referenceLossDb + 10 * exponents[0] * logD;
  for (let i = 0; i < breakpointsM.length; i++)
    loss +=
      10 * (exponents[i + 1] - exponents[i]) * Math.max(0, logD - Math.log10(breakpointsM[i]));
  return tier.powerDbm - loss;
}

export function isInHole(point, { mutedNear }, stations) {
  return (
    mutedNear &&
    stations.some((s) => s.tier.name === mutedNear.tier && apart(s, point) <= mutedNear.radiusM)
  );
}

function serverOf(user, tiers, stations, shadows = []) {
  const allowed = tiers.filter(
    (tier) => tier.mutedNear?.forceAssociation === false || !isInHole(user, tier, stations),
  );
  let [best, server] = [-Infinity, undefined];
  stations.forEach((station, i) => {
    const rank = powerDbm(station, user) + (shadows[i] ?? 0) + (station.tier.biasDb ?? 0);
    if (rank > best && allowed.includes(station.tier)) [best, server] = [rank, station];
  });
  return server;
}

function drawUsers({ densityPerKm2, cluster }, tiers, deployed, radius, random) {
  const users = random.scatter(densityPerKm2 * (1 - (cluster?.share ?? 0)), radius);
  if (!cluster) return users;
  const k = tiers.findIndex((tier) => tier.name === cluster.tier);
  for (const { x, y } of deployed[k]) {
    for (
      let n = random.poisson((densityPerKm2 * cluster.share) / tiers[k].densityPerKm2);
      n > 0;
      n--
    ) {
      users.push({
        x: x + cluster.spreadM * random.normal(),
        y: y + cluster.spreadM * random.normal(),
      });
    }
  }
  return users;
}

/**
 * For each network, what the users within `usersM` of its middle get: their tier, their SINR and
 * how many users their server has. Parents must come before the tiers that they mute.
 */
export function simulatePlainly(scenario, { networks, stationsM, usersM, seed = 1 }) {
  const { tiers, reuse = 1, noiseDbm = -Infinity, users: crowd = { densityPerKm2: 30 } } = scenario;
  const random = generator(seed);
  return Array.from({ length: networks }, () => {
    const deployed = tiers.map((tier) => deploy(tier, stationsM, random));
    const stations = [];
    tiers.forEach((tier, k) => {
      stations.push(
        ...deployed[k]
          .filter((point) => !isInHole(point, tier, stations))
          .map(({ x, y }) => ({ x, y, tier })),
      );
    });
    const users = drawUsers(crowd, tiers, deployed, stationsM, random);
    const servers = scenario.bandwidthHz
      ? users.map((user) => serverOf(user, tiers, stations))
      : [];
    return users
      .filter((user) => apart(user, ORIGIN) < usersM)
      .map((user) => {
        const shadows = stations.map(({ tier }) =>
          tier.shadowingDb ? tier.shadowingDb * random.normal() : 0,
        );
        const server = serverOf(user, tiers, stations, shadows);
        let [signal, rest] = [0, 10 ** (noiseDbm / 10)];
        stations.forEach((station, i) => {
          const power =
            random.exponential() * Math.exp(NEPERS_PER_DB * (powerDbm(station, user) + shadows[i]));
          if (station === server) signal = power;
          else if (random.uniform() < (station.tier.activity ?? 1) / reuse) rest += power;
        });
        return {
          tier: server?.tier.name,
          sinr: signal / rest,
          load: servers.filter((s) => s === server).length,
        };
      });
  });
}

/** The share of users that pass a test, with its error from the spread between networks. */
export function shareOf(networks, test) {
  const users = networks.flat();
  const value = users.filter(test).length / users.length;
  const variance = networks.reduce(
    (sum, own) => sum + (own.filter(test).length - value * own.length) ** 2,
    0,
  );
  return { value, error: Math.sqrt(variance) / users.length };
}
