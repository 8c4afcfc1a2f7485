// Randomised quasi-random numbers: a rank-1 lattice sequence in base 2, shifted at random and
// folded by the tent map (Hickernell 2002). Each point alone is exactly uniform, so estimates are
// unbiased; each batch has its own shift, so batches are independent and give an honest error.
import { vectors } from "../math/floats";
import { Random } from "./random";

export const LATTICE_DIMENSIONS = 16;

// Found component by component, for the least P2 error over 2^6 to 2^12 points, with weights
// that fall by 0.72 a dimension.
const GENERATOR = memory.data<u32>(
  [1, 721, 1773, 1625, 1891, 97, 347, 1085, 1155, 657, 1909, 991, 185, 507, 1525, 323],
  16,
);

function reverseBits(x: u32): u32 {
  x = ((x >> 1) & 0x55555555) | ((x & 0x55555555) << 1);
  x = ((x >> 2) & 0x33333333) | ((x & 0x33333333) << 2);
  return bswap<u32>(((x >> 4) & 0x0f0f0f0f) | ((x & 0x0f0f0f0f) << 4));
}

@final
export class Lattice {
  private shifts: usize = vectors(LATTICE_DIMENSIONS / 4);
  private phase: u32 = 0;

  shuffle(random: Random): void {
    random.bits(this.shifts, LATTICE_DIMENSIONS / 4);
  }

  moveTo(point: i32): void {
    this.phase = reverseBits(point);
  }

  /** One coordinate of this point, whose index is a multiple of 4, and of the next three. */
  @inline ofFourPoints(dimension: i32): v128 {
    const phases = v128.or(i32x4.splat(this.phase), i32x4(0, 1 << 31, 1 << 30, 3 << 30));
    const x = i32x4.mul(phases, v128.load32_splat(GENERATOR + 4 * dimension));
    return Lattice.fold(i32x4.add(x, v128.load32_splat(this.shifts + 4 * dimension)));
  }

  /** One coordinate of this point. */
  @inline coordinate(dimension: i32): f32 {
    const x =
      this.phase * load<u32>(GENERATOR + 4 * dimension) + load<u32>(this.shifts + 4 * dimension);
    return f32x4.extract_lane(Lattice.fold(i32x4.splat(x)), 0);
  }

  @inline private static fold(x: v128): v128 {
    return Random.toUniform(v128.xor(x, i32x4.shr_s(x, 31)));
  }
}
