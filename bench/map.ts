import { evaluateUsers, map, type MapOptions, type MapResult, type Scenario } from "hetcov";
import { Plane } from "../src/plan/plane.js";
import { uniforms } from "./data.js";
import { agree, atLeast, atMost, digits, duration, heading, largestGap, row } from "./report.js";
import { fastest } from "./timing.js";

const [SITES, PIXELS] = [3000, 1000];
/** 20 km each way. */
const AREA = [-0.09045, 36, 0.09045, 36.17969];
const TIER = {
  name: "macro",
  powerDbm: 46,
  pathLoss: { referenceLossDb: 32.9, exponents: [2.7, 3.9], breakpointsM: [300] },
};
const NOISE_DBM = -104;

/** Coverage at 0 dB as anybody would write it: every link, one power each, in float64. */
function plainCoverage(sites: Float64Array, users: Float64Array): Float64Array {
  const { referenceLossDb, exponents, breakpointsM } = TIER.pathLoss;
  const [near, far] = exponents.map((exponent) => -exponent / 2);
  const edge = breakpointsM[0] ** 2;
  const bend = edge ** (near - far);
  const noise = 10 ** ((NOISE_DBM - TIER.powerDbm + referenceLossDb) / 10);
  const gains = new Float64Array(sites.length / 2);
  const coverage = new Float64Array(users.length / 2);
  for (let user = 0; user < coverage.length; user++) {
    let server = 0;
    for (let i = 0; i < gains.length; i++) {
      const dx = sites[2 * i] - users[2 * user];
      const dy = sites[2 * i + 1] - users[2 * user + 1];
      const u = dx * dx + dy * dy;
      gains[i] = u <= edge ? u ** near : bend * u ** far;
      if (gains[i] > gains[server]) server = i;
    }
    const s = 1 / gains[server];
    let product = 1;
    for (let i = 0; i < gains.length; i++) if (i !== server) product *= 1 + s * gains[i];
    coverage[user] = Math.exp(-s * noise) / product;
  }
  return coverage;
}

interface Sector {
  x: number;
  y: number;
  azimuthDeg: number;
}

const SECTORS = { mastHeightM: 25, antenna: { kind: "parabolic", downtiltDeg: 6 } } as const;

/** The SINR of mean powers in dB, from every one of TR 36.814's sectors, in float64. */
function fullSinrDb(sectors: Sector[], x: number, y: number): number {
  const { referenceLossDb, exponents, breakpointsM } = TIER.pathLoss;
  const [rise, degrees] = [SECTORS.mastHeightM - 1.5, 180 / Math.PI];
  let [total, best] = [10 ** (NOISE_DBM / 10), 0];
  for (const sector of sectors) {
    const [dx, dy] = [x - sector.x, y - sector.y];
    const ground = Math.sqrt(dx * dx + dy * dy);
    const distance = Math.sqrt(ground * ground + rise * rise);
    const lossDb =
      referenceLossDb +
      10 * exponents[0] * Math.log10(distance) +
      10 * (exponents[1] - exponents[0]) * Math.max(0, Math.log10(distance / breakpointsM[0]));
    const off = ((Math.atan2(dx, dy) * degrees - sector.azimuthDeg + 900) % 360) - 180;
    const dip = Math.atan2(rise, ground) * degrees - SECTORS.antenna.downtiltDeg;
    const cutsDb = 12 * (off / 70) ** 2 + Math.min(20, 12 * (dip / 10) ** 2);
    const power = 10 ** ((TIER.powerDbm - lossDb + 14 - Math.min(25, cutsDb)) / 10);
    total += power;
    best = Math.max(best, power);
  }
  return 10 * Math.log10(best / (total - best));
}

