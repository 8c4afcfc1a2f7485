// Whole networks with all their users, and every link taken word for word: slow, and sharing nothing
// with the kernel. Random tiers lie on a small torus, so give them steep last exponents.
import { cellsOf, drawUser, fade } from "../channel/every-link.js";
import { sum } from "../model/agree.js";
import { generator } from "../model/plain-simulator.js";

const fromDb = (db = -Infinity) => 10 ** (db / 10);
const bestBy = (items, key) => items.reduce((a, b) => (key(b) > key(a) ? b : a));

/** Metres east and north of 0° N 0° E, as a site. */
export const siteAt = (x, y, cell = {}) => ({ lat: y / 110574.3, lon: x / 111319.5, ...cell });

/** A torus, or a box of real sites. */
function groundOf({ widthM, heightM = widthM, isBox }, random) {
  const shortest = (d, side) => (isBox ? d : d - side * Math.round(d / side));
  const offset = (a, b) => ({ x: shortest(a.x - b.x, widthM), y: shortest(a.y - b.y, heightM) });
  const scatter = (perKm2) =>
    Array.from({ length: random.poisson(1e-6 * perKm2 * widthM * heightM) }, () => ({
      x: widthM * random.uniform(),
      y: heightM * random.uniform(),
    }));
  const apart = (a, b) => Math.hypot(offset(a, b).x, offset(a, b).y);
  const deploy = ({ sites, densityPerKm2, layout }) => {
    if (sites)
      return sites.points.map((own) => ({ x: 111319.5 * own.lon, y: 110574.3 * own.lat, own }));
    if (layout?.kind === "hexagonal") {
      const side = Math.sqrt(2e6 / (Math.sqrt(3) * densityPerKm2));
      const columns = Math.round(widthM / side);
      return Array.from({ length: Math.round(1e-6 * densityPerKm2 * widthM * heightM) }, (_, i) => {
        const row = Math.floor(i / columns);
        return { x: side * ((i % columns) + row / 2), y: (side * row * Math.sqrt(3)) / 2 };
      });
    }
    if (!layout) return scatter(densityPerKm2);
    const coreKm2 = Math.PI * layout.minDistanceM ** 2 * 1e-6;
    return scatter(-Math.log(1 - densityPerKm2 * coreKm2) / coreKm2).filter(
      (point, i, all) => all.findIndex((other) => apart(point, other) < layout.minDistanceM) === i,
    );
  };
  return { offset, apart, scatter, deploy };
}

/** Each user with a link to every cell, in the same order for all. */
function drawNetwork(scenario, ground, random) {
  const { densityPerKm2, cluster } = scenario.users;
  const stations = [];
  const isInHole = (point, { mutedNear }) =>
    stations.some(
      (other) =>
        other.tier.name === mutedNear?.tier && ground.apart(other, point) <= mutedNear.radiusM,
    );
  const places = ground.scatter(densityPerKm2 * (1 - (cluster?.share ?? 0)));
  for (const tier of scenario.tiers) {
    for (const { own = {}, ...point } of ground.deploy(tier)) {
      const gathered = tier.name === cluster?.tier ? densityPerKm2 * cluster.share : 0;
      for (let n = gathered && random.poisson(gathered / tier.densityPerKm2); n > 0; n--) {
        const [x, y] = [point.x, point.y].map((at) => at + cluster.spreadM * random.normal());
        places.push({ x, y });
      }
      const antenna = tier.antenna && {
        azimuthDeg: 360 * random.uniform(),
        ...tier.antenna,
        ...("azimuthDeg" in own && { azimuthDeg: own.azimuthDeg, sectors: 1 }),
      };
      const station = { ...point, tier: { ...tier, ...own, antenna, activity: 1 } };
      if (!isInHole(point, tier)) stations.push({ ...station, activity: tier.activity ?? 1 });
    }
  }
  return places.map((place) => {
    const user = drawUser(scenario, random);
    const barred = scenario.tiers.filter((tier) => isInHole(place, tier)).map(({ name }) => name);
    const links = stations.flatMap((station) =>
      cellsOf({ tier: station.tier, ...ground.offset(station, place) }, user, scenario, random).map(
        (link) => Object.assign(link, { activity: station.activity }),
      ),
    );
    for (const [cell, link] of links.entries())
      Object.assign(link, { cell, lossDb: link.tier.powerDbm - link.powerDbm });
    return { links, allowed: links.filter(({ tier }) => !barred.includes(tier.name)) };
  });
}

/** Σ ln(rate) when user i takes cell `cells[i]`, given each ln(rate when alone). */
export function utilityOf(worths, cells) {
  const loadOf = (cell) => cells.filter((other) => other === cell).length;
  return sum(cells.map((cell, i) => worths[i][cell] - Math.log(loadOf(cell))));
}

/** The best of all assignments, by trying each. */
export function bestAssignment(worths) {
  const cells = [];
  const loads = [];
  let best = { utility: -Infinity, cells };
  const cost = (load) => load && load * Math.log(load);
  const seat = (user, utility) => {
    if (user === worths.length) {
      if (utility > best.utility) best = { utility, cells: [...cells] };
      return;
    }
    for (const [cell, worth] of worths[user].entries()) {
      const load = loads[cell] ?? 0;
      [cells[user], loads[cell]] = [cell, load + 1];
      seat(user + 1, utility + worth - cost(load + 1) + cost(load));
      loads[cell] = load;
    }
  };
  seat(0, 0);
  return best.cells;
}

