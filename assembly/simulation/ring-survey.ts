import { Deployment } from "../layouts/deployment";
import { CHUNK, Points } from "../layouts/points";
import { PathGain } from "../links/path-gain";
import { F32 } from "../math/f32";
import { Floats, vectors } from "../math/floats";

/** The fraction of a turn between probes, which spreads any number of them evenly. */
const GOLDEN: f32 = 0.381966011;

/** Measures the share of a ring that is outside the holes, on a spiral turned at random. */
@final
export class RingSurvey {
  /** The ring has to reach out to about this many parents. */
  holes: f64;
  /** How many probes a ring gets that causes all the interference. A wide one gets more. */
  private count: f64;
  private points: Points = new Points();
  private areas: Floats = new Floats();
  /** Of area times gain, gain² and gain³: over all probes, and over those clear of holes. */
  private sums: usize = vectors(6);

  constructor(
    private deployment: Deployment,
    private gain: PathGain,
  ) {
    // Empirical. With a steep slope the far field is a small part of the interference.
    const isSteep = deployment.tier.loss.betas[deployment.tier.loss.slopes - 1] > 1.7;
    this.holes = isSteep ? 12 : 48;
    this.count = isSteep ? 32 : 160;
  }

  /** The shares for the three moments. `importance` is the ring's part of all interference. */
  measure(inner: f64, outer: f64, importance: f64): v128 {
    const deployment = this.deployment;
    const tier = deployment.tier;
    const probes = this.points;
    const last = tier.loss.betas[tier.loss.slopes - 1];
    const octaves = F32.log2(F32.of(outer / inner));
    const wanted = this.count * importance * max(1, F32.first(octaves) / 4);
    const chunks = wanted > 0 ? <i32>min(128, ceil(wanted / CHUNK)) : 1;
    // Probes are even in u^-decay, which gives each about the same part of the interference.
    const start = this.gain.logDistance(F32.of(inner));
    const first = tier.loss.betas[i32x4.extract_lane(this.gain.slopeAt(start), 0)];
    const decay = min(max(min(first, last) - 1, 0.05), 1.5);
    const fall = F32.exp2(f32x4.mul(octaves, F32.of(-decay)));
    const step = f32x4.div(f32x4.sub(fall, f32x4.splat(1)), F32.of(chunks * CHUNK));
    const unit = this.gain.level(start);
    const turn = F32.of(deployment.random.uniform());
    let index = f32x4.sub(f32x4(1, 2, 3, 4), F32.of(deployment.random.uniform()));
    for (let i = 0; i < 6; i++) v128.store(this.sums + 16 * i, f32x4.splat(0));
    for (let chunk = 0; chunk < chunks; chunk++) {
      for (let i = 0; i < CHUNK; i += 4) {
        const turns = F32.mulAdd(index, f32x4.splat(GOLDEN), turn);
        const power = f32x4.pmax(F32.mulAdd(index, step, f32x4.splat(1)), fall);
        const ratio = F32.exp2(f32x4.mul(F32.log2(power), F32.of(-1 / decay)));
        probes.setPolar(i, f32x4.mul(ratio, F32.of(inner)), f32x4.sub(turns, f32x4.floor(turns)));
        this.areas.store(i, f32x4.div(ratio, power));
        index = f32x4.add(index, f32x4.splat(4));
      }
      const clear = deployment.clearOfHoles(probes, 0);
      // The directions have been used, so their memory can hold the gains.
      this.gain.levels(probes.u.data, probes.x.data, CHUNK / 4);
      PathGain.gains(probes.x.data, probes.x.data, CHUNK / 4, unit);
      for (let i = 0; i < CHUNK; i += 4) this.add(this.areas.load(i), probes.x.load(i), clear >> i);
    }
    return f32x4(this.share(0), this.share(1), this.share(2), 0);
  }

  @inline private add(area: v128, gain: v128, clearBits: i32): void {
    const isClear = i32x4.ne(v128.and(i32x4.splat(clearBits), i32x4(1, 2, 4, 8)), i32x4.splat(0));
    for (let at = this.sums, end = at + 96; at < end; at += 32) {
      area = f32x4.mul(area, gain);
      v128.store(at, f32x4.add(v128.load(at), area));
      v128.store(at, f32x4.add(v128.load(at, 16), v128.and(area, isClear)), 16);
    }
  }

  @inline private share(i: i32): f32 {
    const at = this.sums + 32 * i;
    return <f32>(F32.sum(v128.load(at, 16)) / max(F32.sum(v128.load(at)), 1e-37));
  }
}
