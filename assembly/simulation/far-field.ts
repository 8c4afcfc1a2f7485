import { Deployment } from "../layouts/deployment";
import { CHUNK, Points } from "../layouts/points";
import { PathGain } from "../links/path-gain";
import { F32 } from "../math/f32";

/** The fraction of a turn between probes, which spreads any number of them evenly. */
const GOLDEN: f32 = 0.381966011;

/**
 * The stations of a tier beyond those drawn, as the sums of their gain, gain² and gain³ in lanes
 * 0 to 2, with gains relative to the level `unit`.
 */
export class FarField {
  moments: v128;
  unit: f64 = 0;
  private scale: v128;
  private dispersion: v128;
  private probes: Points = new Points();

  constructor(
    protected deployment: Deployment,
    protected gain: PathGain,
  ) {
    const tier = deployment.tier;
    this.scale = F32.of(Math.log2(tier.intensity * tier.interfering));
    // Regular layouts vary less than a Poisson process, and holes make one vary more.
    const factor = <f32>(1 + 0.5 * tier.interfering * (tier.dispersion - 1));
    this.dispersion = f32x4(1, factor, factor * factor, 0);
  }

  /** The mean interference, in the job's unit of power. */
  get mean(): f64 {
    return F32.first(this.moments) * F32.wideExp2(this.unit);
  }

  /** The moments beyond squared distance u, if no station were muted. */
  protected beyond(u: f64): v128 {
    return this.unshadowedBeyond(u);
  }

  private unshadowedBeyond(u: f64): v128 {
    const v = this.gain.logDistance(F32.of(u));
    return this.gain.moment(f32x4(1, 2, 3, 1), v, F32.of(this.unit), this.scale);
  }

  /** A first estimate, from the mean density alone. `unit` becomes the level at the cut. */
  estimate(cut: f64): void {
    this.unit = F32.first(this.gain.level(this.gain.logDistance(F32.of(cut))));
    this.moments = f32x4.mul(this.unshadowedBeyond(cut), F32.of(this.deployment.liveShare));
  }

  /** Settles the moments. `floor` is the interference and noise known to be there anyway. */
  settle(cut: f64, floor: f64): void {
    const deployment = this.deployment;
    if (!deployment.parent) {
      this.moments = f32x4.mul(this.beyond(cut), this.dispersion);
      return;
    }
    // Known holes lie in the ring just beyond the cut, so there the live share is measured.
    const outer = this.outerEdge(cut);
    const rest = this.beyond(outer);
    const ring = f32x4.pmax(f32x4.sub(this.beyond(cut), rest), f32x4.splat(0));
    const weight = F32.first(ring) * F32.wideExp2(this.unit);
    const measured = this.probe(cut, outer, weight / (floor + deployment.liveShare * weight));
    const even = f32x4.mul(f32x4.mul(rest, this.dispersion), F32.of(deployment.liveShare));
    this.moments = F32.mulAdd(ring, F32.of(measured), even);
  }

  /** Beyond this squared distance, holes no longer depend on anything that was drawn. */
  protected outerEdge(cut: f64): f64 {
    const radius = this.deployment.tier.muteRadius;
    const parent = this.deployment.parent!;
    let known = 0.999 * sqrt(parent.layout.reach) - radius;
    if (parent.isFinite) {
      known = radius;
      for (let i = 0; i < parent.live.count; i += CHUNK) {
        known = max(known, parent.live.farthestOf(i) + radius);
      }
    }
    // Past thirty times the cut, too little interference is left to be worth the probes.
    const edge = max(sqrt(cut) + 2 * radius, min(known, 30 * sqrt(cut)));
    return edge * edge;
  }

  /** The live share of a ring, weighted by gain, from a spiral of probes turned at random. */
  private probe(inner: f64, outer: f64, importance: f64): f64 {
    const deployment = this.deployment;
    const tier = deployment.tier;
    const probes = this.probes;
    // Empirical. With a steep slope the far field is a small part of the interference.
    const perUnit = tier.betas[tier.slopes - 1] > 1.7 ? 48.0 : 256.0;
    const chunks = importance > 0 ? <i32>min(128, ceil((perUnit / CHUNK) * importance)) : 1;
    const start = F32.log2(F32.of(inner));
    const step = f32x4.div(f32x4.sub(F32.log2(F32.of(outer)), start), F32.of(chunks * CHUNK));
    const turn = F32.of(deployment.random.uniform());
    let index = f32x4.sub(f32x4(1, 2, 3, 4), F32.of(deployment.random.uniform()));
    let all = f32x4.splat(0);
    let live = all;
    for (let chunk = 0; chunk < chunks; chunk++) {
      for (let i = 0; i < CHUNK; i += 4) {
        const turns = F32.mulAdd(index, f32x4.splat(GOLDEN), turn);
        probes.setPolar(
          i,
          F32.exp2(F32.mulAdd(index, step, start)),
          f32x4.sub(turns, f32x4.floor(turns)),
        );
        index = f32x4.add(index, f32x4.splat(4));
      }
      const clear = deployment.clearOfHoles(probes, 0);
      // The directions have been used, so their memory can hold the gains.
      this.gain.levels(probes.u.data, probes.x.data, CHUNK / 4);
      PathGain.gains(probes.x.data, probes.x.data, CHUNK / 4, F32.of(this.unit));
      for (let i = 0; i < CHUNK; i += 4) {
        const weight = f32x4.mul(probes.u.load(i), probes.x.load(i));
        const isClear = i32x4.ne(
          v128.and(i32x4.splat(clear >> i), i32x4(1, 2, 4, 8)),
          i32x4.splat(0),
        );
        all = f32x4.add(all, weight);
        live = f32x4.add(live, v128.and(weight, isClear));
      }
    }
    return F32.sum(live) / F32.sum(all);
  }
}
