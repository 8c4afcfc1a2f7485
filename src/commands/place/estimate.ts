// A quick estimate of the coverage with some new sites: the mean over a fixed set of users.
import { degreesWide, RADIANS } from "../../common/earth.js";
import type { CellRow } from "../../plan/cells.js";
import type { Geography } from "../../plan/geography.js";
import type { Network } from "../../plan/network.js";
import type { Session } from "../../run/session.js";
import { realFrame } from "../map/frame.js";
import {
  drawingRadius,
  drawStations,
  fixedNetwork,
  isEndless,
  type Drawn,
} from "../map/stations.js";
import { hasRandomLinks, SERVED } from "../places.js";

export interface Spot {
  x: number;
  y: number;
  /** Of a candidate. */
  name?: string;
}

/** Users for each site, within these bounds. */
const USERS = { perSite: 128, least: 8192, most: 65_536 };
/** A new site's effect is first judged on so many users about it. */
const NEARBY_USERS = 2048;
/** Random tiers and links are drawn this often, each time for a part of the users. */
const DRAWS = 8;

/** The lists of a network's fixed tiers, with more sites in one of them. */
export function withSpots(
  positions: Geography["positions"],
  cells: Geography["cells"],
  tier: number,
  spots: Spot[],
): [Float64Array[], (CellRow[] | undefined)[]] {
  const pairs = [...(positions[tier] ?? []), ...spots.flatMap(({ x, y }) => [x, y])];
  return [
    positions.with(tier, Float64Array.from(pairs)) as Float64Array[],
    cells.with(tier, cells[tier]?.concat(spots.map(({ x, y }) => ({ x, y })))),
  ];
}

/** The point at fractions of the area's width and of its surface from the south. */
export function spotIn({ plane, box }: Geography, across: number, up: number): Spot {
  const [south, north] = [box.south, box.north].map((lat) => Math.sin(lat * RADIANS));
  const lat = Math.asin(south + up * (north - south)) / RADIANS;
  const [x, y] = plane.project({ lat, lon: box.west + across * degreesWide(box) });
  return { x, y };
}

export class Estimate {
  private readonly users: Spot[];
  private readonly everybody: number[];
  private readonly draws: Drawn[] = [];
  private readonly known = new Map<string, Promise<Float64Array>>();
  /** Whether it rests on draws, and so has noise. */
  readonly isDrawn: boolean;

  constructor(
    private readonly session: Session,
    private readonly network: Network,
    private readonly tier: number,
    private readonly threshold: number,
    private readonly seed: number,
    hasRandomNewLinks: boolean,
  ) {
    const { job, geography } = network;
    const sites = job.tiers.reduce((sum, { sites }) => sum + sites.length / 2, 0);
    const count = Math.min(USERS.most, Math.max(USERS.least, USERS.perSite * sites));
    // A golden-ratio lattice.
    this.users = Array.from({ length: count }, (_, i) =>
      spotIn(geography!, (i + 0.5) / count, ((i + 0.5) * 0.6180339887498949) % 1),
    );
    this.everybody = [...this.users.keys()];
    this.isDrawn = hasRandomNewLinks || hasRandomLinks(job) || job.tiers.some(isEndless);
  }

  async prepare(): Promise<void> {
    const radius = drawingRadius(this.network, realFrame(this.network.geography!, 2).cornerM);
    for (let d = 0; d < (this.isDrawn ? DRAWS : 1); d++)
      this.draws.push(await drawStations(this.session, this.network, this.seedOf(d), radius));
  }

  async coverage(spots: Spot[]): Promise<number> {
    return sum(await this.chances(spots, this.everybody)) / this.users.length;
  }

  /** What one more site adds to the coverage of the users about it, as a share of all users. */
  async localGain(spots: Spot[], spot: Spot): Promise<number> {
    const key = JSON.stringify(spots);
    if (!this.known.has(key)) {
      this.known.clear();
      this.known.set(key, this.chances(spots, this.everybody));
    }
    const before = await this.known.get(key)!;
    const distances = Float64Array.from(this.everybody, (i) => {
      const { x, y } = this.users[i];
      return (x - spot.x) ** 2 + (y - spot.y) ** 2;
    });
    // Every 31st user is enough to tell how far those reach.
    const reach = distances.filter((_, i) => i % 31 === 0).sort()[Math.floor(NEARBY_USERS / 31)];
    const nearby = this.everybody.filter((i) => distances[i] <= reach);
    const after = await this.chances([...spots, spot], nearby);
    return sum(nearby.map((i) => after[i] - before[i])) / this.users.length;
  }

  private seedOf(draw: number): number {
    return (this.seed % 2 ** 48) * DRAWS + draw;
  }

  /** For each of all users, but only those of `which` are filled. */
  private async chances(spots: Spot[], which: number[]): Promise<Float64Array> {
    const chances = new Float64Array(this.users.length);
    for (const [d, drawn] of this.draws.entries()) {
      const [live, cells] = withSpots(drawn.live, drawn.cells, this.tier, spots);
      const { job } = fixedNetwork(this.network, { ...drawn, live, cells }, this.seedOf(d));
      const own = which.filter((i) => i % this.draws.length === d);
      const users = new Float64Array(2 * own.length);
      own.forEach(
        (i, n) => ([users[2 * n], users[2 * n + 1]] = [this.users[i].x, this.users[i].y]),
      );
      const asked = { ...job, thresholds: [this.threshold] };
      const served = await this.session.run({ kind: "serve", backend: "wasm", job: asked, users });
      own.forEach((i, n) => (chances[i] = served[n * (SERVED.coverage + 1) + SERVED.coverage]));
    }
    return chances;
  }
}

function sum(values: Iterable<number>): number {
  let total = 0;
  for (const value of values) total += value;
  return total;
}
