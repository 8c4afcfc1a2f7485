import { F32 } from "../../math/f32";
import { Random } from "../../random/random";
import { Lanes } from "./lanes";

/** Points come, and go through the search for holes, this many at a time. */
export const BLOCK = 4;

/** Points with positions, nearest to the user first in every lane. */
@final
export class Spiral {
  x: Lanes = new Lanes();
  y: Lanes = new Lanes();
  u: Lanes = new Lanes();
  /** The squared distance of the last. */
  reach: v128;

  @inline get count(): i32 {
    return this.u.count;
  }

  @inline restart(reach: v128): void {
    this.x.count = this.y.count = this.u.count = 0;
    this.reach = reach;
  }

  @inline push(x: v128, y: v128, u: v128): void {
    this.x.push(x);
    this.y.push(y);
    this.u.push(u);
    this.reach = u;
  }

  /**
   * Goes on as a Poisson process with this mean step in squared distance. Each point takes the
   * first two of `stride` vectors of uniform numbers: for its step, and for its direction.
   */
  extend(count: i32, step: f64, uniforms: usize, stride: i32): void {
    const x = this.x.add(count);
    const y = this.y.add(count);
    const u = this.u.add(count);
    const scale = F32.of(step);
    let reach = this.reach;
    for (let at = 0; at < 16 * count; at += 16, uniforms += 16 * stride) {
      reach = F32.mulAdd(Random.toExponential(v128.load(uniforms)), scale, reach);
      const r = f32x4.sqrt(reach);
      const turns = v128.load(uniforms, 16);
      v128.store(x + at, f32x4.mul(r, F32.cos(turns)));
      v128.store(y + at, f32x4.mul(r, F32.sin(turns)));
      v128.store(u + at, reach);
    }
    this.reach = reach;
  }

  /** The squared distance from point i to a place. */
  @inline from(i: i32, x: v128, y: v128): v128 {
    return F32.squaredLength(f32x4.sub(this.x.get(i), x), f32x4.sub(this.y.get(i), y));
  }

  /** The square of √u + r, or 0 if that is negative. */
  @inline static widened(u: v128, r: f64): v128 {
    const radius = f32x4.pmax(f32x4.add(f32x4.sqrt(u), F32.of(r)), f32x4.splat(0));
    return f32x4.mul(radius, radius);
  }
}
