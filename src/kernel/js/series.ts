// An antiderivative of x/(1 + x) over u, where x = τ·gain falls as u^-β. On [0, 1], 1/(1 + x) is
// replaced by the polynomial of Cohen, Rodriguez Villegas and Zagier: in x where x ≤ 1, in 1/x
// elsewhere. Each power integrates exactly.

const TERMS = 16;
/** A power x^m with |1 - m·β| below this integrates to nearly a logarithm, and is kept apart. */
const RESONANCE = 0.01;
/** Below this x, four terms are as good as all. */
const FAINT = 3e-4;

function polynomialWeights(): Float64Array {
  const root = (3 + Math.sqrt(8)) ** TERMS;
  const d = (root + 1 / root) / 2;
  const weights = new Float64Array(TERMS);
  for (let k = 0, b = -1, c = -d; k < TERMS; k++) {
    c = b - c;
    b *= ((k + TERMS) * (k - TERMS)) / ((k + 0.5) * (k + 1));
    weights[k] = c / d;
  }
  return weights;
}

export const WEIGHTS = polynomialWeights();

/** The antiderivative along one slope: u·x·weak(x) where x ≤ 1, u·strong(1/x) elsewhere. */
export interface Series {
  weak: Float64Array;
  strong: Float64Array;
  /** What the two forms differ by at x = 1, over u. */
  jump: number;
  /** The power that is kept apart, or 0. */
  resonant: number;
}

export function seriesFor(beta: number, isBounded: boolean): Series {
  const resonant = isBounded
    ? 1 + WEIGHTS.findIndex((_, k) => Math.abs(1 - (k + 1) * beta) < RESONANCE)
    : 0;
  const weak = WEIGHTS.map((weight, k) => (k + 1 === resonant ? 0 : weight / (1 - (k + 1) * beta)));
  const strong = WEIGHTS.map((weight, k) => weight / (1 + k * beta));
  return { weak, strong, resonant, jump: strong.reduce((sum, c, k) => sum + c - weak[k], 0) };
}

/** Four terms at a time: short chains, where Horner's rule would wait on each step. */
function polynomial(c: Float64Array, x: number): number {
  const x2 = x * x;
  const x4 = x2 * x2;
  let sum = 0;
  for (let k = TERMS - 4; k >= 0; k -= 4) {
    sum = sum * x4 + (c[k] + x * c[k + 1] + x2 * (c[k + 2] + x * c[k + 3]));
  }
  return sum;
}

export function difference(a: Series, b: Series): Series {
  const less = (key: "weak" | "strong"): Float64Array => a[key].map((c, k) => c - b[key][k]);
  return { ...a, weak: less("weak"), strong: less("strong") };
}

/** Over u. */
export function antiderivative({ weak, strong }: Series, x: number): number {
  if (x <= FAINT) return x * (weak[0] + x * weak[1] + x * x * (weak[2] + x * weak[3]));
  return x > 1 ? polynomial(strong, 1 / x) : x * polynomial(weak, x);
}
