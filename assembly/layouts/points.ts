import { F32 } from "../math/f32";
import { Floats } from "../math/floats";

/** Points go through the distance search this many at a time. */
export const CHUNK = 16;
/** The squared distance that stands for "none". */
export const NOWHERE: f32 = 1e36;

const MAX_POINTS = 1 << 22;

/** Given by the host, which throws. */
declare function tooManyPoints(limit: i32): void;

/** Points in the plane, in metres from the user, with their squared distances u. */
@final
export class Points {
  x: Floats = new Floats();
  y: Floats = new Floats();
  u: Floats = new Floats();
  count: i32 = 0;

  @inline reserve(more: i32): void {
    if (this.count + more > MAX_POINTS) tooManyPoints(MAX_POINTS);
    this.x.reserve(this.count + more);
    this.y.reserve(this.count + more);
    this.u.reserve(this.count + more);
  }

  push(x: f64, y: f64): void {
    this.reserve(1);
    this.x.set(this.count, <f32>x);
    this.y.set(this.count, <f32>y);
    this.u.set(this.count++, <f32>(x * x + y * y));
  }

  /** Puts four points at index i, given their squared distances and directions in turns. */
  @inline setPolar(i: i32, u: v128, turns: v128): void {
    const r = f32x4.sqrt(u);
    this.x.store(i, f32x4.mul(r, F32.cos(turns)));
    this.y.store(i, f32x4.mul(r, F32.sin(turns)));
    this.u.store(i, u);
  }

  /** Appends those of a chunk whose bits are set in `keep`. The source may be this list. */
  @inline keep(source: Points, from: i32, count: i32, keep: i32): void {
    const x = this.x.data;
    const y = this.y.data;
    const u = this.u.data;
    const sourceX = source.x.data;
    const sourceY = source.y.data;
    const sourceU = source.u.data;
    let to = (<usize>this.count) << 2;
    // Always writing and only sometimes advancing avoids a branch that cannot be predicted.
    for (let at = (<usize>from) << 2, end = at + 4 * count; at < end; at += 4, keep >>= 1) {
      store<f32>(x + to, load<f32>(sourceX + at));
      store<f32>(y + to, load<f32>(sourceY + at));
      store<f32>(u + to, load<f32>(sourceU + at));
      to += (keep & 1) << 2;
    }
    this.count = <i32>(to >> 2);
  }

  /** Repeats the last point past the end, so that no loop needs a case for leftover lanes. */
  seal(): void {
    const count = this.count;
    if (count == 0) return;
    const x = f32x4.splat(this.x.get(count - 1));
    const y = f32x4.splat(this.y.get(count - 1));
    const u = f32x4.splat(this.u.get(count - 1));
    for (let i = count; i < count + CHUNK; i += 4) {
      this.x.store(i, x);
      this.y.store(i, y);
      this.u.store(i, u);
    }
  }

  /** The squared distance of the nearest point. */
  get nearest(): f64 {
    let least = f32x4.splat(NOWHERE);
    for (let i = 0; i < this.count; i += 4) least = f32x4.pmin(least, this.u.load(i));
    return F32.least(least);
  }

  /** How far from the user the farthest point of a chunk is. */
  @inline farthestOf(from: i32): f64 {
    const u = this.u;
    const most = f32x4.pmax(
      f32x4.pmax(u.load(from), u.load(from + 4)),
      f32x4.pmax(u.load(from + 8), u.load(from + 12)),
    );
    return sqrt(-F32.least(f32x4.neg(most)));
  }

  /**
   * The distance search. For each of a chunk of queries it writes to `out` the squared distance
   * to the nearest of these points, if one is within `reach`, and otherwise something greater.
   */
  search(queries: Points, from: i32, reach: f64, out: usize): void {
    const u = queries.u;
    const least = f32x4.pmin(
      f32x4.pmin(u.load(from), u.load(from + 4)),
      f32x4.pmin(u.load(from + 8), u.load(from + 12)),
    );
    // Only points in a ring about the user can be in reach. The slack covers rounding.
    const inner = max(0, 0.9999 * sqrt(F32.least(least)) - reach);
    const outer = 1.0001 * queries.farthestOf(from) + reach;
    const low = F32.of(inner * inner);
    const high = F32.of(outer * outer);
    const x = queries.x.data + 4 * from;
    const y = queries.y.data + 4 * from;
    let d0 = f32x4.splat(NOWHERE);
    let d1 = d0;
    let d2 = d0;
    let d3 = d0;
    for (let i = 0; i < this.count; i += 32) {
      let inRing = 0;
      for (let j = 0; j < 32 && i + j < this.count; j += 4) {
        const own = this.u.load(i + j);
        inRing |= i32x4.bitmask(v128.and(f32x4.ge(own, low), f32x4.le(own, high))) << j;
      }
      for (; inRing != 0; inRing &= inRing - 1) {
        const px = f32x4.splat(this.x.get(i + ctz(inRing)));
        const py = f32x4.splat(this.y.get(i + ctz(inRing)));
        d0 = f32x4.pmin(d0, Points.between(v128.load(x), v128.load(y), px, py));
        d1 = f32x4.pmin(d1, Points.between(v128.load(x, 16), v128.load(y, 16), px, py));
        d2 = f32x4.pmin(d2, Points.between(v128.load(x, 32), v128.load(y, 32), px, py));
        d3 = f32x4.pmin(d3, Points.between(v128.load(x, 48), v128.load(y, 48), px, py));
      }
    }
    v128.store(out, d0);
    v128.store(out, d1, 16);
    v128.store(out, d2, 32);
    v128.store(out, d3, 48);
  }

  @inline static between(ax: v128, ay: v128, bx: v128, by: v128): v128 {
    return F32.squaredLength(f32x4.sub(ax, bx), f32x4.sub(ay, by));
  }
}
