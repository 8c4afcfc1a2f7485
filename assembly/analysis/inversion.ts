// Coverage from the Laplace transform L of X, for any fading h of the server. With M(s) = E[e^(s·h)],
//   P(h > τX) = (1/2πi) ∫ L(τs)·M(s) ds/s
// up a line just right of 0. Each function here takes that integral along another contour.
import { FadingLaw } from "../levels/fading";
import { Complex } from "../math/complex";
import { normalTail } from "../math/normal";
import { Probes } from "./probes";

/** The trapezoid rules on the circle and the rays are made for an error of e^-DIGITS. */
const DIGITS: f64 = 26;
/** Empirical: beyond this m the circle magnifies rounding to 1e-10. */
const GREATEST_POLE = 6;
/** Empirical: fading more even than this needs so many nodes on the rays that a line is quicker. */
const MOST_EVEN: f64 = 32;

/** Whether the thresholds are to be taken one by one, along a line. */
export function needsLine(fading: FadingLaw): bool {
  return fading.figure > MOST_EVEN;
}

/** The outputs are the share, then the coverage at each threshold. */
export function coverageProbes(fading: FadingLaw, thresholds: Float64Array): Probes {
  const probes = new Probes(1 + thresholds.length);
  const m = fading.wholeFigure;
  for (let t = 0; m == 1 && t < thresholds.length; t++) {
    probes.weigh(1 + t, probes.add(Complex.of(thresholds[t])), Complex.of(1));
  }
  if (m == 1 || thresholds.length == 0) return probes;
  if (m > 0 && m <= GREATEST_POLE) aroundPole(m, thresholds, probes);
  else alongRays(fading, thresholds, probes);
  probes.error = 10 * Math.exp(-DIGITS);
  return probes;
}

/**
 * For whole m, coverage is the sum of the first m Taylor coefficients of L(mτ(1 - z)). They come
 * from 2m points on a circle, of which half are conjugates. All coefficients are chances that add
 * up to 1, so the later ones alias by less than radius^2m.
 */
function aroundPole(m: i32, thresholds: Float64Array, probes: Probes): void {
  const radius = Math.exp(-DIGITS / (2 * m));
  for (let t = 0; t < thresholds.length; t++) {
    for (let i = 0; i < m; i++) {
      const z = Complex.polar(radius, (Math.PI * (<f64>i + 0.5)) / m);
      let weight = Complex.of(0);
      for (let k = 0; k < m; k++) weight = Complex.plus(Complex.div(weight, z), 1.0 / m);
      const s = Complex.scale(Complex.plus(z, -1), -m * thresholds[t]);
      probes.weigh(1 + t, probes.add(s), weight);
    }
  }
}

function logGrowth(fading: FadingLaw, s: v128): v128 {
  return fading.logTransform(f64x2.neg(s));
}

/** M(s) less (1 + 5s)/(1 + s)⁴, which has no pole on the right, and takes away M's first two terms. */
function rayWeight(fading: FadingLaw, s: v128): v128 {
  const square = Complex.mul(Complex.plus(s, 1), Complex.plus(s, 1));
  const regular = Complex.div(Complex.plus(Complex.scale(s, 5), 1), Complex.mul(square, square));
  return f64x2.sub(Complex.exp(logGrowth(fading, s)), regular);
}

/** The trapezoid rule's step in ln|s|, if the integrand is bounded within `wedge` of the imaginary axis. */
function stepWithin(fading: FadingLaw, wedge: f64): f64 {
  let peak = 0.0;
  for (let size = 0.1; size < 4 * fading.figure; size *= 1.1) {
    peak = max(peak, Complex.re(logGrowth(fading, Complex.polar(size, Math.PI / 2 - wedge))));
  }
  return (Math.PI * wedge) / (DIGITS + peak);
}

