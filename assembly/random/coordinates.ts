import { Floats } from "../math/floats";
import { Lattice } from "./lattice";
import { Random } from "./random";

/**
 * One taker's uniform numbers for four trials, a trial a lane. Several takers share the lattice's
 * dimensions in turn, and the first are the best, so each should take first what matters most.
 * When the dimensions run out, the numbers are plain random ones.
 */
@final
export class Coordinates {
  private dimension: i32 = 0;
  private numbers: Floats = new Floats();

  constructor(
    private lattice: Lattice,
    private random: Random,
    private first: i32,
    private stride: i32,
  ) {}

  @inline restart(): void {
    this.dimension = this.first;
  }

  /** The address of the next `count` vectors, which are the caller's until it takes more. */
  take(count: i32): usize {
    this.numbers.reserve(4 * count);
    const lattice = this.lattice;
    const stride = this.stride;
    const out = this.numbers.data;
    let dimension = this.dimension;
    let i = 0;
    for (const last = lattice.dimensions; i < count && dimension < last; i++, dimension += stride) {
      v128.store(out + 16 * i, lattice.ofFourPoints(dimension));
    }
    if (i < count) this.random.uniforms(out + 16 * i, count - i);
    this.dimension = dimension;
    return out;
  }

  @inline next(): v128 {
    return v128.load(this.take(1));
  }
}
