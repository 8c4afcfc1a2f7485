import { Deployment } from "../layouts/deployment";
import { NOWHERE } from "../layouts/points";
import { PathGain } from "../links/path-gain";
import { F32 } from "../math/f32";
import { Floats } from "../math/floats";
import { Grouping, Job, Measure } from "../model/job";
import { LayoutKind } from "../model/tier";
import { Random } from "../random/random";
import { FarField } from "./far-field";
import { ShadowedFarField } from "./shadowed-far-field";

/**
 * Stations are drawn until one more would add under 1/MARGIN of the far field and the noise.
 * What three moments then miss is below 0.3/MARGIN³ in coverage, and as a rule far below.
 */
const MARGIN: f64 = 32;
/** For a tier that radial.ts could take, where a chunk of stations is as many as it draws. */
const PLAIN_MARGIN: f64 = 8;
/** Under max-SINR, drawing also goes on until a station is 2^-6 of the strongest. */
const FADING_HEADROOM: f64 = 6;
/** The level of a link that is not there. */
const ABSENT: f32 = -1e4;

/** The best server so far, and the interference and noise known to be there whoever serves. */
@final
export class Standing {
  tier: i32 = 0;
  link: i32 = 0;
  rank: f64 = 0;
  v: f64 = 0;
  floor: f64 = 0;
}

/** The links from one tier to the user: enough drawn ones, and a far field for the rest. */
@final
export class TierLinks {
  gain: PathGain;
  far: FarField;
  /** Squared ground distances and levels, padded with absent links to whole vectors. */
  u: Floats = new Floats();
  levels: Floats = new Floats();
  count: i32 = 0;
  private shadows: Floats = new Floats();
  private leastArea: f64;
  private margin: f64;
  private lastSlope: f64;
  private bias: f64;
  private interferes: bool;

  constructor(
    private job: Job,
    private index: i32,
    public deployment: Deployment,
    needsInterference: bool,
  ) {
    const tier = deployment.tier;
    const gain = new PathGain(tier);
    this.gain = gain;
    this.far =
      tier.shadowing > 0 ? new ShadowedFarField(deployment, gain) : new FarField(deployment, gain);
    this.interferes = needsInterference && tier.interfering > 0;
    this.bias = tier.loss.bias * Math.LOG2E;
    this.lastSlope =
      job.grouping == Grouping.Region ? Math.exp(tier.loss.start(tier.loss.slopes - 1)) : 0;
    const isAveraged = job.measure == Measure.Coverage && !job.counting && !job.maxSinr;
    const isPoisson = tier.layout == LayoutKind.Poisson && tier.mutedBy < 0;
    const isPlain = isAveraged && isPoisson && tier.shadowing == 0 && tier.interfering == 1;
    this.margin = isPlain ? PLAIN_MARGIN : MARGIN;
    // Empirical: regular layouts need more rings before their far field is even.
    let stations = tier.layout == LayoutKind.Poisson ? 24.0 : 96.0;
    if (isPlain || !needsInterference) stations = 8;
    if (job.maxSinr) stations = max(stations, 64.0 * job.reuse);
    this.leastArea = stations / (deployment.isSparse ? deployment.parent!.tier : tier).intensity;
  }

  get vectors(): i32 {
    return (this.count + 3) >> 2;
  }

  draw(standing: Standing): void {
    const deployment = this.deployment;
    const isShadowed = deployment.tier.shadowing > 0;
    const cut = this.drawNear(standing, isShadowed);
    const live = deployment.live;
    this.reserve(live.count);
    this.count = live.count;
    for (let i = 0; i < live.count; i += 4) this.u.store(i, live.u.load(i));
    this.gain.levels(this.u.data, this.levels.data, this.vectors);
    if (isShadowed) this.shade(cut);
    this.compete(standing, isShadowed);
    this.far.moments = f32x4.splat(0);
    if (isShadowed && !deployment.isFinite) this.addStrong(standing, cut);
    this.levels.store(this.count, f32x4.splat(ABSENT));
    if (!this.interferes || deployment.isFinite) return;
    this.far.settle(isShadowed || deployment.parent ? cut : deployment.layout.rest, standing.floor);
    standing.floor += this.far.mean;
  }

