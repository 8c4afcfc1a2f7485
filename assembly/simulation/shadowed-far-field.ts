import { Points } from "../layouts/points";
import { F32 } from "../math/f32";
import { GAUSS_POINTS, gaussNode, gaussWeight } from "../math/gauss";
import { normalTail } from "../math/normal";
import { Random } from "../random/random";
import { FarField } from "./far-field";

/**
 * Under shadowing, a station at any distance may be strong. Those beyond the cut whose level is
 * above `unit` are drawn one by one, and only the rest make up the far field.
 * Cuts and units are whole powers of 2, so that few moments ever have to be computed.
 */
@final
export class ShadowedFarField extends FarField {
  /** What `drawStrong` found. */
  strongU: f64[] = [];
  strongLevels: f64[] = [];
  private known: Map<i32, StaticArray<f32>> = new Map();
  private spot: Points = new Points();

  protected beyond(u: f64): v128 {
    const key = ((<i32>this.unit) << 10) + <i32>(reinterpret<u64>(u) >> 52) - 512;
    if (!this.known.has(key)) this.known.set(key, this.integrate(u));
    return v128.load(changetype<usize>(this.known.get(key)));
  }

  protected outerEdge(cut: f64): f64 {
    return F32.wideExp2(ceil(Math.log2(super.outerEdge(cut))));
  }

  /** Lowers `unit` from `ceiling` until one station at it is a `margin`th of all that is left. */
  chooseUnit(cut: f64, ceiling: f64, floorPower: f64, margin: f64): void {
    const tier = this.deployment.tier;
    this.unit = floor(min(ceiling, this.unit + 3 * tier.shadowing * Math.LOG2E));
    for (; margin > 0; this.unit--) {
      const own = F32.first(this.beyond(cut)) * this.deployment.liveShare;
      if (floorPower * F32.wideExp2(-this.unit) + own >= margin) break;
    }
  }

  /** ∫ E[gain^n; gain < 1] over the stations beyond u. */
  private integrate(u: f64): StaticArray<f32> {
    const tier = this.deployment.tier;
    const sigma = tier.shadowing;
    const unit = this.unit * Math.LN2;
    const scale = tier.intensity * tier.interfering;
    const moments = new StaticArray<f32>(4);
    for (let order = 1; order <= 3; order++) {
      const n = <f64>order;
      let sum = 0.0;
      for (let v = Math.log(u + tier.heightSquared); ;) {
        const slope = tier.loss.slopeAt(v + 1e-12);
        const beta = tier.loss.betas[slope];
        const lead = tier.loss.levelAt(v) - unit;
        if (slope == tier.loss.slopes - 1 && lead < -sigma * (n * sigma + 6)) {
          sum += Math.exp(v + n * lead + 0.5 * n * n * sigma * sigma) / (n * beta - 1);
          break;
        }
        // Panels narrow where the mean level passes the unit.
        const width = min(
          min(1, tier.loss.ends[slope] - v),
          min(1, max(2 * sigma, 0.5 * abs(lead))) / beta,
        );
        for (let i = 0; i < GAUSS_POINTS; i++) {
          const step = width * gaussNode(i);
          const here = lead - beta * step;
          const below = normalTail(here / sigma + n * sigma);
          if (below == 0) continue;
          sum +=
            width *
            gaussWeight(i) *
            below *
            Math.exp(v + step + n * here + 0.5 * n * n * sigma * sigma);
        }
        v += width;
      }
      moments[order - 1] = <f32>(scale * sum);
    }
    return moments;
  }

  /** Draws ring by ring, thinning a Poisson process that has the rate of the ring's inner edge. */
  drawStrong(cut: f64): void {
    const deployment = this.deployment;
    const tier = deployment.tier;
    const random = deployment.random;
    const sigma = tier.shadowing * Math.LOG2E;
    const known = deployment.parent ? this.outerEdge(cut) : 0;
    const lastSlope = Math.exp(tier.loss.start(tier.loss.slopes - 1));
    this.strongU.length = this.strongLevels.length = 0;
    let wait = random.exponential();
    for (let u = cut; u < 1e35; u *= 2) {
      const least = (this.unit - this.levelAt(u)) / sigma;
      const all = tier.intensity * u * normalTail(least);
      if (all < 1e-8 && u > lastSlope) break;
      const rate = u < known ? all : all * deployment.liveShare;
      for (; wait < rate; wait += random.exponential()) {
        const at = u * (1 + wait / rate);
        const level = this.levelAt(at) + sigma * normalAbove(least, random);
        if (level < this.unit || (u < known && this.isMuted(at))) continue;
        this.strongU.push(at);
        this.strongLevels.push(level);
      }
      wait -= rate;
    }
  }

  private levelAt(u: f64): f64 {
    return F32.first(this.gain.level(this.gain.logDistance(F32.of(u))));
  }

  private isMuted(u: f64): bool {
    this.spot.setPolar(0, F32.of(u), F32.of(this.deployment.random.uniform()));
    this.spot.count = 1;
    this.spot.seal();
    return this.deployment.clearOfHoles(this.spot, 0) == 0;
  }
}

/** A normal number above `least`: by plain rejection, or in the tail by Marsaglia's (1964). */
function normalAbove(least: f64, random: Random): f64 {
  let z: f64;
  if (least < 0.5) {
    do z = random.normal();
    while (z <= least);
  } else {
    do z = sqrt(least * least + 2 * random.exponential());
    while (z * random.uniform() >= least);
  }
  return z;
}
