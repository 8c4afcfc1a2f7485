// A smooth function on four float32 lanes, from a table of cubics that is filled as it is read.
// The argument is a 31-bit key, whose high bits choose a cell. A cell that no cubic fits, as at a
// kink or a step, is split into 16, and those again. So the caller need know no range and no kink.
import { F32 } from "./f32";
import { pairs } from "./f64";
import { vectors } from "./floats";
import { interpolateInPlace } from "./polynomial";

/** The bits of a key that lie within a cell. For a float32 key that makes 16 cells an octave. */
export const CELL_BITS = 19;
const CELLS = 1 << (31 - CELL_BITS);
const SPLIT_BITS = 4;
/** In a cell's first word this is a NaN: no cubic. In its second, it means that there are no parts. */
const UNSET: u32 = 0xffffffff;
/** Gauss's four nodes on [0, 1]. A cubic through them has an error whose mean is nearly 0. */
const NODES = memory.data<f64>([
  0.0694318442029737, 0.3300094782075719, 0.6699905217924281, 0.9305681557970262,
]);

function newCells(count: i32): usize {
  const cells = vectors(count);
  memory.fill(cells, 0xff, count << 4);
  return cells;
}

export abstract class Lookup {
  private cells: usize = newCells(CELLS);
  private keys: usize = vectors(1);
  private cubic: Float64Array = pairs(4);

  /** A cubic may be off by `absolute` plus `relative` times the value. */
  constructor(
    private absolute: f64,
    private relative: f64,
  ) {}

  /** The function at a key, which need not be whole. It must be finite as a float32. */
  protected abstract exact(key: f64): f64;

  /** The float32 whose bits are the key, and evenly between them. */
  protected static floatOf(key: f64): f64 {
    const whole = <i32>min(key, 0x7f000000);
    const below = <f64>reinterpret<f32>(whole);
    return below + (key - whole) * (<f64>reinterpret<f32>(whole + 1) - below);
  }

  @inline at(keys: v128): v128 {
    let values = this.read(keys);
    if (v128.any_true(f32x4.ne(values, values))) values = this.readSlowly(keys);
    return values;
  }

  @inline private read(keys: v128): v128 {
    const offsets = v128.and(i32x4.shr_u(keys, CELL_BITS - 4), i32x4.splat((CELLS - 1) << 4));
    const cells = this.cells;
    const a = v128.load(cells + i32x4.extract_lane(offsets, 0));
    const b = v128.load(cells + i32x4.extract_lane(offsets, 1));
    const c = v128.load(cells + i32x4.extract_lane(offsets, 2));
    const d = v128.load(cells + i32x4.extract_lane(offsets, 3));
    // Transposed, each vector holds one power's coefficient for the four lanes.
    const abLow = v128.shuffle<f32>(a, b, 0, 4, 1, 5);
    const cdLow = v128.shuffle<f32>(c, d, 0, 4, 1, 5);
    const abHigh = v128.shuffle<f32>(a, b, 2, 6, 3, 7);
    const cdHigh = v128.shuffle<f32>(c, d, 2, 6, 3, 7);
    const t = f32x4.mul(
      f32x4.convert_i32x4_s(i32x4.shr_u(i32x4.shl(keys, 32 - CELL_BITS), 1)),
      F32.of(1.0 / 2147483648),
    );
    let value = F32.mulAdd(
      v128.shuffle<f64>(abHigh, cdHigh, 1, 3),
      t,
      v128.shuffle<f64>(abHigh, cdHigh, 0, 2),
    );
    value = F32.mulAdd(value, t, v128.shuffle<f64>(abLow, cdLow, 1, 3));
    return F32.mulAdd(value, t, v128.shuffle<f64>(abLow, cdLow, 0, 2));
  }

  /** Rounds just as `read` does, so a value does not depend on what was read before. */
  private readSlowly(keys: v128): v128 {
    v128.store(this.keys, keys);
    for (let at = this.keys; at < this.keys + 16; at += 4) {
      const key = load<i32>(at) & 0x7fffffff;
      let bits = CELL_BITS;
      let cell = this.cells + ((key >> bits) << 4);
      while (load<u32>(cell) == UNSET) {
        if (load<u32>(cell, 4) == UNSET) this.fill(cell, (key >> bits) << bits, bits);
        else
          cell =
            load<u32>(cell, 4) + (((key >> (bits -= SPLIT_BITS)) & ((1 << SPLIT_BITS) - 1)) << 4);
      }
      const t = <f32>(key & ((1 << bits) - 1)) / <f32>(1 << bits);
      const high = load<f32>(cell, 12) * t + load<f32>(cell, 8);
      store<f32>(at, (high * t + load<f32>(cell, 4)) * t + load<f32>(cell));
    }
    return v128.load(this.keys);
  }

  /** Gives a cell its cubic, or else its parts. */
  private fill(cell: usize, first: i32, bits: i32): void {
    const width = <f64>(1 << bits);
    this.interpolate(first, width);
    const fits =
      this.fitsAt(first, width, 0) &&
      this.fitsAt(first, width, 0.5) &&
      this.fitsAt(first, width, 1 - 1 / width);
    if (!fits && bits >= SPLIT_BITS) return store<u32>(cell, newCells(1 << SPLIT_BITS), 4);
    if (!fits) this.cubic.fill(0)[0] = this.exact(first + 0.5 * width);
    // A denormal coefficient would slow every reading.
    for (let k = 0; k < 4; k++)
      store<f32>(cell + 4 * k, abs(this.cubic[k]) > 1e-30 ? <f32>this.cubic[k] : 0);
  }

  private interpolate(first: f64, width: f64): void {
    const cubic = this.cubic;
    for (let i = 0; i < 4; i++) cubic[i] = this.exact(first + width * load<f64>(NODES + 8 * i));
    interpolateInPlace(NODES, 4, cubic, 0, 1);
  }

  private fitsAt(first: f64, width: f64, t: f64): bool {
    const cubic = this.cubic;
    const exact = this.exact(first + width * t);
    const fitted = ((cubic[3] * t + cubic[2]) * t + cubic[1]) * t + cubic[0];
    return abs(fitted - exact) <= this.absolute + this.relative * abs(exact);
  }
}
