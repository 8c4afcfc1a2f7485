import { F32 } from "../../math/f32";
import { vectors } from "../../math/floats";
import { Lattice } from "../../random/lattice";
import { Random } from "../../random/random";

/** Trials go through each short pass together, a trial a lane, in this many vectors at most. */
export const VECTORS = 32;
/** In place of a dimension of the lattice: plain random numbers. */
export const AT_RANDOM = -1;

/** One float32 for each trial of a block. */
export function lanes(): usize {
  return vectors(VECTORS);
}

/** The trials that are drawn together, and their random numbers. */
@final
export class Block {
  trials: i32 = 0;
  /** The size of an array of lanes. */
  bytes: usize = 0;
  private first: i32 = 0;

  constructor(
    private random: Random,
    private lattice: Lattice,
  ) {}

  /** Takes the next trials of a batch, from `first` on and up to `end`. */
  moveTo(first: i32, end: i32): void {
    this.first = first;
    this.trials = min(end - first, 4 * VECTORS);
    this.bytes = ((this.trials + 3) >> 2) << 4;
  }

  uniforms(dimension: i32, out: usize): void {
    if (dimension == AT_RANDOM) return this.random.uniforms(out, (<i32>this.bytes) >> 4);
    const lattice = this.lattice;
    for (let at: usize = 0, end = this.bytes; at < end; at += 16) {
      lattice.moveTo(this.first + ((<i32>at) >> 2));
      v128.store(out + at, lattice.ofFourPoints(dimension));
    }
  }

  /** Exp(1) draws. They are above 0, as keys of a table must be. */
  exponentials(dimension: i32, out: usize): void {
    this.uniforms(dimension, out);
    for (const end = out + this.bytes; out < end; out += 16) {
      v128.store(out, f32x4.pmax(Random.toExponential(v128.load(out)), F32.of(1e-8)));
    }
  }
}
