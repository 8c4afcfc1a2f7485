import { reportProgress } from "../model/progress";
import { LEAST_HALF_M, Rectangle } from "./far-sums";

/** Empirical: a patch costs about as much as this many users, and this many links besides. */
const PATCH_USERS = 48;
const PATCH_LINKS = 1500;

/** Evaluates many users by halving them into ever smaller patches, each with fewer near stations. */
export abstract class UserTree {
  private users: usize = 0;
  private numbers: Int32Array = new Int32Array(0);

  /** A patch with no more than `leastNear` near stations is not halved. */
  constructor(private leastNear: i32) {}

  /** The patch in hand at a depth. That at 0 is the whole plane. */
  protected abstract rectangleAt(depth: i32): Rectangle;
  /** Once that rectangle is set: sorts out its parent's stations, and counts the near ones. */
  protected abstract narrow(depth: i32): i32;
  protected abstract serve(from: i32, to: i32, depth: i32): void;

  /** The users are x, y pairs, which this reorders. Without `isPatched`, every station is near. */
  walk(users: Float64Array, isPatched: bool = true): void {
    const count = users.length >> 1;
    this.users = users.dataStart;
    this.numbers = new Int32Array(count);
    for (let i = 0; i < count; i++) this.numbers[i] = i;
    if (count < PATCH_USERS || !isPatched) this.serve(0, count, 0);
    else this.descend(0, count, 1);
  }

  @inline protected x(i: i32): f64 {
    return load<f64>(this.users + 16 * i);
  }

  @inline protected y(i: i32): f64 {
    return load<f64>(this.users + 16 * i, 8);
  }

  /** A user's place in the list as it was given. */
  @inline protected number(i: i32): i32 {
    return this.numbers[i];
  }

  protected reportReaching(i: i32): void {
    reportProgress(<f64>i / this.numbers.length);
  }

  private descend(from: i32, to: i32, depth: i32): void {
    const patch = this.rectangleAt(depth);
    this.enclose(patch, from, to);
    const near = this.narrow(depth);
    const isWorthHalving =
      near > this.leastNear &&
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

  private enclose(patch: Rectangle, from: i32, to: i32): void {
    let low = f64x2.splat(Infinity);
    let high = f64x2.splat(-Infinity);
    for (let at = this.users + 16 * from, end = this.users + 16 * to; at < end; at += 16) {
      low = f64x2.pmin(low, v128.load(at));
      high = f64x2.pmax(high, v128.load(at));
    }
    patch.span(low, high);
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
}
