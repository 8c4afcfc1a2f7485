import { PathGain } from "../../links/path-gain";
import { Success } from "../../links/success";
import { F32 } from "../../math/f32";
import { Floats } from "../../math/floats";
import { Job } from "../../model/job";
import { ABSENT, Lanes } from "./lanes";

/** Keeps a power relative to the server's, as a logarithm to base 2, within float32. */
const GREATEST_NOISE: f32 = 100;

/** What four users hear besides their servers, with every gain relative to the server's. */
@final
export class Interferers {
  /** The server's level. */
  server: v128;
  /** The noise, and the mean of the interference added so far. */
  mean: v128;
  private noise: v128;
  /** The far field's sums of gain, gain² and gain³. */
  private m1: v128;
  private m2: v128;
  private m3: v128;
  private logNoise: v128;
  private success: Success;
  private scratch: Floats = new Floats();

  constructor(job: Job) {
    this.success = new Success(job.thresholds);
    this.logNoise = F32.of(Math.log2(job.noise));
  }

  @inline reset(server: v128): void {
    this.server = server;
    const logNoise = f32x4.pmin(f32x4.sub(this.logNoise, server), f32x4.splat(GREATEST_NOISE));
    this.mean = this.noise = F32.exp2(logNoise);
    this.m1 = this.m2 = this.m3 = f32x4.splat(0);
    this.success.reset();
  }

  /** Stations at squared distances, each on the user's channel with this chance. */
  addStations(gain: PathGain, distances: Lanes, chance: f64, boost: f32 = 0): void {
    const count = distances.count;
    const from = distances.data;
    if (chance < 1) this.scratch.reserve(4 * count);
    const gains = chance < 1 ? this.scratch.data : this.success.addCertain(count);
    gain.levels(from, gains, count);
    PathGain.gains(gains, gains, count, f32x4.sub(this.server, f32x4.splat(boost)));
    let sum = f32x4.splat(0);
    for (let at: usize = 0, end = (<usize>count) << 4; at < end; at += 16) {
      const isPresent = f32x4.lt(v128.load(from + at), f32x4.splat(ABSENT));
      const present = v128.and(v128.load(gains + at), isPresent);
      v128.store(gains + at, present);
      sum = f32x4.add(sum, present);
    }
    this.mean = F32.mulAdd(sum, F32.of(chance), this.mean);
    if (chance < 1) this.success.addOccasional(gains, count, chance);
  }

  @inline addFarField(m1: v128, m2: v128, m3: v128): void {
    this.mean = f32x4.add(this.mean, m1);
    this.m1 = f32x4.add(this.m1, m1);
    this.m2 = f32x4.add(this.m2, m2);
    this.m3 = f32x4.add(this.m3, m3);
  }

  /** The address of a vector for each threshold: the chances of success. */
  chances(): usize {
    const success = this.success;
    success.setFarField(this.m1, this.m2, this.m3, this.noise);
    success.multiply();
    return success.finish();
  }
}
