import { Links } from "../channel/links";
import { ROW, spacingOf } from "../layouts/hexagonal";
import { LayoutKind, Tier } from "../model/tier";
import { Random } from "../random/random";
import { Grid } from "./grid";
import { addNineteen } from "./habitat";
import { isEndless } from "./horizon";
import { Integers } from "./integers";
import { Nearby } from "./nearby";
import { poissonCount, Scatter } from "./points";
import { Window } from "./window";

/** One tier's stations in a whole network. A station is known by its place in `deployed`. */
@final
export class Stations {
  deployed: Scatter;
  /** Those that are not muted, and which of the deployed each is. */
  live: Scatter;
  liveLabels: Integers = new Integers();
  grid: Grid;
  /** Sector s of station i is cell firstCell + i·sectors + s of the network. */
  firstCell: i32 = 0;
  /** What the random marks of its links are hashed from. */
  salt: i32 = 0;
  private proposals: Scatter;
  private neighbours: Nearby = new Nearby(new Links(0, 1));

  constructor(
    public tier: Tier,
    public sectors: i32,
    private parent: Stations | null,
    private window: Window,
  ) {
    this.deployed = new Scatter(window);
    this.live = new Scatter(window);
    this.proposals = new Scatter(window);
    this.grid = new Grid(window);
    const count = tier.sites.length >> 1;
    for (let i = 0; i < count; i++)
      this.deployed.push(tier.sites[i] - window.left, tier.sites[count + i] - window.bottom);
    if (tier.layout == LayoutKind.Nineteen) addNineteen(tier, window, this.deployed);
  }

  get cells(): i32 {
    return this.deployed.count * this.sectors;
  }

  /** Draws `deployed`. `settle` must follow, after the parent's. */
  deploy(random: Random): void {
    const tier = this.tier;
    this.salt = <i32>(<u32>(random.uniform() * 65535) * 65536 + <u32>(random.uniform() * 65535));
    if (!isEndless(tier)) return;
    this.deployed.count = 0;
    if (tier.layout == LayoutKind.Hexagonal) this.deployHexagonal(random);
    else if (tier.layout == LayoutKind.HardCore) this.deployHardCore(random);
    else this.scatter(this.deployed, tier.intensity, random);
  }

  /** Mutes stations, and makes the rest searchable. */
  settle(): void {
    const deployed = this.deployed;
    this.live.count = 0;
    this.liveLabels.reserve(deployed.count);
    for (let i = 0; i < deployed.count; i++) {
      if (this.isInHole(deployed.x.get(i), deployed.y.get(i))) continue;
      this.liveLabels.set(this.live.count, i);
      this.live.take(deployed, i);
    }
    this.grid.fill(this.live, this.liveLabels);
  }

  /** Whether a user here is so near a muting station that this tier may not serve it. */
  @inline isBarredAt(x: f32, y: f32): bool {
    return this.tier.forced && this.isInHole(x, y);
  }

  private isInHole(x: f32, y: f32): bool {
    const parent = this.parent;
    if (!parent || parent.grid.nearest(x, y) < 0) return false;
    return parent.grid.nearestU <= this.tier.muteRadius * this.tier.muteRadius;
  }

  private scatter(points: Scatter, intensity: f64, random: Random): void {
    points.addUniform(random, poissonCount(random, (intensity * this.window.area) / Math.PI));
  }

  private deployHexagonal(random: Random): void {
    const window = this.window;
    let across = spacingOf(this.tier.intensity);
    let up = ROW * across;
    // On a torus the rows and columns have to meet themselves.
    const columns = window.wraps ? nearest(window.width / across) : ceil(window.width / across) + 2;
    const rows = window.wraps
      ? 2 * nearest(window.height / (2 * up))
      : ceil(window.height / up) + 1;
    if (window.wraps) {
      across = window.width / columns;
      up = window.height / rows;
    }
    const x = -across * random.uniform();
    const y = -up * random.uniform();
    this.deployed.reserve(rows * columns);
    for (let row = 0; row < rows; row++) {
      for (let column = 0; column < columns; column++)
        this.deployed.push(x + across * (column - 0.5 * (row & 1)), y + up * row);
    }
  }

  /** Matérn's second process. Proposals come in random order, so their places are their marks. */
  private deployHardCore(random: Random): void {
    const proposals = this.proposals;
    const neighbours = this.neighbours;
    const u = this.tier.minDistance * this.tier.minDistance;
    proposals.count = 0;
    this.scatter(proposals, -Math.log1p(-this.tier.intensity * u) / u, random);
    this.grid.fill(proposals);
    for (let i = 0; i < proposals.count; i++) {
      neighbours.links.count = 0;
      this.grid.gather(proposals.x.get(i), proposals.y.get(i), 0, <f32>u, neighbours);
      let stays = true;
      for (let n = 0; n < neighbours.links.count; n++)
        stays = stays && neighbours.labels.get(n) >= i;
      if (stays) this.deployed.take(proposals, i);
    }
  }
}
