// Coverage over all thresholds, from which the formula's rates are read.
import { InputError } from "../../common/errors.js";
import { groupCount } from "../../kernel/job.js";
import { UNKNOWN, type Estimate } from "../../run/tally.js";
import { measureEach, type Case, type Measurement } from "../question.js";
import { partOf } from "./rates.js";

/** The range of ln τ is widened until the users beyond it are fewer than these. */
const [BELOW, ABOVE] = [1e-3, 3e-7];
const WIDEST = 150;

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
    const [a, b, c, d] = [
      this.values[i - 1],
      this.values[i],
      this.values[i + 1],
      this.values[i + 2],
    ];
    const t = x - i;
    return (
      (t * (t - 1) * (d * (t + 1) - a * (t - 2))) / 6 +
      ((t + 1) * (t - 2) * (b * (t - 1) - c * t)) / 2
    );
  }
}

interface Curves {
  /** For each of the job's groups. */
  parts: { share: number; curve: Curve; efficiency: Estimate }[];
  describe: Measurement["describe"];
}

/** Each group's coverage, over a range of ln τ that holds nearly all users. */
export async function curvesOf(subject: Case, isFine: boolean): Promise<Curves> {
  const { job } = subject;
  const states = job.tiers.flatMap((tier) => tier.states);
  // Fractional reuse puts a kink at its threshold, and a link without fading its worst at 0 dB.
  const hasKink = job.fractionalReuse !== null || states.some(({ fading }) => fading === "none");
  const kink = Math.log(job.fractionalReuse?.threshold ?? 1);
  const step = job.fractionalReuse ? 0.125 : hasKink || isFine ? 0.25 : 0.5;
  let lowest = kink - Math.ceil(kink + 20);
  // Coverage falls as τ^(-1/β) in the end, so this range is enough for most networks.
  let highest = 17 * Math.max(...states.flatMap(({ loss }) => loss.betas));
  for (;;) {
    const thresholds = Array.from({ length: Math.ceil((highest - lowest) / step) }, (_, i) =>
      Math.exp(lowest + i * step),
    );
    const curves = { ...job, measure: "coverage" as const, cutoffs: [], thresholds };
    const groups = Array.from({ length: groupCount(job) }, (_, i) => partOf(curves, i));
    const { results, describe } = await measureEach(
      { ...subject, job: curves },
      groups,
      (group) => [group.share(), ...thresholds.map((_, t) => group.mean(t))],
    );
    let [below, above] = [0, 0];
    const parts = results.map(([, [share, ...estimates]]) => {
      const values = estimates.map(({ value }) => value ?? 0);
      below += share.value! * (1 - values[0]);
      above += share.value! * values.at(-1)!;
      const curve = new Curve(values, lowest, step);
      const { value, error } = curve.efficiency(hasKink);
      const efficiency = { value, error: error + share.error! * highest + 3e-6 };
      return { share: share.value!, curve, efficiency: value > 0 ? efficiency : UNKNOWN };
    });
    if (below < BELOW && above < ABOVE) return { parts, describe };
    if (Math.max(-lowest, highest) > WIDEST) {
      throw new InputError(
        "The SINR of these users is too extreme for a rate. Check noiseDbm, powerDbm and activity.",
      );
    }
    if (below >= BELOW) lowest -= 30;
    if (above >= ABOVE) highest += 30;
  }
}
