import { PathGain } from "../../links/path-gain";
import { Relative } from "../../links/relative";
import { Success } from "../../links/success";
import { F32 } from "../../math/f32";
import { Job } from "../../model/job";
import { ABSENT, Lanes } from "./lanes";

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

  constructor(job: Job) {
    this.success = new Success(job.thresholds);
    this.logNoise = F32.of(Math.log2(job.noise));
  }

  @inline reset(server: v128): void {
    this.server = server;
    this.mean = this.noise = Relative.noise(this.logNoise, server);
    this.m1 = this.m2 = this.m3 = f32x4.splat(0);
    this.success.reset();
  }

  /**
   * Stations at squared distances, each on the user's channel with this chance, and with `boost`
   * added to its level. Returns the gain of the last.
   */
  addStations(path: PathGain, distances: Lanes, chance: f64, boost: f32 = 0): v128 {
    const count = distances.count;
    const from = distances.data;
    const gains = this.success.roomFor(count);
    const server = f32x4.sub(this.server, f32x4.splat(boost));
    path.levels(from, gains, count);
    let gain = f32x4.splat(0);
    let sum = gain;
    for (let at: usize = 0, end = (<usize>count) << 4; at < end; at += 16) {
      const isPresent = f32x4.lt(v128.load(from + at), f32x4.splat(ABSENT));
      gain = v128.and(Relative.gain(v128.load(gains + at), server), isPresent);
      v128.store(gains + at, gain);
      sum = f32x4.add(sum, gain);
    }
    this.mean = F32.mulAdd(sum, F32.of(chance), this.mean);
    this.success.add(count, chance);
    return gain;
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
    return success.chancesOfFourUsers();
  }
}