  private reserve(count: i32): void {
    this.u.reserve(count);
    this.levels.reserve(count);
  }

  /** Draws outward until the rest can neither serve nor matter singly, and returns that cut. */
  private drawNear(standing: Standing, isShadowed: bool): f64 {
    const deployment = this.deployment;
    let u = deployment.isFinite
      ? 0
      : max(deployment.layout.reach, deployment.silence + this.leastArea);
    for (; u < Infinity; u *= 1.125) {
      if (isShadowed && u > 0) u = F32.wideExp2(ceil(Math.log2(u)));
      deployment.cover(u);
      if (deployment.isFinite) return Infinity;
      if (!isShadowed) u = deployment.layout.reach;
      this.far.estimate(u);
      const level = this.far.unit;
      if (this.interferes && this.margin * F32.wideExp2(level) > standing.floor + this.far.mean)
        continue;
      const hasStation = deployment.live.count > 0;
      if (!hasStation && u < this.lastSlope) continue;
      if (deployment.barred || (hasStation && !this.job.maxSinr)) break;
      const own = this.gain.rank(this.gain.logDistance(F32.of(deployment.live.nearest)));
      const best = hasStation ? max(standing.rank, F32.first(own)) : standing.rank;
      if (level + this.bias + this.headroom < best - 1e-3) break;
    }
    return u;
  }

  private get headroom(): f64 {
    return this.job.maxSinr ? FADING_HEADROOM : 0;
  }

  /** Adds shadowing, and drops the links past the cut, which the far field stands for. */
  private shade(cut: f64): void {
    const sigma = F32.of(this.deployment.tier.shadowing * Math.LOG2E);
    this.shadows.reserve(8 * this.vectors);
    this.deployment.random.uniforms(this.shadows.data, 2 * this.vectors);
    for (let i = 0; i < this.count; i += 4) {
      const shadow = Random.toNormal(this.shadows.load(2 * i), this.shadows.load(2 * i + 4));
      const level = F32.mulAdd(sigma, shadow, this.levels.load(i));
      this.levels.store(
        i,
        v128.bitselect(level, f32x4.splat(ABSENT), f32x4.le(this.u.load(i), F32.of(cut))),
      );
    }
  }

  private addStrong(standing: Standing, cut: f64): void {
    const far = changetype<ShadowedFarField>(this.far);
    const mayServe = !this.deployment.barred && standing.rank > ABSENT / 2;
    const ceiling = mayServe ? standing.rank - this.bias - this.headroom : Infinity;
    far.chooseUnit(cut, ceiling, standing.floor, this.interferes ? MARGIN : 0);
    far.drawStrong(cut);
    this.reserve(this.count + far.strongU.length);
    for (let i = 0; i < far.strongU.length; i++) {
      this.u.set(this.count, <f32>far.strongU[i]);
      this.levels.set(this.count++, <f32>far.strongLevels[i]);
    }
    this.compete(standing, true);
  }

  private compete(standing: Standing, isShadowed: bool): void {
    if (this.count == 0 || this.deployment.barred) return;
    const link = isShadowed
      ? this.levels.indexOfLeast(this.count, -1)
      : this.u.indexOfLeast(this.count, 1);
    const lanes = this.gain.logDistance(f32x4.splat(this.u.get(link)));
    const v = F32.first(lanes);
    const rank = isShadowed ? this.levels.get(link) + this.bias : F32.first(this.gain.rank(lanes));
    if (rank < standing.rank || (rank == standing.rank && v >= standing.v)) return;
    standing.tier = this.index;
    standing.link = link;
    standing.rank = rank;
    standing.v = v;
  }

  slopeAt(u: f64): i32 {
    return i32x4.extract_lane(this.gain.slopeAt(this.gain.logDistance(F32.of(min(u, NOWHERE)))), 0);
  }
}
