// Plain references for fixed stations. They share no code with the product.
import geographiclib from "geographiclib-geodesic";

const { WGS84 } = geographiclib.Geodesic;

export const geodesicM = (a, b) => WGS84.Inverse(a.lat, a.lon, b.lat, b.lon).s12;

export function travel({ lat, lon }, bearing, metres) {
  const { lat2, lon2 } = WGS84.Direct(lat, lon, bearing, metres);
  return { lat: lat2, lon: lon2 };
}

/** Places spread evenly over a disc. */
export function scatter(random, centre, radiusM, count) {
  return Array.from({ length: count }, () =>
    travel(centre, 360 * random(), radiusM * Math.sqrt(random())),
  );
}

export const dualSlope = { referenceLossDb: 32.9, exponents: [2.7, 3.9], breakpointsM: [300] };

/** The mean received power in mW, and the slope that gives it. */
export function link({ powerDbm, pathLoss, heightM = 0 }, groundM) {
  const { referenceLossDb, exponents, breakpointsM = [] } = pathLoss;
  const distance = Math.hypot(groundM, heightM);
  const slope = breakpointsM.filter((breakpoint) => distance > breakpoint).length;
  let db = powerDbm - referenceLossDb - 10 * exponents[slope] * Math.log10(distance);
  for (let i = 0; i < slope; i++)
    db += 10 * (exponents[i + 1] - exponents[i]) * Math.log10(breakpointsM[i]);
  return { power: 10 ** (db / 10), slope };
}

/** For each tier, whether each station transmits. Parents must come before their children. */
function liveStations({ tiers }, stations, distance) {
  const live = [];
  for (const [k, { mutedNear }] of tiers.entries()) {
    const parent = tiers.findIndex(({ name }) => name === mutedNear?.tier);
    const holes = parent < 0 ? [] : stations[parent].filter((_, i) => live[parent][i]);
    live.push(
      stations[k].map((at) => holes.every((hole) => distance(at, hole) > mutedNear.radiusM)),
    );
  }
  return live;
}

/** A user's server, SINR and Rayleigh product, from its distance to each station (or Infinity). */
function serve({ tiers, noiseDbm = -Infinity, reuse = 1 }, distances, thresholdsDb = [0]) {
  const links = tiers.flatMap((tier, k) => {
    const { mutedNear, biasDb = 0, activity = 1 } = tier;
    const parent = distances[tiers.findIndex(({ name }) => name === mutedNear?.tier)];
    const isBarred =
      mutedNear?.forceAssociation !== false && parent?.some((d) => d < mutedNear.radiusM);
    return distances[k].flatMap((distance, station) => {
      if (distance === Infinity) return [];
      const { power } = link(tier, distance);
      const rank = isBarred ? -1 : power * 10 ** (biasDb / 10);
      return { tier: k, station, distance, power, rank, chance: activity / reuse };
    });
  });
  const server = links.reduce((a, b) =>
    b.rank > a.rank || (b.rank === a.rank && b.distance < a.distance) ? b : a,
  );
  const others = links.filter((other) => other !== server);
  const noise = 10 ** (noiseDbm / 10);
  const mean = others.reduce((sum, { power, chance }) => sum + power * chance, noise);
  const coverage = thresholdsDb.map((db) => {
    const s = 10 ** (db / 10) / server.power;
    return others.reduce(
      (product, { power, chance }) => product * (1 - chance + chance / (1 + s * power)),
      Math.exp(-s * noise),
    );
  });
  return { ...server, sinrDb: 10 * Math.log10(server.power / mean), coverage };
}

/** `serve` as a function of the user's position. */
export function server(scenario, stations, distance, thresholdsDb) {
  const live = liveStations(scenario, stations, distance);
  return (user) =>
    serve(
      scenario,
      stations.map((list, k) => list.map((at, i) => (live[k][i] ? distance(at, user) : Infinity))),
      thresholdsDb,
    );
}

/** That for a scenario whose tiers all have `sites.points`. */
export function serverOnEarth(scenario, thresholdsDb) {
  const stations = scenario.tiers.map(({ sites }) => sites.points);
  return server(scenario, stations, geodesicM, thresholdsDb);
}

export const planeM = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);
