import { Deployment } from "../layouts/deployment";
import { CHUNK, Points } from "../layouts/points";
import { PathGain } from "../links/path-gain";
import { Relative } from "../links/relative";
import { F32 } from "../math/f32";
import { Floats } from "../math/floats";
import { isSteep, ProbeSums } from "./far-rules";

/** The fraction of a turn between probes, which spreads any number of them evenly. */
const GOLDEN: f32 = 0.381966011;

/** Measures the share of a ring that is outside the holes, on a spiral turned at random. */
@final
export class RingProbes {
  /** The ring has to reach out to about this many parents. */
  holes: f64;
  /** How many probes a ring gets that causes all the interference. A wide one gets more. */
  private count: f64;
  private points: Points = new Points();
  private areas: Floats = new Floats();
  private clear: Floats = new Floats();
  private sums: ProbeSums = new ProbeSums();

  constructor(
    private deployment: Deployment,
    private gain: PathGain,
  ) {
    // Empirical.
    this.holes = isSteep(deployment.tier) ? 12 : 48;
    this.count = isSteep(deployment.tier) ? 32 : 160;
  }

  /** The shares for the three moments. `importance` is the ring's part of all interference. */
  measure(inner: f64, outer: f64, importance: f64): v128 {
    const deployment = this.deployment;
    const tier = deployment.tier;
    const probes = this.points;
    const last = tier.loss.lastBeta;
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
    this.sums.reset();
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
      Relative.gains(probes.x.data, probes.x.data, CHUNK / 4, unit);
      for (let i = 0; i < CHUNK; i += 4) {
        const bits = v128.and(i32x4.splat(clear >> i), i32x4(1, 2, 4, 8));
        this.clear.store(i, i32x4.ne(bits, i32x4.splat(0)));
      }
      this.sums.add(this.areas.data, probes.x.data, this.clear.data, CHUNK / 4);
    }
    return f32x4(this.sums.share(1), this.sums.share(2), this.sums.share(3), 0);
  }
}
