// The tail of the normal distribution, by the midpoint rule on erfc's integral with the
// correction for its pole (Matta and Reichel 1971). Step ½ is exact to float64.

const TERMS = 13;
const WEIGHTS = memory.data(8 * TERMS, 8);
for (let n = 0; n < TERMS; n++) store<f64>(WEIGHTS + 8 * n, Math.exp(-node(n)));

function node(n: i32): f64 {
  return 0.25 * (<f64>n + 0.5) * (<f64>n + 0.5);
}

function normalDensity(z: f64): f64 {
  return 0.3989422804014327 * Math.exp(-0.5 * z * z);
}

/** Mills's ratio, P(Z > z) over the density at z, for z ≥ 0. */
function mills(z: f64): f64 {
  if (z > 1e8) return 1 / z;
  const x = z * Math.SQRT1_2;
  let sum = 0.0;
  for (let n = 0; n < TERMS; n++) sum += load<f64>(WEIGHTS + 8 * n) / (node(n) + x * x);
  const pole = x < 2 * Math.PI ? (2 * Math.exp(x * x)) / (Math.exp(4 * Math.PI * x) + 1) : 0;
  return 1.2533141373155003 * ((x * sum) / Math.PI + pole);
}

/** P(Z > z). */
export function normalTail(z: f64): f64 {
  if (abs(z) > 38) return z < 0 ? 1 : 0;
  const tail = normalDensity(z) * mills(abs(z));
  return z < 0 ? 1 - tail : tail;
}
