import { Complex } from "../math/complex";

/** Probes are summed this many at a time, so arrays of them are padded to whole blocks. */
export const BLOCK = 8;

/**
 * Outputs that are linear in the Laplace transform L(s) = E[e^(-s·X)], where X is the interference
 * and noise over the server's mean power. A probe is one s. The first is 0, and gives the share.
 */
@final
export class Probes {
  re: f64[] = [0];
  im: f64[] = [0];
  /** Under fractional reuse a probe has a second s, for the X of the edge band. */
  onEdgeBand: f64[] = [0];
  isComplex: bool = false;
  /** A bound on what the outputs miss, even with an exact transform. */
  error: f64 = 0;
  /** The relative misfit allowed to a station's term. What it leaves in an integral is far less. */
  tolerance: f64 = 1e-10;
  private terms: Term[] = [];

  constructor(public outputs: i32) {
    this.weigh(0, 0, Complex.of(1));
  }

  get count(): i32 {
    return this.re.length;
  }

  /** Transforms are arrays of this many real parts, and as many imaginary ones if there are any. */
  get half(): i32 {
    return (this.count + BLOCK - 1) & -BLOCK;
  }

  get columns(): i32 {
    return this.isComplex ? 2 * this.half : this.half;
  }

  /** Returns the new probe's number. */
  add(s: v128, onEdgeBand: f64 = 0): i32 {
    if (Complex.im(s) != 0) this.isComplex = true;
    this.im.push(Complex.im(s));
    this.onEdgeBand.push(onEdgeBand);
    return this.re.push(Complex.re(s)) - 1;
  }

  at(probe: i32): v128 {
    return Complex.of(this.re[probe], this.im[probe]);
  }

  /** The size of a probe's two s together. */
  size(probe: i32): f64 {
    return sqrt(Complex.squaredSize(this.at(probe))) + this.onEdgeBand[probe];
  }

  /** Makes Re(weight·L) at a probe a part of an output. */
  weigh(output: i32, probe: i32, weight: v128): void {
    this.terms.push(new Term(output, probe, Complex.re(weight), Complex.im(weight)));
  }

  /** Writes the outputs, starting at `at`. */
  combine(transform: Float64Array, out: Float64Array, at: i32): void {
    const terms = this.terms;
    // Real probes have real weights, so what is read in place of an imaginary part counts for nothing.
    const half = this.isComplex ? this.half : 0;
    for (let i = 0; i < this.outputs; i++) out[at + i] = 0;
    for (let i = 0, n = terms.length; i < n;) {
      const output = terms[i].output;
      let sum = 0.0;
      for (; i < n && terms[i].output == output; i++) {
        const term = terms[i];
        sum += term.re * transform[term.probe] - term.im * transform[half + term.probe];
      }
      out[at + output] += sum;
    }
  }
}

@final
class Term {
  constructor(
    public output: i32,
    public probe: i32,
    public re: f64,
    public im: f64,
  ) {}
}
