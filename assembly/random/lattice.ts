// Randomised quasi-random numbers: a rank-1 lattice sequence in base 2, shifted at random and
// folded by the tent map (Hickernell 2002). Each point alone is exactly uniform, so estimates are
// unbiased; each batch has its own shift, so batches are independent and give an honest error.
import { vectors } from "../math/floats";
import { Random } from "./random";

/** How many dimensions a lattice has by default, and at most. */
export const LATTICE_DIMENSIONS = 16;
export const MOST_DIMENSIONS = 96;

// Found component by component, for the least P2 error over 2^7 to 2^14 points, with weights
// that fall as the square of the dimension.
const GENERATOR = memory.data<u32>(
  [
    1, 8913, 5869, 5721, 1891, 12385, 347, 13373, 1155, 8849, 14197, 5087, 8377, 12795, 13813, 323,
    6581, 405, 4435, 3811, 4149, 6103, 8121, 755, 6917, 1653, 3267, 5393, 1669, 4889, 6939, 7055,
    1011, 487, 3567, 7603, 4837, 7233, 6621, 5923, 2013, 2359, 4207, 1585, 2005, 235, 5513, 1241,
    2643, 5947, 6791, 2111, 4557, 4571, 939, 5407, 7361, 2759, 253, 4967, 7113, 2715, 5279, 5589,
    5227, 6391, 5793, 4839, 2955, 4615, 4855, 1833, 6961, 7255, 3057, 5473, 1193, 4973, 1339, 177,
    3695, 2739, 6629, 5609, 6227, 5169, 335, 2391, 1351, 3575, 6263, 1251, 1061, 3713, 1033, 4667,
  ],
  16,
);

function reverseBits(x: u32): u32 {
  x = ((x >> 1) & 0x55555555) | ((x & 0x55555555) << 1);
  x = ((x >> 2) & 0x33333333) | ((x & 0x33333333) << 2);
  return bswap<u32>(((x >> 4) & 0x0f0f0f0f) | ((x & 0x0f0f0f0f) << 4));
}

/** The most that `ofManyPoints` gives at once, and the phases of their first points. */
export const MOST_VECTORS = 16;
const PHASES = memory.data(4 * MOST_VECTORS);
for (let i = 0; i < MOST_VECTORS; i++) store<u32>(PHASES + 4 * i, reverseBits(4 * i));

@final
export class Lattice {
  private shifts: usize = vectors(MOST_DIMENSIONS / 4);
  private phase: u32 = 0;
  private phases: v128;

  /** The dimensions are a multiple of 4. */
  constructor(public dimensions: i32 = LATTICE_DIMENSIONS) {}

  shuffle(random: Random): void {
    random.bits(this.shifts, this.dimensions / 4);
  }

  moveTo(point: i32): void {
    this.phase = reverseBits(point);
    // The next three indices differ in their two lowest bits, which reversal makes the highest.
    this.phases = v128.or(i32x4.splat(this.phase), i32x4(0, 1 << 31, 1 << 30, 3 << 30));
  }

  /** One coordinate of this point, whose index is a multiple of 4, and of the next three. */
  @inline ofFourPoints(dimension: i32): v128 {
    const x = i32x4.mul(this.phases, v128.load32_splat(GENERATOR + 4 * dimension));
    return Lattice.fold(i32x4.add(x, v128.load32_splat(this.shifts + 4 * dimension)));
  }

  /** The same for `count` vectors, `stride` bytes apart. The index is a multiple of 64. */
  ofManyPoints(dimension: i32, count: i32, out: usize, stride: i32): void {
    const generator = v128.load32_splat(GENERATOR + 4 * dimension);
    const shift = v128.load32_splat(this.shifts + 4 * dimension);
    const first = i32x4.add(i32x4.mul(this.phases, generator), shift);
    for (let i = 0; i < count; i++, out += stride) {
      const step = i32x4.mul(v128.load32_splat(PHASES + 4 * i), generator);
      v128.store(out, Lattice.fold(i32x4.add(first, step)));
    }
  }

  /** One coordinate of this point. */
  @inline coordinate(dimension: i32): f32 {
    const x =
      this.phase * load<u32>(GENERATOR + 4 * dimension) + load<u32>(this.shifts + 4 * dimension);
    return f32x4.extract_lane(Lattice.fold(i32x4.splat(x)), 0);
  }

  /** The tent map: flipping the bits of the upper half runs it back down. */
  @inline private static fold(x: v128): v128 {
    return Random.toUniform(v128.xor(x, i32x4.shr_s(x, 31)));
  }
}
