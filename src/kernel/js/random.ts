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

const GENERATOR = [
  1, 721, 1773, 1625, 1891, 97, 347, 1085, 1155, 657, 1909, 991, 185, 507, 1525, 323,
];

export const LATTICE_DIMENSIONS = GENERATOR.length;

export class Lattice {
  private readonly shifts = new Int32Array(LATTICE_DIMENSIONS);
  private phase = 0;

  shuffle(random: Random): void {
    for (let d = 0; d < LATTICE_DIMENSIONS; d++) this.shifts[d] = random.bits();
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
