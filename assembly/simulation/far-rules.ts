// What the far fields of the radial and the spatial simulator have in common.
import { F32 } from "../math/f32";
import { vectors } from "../math/floats";
import { Tier } from "../model/tier";

/** Empirical: above a last exponent of 3.4, the far field is a small part of the interference. */
export function isSteep(tier: Tier): bool {
  return tier.loss.lastBeta > 1.7;
}

/**
 * The variance of a tier's far interference over that of a Poisson tier. Regular layouts vary
 * less, and holes make a tier vary more. `steadiness` is E[h]²/E[h²] of a link's fading h.
 */
export function varianceRatio(tier: Tier, steadiness: f64 = 0.5): f64 {
  return 1 + steadiness * tier.interfering * (tier.dispersion - 1);
}

/** Sums of area times gain, gain² and gain³: over a ring's probes, and over those clear of holes. */
@final
export class ProbeSums {
  private sums: usize = vectors(6);

  reset(): void {
    for (let at = 0; at < 96; at += 16) v128.store(this.sums + at, f32x4.splat(0));
  }

  /** Takes `count` vectors from each address. Those at `clear` are masks. */
  add(areas: usize, gains: usize, clear: usize, count: i32): void {
    const sums = this.sums;
    let all1 = v128.load(sums);
    let all2 = v128.load(sums, 16);
    let all3 = v128.load(sums, 32);
    let clear1 = v128.load(sums, 48);
    let clear2 = v128.load(sums, 64);
    let clear3 = v128.load(sums, 80);
    for (let at = 0; at < 16 * count; at += 16) {
      const gain = v128.load(gains + at);
      const isClear = v128.load(clear + at);
      const first = f32x4.mul(v128.load(areas + at), gain);
      const second = f32x4.mul(first, gain);
      const third = f32x4.mul(second, gain);
      all1 = f32x4.add(all1, first);
      all2 = f32x4.add(all2, second);
      all3 = f32x4.add(all3, third);
      clear1 = f32x4.add(clear1, v128.and(first, isClear));
      clear2 = f32x4.add(clear2, v128.and(second, isClear));
      clear3 = f32x4.add(clear3, v128.and(third, isClear));
    }
    v128.store(sums, all1);
    v128.store(sums, all2, 16);
    v128.store(sums, all3, 32);
    v128.store(sums, clear1, 48);
    v128.store(sums, clear2, 64);
    v128.store(sums, clear3, 80);
  }

  /** The clear share of the nth moment, where each lane holds a ring of its own. */
  @inline shares(n: i32): v128 {
    const at = this.sums + 16 * (n - 1);
    return f32x4.div(v128.load(at, 48), v128.load(at));
  }

  /** The same, where all lanes hold probes of one ring. */
  @inline share(n: i32): f32 {
    const at = this.sums + 16 * (n - 1);
    return <f32>(F32.sum(v128.load(at, 48)) / max(F32.sum(v128.load(at)), 1e-37));
  }
}
