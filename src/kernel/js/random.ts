// The same numbers as assembly/random: four xoshiro128+ generators, and a shifted lattice.
import { seedWords } from "../backend.js";

function mix(x: number): number {
  x = Math.imul(x ^ (x >>> 16), 0x85ebca6b);
  x = Math.imul(x ^ (x >>> 13), 0xc2b2ae35);
  return x ^ (x >>> 16);
}

/** From 31 bits. The lowest is set so that the logarithm is finite. */
function toUniform(bits: number): number {
  return (bits | 1) / 2147483648;
}

export class Random {
  /** Word w of lane l is at 4w + l. */
  private readonly state = new Int32Array(16);
  private lane = 0;

  seed(seed: number, batch: number): void {
    const [low, high] = seedWords(seed);
    for (let i = 0; i < 16; i++) {
      this.state[i] = mix(mix(mix(Math.imul(i + 1, 0x9e3779b9) + low) ^ high) + batch);
    }
    this.lane = 0;
  }

  /** Starts a stream of its own, at a fixed cost to the parent however much is then drawn. */
  forkFrom(parent: Random): void {
    for (let i = 0; i < 16; i++) this.state[i] = mix(parent.bits());
    this.lane = 0;
  }

  /** The lanes take turns. */
  bits(): number {
    const { state, lane } = this;
    const a = state[lane];
    const b = state[lane + 4];
    const c = state[lane + 8] ^ a;
    const d = state[lane + 12];
    const e = d ^ b;
    state[lane] = a ^ e;
    state[lane + 4] = b ^ c;
    state[lane + 8] = c ^ (b << 9);
    state[lane + 12] = (e << 11) | (e >>> 21);
    this.lane = (lane + 1) & 3;
    return (a + d) | 0;
  }

  uniform(): number {
    return toUniform(this.bits() >>> 1);
  }

  uniforms(out: Float64Array): void {
    for (let i = 0; i < out.length; i++) out[i] = this.uniform();
  }

  exponential(): number {
    return -Math.log(this.uniform());
  }

  normal(): number {
    return Math.sqrt(2 * this.exponential()) * Math.cos(2 * Math.PI * this.uniform());
  }
}

export const GENERATOR = [
  1, 8913, 5869, 5721, 1891, 12385, 347, 13373, 1155, 8849, 14197, 5087, 8377, 12795, 13813, 323,
  6581, 405, 4435, 3811, 4149, 6103, 8121, 755, 6917, 1653, 3267, 5393, 1669, 4889, 6939, 7055,
  1011, 487, 3567, 7603, 4837, 7233, 6621, 5923, 2013, 2359, 4207, 1585, 2005, 235, 5513, 1241,
  2643, 5947, 6791, 2111, 4557, 4571, 939, 5407, 7361, 2759, 253, 4967, 7113, 2715, 5279, 5589,
  5227, 6391, 5793, 4839, 2955, 4615, 4855, 1833, 6961, 7255, 3057, 5473, 1193, 4973, 1339, 177,
  3695, 2739, 6629, 5609, 6227, 5169, 335, 2391, 1351, 3575, 6263, 1251, 1061, 3713, 1033, 4667,
];

export const LATTICE_DIMENSIONS = 16;
export const MOST_DIMENSIONS = GENERATOR.length;

export class Lattice {
  private readonly shifts: Int32Array;
  private phase = 0;

  constructor(dimensions: number = LATTICE_DIMENSIONS) {
    this.shifts = new Int32Array(dimensions);
  }

  shuffle(random: Random): void {
    for (let d = 0; d < this.shifts.length; d++) this.shifts[d] = random.bits();
  }

  moveTo(point: number): void {
    // The index with its bits reversed.
    this.phase = 0;
    for (let bit = 31; point > 0; point >>= 1, bit--) this.phase |= (point & 1) << bit;
  }

  coordinate(dimension: number): number {
    const x = (Math.imul(this.phase, GENERATOR[dimension]) + this.shifts[dimension]) | 0;
    return toUniform(x ^ (x >> 31));
  }
}