function downlinkServers({ association, noiseDbm }, users) {
  if (association !== "load-aware") {
    return users.map(({ allowed }) =>
      bestBy(allowed, ({ d, powerDbm, tier }) =>
        association === "nearest" ? 1e-9 * powerDbm - d : powerDbm + (tier.biasDb ?? 0),
      ),
    );
  }
  const worths = users.map(({ links }) => {
    const powers = links.map(({ powerDbm }) => fromDb(powerDbm));
    const total = sum(powers) + fromDb(noiseDbm);
    return powers.map((power) => Math.log(Math.log2(total / (total - power))));
  });
  return bestAssignment(worths).map((cell, i) => users[i].links[cell]);
}

function measureUplink(scenario, users, random) {
  const { targetDbm, compensation, maxPowerDbm = Infinity, noiseDbm } = scenario.uplink;
  const isDecoupled = scenario.uplink.association === "decoupled";
  const senders = downlinkServers(scenario, users).map((down, i) => {
    const server = isDecoupled ? bestBy(users[i].allowed, ({ lossDb }) => -lossDb) : down;
    const sentDbm = Math.min(maxPowerDbm, targetDbm + compensation * server.lossDb);
    return { links: users[i].links, server, sentDbm, decoupled: server !== down };
  });
  const cells = [];
  for (const sender of senders) (cells[sender.server.cell] ??= []).push(sender);
  return senders.map((sender) => {
    const { server } = sender;
    const heard = ({ links, sentDbm }) =>
      fromDb(sentDbm - links[server.cell].lossDb) * fade(links[server.cell].fading, random);
    let interference = fromDb(noiseDbm);
    cells.forEach((members, cell) => {
      const other = members[Math.floor(members.length * random.uniform())];
      const isOn = random.uniform() < other.server.activity / (scenario.reuse ?? 1);
      if (isOn && cell !== server.cell && other.server.tier.band === server.tier.band)
        interference += heard(other) * other.links[server.cell].leak;
    });
    return { ...sender, sinr: heard(sender) / interference, part: 1 / cells[server.cell].length };
  });
}

function measureDownlink(scenario, users, random) {
  const { blanking, fractionalReuse, reuse = 1, noiseDbm } = scenario;
  const served = downlinkServers(scenario, users).map((server, i) => {
    const strongest = bestBy(users[i].allowed, ({ powerDbm }) => powerDbm).tier.name;
    return { server, isInBlank: strongest === blanking?.tier && server.tier.name !== strongest };
  });
  const busy = new Set(served.map(({ server }) => server.cell));
  return served.map(({ server, isInBlank }, i) => {
    const heard = ({ powerDbm, fading }) => fromDb(powerDbm) * fade(fading, random);
    const sinrOn = (channels) => {
      const others = users[i].links.filter(
        ({ cell, tier, activity }) =>
          cell !== server.cell &&
          tier.band === server.tier.band &&
          (busy.has(cell) || !tier.sleepsWhenEmpty) &&
          !(isInBlank && tier.name === blanking.tier) &&
          random.uniform() < activity / channels,
      );
      return (
        heard(server) / (sum(others.map((link) => heard(link) * link.leak)) + fromDb(noiseDbm))
      );
    };
    const sharers = served.filter(
      (other) => other.server.cell === server.cell && other.isInBlank === isInBlank,
    );
    const time = isInBlank ? blanking.share : 1 - (blanking?.share ?? 0);
    const [sinr, part] = [sinrOn(reuse), time / sharers.length];
    if (sinr >= fromDb(fractionalReuse?.edgeBelowDb)) return { server, sinr, part };
    const { edgeReuse } = fractionalReuse;
    return { server, sinr: sinrOn(edgeReuse), part: part / edgeReuse };
  });
}

/**
 * Draws networks, and returns a function that gives the mean of anything over all their users,
 * with its standard error. A user has `server`, `sinr` and `rateBps`, and in the uplink `sentDbm`
 * and `decoupled`.
 */
export function simulateWholeNetworks(scenario, link, { networks, ...size }) {
  const random = generator(1);
  const ground = groundOf(size, random);
  const channelHz = scenario.bandwidthHz / (scenario.reuse ?? 1);
  const measure = link === "uplink" ? measureUplink : measureDownlink;
  const drawn = Array.from({ length: networks }, () =>
    measure(scenario, drawNetwork(scenario, ground, random), random).map(
      ({ links, part, ...user }) => ({
        ...user,
        rateBps: channelHz * part * Math.log2(1 + user.sinr),
      }),
    ),
  );
  const count = sum(drawn.map((users) => users.length));
  return (of) => {
    const totals = drawn.map((users) => sum(users.map((user) => Number(of(user)))));
    const value = sum(totals) / count;
    const squares = sum(totals.map((total, n) => (total - value * drawn[n].length) ** 2));
    return { value, error: Math.sqrt(squares) / count };
  };
}
