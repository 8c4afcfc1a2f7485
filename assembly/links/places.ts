// Users at known places among fixed stations, four at a time, one a lane.
import { F32 } from "../math/f32";
import { Floats, vectors } from "../math/floats";
import { Job } from "../model/job";
import { CellSelection } from "./cell-selection";
import { Patch } from "./patch";
import { Relative } from "./relative";
import { split, Stations } from "./stations";
import { Success } from "./success";

/** How far a chance may be off for knowing only three moments of the far stations. */
const TOLERANCE: f32 = 1e-5;
/** The cube of a far gain that leads the server by more than 2^30 may overflow. */
const GREATEST_LEAD: f32 = 30;

@final
export class Places {
  selection: CellSelection;
  tiers: Stations[] = [];
  private success: Success;
  private users: usize = vectors(4);
  private far: usize = vectors(3);
  private meanSinrs: Floats = new Floats();
  private levels: Floats = new Floats();
  private chances: usize = 0;
  private logNoise: f64;

  constructor(private job: Job) {
    this.selection = new CellSelection(job);
    this.success = new Success(job.thresholds);
    let steady = job.noise;
    for (let k = 0; k < job.tiers.length; k++) steady += job.tiers[k].outerMean;
    this.logNoise = Math.log2(steady);
    for (let k = 0; k < job.tiers.length; k++) this.tiers.push(new Stations(job.tiers[k]));
  }

  @inline setUser(lane: i32, x: f64, y: f64): void {
    const at = this.users + 4 * lane;
    split(x, at, at + 16);
    split(y, at + 32, at + 48);
  }

  /**
   * Finds each user's server, SINR without fading and chances of success. False if the patch's
   * far stations matter too much to be taken together.
   */
  evaluate(patch: Patch): bool {
    this.associate(patch);
    const server = this.selection.level;
    const lead = f32x4.sub(F32.of(patch.far.unit), server);
    if (v128.any_true(f32x4.gt(lead, f32x4.splat(GREATEST_LEAD)))) return false;
    const far = this.far;
    if (patch.far.unit == -Infinity) memory.fill(far, 0, 48);
    else {
      const x = this.offsets(this.users, patch.x, patch.halfWidth);
      const y = this.offsets(this.users + 32, patch.y, patch.halfHeight);
      patch.far.interpolate(x, y, F32.exp2(lead), far);
    }
    const noise = Relative.noise(F32.of(this.logNoise), server);
    const total = f32x4.add(this.interfere(patch), f32x4.add(noise, v128.load(far)));
    this.meanSinrs.store(0, f32x4.div(f32x4.splat(1), total));
    this.levels.store(0, server);
    if (this.job.thresholds.length == 0) return true;

    this.success.multiply();
    if (patch.far.unit > -Infinity && !this.isWithinTolerance(noise)) return false;
    this.success.setFarField(v128.load(far), v128.load(far, 16), v128.load(far, 32), noise);
    this.chances = this.success.chancesOfFourUsers();
    return true;
  }

  /** One coordinate of the users, from -1 to 1 across a patch. */
  @inline private offsets(at: usize, middle: f64, half: f64): v128 {
    const high = f32x4.sub(v128.load(at), F32.of(middle));
    const low = f32x4.sub(v128.load(at, 16), F32.of(middle - <f64>(<f32>middle)));
    return f32x4.div(f32x4.add(high, low), F32.of(half));
  }

  private associate(patch: Patch): void {
    this.selection.reset();
    for (let k = 0; k < this.tiers.length; k++) {
      const stations = this.tiers[k];
      const tier = stations.tier;
      stations.measureFrom(this.users, patch.near[k]);
      let allowed = i32x4.splat(-1);
      if (tier.forced) {
        const edge = F32.of(tier.muteRadius * tier.muteRadius);
        allowed = f32x4.ge(this.tiers[tier.mutedBy].nearestU, edge);
      }
      this.selection.enter(k, stations.gain, stations.gain.logDistance(stations.nearestU), allowed);
    }
  }

  /** Enters the near interferers, and gives their mean power relative to the server's. */
  private interfere(patch: Patch): v128 {
    const success = this.success;
    let total = f32x4.splat(0);
    success.reset();
    for (let k = 0; k < this.tiers.length; k++) {
      const stations = this.tiers[k];
      const count = patch.near[k];
      const chance = stations.tier.interfering;
      const gains = success.roomFor(count);
      stations.gain.levels(stations.links, gains, count);
      Relative.gains(gains, gains, count, this.selection.level);
      for (let lane = 0; lane < 4; lane++) {
        if (this.selection.tierOf(lane) == k)
          store<f32>(gains + 16 * stations.nearestLink(lane) + 4 * lane, 0);
      }
      let sum = f32x4.splat(0);
      for (let i = 0; i < count; i++) sum = f32x4.add(sum, v128.load(gains + 16 * i));
      total = F32.mulAdd(sum, F32.of(chance), total);
      success.add(count, chance);
    }
    return total;
  }

  /**
   * The far stations' exponent is a Stieltjes function of τ. So it is at least the Gauss rule
   * τ·m1/(1 + τ·m2/m1), and within τ³·m3 of the Gauss–Radau rule that `Success` takes.
   */
  private isWithinTolerance(noise: v128): bool {
    const one = f32x4.splat(1);
    const m1 = v128.load(this.far);
    const m3 = v128.load(this.far, 32);
    const typical = f32x4.div(v128.load(this.far, 16), f32x4.pmax(m1, f32x4.splat(1e-30)));
    for (let t = 0; t < this.job.thresholds.length; t++) {
      const tau = this.success.threshold(t);
      const gap = f32x4.pmin(f32x4.mul(f32x4.mul(tau, tau), f32x4.mul(tau, m3)), one);
      const allowed = f32x4.mul(this.success.product(t), f32x4.splat(TOLERANCE));
      if (!v128.any_true(f32x4.gt(gap, allowed))) continue;
      const least = f32x4.add(noise, f32x4.div(m1, F32.mulAdd(tau, typical, one)));
      const most = F32.exp2(f32x4.mul(f32x4.mul(tau, least), F32.of(-Math.LOG2E)));
      if (v128.any_true(f32x4.gt(f32x4.mul(gap, most), allowed))) return false;
    }
    return true;
  }

  @inline station(lane: i32): i32 {
    return this.tiers[this.selection.tierOf(lane)].nearestNumber(lane);
  }

  @inline meanSinr(lane: i32): f64 {
    return this.meanSinrs.get(lane);
  }

  /** log2 of the server's mean power in mW. */
  @inline level(lane: i32): f64 {
    return this.levels.get(lane);
  }

  @inline chance(lane: i32, t: i32): f64 {
    return load<f32>(this.chances + 16 * t + 4 * lane);
  }
}
