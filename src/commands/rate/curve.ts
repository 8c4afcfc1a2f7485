/** At t, the cubic through four values at -1, 0, 1 and 2. */
export function cubic(a: number, b: number, c: number, d: number, t: number): number {
  return (
    (t * (t - 1) * (d * (t + 1) - a * (t - 2))) / 6 +
    ((t + 1) * (t - 2) * (b * (t - 1) - c * t)) / 2
  );
}

/** Coverage at even steps of ln τ. */
export class Curve {
  constructor(
    private readonly values: number[],
    private readonly lowest: number,
    private readonly step: number,
  ) {}

  /** ∫ C(τ)/(1 + τ) dτ in bits, by the trapezoid rule on every nth value. */
  private trapezoid(every: number): number {
    const term = (value: number, i: number): number =>
      i % every ? 0 : value / (1 + Math.exp(-this.lowest - i * this.step));
    const sum = this.values.reduce((sum, value, i) => sum + term(value, i), 0);
    return sum * this.step * every * Math.LOG2E;
  }

  /** The mean of log2(1 + SINR). A kink must be a multiple of four steps from the start. */
  efficiency(hasKink: boolean): { value: number; error: number } {
    const [fine, coarse, coarser] = [1, 2, 4].map((every) => this.trapezoid(every));
    // In ln τ the rule converges exponentially, so doubling the step about squares its error.
    if (!hasKink) return { value: fine, error: Math.abs(coarse - fine) / 100 };
    // A kink leaves an error in step², which Simpson's rule takes out.
    const value = (4 * fine - coarse) / 3;
    return { value, error: Math.abs((4 * coarse - coarser) / 3 - value) };
  }

  /** The share with log2(1 + SINR) above a number of bits, by cubic interpolation. */
  above(bits: number): number {
    const x = (Math.log(Math.expm1(bits * Math.LN2)) - this.lowest) / this.step;
    if (x < 1) return bits === 0 ? 1 : this.values[0];
    if (x >= this.values.length - 2) return 0;
    const i = Math.floor(x);
    const values = this.values;
    return cubic(values[i - 1], values[i], values[i + 1], values[i + 2], x - i);
  }
}
