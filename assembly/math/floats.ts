import { F32 } from "./f32";

/** Room for this many vectors, until the next job resets the heap. */
export function vectors(count: i32): usize {
  return heap.alloc((<usize>count + 1) << 4);
}

/** A growing float32 array, with slack past its end for whole-vector reads and writes. */
@final
export class Floats {
  data: usize = vectors(32);
  private capacity: i32 = 96;

  @inline reserve(length: i32): void {
    if (length > this.capacity) this.grow(length);
  }

  private grow(length: i32): void {
    const data = vectors((length >> 1) + 9);
    memory.copy(data, this.data, (<usize>this.capacity + 32) << 2);
    this.data = data;
    this.capacity = 2 * length;
  }

  @inline get(i: i32): f32 {
    return load<f32>(this.data + ((<usize>i) << 2));
  }

  @inline set(i: i32, value: f32): void {
    store<f32>(this.data + ((<usize>i) << 2), value);
  }

  @inline load(i: i32): v128 {
    return v128.load(this.data + ((<usize>i) << 2));
  }

  @inline store(i: i32, four: v128): void {
    v128.store(this.data + ((<usize>i) << 2), four);
  }

  /** Sets the first `count`, and the rest of their last vector. */
  @inline fill(count: i32, value: f32): void {
    for (let i = 0; i < count; i += 4) this.store(i, f32x4.splat(value));
  }

  /** Where the least of sign·value lies among the first `count`, or -1 if there are none. */
  indexOfLeast(count: i32, sign: f32): i32 {
    const whole = count & ~3;
    const signs = f32x4.splat(sign);
    let lanes = f32x4.splat(Infinity);
    for (let i = 0; i < whole; i += 4) lanes = f32x4.pmin(lanes, f32x4.mul(signs, this.load(i)));
    let least = <f32>F32.least(lanes);
    for (let i = whole; i < count; i++) if (sign * this.get(i) < least) least = sign * this.get(i);
    const wanted = f32x4.splat(sign * least);
    for (let i = 0; i < count; i += 4) {
      const found = i32x4.bitmask(f32x4.eq(this.load(i), wanted));
      if (found) return i + ctz(found);
    }
    return -1;
  }
}
