import { evaluateUsers, map, type MapResult } from "hetcov";
import { Plane } from "../src/plan/plane.js";
import { uniforms } from "./data.js";
import { agree, atLeast, digits, duration, heading, largestGap, row } from "./report.js";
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
  const draw = (): Promise<MapResult> => map(scenario, { area: AREA, pixels: PIXELS, threads: 1 });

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

  const middle = strip(PIXELS / 2);
  const [plain, whole, users] = await fastest([() => plainCoverage(sites, middle), draw, serve]);
  heading(`Coverage among ${digits(SITES)} sites, on one thread`, ["", "Time", "Over JavaScript"]);
  row("plain JavaScript, 1,000 pixels", duration(plain));
  row("map, 1,000 × 1,000 pixels", duration(whole), atLeast((plain * PIXELS) / whole, 8));
  row("evaluateUsers, 100,000 scattered", duration(users), `${digits((plain * 100) / users)}×`);
  row("the map's largest gap, on 10 rows", gap.toExponential(1));
}
