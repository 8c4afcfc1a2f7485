import { F32 } from "../../math/f32";
import { vectors } from "../../math/floats";
import { Job } from "../../model/job";
import { Tier } from "../../model/tier";
import { Coordinates } from "../../random/coordinates";
import { Distances } from "../distances/distances";
import { Interferers } from "../distances/interferers";
import { ABSENT, Lanes } from "../distances/lanes";
import { FarSiteRule } from "./far-site-rule";
import { SiteNode, SiteTree } from "./site-tree";
import { UserPlaces } from "./user-places";

/** The cube of a far gain that leads the server by more than 2^30 may overflow. */
const GREATEST_LEAD: f32 = 30;

/** Real sites. Each lane's user has a patch of its own, and so other sites near it. */
export class SiteDistances extends Distances {
  /** The near sites' offsets from the user. */
  protected x: Lanes = new Lanes();
  protected y: Lanes = new Lanes();
  private tree: SiteTree;
  private liveShare: v128;
  private nodes: StaticArray<SiteNode> = new StaticArray<SiteNode>(4);
  /** Three vectors of moments as a patch gives them, and three that take a lane of each. */
  private sums: usize = vectors(6);

  constructor(
    job: Job,
    tier: Tier,
    coordinates: Coordinates,
    private users: UserPlaces,
    private parent: Distances | null,
  ) {
    super(tier, coordinates);
    const rule = new FarSiteRule(job, tier);
    this.tree = new SiteTree(tier, users.box, rule);
    this.liveShare = F32.of(rule.liveShare);
  }

  /** Moves the sites that do not transmit in this trial out of reach. */
  protected mute(): void {}

  protected drawNearest(): void {
    this.gather();
    this.mute();
    this.nearest = f32x4.splat(ABSENT);
    for (let i = 0; i < this.x.count; i++) {
      const u = f32x4.pmin(F32.squaredLength(this.x.get(i), this.y.get(i)), f32x4.splat(ABSENT));
      if (i == 0) this.nearest = u;
      else this.offer(u);
    }
    const radius = this.tier.muteRadius;
    if (this.tier.forced) this.mayServe = f32x4.ge(this.parent!.nearest, F32.of(radius * radius));
  }

  private gather(): void {
    const users = this.users;
    let most = 0;
    for (let lane = 0; lane < 4; lane++) {
      this.nodes[lane] = this.tree.find(users.x[lane], users.y[lane]);
      most = max(most, this.nodes[lane].vectors);
    }
    this.x.count = this.y.count = 0;
    const x = this.x.add(4 * most);
    const y = this.y.add(4 * most);
    for (let lane = 0; lane < 4; lane++) {
      const node = this.nodes[lane];
      const userX = F32.of(users.x[lane] - node.patch.x);
      const userY = F32.of(users.y[lane] - node.patch.y);
      for (let i = 0; i < most; i++) {
        const from = 16 * min(i, node.vectors);
        v128.store(x + 64 * i + 16 * lane, f32x4.sub(v128.load(node.x + from), userX));
        v128.store(y + 64 * i + 16 * lane, f32x4.sub(v128.load(node.y + from), userY));
      }
    }
    for (let i = 0; i < most; i++) {
      transpose(x + 64 * i);
      transpose(y + 64 * i);
    }
  }

  protected addRest(interferers: Interferers): void {
    const sums = this.sums;
    memory.fill(sums + 48, 0, 48);
    for (let lane = 0; lane < 4; lane++) {
      const patch = this.nodes[lane].patch;
      if (patch.far.unit == -Infinity) continue;
      const lead = f32x4.sub(F32.of(patch.far.unit), interferers.server);
      patch.far.interpolate(
        F32.of((this.users.x[lane] - patch.x) / patch.halfWidth),
        F32.of((this.users.y[lane] - patch.y) / patch.halfHeight),
        F32.exp2(f32x4.pmin(lead, f32x4.splat(GREATEST_LEAD))),
        sums,
      );
      for (let at = sums + 4 * lane; at < sums + 48; at += 16) store<f32>(at, load<f32>(at), 48);
    }
    interferers.addFarField(
      f32x4.mul(v128.load(sums, 48), this.liveShare),
      f32x4.mul(v128.load(sums, 64), this.liveShare),
      f32x4.mul(v128.load(sums, 80), this.liveShare),
    );
  }
}

/** From four vectors that each hold four sites of a user, to four that each hold a site of each. */
function transpose(at: usize): void {
  const abLow = v128.shuffle<f32>(v128.load(at), v128.load(at, 16), 0, 4, 1, 5);
  const abHigh = v128.shuffle<f32>(v128.load(at), v128.load(at, 16), 2, 6, 3, 7);
  const cdLow = v128.shuffle<f32>(v128.load(at, 32), v128.load(at, 48), 0, 4, 1, 5);
  const cdHigh = v128.shuffle<f32>(v128.load(at, 32), v128.load(at, 48), 2, 6, 3, 7);
  v128.store(at, v128.shuffle<f32>(abLow, cdLow, 0, 1, 4, 5));
  v128.store(at, v128.shuffle<f32>(abLow, cdLow, 2, 3, 6, 7), 16);
  v128.store(at, v128.shuffle<f32>(abHigh, cdHigh, 0, 1, 4, 5), 32);
  v128.store(at, v128.shuffle<f32>(abHigh, cdHigh, 2, 3, 6, 7), 48);
}
