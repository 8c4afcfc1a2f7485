// The chance that a server's fading h beats τ times the interference and noise X, at one place.
// Strong interferers count singly. The sum of the weak ones is a gamma law of its mean and variance.
import { Survival } from "../channel/fading";
import { F32 } from "../math/f32";
import { Floats, vectors } from "../math/floats";
import { Random } from "../random/random";
import { Interferer } from "./interferer";
import { Sites } from "./sites";

/** Empirical: with the links above this share of the server's margin taken singly, chances hold to 2e-4. */
const STRONG = 0.04;
/** Vectors of draws: 400 give a standard error of at most 0.025. */
const DRAWS = 100;

@final
export class Interference {
  /** The tiers in the server's band, with their `gains` filled. */
  tiers: Sites[] = [];
  /** These three are relative to the server's mean power. */
  noise: f64 = 0;
  farMean: f64 = 0;
  farVariance: f64 = 0;
  /** For a chance that is counted. */
  random: Random = new Random();
  private weakMean: f64 = 0;
  private weakVariance: f64 = 0;
  private strong: Interferer[] = [];
  private strongGains: Floats = new Floats();
  /** For each number of terms, two lists of that length. */
  private laws: Float64Array[] = [];
  private totals: usize = vectors(DRAWS);
  private draws: usize = vectors(DRAWS);

  get mean(): f64 {
    this.sortOut(Infinity);
    return this.noise + this.weakMean;
  }

  chance(server: Interferer, tau: f64): f64 {
    if (server.isSharp) return this.counted(server, tau);
    const survival = server.survival!;
    // The margin is the standard deviation of h, and the first rate is about its inverse square.
    this.sortOut(STRONG / (tau * sqrt(max(1, survival.rates[0]))));
    let chance = 0.0;
    for (let j = 0; j < survival.rates.length; j++)
      chance += survival.weights[j] * this.kept(survival, tau * survival.rates[j]);
    return min(chance, 1);
  }

  /** Lists the links whose gain is above a least one, and sums the others. */
  private sortOut(least: f64): void {
    const edge = F32.of(least);
    this.strong.length = 0;
    this.weakMean = this.farMean;
    this.weakVariance = this.farVariance;
    for (let k = 0; k < this.tiers.length; k++) {
      const sites = this.tiers[k];
      const links = sites.links;
      for (let state = 0; state < sites.interferers.length; state++) {
        const interferer = sites.interferers[state];
        let sum = f32x4.splat(0);
        let squares = f32x4.splat(0);
        for (let at = 0, size = links.size; at < size; at += 4) {
          let gains = sites.gains.load(at);
          if (sites.interferers.length > 1) {
            const isClear = f32x4.gt(links.clear.load(links.stationOf(at)), f32x4.splat(0.5));
            gains = state ? v128.and(gains, isClear) : v128.andnot(gains, isClear);
          }
          const isStrong = f32x4.gt(gains, edge);
          // Each turn clears the lowest bit.
          for (let lanes = i32x4.bitmask(isStrong); lanes; lanes &= lanes - 1) {
            this.strongGains.reserve(this.strong.length + 1);
            this.strongGains.set(this.strong.length, sites.gains.get(at + ctz(lanes)));
            this.strong.push(interferer);
          }
          gains = v128.andnot(gains, isStrong);
          sum = f32x4.add(sum, gains);
          // The floor keeps the square from being denormal, which is slow.
          squares = F32.mulAdd(gains, f32x4.pmax(gains, f32x4.splat(1e-7)), squares);
        }
        this.weakMean += interferer.mean * F32.sum(sum);
        this.weakVariance += interferer.variance * F32.sum(squares);
      }
    }
  }

  /** Σ keeps[n]·P(N = n), where N is Poisson with mean s·X: a sum of independent counts. */
  private kept(survival: Survival, s: f64): f64 {
    const terms = survival.keeps.length;
    while (this.laws.length <= 2 * terms + 1)
      this.laws.push(new Float64Array(this.laws.length >> 1));
    const law = this.laws[2 * terms];
    const part = this.laws[2 * terms + 1];
    // The noise gives a Poisson count and the gamma law a negative binomial one. Together
    // they follow Panjer's recursion with one more term.
    const mean = s * this.weakMean;
    const scale = mean > 0 ? (s * this.weakVariance) / this.weakMean : 0;
    const noise = s * this.noise;
    law[0] = Math.exp(-noise - (scale > 1e-9 ? (mean * Math.log1p(scale)) / scale : mean));
    if (law[0] < 1e-100) return 0;
    const y = scale / (1 + scale);
    for (let n = 1; n < terms; n++) {
      const before = n > 1 ? law[n - 2] : 0;
      law[n] = ((noise + mean / (1 + scale) + y * (n - 1)) * law[n - 1] - noise * y * before) / n;
    }
    for (let i = 0; i < this.strong.length; i++) {
      this.strong[i].countLaw(s * this.strongGains.get(i), part);
      for (let n = terms - 1; n >= 0; n--) {
        let sum = 0.0;
        for (let j = 0; j <= n; j++) sum += law[j] * part[n - j];
        law[n] = sum;
      }
    }
    let kept = 0.0;
    for (let n = 0; n < terms; n++) kept += survival.keeps[n] * law[n];
    return kept;
  }

  /** For a server with little or no fading, whose chance is too sharp a function of X for a series. */
  private counted(server: Interferer, tau: f64): f64 {
    this.sortOut(Infinity);
    if (!server.survival && this.weakVariance == 0)
      return <f64>(tau * (this.noise + this.weakMean) < 1);
    // Empirical: weaker links barely move X about its mean.
    this.sortOut(0.002 / tau);
    const totals = this.totals;
    const draws = this.draws;
    for (let at = 0; at < 16 * DRAWS; at += 16)
      v128.store(totals + at, F32.of(this.noise + this.weakMean));
    for (let i = 0; i < this.strong.length; i++) {
      const gain = f32x4.splat(this.strongGains.get(i));
      this.strong[i].draw(draws, DRAWS, this.random);
      for (let at = 0; at < 16 * DRAWS; at += 16)
        v128.store(totals + at, F32.mulAdd(v128.load(draws + at), gain, v128.load(totals + at)));
    }
    server.fading.draw(draws, DRAWS, this.random);
    let covered = 0;
    for (let at = 0; at < 16 * DRAWS; at += 16) {
      const needed = f32x4.mul(v128.load(totals + at), F32.of(tau));
      covered += popcnt(i32x4.bitmask(f32x4.gt(v128.load(draws + at), needed)));
    }
    return <f64>covered / (4 * DRAWS);
  }
}