export async function benchMap(): Promise<void> {
  const [south, west, north, east] = AREA;
  const at = (across: number, down: number) => ({
    lat: north - down * (north - south),
    lon: west + across * (east - west),
  });
  const random = uniforms();
  const points = Array.from({ length: SITES }, () => at(random(), random()));
  const plane = new Plane(at(0.5, 0.5));
  const sites = Float64Array.from(points.flatMap((point) => plane.project(point)));
  const strip = (down: number): Float64Array =>
    Float64Array.from(
      Array.from({ length: PIXELS }, (_, i) =>
        plane.project(at((i + 0.5) / PIXELS, (down + 0.5) / PIXELS)),
      ).flat(),
    );
  const scenario = { noiseDbm: NOISE_DBM, tiers: [{ ...TIER, sites: { points } }] };
  const draw = (network: Scenario = scenario, layer?: MapOptions["layer"]): Promise<MapResult> =>
    map(network, { layer, area: AREA, pixels: PIXELS, threads: 1 });

  const { values } = (await draw()).raster;
  agree("The map's size", Math.abs(values.length - PIXELS ** 2), 0);
  let gap = 0;
  for (let down = 0; down < PIXELS; down += 111) {
    const drawn = values.slice(down * PIXELS, (down + 1) * PIXELS);
    gap = Math.max(gap, largestGap(drawn, plainCoverage(sites, strip(down))));
  }
  agree("The map", gap, 1e-3);

  // Users in no order share less of the work than a map's rows do.
  const scattered = Float64Array.from({ length: 2e5 }, () => 20_000 * (random() - 0.5));
  const placed = { noiseDbm: NOISE_DBM, tiers: [{ ...TIER, positionsM: sites }] };
  const serve = () => evaluateUsers(placed, scattered, { threads: 1 });
  const sample = plainCoverage(sites, scattered.subarray(0, 2 * PIXELS));
  agree("evaluateUsers", largestGap((await serve()).coverage.subarray(0, PIXELS), sample), 1e-3);

  // Each site is turned its own way, as in a real list. Its sectors are rows of their own.
  const cells = points.flatMap((point) => {
    const turn = 120 * random();
    return [0, 120, 240].map((angle) => ({ ...point, azimuthDeg: turn + angle }));
  });
  const sectored = { ...scenario, tiers: [{ ...TIER, ...SECTORS, sites: { points: cells } }] };
  const sectors = cells.map(({ azimuthDeg, ...point }): Sector => {
    const [x, y] = plane.project(point);
    return { x, y, azimuthDeg };
  });
  const sinrs = (await draw(sectored, "sinr")).raster.values;
  let gapDb = 0;
  for (let pixel = 0; pixel < sinrs.length; pixel += 503) {
    const [across, down] = [pixel % PIXELS, Math.floor(pixel / PIXELS)];
    const [x, y] = plane.project(at((across + 0.5) / PIXELS, (down + 0.5) / PIXELS));
    gapDb = Math.max(gapDb, Math.abs(sinrs[pixel] - fullSinrDb(sectors, x, y)));
  }
  agree("The map of sectors", gapDb, 0.1);

  const middle = strip(PIXELS / 2);
  const [plain, whole, users, bySectors] = await fastest([
    () => plainCoverage(sites, middle),
    () => draw(),
    serve,
    () => draw(sectored),
  ]);
  heading(`Coverage among ${digits(SITES)} sites, on one thread`, ["", "Time", "Over JavaScript"]);
  row("plain JavaScript, 1,000 pixels", duration(plain));
  row("map, 1,000 × 1,000 pixels", duration(whole), atLeast((plain * PIXELS) / whole, 8));
  row("evaluateUsers, 100,000 scattered", duration(users), `${digits((plain * 100) / users)}×`);
  row("the map's largest gap, on 10 rows", gap.toExponential(1));
  heading("The same sites with three sectors each", ["", "Time", "Figure"]);
  row("map, over the omnidirectional one", duration(bySectors), atMost(bySectors / whole, 8));
  row("largest gap in SINR, at 1,989 pixels", "", atMost(gapDb, 0.1, " dB"));
}
