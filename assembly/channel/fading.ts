// Fast fading: a power gain h with mean 1. docs/channels.md defines the laws.
import { F32 } from "../math/f32";
import { Floats, vectors } from "../math/floats";
import { FadingKind, LinkState } from "../model/tier";
import { Random } from "../random/random";

export abstract class Fading {
  /** Null if there is no fading. */
  survival: Survival | null = null;
  private one: usize = vectors(1);

  drawOne(random: Random): f64 {
    this.draw(this.one, 1, random);
    return load<f32>(this.one);
  }

  /** Draws `count` vectors of gains. */
  abstract draw(out: usize, count: i32, random: Random): void;
  /** E[h^n]/n!, which is 1 under Rayleigh fading. */
  abstract moment(n: i32): f64;
  /** Adds weight·P(N = n) to each `law[n]`, where N is Poisson with mean x·h. */
  abstract addCountLaw(x: f64, weight: f64, law: Float64Array): void;
}

/**
 * P(h > x) = Σ_j weights[j] · Σ_n keeps[n]·P(N_j = n), where N_j is Poisson with mean rates[j]·x.
 * In this form it can be averaged over the interference exactly, and every term is positive.
 */
@final
export class Survival {
  rates: f64[] = [];
  weights: f64[] = [];
  keeps: f64[] = [];

  add(rate: f64, weight: f64): void {
    this.rates.push(rate);
    this.weights.push(weight);
  }
}

/** A gamma law with shape m. Rayleigh's has m = 1. */
@final
class Nakagami extends Fading {
  private spare: usize = vectors(3);

  constructor(private m: f64) {
    super();
    this.survival = this.mixture();
  }

  drawOne(random: Random): f64 {
    return this.m == 1 ? random.exponential() : super.drawOne(random);
  }

  draw(out: usize, count: i32, random: Random): void {
    const end = out + 16 * count;
    if (this.m == 1) {
      random.uniforms(out, count);
      for (; out < end; out += 16) v128.store(out, Random.toExponential(v128.load(out)));
    }
    for (; out < end; out += 16) v128.store(out, this.drawFour(random));
  }

  /** Marsaglia and Tsang (2000), with each lane keeping its first accepted try. */
  private drawFour(random: Random): v128 {
    const m = this.m;
    const spare = this.spare;
    const one = f32x4.splat(1);
    const d = (m < 1 ? m + 1 : m) - 1.0 / 3;
    let gain = f32x4.splat(0);
    for (let open = i32x4.splat(-1); v128.any_true(open);) {
      random.uniforms(spare, 3);
      const z = Random.toNormal(v128.load(spare), v128.load(spare, 16));
      const root = F32.mulAdd(z, F32.of(1 / sqrt(9 * d)), one);
      const v = f32x4.mul(root, f32x4.mul(root, root));
      const excess = f32x4.add(f32x4.sub(v, one), Random.toExponential(v));
      const cost = F32.mulAdd(excess, F32.of(d), f32x4.mul(f32x4.mul(z, z), f32x4.splat(-0.5)));
      const isAccepted = v128.and(
        f32x4.gt(root, f32x4.splat(0)),
        f32x4.gt(Random.toExponential(v128.load(spare, 32)), cost),
      );
      gain = v128.bitselect(v, gain, v128.and(open, isAccepted));
      open = v128.andnot(open, isAccepted);
    }
    gain = f32x4.mul(gain, F32.of(d / m));
    if (m >= 1) return gain;
    // Gamma(m) is Gamma(m + 1) times U^(1/m).
    random.uniforms(spare, 1);
    return f32x4.mul(gain, F32.exp2(f32x4.mul(F32.log2(v128.load(spare)), F32.of(1 / m))));
  }

  moment(n: i32): f64 {
    let moment = 1.0;
    for (let k = 1; k < n; k++) moment *= (this.m + k) / (this.m * (k + 1));
    return moment;
  }

  /** The negative binomial law. */
  addCountLaw(x: f64, weight: f64, law: Float64Array): void {
    const m = this.m;
    const y = x / (m + x);
    let term = weight * (m == 1 ? 1 / (1 + x) : Math.exp(-m * Math.log1p(x / m)));
    for (let n = 0; n < law.length; n++) {
      law[n] += term;
      term *= (y * (m + n)) / (n + 1);
    }
  }