/** The line is bent into two rays from 0, on which all thresholds share nodes even in ln|s|. */
function alongRays(fading: FadingLaw, thresholds: Float64Array, probes: Probes): void {
  // M has its pole on the real axis, so the wedge stops short of that.
  let wedge = 1.4;
  while (stepWithin(fading, 0.9 * wedge) > stepWithin(fading, wedge)) wedge *= 0.9;
  const step = stepWithin(fading, wedge);
  const angle = 0.5 * (Math.PI - wedge);
  // The weight falls as s² toward 0.
  const least = -0.5 * DIGITS - 1;
  let most = Math.log(8 * fading.figure);
  while (
    Complex.squaredSize(rayWeight(fading, Complex.polar(Math.exp(most), angle))) >
    Math.exp(-2 * DIGITS)
  )
    most++;

  const probeAt = new Map<i32, i32>();
  for (let t = 0; t < thresholds.length; t++) {
    const logThreshold = Math.log(thresholds[t]);
    for (
      let node = <i32>floor((logThreshold + least) / step);
      node * step < logThreshold + most;
      node++
    ) {
      const s = Complex.polar(Math.exp(node * step), angle);
      if (!probeAt.has(node)) probeAt.set(node, probes.add(s));
      const weight = rayWeight(fading, Complex.scale(s, 1 / thresholds[t]));
      probes.weigh(1 + t, probeAt.get(node), Complex.mul(weight, Complex.of(0, -step / Math.PI)));
    }
  }
}

/** On a line, aliasing is e^-DAMPING, and other errors grow by about e^(DAMPING/2). */
const DAMPING: f64 = 20;
/** What the looser fit of the stations' terms can cost there. Empirical. */
const LINE_FITTING: f64 = 5e-8;
/** The taper of the terms spans this many standard deviations of a normal tail. */
const TAPER: f64 = 15;

/**
 * For fading that is nearly or wholly absent: the Fourier series of Abate and Whitt (1995), with a
 * smooth taper. The outputs are the share, and the coverage by all terms and by three quarters.
 */
export function lineProbes(fading: FadingLaw, threshold: f64, terms: i32): Probes {
  // Aliasing also brings in e^DAMPING·P(h > period), which Chernoff's bound keeps as small.
  const slope = min(100, 0.6 * fading.figure);
  const period = max(2, (2 * DAMPING + Complex.re(logGrowth(fading, Complex.of(slope)))) / slope);
  const probes = new Probes(3);
  for (let k = 0; k < terms; k++) {
    const s = Complex.of(DAMPING / period, (2 * Math.PI * k) / period);
    const probe = probes.add(Complex.scale(s, threshold));
    const weight = Complex.div(Complex.exp(logGrowth(fading, s)), s);
    for (let output = 1; output <= 2; output++) {
      const taper = normalTail(TAPER * (<f64>k / (output == 1 ? terms : 0.75 * terms) - 0.5));
      probes.weigh(output, probe, Complex.scale(weight, ((k == 0 ? 1 : 2) * taper) / period));
    }
  }
  probes.tolerance = 1e-6;
  probes.error = 2 * Math.exp(-DAMPING) + LINE_FITTING;
  return probes;
}

/**
 * Strict fractional reuse under Rayleigh fading: a user below `edge` on the common band moves to
 * an edge band. The outputs are the share and coverages of the other users, then of those.
 */
export function fractionalReuseProbes(edge: f64, thresholds: Float64Array): Probes {
  const stride = 1 + thresholds.length;
  const probes = new Probes(2 * stride);
  const staying = probes.add(Complex.of(edge));
  probes.weigh(0, 0, Complex.of(-1));
  probes.weigh(0, staying, Complex.of(1));
  probes.weigh(stride, 0, Complex.of(1));
  probes.weigh(stride, staying, Complex.of(-1));
  for (let t = 0; t < thresholds.length; t++) {
    const threshold = thresholds[t];
    probes.weigh(
      1 + t,
      threshold > edge ? probes.add(Complex.of(threshold)) : staying,
      Complex.of(1),
    );
    probes.weigh(stride + 1 + t, probes.add(Complex.of(0), threshold), Complex.of(1));
    probes.weigh(stride + 1 + t, probes.add(Complex.of(edge), threshold), Complex.of(-1));
  }
  return probes;
}
