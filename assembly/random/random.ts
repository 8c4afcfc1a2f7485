// Four xoshiro128+ generators side by side (Blackman and Vigna 2021). Only the high bits are
// used, because the low bits of this variant are weak.
import { F32 } from "../math/f32";
import { vectors } from "../math/floats";

@final
export class Random {
  private state: usize = vectors(4);
  /** Single numbers are served from here. */
  private buffer: usize = vectors(4);
  private left: i32 = 0;

  /** MurmurHash3's finaliser: a bijection in which every input bit reaches every output bit. */
  static mix(x: v128): v128 {
    x = i32x4.mul(v128.xor(x, i32x4.shr_u(x, 16)), i32x4.splat(0x85ebca6b));
    x = i32x4.mul(v128.xor(x, i32x4.shr_u(x, 13)), i32x4.splat(0xc2b2ae35));
    return v128.xor(x, i32x4.shr_u(x, 16));
  }

  /** Starts the stream that belongs to a 64-bit seed and a batch. */
  seed(low: u32, high: u32, batch: u32): void {
    for (let i = 0; i < 4; i++) {
      const word = i32x4.add(i32x4(1, 2, 3, 4), i32x4.splat(4 * i));
      let x = Random.mix(i32x4.add(i32x4.mul(word, i32x4.splat(0x9e3779b9)), i32x4.splat(low)));
      x = Random.mix(v128.xor(x, i32x4.splat(high)));
      v128.store(this.state + 16 * i, Random.mix(i32x4.add(x, i32x4.splat(batch))));
    }
    this.left = 0;
  }

  /** Starts a stream of its own, at a fixed cost to the parent however much is then drawn. */
  forkFrom(parent: Random): void {
    parent.bits(this.state, 4);
    for (let i = 0; i < 4; i++)
      v128.store(this.state + 16 * i, Random.mix(v128.load(this.state + 16 * i)));
    this.left = 0;
  }

  bits(out: usize, count: i32): void {
    this.fill(out, count, false);
  }

  /** Fills `count` vectors with numbers in (0, 1]. */
  uniforms(out: usize, count: i32): void {
    this.fill(out, count, true);
  }

  @inline private fill(out: usize, count: i32, asUniform: bool): void {
    const state = this.state;
    let a = v128.load(state);
    let b = v128.load(state, 16);
    let c = v128.load(state, 32);
    let d = v128.load(state, 48);
    for (const end = out + 16 * count; out < end; out += 16) {
      const bits = i32x4.add(a, d);
      v128.store(out, asUniform ? Random.toUniform(i32x4.shr_u(bits, 1)) : bits);
      const shifted = i32x4.shl(b, 9);
      c = v128.xor(c, a);
      d = v128.xor(d, b);
      b = v128.xor(b, c);
      a = v128.xor(a, d);
      c = v128.xor(c, shifted);
      d = v128.or(i32x4.shl(d, 11), i32x4.shr_u(d, 21));
    }
    v128.store(state, a);
    v128.store(state, b, 16);
    v128.store(state, c, 32);
    v128.store(state, d, 48);
  }

  /** From 31 bits. The lowest is set so that the logarithm is finite. */
  @inline static toUniform(bits: v128): v128 {
    const odd = v128.or(bits, i32x4.splat(1));
    return f32x4.mul(f32x4.convert_i32x4_s(odd), f32x4.splat(1.0 / 2147483648));
  }

  @inline static toExponential(uniform: v128): v128 {
    return f32x4.mul(F32.log2(uniform), f32x4.splat(-0.6931471805599453));
  }

  /** Box and Muller's transform. */
  @inline static toNormal(radial: v128, angular: v128): v128 {
    const half = Random.toExponential(radial);
    return f32x4.mul(f32x4.sqrt(f32x4.add(half, half)), F32.cos(angular));
  }

  uniform(): f64 {
    if (this.left == 0) {
      this.uniforms(this.buffer, 4);
      this.left = 16;
    }
    return load<f32>(this.buffer + 4 * (16 - this.left--));
  }

  exponential(): f64 {
    return F32.first(Random.toExponential(F32.of(this.uniform())));
  }

  normal(): f64 {
    return F32.first(Random.toNormal(F32.of(this.uniform()), F32.of(this.uniform())));
  }
}