  /** Gamma(m) is Gamma(M) times a Beta(m, M - m) number B, where M is m rounded up. */
  private mixture(): Survival {
    const m = this.m;
    const rest = ceil(m) - m;
    const survival = new Survival();
    for (let n = 0.0; n < m; n++) survival.keeps.push(1);
    if (rest == 0) {
      survival.add(m, 1);
      return survival;
    }
    // The trapezoid rule in t = logit B, whose density is B^m·(1 - B)^rest. Empirical: this step
    // leaves 1e-6. Past the last node B is 1 to 1e-6, and the weights are a geometric series.
    const step = 0.6;
    const last = 14.0 + Math.log(m);
    let total = 0.0;
    for (let t = last; ; t -= step) {
      const b = 1 / (1 + Math.exp(-t));
      let weight = b ** m * (1 + Math.exp(t)) ** -rest;
      if (t == last) weight /= -Math.expm1(-rest * step);
      if (t < 0 && weight < 1e-8 * total) break;
      survival.add(m / b, weight);
      total += weight;
    }
    for (let j = 0; j < survival.weights.length; j++) survival.weights[j] /= total;
    return survival;
  }
}

/** A steady path with K times the power of the scattered ones. */
@final
class Rician extends Fading {
  private angles: Floats = new Floats();

  constructor(private k: f64) {
    super();
    this.survival = this.mixture();
  }

  draw(out: usize, count: i32, random: Random): void {
    this.angles.reserve(4 * count);
    random.uniforms(out, count);
    random.uniforms(this.angles.data, count);
    const k = F32.of(this.k);
    for (let i = 0; i < count; i++) {
      // The law of cosines, for the two paths' amplitudes.
      const scattered = Random.toExponential(v128.load(out + 16 * i));
      const cross = f32x4.mul(
        f32x4.sqrt(f32x4.mul(k, scattered)),
        F32.cos(this.angles.load(4 * i)),
      );
      const power = F32.mulAdd(cross, f32x4.splat(2), f32x4.add(k, scattered));
      v128.store(out + 16 * i, f32x4.mul(f32x4.abs(power), F32.of(1 / (this.k + 1))));
    }
  }

  /** L_n(-K)/(K + 1)^n, with Laguerre's polynomial. */
  moment(n: i32): f64 {
    const law = new Float64Array(n + 1);
    addLaguerre(this.k, 1 / (this.k + 1), 1, law);
    return law[n];
  }

  addCountLaw(x: f64, weight: f64, law: Float64Array): void {
    const y = x / (this.k + 1 + x);
    const rest = (this.k + 1) / (this.k + 1 + x);
    addLaguerre(this.k * rest, y, weight * rest * Math.exp(-this.k * y), law);
  }

  /** (K + 1)·h is Gamma(1 + J), where J is Poisson with mean K. */
  private mixture(): Survival {
    const survival = new Survival();
    survival.add(this.k + 1, 1);
    for (let n = 1, keep = 1.0, chance = Math.exp(-this.k); keep > 1e-8; n++) {
      survival.keeps.push(keep);
      keep -= chance;
      chance *= this.k / n;
    }
    return survival;
  }
}

/** Adds first·y^n·L_n(-w) to each `law[n]`. */
function addLaguerre(w: f64, y: f64, first: f64, law: Float64Array): void {
  for (let n = 0, term = first, before = 0.0; n < law.length; n++) {
    law[n] += term;
    const next = (y * ((2.0 * n + 1 + w) * term - y * n * before)) / (n + 1);
    before = term;
    term = next;
  }
}

@final
class NoFading extends Fading {
  draw(out: usize, count: i32, _random: Random): void {
    for (let i = 0; i < count; i++) v128.store(out + 16 * i, f32x4.splat(1));
  }

  moment(n: i32): f64 {
    return n < 2 ? 1 : this.moment(n - 1) / n;
  }

  addCountLaw(x: f64, weight: f64, law: Float64Array): void {
    for (let n = 0, term = weight * Math.exp(-x); n < law.length; n++) {
      law[n] += term;
      term *= x / (n + 1);
    }
  }
}

/** For each link state. States that fade alike share one. */
export function fadingsOf(states: LinkState[]): Fading[] {
  const fadings = [fadingOf(states[0])];
  if (states.length == 1) return fadings;
  const areAlike =
    states[0].fading == states[1].fading && states[0].fadingShape == states[1].fadingShape;
  fadings.push(areAlike ? fadings[0] : fadingOf(states[1]));
  return fadings;
}

function fadingOf(state: LinkState): Fading {
  if (state.fading == FadingKind.Rician) return new Rician(state.fadingShape);
  if (state.fading == FadingKind.None) return new NoFading();
  return new Nakagami(state.fading == FadingKind.Nakagami ? state.fadingShape : 1);
}
