// The laws of a link's fading gain h as functions. channel/fading.ts draws from them.
import { Complex } from "../math/complex";
import { FadingKind, LinkState } from "../model/tier";
import { byLevel, Density, Tail } from "./density";
import { LevelProcess } from "./process";

export abstract class FadingLaw {
  /** The mean squared over the variance: Nakagami's m, and Infinity without fading. */
  constructor(public figure: f64) {}

  /** ln E[e^(-s·h)], for complex s. */
  abstract logTransform(s: v128): v128;
  /** The density of ln h, times a constant that leaves its peak near 1. */
  abstract densityOfLog(y: f64): f64;

  /** The m of a Nakagami law with a whole m, or else 0. */
  get wholeFigure(): i32 {
    return 0;
  }

  /** 1 - E[e^(-s·h)], with all its digits for small s. */
  loss(s: v128): v128 {
    return f64x2.neg(Complex.expm1(this.logTransform(s)));
  }

  /** Tabulates -ln h like a process of levels, whose count is then in proportion to P(h > z). */
  tabulate(): LevelProcess {
    return new LevelProcess(new LogGainDensity(this), 1e-10);
  }
}

/** Up to this m, repeated products are quicker than a complex logarithm and exponential. */
const FEW = 16;

@final
class Nakagami extends FadingLaw {
  logTransform(s: v128): v128 {
    return Complex.scale(Complex.log1p(Complex.scale(s, 1 / this.figure)), -this.figure);
  }

  densityOfLog(y: f64): f64 {
    return Math.exp(this.figure * (y - Math.expm1(y)));
  }

  get wholeFigure(): i32 {
    return this.figure == floor(this.figure) ? <i32>this.figure : 0;
  }

  loss(s: v128): v128 {
    const m = this.figure;
    if (m > FEW || m != floor(m)) return super.loss(s);
    const ofOne = Complex.div(s, Complex.plus(s, m));
    let loss = ofOne;
    for (let i = 1.0; i < m; i++)
      loss = f64x2.sub(f64x2.add(loss, ofOne), Complex.mul(loss, ofOne));
    return loss;
  }
}

/** Given a Poisson number n of mean K, (1 + K)·h has the gamma law of shape 1 + n. */
@final
class Rician extends FadingLaw {
  constructor(private factor: f64) {
    super(((1 + factor) * (1 + factor)) / (1 + 2 * factor));
  }

  logTransform(s: v128): v128 {
    const z = Complex.scale(s, 1 / (1 + this.factor));
    const direct = Complex.scale(Complex.div(z, Complex.plus(z, 1)), this.factor);
    return f64x2.neg(f64x2.add(Complex.log1p(z), direct));
  }

  densityOfLog(y: f64): f64 {
    const direct = sqrt(this.factor);
    const amplitude = sqrt(1 + this.factor) * Math.exp(0.5 * y);
    const gap = amplitude - direct;
    return Math.exp(y - gap * gap) * (1 + direct) * scaledBessel(2 * amplitude * direct);
  }
}

/** e^-x·I0(x), by the midpoint rule on its integral over angles, which converges exponentially. */
function scaledBessel(x: f64): f64 {
  const nodes = 10 + <i32>(4 * sqrt(x));
  let sum = 0.0;
  for (let i = 0, term = 1.0; i < nodes && term > 1e-17 * sum; i++) {
    const sine = Math.sin((0.5 * Math.PI * (<f64>i + 0.5)) / nodes);
    sum += term = Math.exp(-2 * x * sine * sine);
  }
  return sum / nodes;
}

@final
class NoFading extends FadingLaw {
  logTransform(s: v128): v128 {
    return f64x2.neg(s);
  }

  densityOfLog(y: f64): f64 {
    return y == 0 ? 1 : 0;
  }
}

/** Gains rarer than this are beyond any simulation. */
const UNSEEN: f64 = 1e-13;

@final
class LogGainDensity extends Density {
  constructor(private law: FadingLaw) {
    super(byLevel(0));
    const step = 0.25 / sqrt(law.figure);
    this.tail = new Tail(0);
    while (this.within(this.first) > UNSEEN) this.first -= step;
    while (this.within(this.tail.start) > UNSEEN) this.tail.start += 4 * step;
    this.kinks.push(0);
  }

  protected within(v: f64): f64 {
    return this.law.densityOfLog(-v);
  }

  absoluteNoise(_v: f64): f64 {
    return UNSEEN;
  }
}

export function fadingLawOf(state: LinkState): FadingLaw {
  if (state.fading == FadingKind.None) return new NoFading(Infinity);
  if (state.fading == FadingKind.Rician) return new Rician(state.fadingShape);
  return new Nakagami(state.fading == FadingKind.Nakagami ? state.fadingShape : 1);
}
