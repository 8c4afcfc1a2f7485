// One user at a known place among fixed sites, under any link model.
import { User } from "../channel/user";
import { F32 } from "../math/f32";
import { vectors } from "../math/floats";
import { Association, Grouping, Job } from "../model/job";
import { Random } from "../random/random";
import { Interference } from "./interference";
import { Interferer } from "./interferer";
import { hashed } from "./marks";
import { kindOf, Neighbourhood } from "./neighbourhood";
import { keyOf, Sites } from "./sites";

/** Users in a square of this side share a building, or the street. */
const BUILDING_M: f64 = 20;

@final
export class Listener {
  tiers: Sites[] = [];
  /** The server: its tier, its entry in that tier's levels, and its level. */
  tier: i32 = 0;
  link: i32 = 0;
  level: f64 = 0;
  private interference: Interference = new Interference();
  private user: User;
  private random: Random = new Random();
  private far: usize = vectors(2);
  private x: f64 = 0;
  private y: f64 = 0;

  constructor(private job: Job) {
    this.user = new User(job);
    for (let k = 0; k < job.tiers.length; k++) this.tiers.push(new Sites(job, k));
  }

  /** False if one of the patch's far sites might be the server. */
  associate(x: f64, y: f64, patch: Neighbourhood): bool {
    const job = this.job;
    const user = this.user;
    this.x = x;
    this.y = y;
    if (job.indoor && job.placesSeed >= 0) {
      this.random.seed(keyOf(job), <i32>floor(x / BUILDING_M), <i32>floor(y / BUILDING_M));
      user.draw(this.random);
    }
    for (let k = 0; k < this.tiers.length; k++)
      this.tiers[k].reach(x, y, user, patch.tiers[k].near);

    const isByDistance = job.association == Association.Nearest;
    let best = -Infinity;
    let rival = -Infinity;
    for (let k = 0; k < this.tiers.length; k++) {
      const sites = this.tiers[k];
      const tier = sites.tier;
      if (tier.forced && this.nearestU(tier.mutedBy) < tier.muteRadius * tier.muteRadius) continue;
      const link = isByDistance
        ? sites.bestOfNearest()
        : sites.links.levels.indexOfLeast(sites.links.size, -1);
      const level = <f64>sites.links.levels.get(link);
      const rank = isByDistance
        ? -sites.links.v.get(sites.links.stationOf(link))
        : level + sites.bias;
      rival = max(rival, patch.tiers[k].far[kindOf(user)].unit + sites.bias - user.entryLoss(tier));
      if (rank <= best) continue;
      best = rank;
      this.tier = k;
      this.link = link;
      this.level = level;
    }
    // The nodes stop short of the patch's edges, where a far level is a little higher: 1 bit is 3 dB.
    return isByDistance || best > rival + 1;
  }

  private nearest(k: i32): i32 {
    const links = this.tiers[k].links;
    return links.u.indexOfLeast(links.count, 1);
  }

  private nearestU(k: i32): f64 {
    return this.tiers[k].links.u.get(this.nearest(k));
  }

  /** Comes after `associate`, and gives the SINR of mean powers. */
  listen(patch: Neighbourhood): f64 {
    const interference = this.interference;
    const own = this.tiers[this.tier];
    const x = F32.of((this.x - patch.x) / patch.halfWidth);
    const y = F32.of((this.y - patch.y) / patch.halfHeight);
    interference.tiers.length = 0;
    interference.noise = this.job.noiseOf(own.tier) * F32.wideExp2(min(-this.level, 1000));
    interference.farMean = 0;
    interference.farVariance = 0;
    for (let k = 0; k < this.tiers.length; k++) {
      const sites = this.tiers[k];
      if (sites.tier.band != own.tier.band) continue;
      const level = this.level + this.user.entryLoss(sites.tier);
      if (sites.tier.outerMean > 0)
        interference.noise += sites.tier.outerMean * F32.wideExp2(min(-level, 1000));
      if (sites.tier.interfering == 0) continue;
      interference.tiers.push(sites);
      sites.gains.reserve(sites.links.size);
      sites.links.gains(sites.gains.data, this.level);
      if (sites == own) sites.gains.set(this.link, 0);
      const far = patch.tiers[k].far[kindOf(this.user)];
      if (far.unit == -Infinity) continue;
      const scale = F32.wideExp2(min(far.unit - level, 400));
      far.interpolate(x, y, f32x4.splat(1), this.far);
      interference.farMean += scale * load<f32>(this.far);
      interference.farVariance += scale * scale * load<f32>(this.far, 16);
    }
    if (this.server.isSharp) {
      const bits = reinterpret<i64>(this.x) ^ rotl(reinterpret<i64>(this.y), 32);
      interference.random.seed(keyOf(this.job), hashed(0, <i32>bits), <i32>(bits >> 32));
    }
    return 1 / interference.mean;
  }

  /** Comes after `listen`. */
  coverage(threshold: f64): f64 {
    return this.interference.chance(
      this.server,
      threshold * this.tiers[this.tier].tier.thresholdScale,
    );
  }

  private get server(): Interferer {
    const sites = this.tiers[this.tier];
    return sites.interferers[sites.stateOf(this.link)];
  }

  /** Where the user's group starts in a result. */
  get offset(): i32 {
    const sites = this.tiers[this.tier];
    const grouping = this.job.grouping;
    let part = 0;
    if (grouping == Grouping.State) part = sites.stateOf(this.link);
    if (grouping == Grouping.Slope)
      part = this.slopeOf(this.tier, sites.links.stationOf(this.link));
    for (let k = 0; k < this.tiers.length && grouping == Grouping.Region; k++)
      part += this.tiers[k].tier.regionStride * this.slopeOf(k, this.nearest(k));
    return this.job.offsetOf(this.tier, part);
  }

  private slopeOf(k: i32, station: i32): i32 {
    const gain = this.tiers[k].channel.gain;
    const v = gain.logDistance(f32x4.splat(this.tiers[k].links.u.get(station)));
    return i32x4.extract_lane(gain.slopeAt(v), 0);
  }
}
