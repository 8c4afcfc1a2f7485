import { Job } from "../model/job";
import { Patch } from "./patch";
import { Places } from "./places";

/** Empirical: a patch costs about as much as this many users, and this many links besides. */
const PATCH_USERS = 48;
const PATCH_LINKS = 1500;
/** Empirical: with fewer near stations than this, the far ones often matter too much. */
const LEAST_NEAR = 24;
const LEAST_HALF_M = 1e-3;

/** Evaluates many users by halving them into ever smaller patches, each with fewer near stations. */
export abstract class PlaceTree {
  protected places: Places;
  /** From the whole plane down to the patch in hand. */
  private patches: Patch[] = [];
  private users: usize = 0;
  private numbers: Int32Array = new Int32Array(0);

  constructor(protected job: Job) {
    const places = new Places(job);
    this.places = places;
    this.patches.push(new Patch(places.tiers));
  }

  /** Hears of each user once, while `places` has its results in a lane. */
  protected abstract take(user: i32, lane: i32): void;

  /** The users are x, y pairs, which this reorders. */
  walk(users: Float64Array): void {
    const count = users.length >> 1;
    this.users = users.dataStart;
    this.numbers = new Int32Array(count);
    for (let i = 0; i < count; i++) this.numbers[i] = i;
    if (count < PATCH_USERS) this.serve(0, count, 0);
    else this.descend(0, count, 1);
  }

  private descend(from: i32, to: i32, depth: i32): void {
    if (depth == this.patches.length) this.patches.push(new Patch(this.places.tiers));
    const patch = this.patches[depth];
    this.enclose(patch, from, to);
    patch.inherit(this.patches[depth - 1]);
    let near = 0;
    for (let k = 0; k < patch.near.length; k++) near += patch.near[k];
    const isWorthHalving =
      near > LEAST_NEAR &&
      to - from > 2 * (PATCH_USERS + PATCH_LINKS / near) &&
      max(patch.halfWidth, patch.halfHeight) > LEAST_HALF_M;
    if (!isWorthHalving) return this.serve(from, to, depth);
    const middle =
      patch.halfWidth > patch.halfHeight
        ? this.halve(from, to, 0, patch.x)
        : this.halve(from, to, 8, patch.y);
    this.descend(from, middle, depth + 1);
    this.descend(middle, to, depth + 1);
  }

  private enclose(patch: Patch, from: i32, to: i32): void {
    let low = f64x2.splat(Infinity);
    let high = f64x2.splat(-Infinity);
    for (let at = this.users + 16 * from, end = this.users + 16 * to; at < end; at += 16) {
      low = f64x2.pmin(low, v128.load(at));
      high = f64x2.pmax(high, v128.load(at));
    }
    const half = f64x2.mul(f64x2.sub(high, low), f64x2.splat(0.5));
    patch.x = f64x2.extract_lane(f64x2.add(low, half), 0);
    patch.y = f64x2.extract_lane(f64x2.add(low, half), 1);
    patch.halfWidth = max(LEAST_HALF_M, f64x2.extract_lane(half, 0));
    patch.halfHeight = max(LEAST_HALF_M, f64x2.extract_lane(half, 1));
  }

  /** Moves the users whose coordinate, at a byte offset, is below `edge` to the front. */
  private halve(from: i32, to: i32, axis: usize, edge: f64): i32 {
    const users = this.users;
    const numbers = this.numbers;
    // Always swapping and only sometimes advancing avoids a branch that cannot be predicted.
    for (let i = from; i < to; i++) {
      const isBelow = load<f64>(users + 16 * i + axis) < edge;
      const user = v128.load(users + 16 * i);
      const number = numbers[i];
      v128.store(users + 16 * i, v128.load(users + 16 * from));
      v128.store(users + 16 * from, user);
      numbers[i] = numbers[from];
      numbers[from] = number;
      from += <i32>isBelow;
    }
    return from;
  }

  private serve(from: i32, to: i32, depth: i32): void {
    const places = this.places;
    for (let first = from; first < to; first += 4) {
      for (let lane = 0; lane < 4; lane++) {
        const at = this.users + 16 * min(first + lane, to - 1);
        places.setUser(lane, load<f64>(at), load<f64>(at, 8));
      }
      // A larger patch takes more stations singly, and the whole plane takes them all.
      for (let up = depth; !places.evaluate(this.patches[up]);) up--;
      for (let lane = 0; lane < min(4, to - first); lane++)
        this.take(this.numbers[first + lane], lane);
    }
  }
}

@final
class Listing extends PlaceTree {
  out: Float64Array = new Float64Array(0);

  protected take(user: i32, lane: i32): void {
    const out = this.out;
    const places = this.places;
    const thresholds = this.job.thresholds.length;
    const at = user * (3 + thresholds);
    out[at] = <f64>places.contest.offset(lane) / this.job.stride;
    out[at + 1] = places.station(lane);
    out[at + 2] = places.meanSinr(lane);
    for (let t = 0; t < thresholds; t++) out[at + 3 + t] = places.chance(lane, t);
  }
}

/** For users given as x, y pairs: group, serving station, SINR without fading, and coverages. */
export function evaluatePlaces(job: Job, users: Float64Array): Float64Array {
  const listing = new Listing(job);
  listing.out = new Float64Array((users.length >> 1) * (3 + job.thresholds.length));
  listing.walk(users);
  return listing.out;
}
