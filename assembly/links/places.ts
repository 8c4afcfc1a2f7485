// Users at known places among fixed stations, four at a time, one a lane. Exact but for float32.
import { F32 } from "../math/f32";
import { Floats, vectors } from "../math/floats";
import { Job } from "../model/job";
import { Tier } from "../model/tier";
import { Contest } from "./contest";
import { PathGain } from "./path-gain";
import { Success } from "./success";

/** A coordinate as two float32, whose differences keep their digits far from the origin. */
function split(x: f64, high: usize, low: usize): void {
  store<f32>(high, <f32>x);
  store<f32>(low, <f32>(x - <f64>(<f32>x)));
}

@final
class Stations {
  gain: PathGain;
  count: i32;
  /** For each station: x, its low part, y, its low part. */
  private positions: usize;
  /** One vector a station: squared distances, then levels, then gains. */
  links: usize;
  nearestU: v128;
  nearest: Floats = new Floats();

  constructor(public tier: Tier) {
    this.gain = new PathGain(tier);
    this.count = tier.sites.length >> 1;
    this.positions = vectors(this.count);
    this.links = vectors(this.count);
    for (let i = 0; i < this.count; i++) {
      const at = this.positions + 16 * i;
      split(tier.sites[i], at, at + 4);
      split(tier.sites[this.count + i], at + 8, at + 12);
    }
  }

  measureFrom(users: usize): void {
    const x = v128.load(users);
    const xLow = v128.load(users, 16);
    const y = v128.load(users, 32);
    const yLow = v128.load(users, 48);
    const positions = this.positions;
    const links = this.links;
    let least = f32x4.splat(Infinity);
    let nearest = i32x4.splat(0);
    for (let i = 0, n = this.count; i < n; i++) {
      const at = positions + 16 * i;
      const dx = f32x4.add(
        f32x4.sub(v128.load32_splat(at), x),
        f32x4.sub(v128.load32_splat(at, 4), xLow),
      );
      const dy = f32x4.add(
        f32x4.sub(v128.load32_splat(at, 8), y),
        f32x4.sub(v128.load32_splat(at, 12), yLow),
      );
      const u = F32.squaredLength(dx, dy);
      v128.store(links + 16 * i, u);
      // Indices only grow, so a maximum can stand in for a select.
      nearest = i32x4.max_s(nearest, v128.and(i32x4.splat(i), f32x4.lt(u, least)));
      least = f32x4.pmin(least, u);
    }
    this.nearestU = least;
    this.nearest.store(0, nearest);
  }

  nearestOf(lane: i32): i32 {
    return reinterpret<i32>(this.nearest.get(lane));
  }
}

@final
export class Places {
  contest: Contest;
  private tiers: Stations[] = [];
  private success: Success;
  private users: usize = vectors(4);
  private meanSinrs: Floats = new Floats();

  constructor(private job: Job) {
    this.contest = new Contest(job);
    this.success = new Success(job.thresholds);
    for (let k = 0; k < job.tiers.length; k++) this.tiers.push(new Stations(job.tiers[k]));
  }

  setUser(lane: i32, x: f64, y: f64): void {
    const at = this.users + 4 * lane;
    split(x, at, at + 16);
    split(y, at + 32, at + 48);
  }

  /** Finds each user's server. */
  associate(): void {
    this.contest.reset();
    for (let k = 0; k < this.tiers.length; k++) {
      const stations = this.tiers[k];
      const tier = stations.tier;
      stations.measureFrom(this.users);
      let allowed = i32x4.splat(-1);
      if (tier.forced) {
        allowed = f32x4.ge(
          this.tiers[tier.mutedBy].nearestU,
          F32.of(tier.muteRadius * tier.muteRadius),
        );
      }
      this.contest.enter(k, stations.gain, stations.gain.logDistance(stations.nearestU), allowed);
    }
  }

  /** After `associate`, finds each user's SINR without fading and its chances of success. */
  interfere(): void {
    const success = this.success;
    const server = this.contest.level;
    const zero = f32x4.splat(0);
    const logNoise = f32x4.sub(F32.of(Math.log2(this.job.noise)), server);
    const noise = this.job.noise == 0 ? zero : F32.exp2(f32x4.pmin(logNoise, f32x4.splat(100)));
    let total = noise;
    success.reset();
    for (let k = 0; k < this.tiers.length; k++) {
      const stations = this.tiers[k];
      const chance = stations.tier.interfering;
      const gains = chance < 1 ? stations.links : success.addCertain(stations.count);
      stations.gain.levels(stations.links, gains, stations.count);
      PathGain.gains(gains, gains, stations.count, server);
      for (let lane = 0; lane < 4; lane++) {
        if (this.contest.tierOf(lane) == k)
          store<f32>(gains + 16 * stations.nearestOf(lane) + 4 * lane, 0);
      }
      let sum = zero;
      for (let i = 0, n = stations.count; i < n; i++)
        sum = f32x4.add(sum, v128.load(gains + 16 * i));
      total = F32.mulAdd(sum, F32.of(chance), total);
      if (chance < 1) success.addOccasional(gains, stations.count, chance);
    }
    this.meanSinrs.store(0, f32x4.div(f32x4.splat(1), total));
    if (this.job.thresholds.length == 0) return;
    success.setFarField(zero, zero, zero, noise);
    success.multiply();
    success.finish();
  }

  station(lane: i32): i32 {
    return this.tiers[this.contest.tierOf(lane)].nearestOf(lane);
  }

  meanSinr(lane: i32): f64 {
    return this.meanSinrs.get(lane);
  }

  chance(lane: i32, t: i32): f64 {
    return load<f32>(this.success.excess + 16 * t + 4 * lane);
  }
}

/** For users given as x, y pairs: group, serving station, SINR without fading, and coverages. */
export function evaluatePlaces(job: Job, users: Float64Array): Float64Array {
  const places = new Places(job);
  const count = users.length >> 1;
  const out = new Float64Array(count * (3 + job.thresholds.length));
  for (let first = 0, at = 0; first < count; first += 4) {
    for (let lane = 0; lane < 4; lane++) {
      const user = min(first + lane, count - 1);
      places.setUser(lane, users[2 * user], users[2 * user + 1]);
    }
    places.associate();
    places.interfere();
    for (let lane = 0; lane < min(4, count - first); lane++) {
      out[at++] = places.contest.offset(lane) / job.stride;
      out[at++] = places.station(lane);
      out[at++] = places.meanSinr(lane);
      for (let t = 0; t < job.thresholds.length; t++) out[at++] = places.chance(lane, t);
    }
  }
  return out;
}
