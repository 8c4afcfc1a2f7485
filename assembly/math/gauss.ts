// The 8-point Gauss–Legendre rule, moved to [0, 1].

export const GAUSS_POINTS = 8;

const NODES = memory.data<f64>([
  0.1834346424956498, 0.525532409916329, 0.7966664774136267, 0.9602898564975363,
]);
const WEIGHTS = memory.data<f64>([
  0.362683783378362, 0.3137066458778873, 0.2223810344533745, 0.1012285362903763,
]);

export function gaussNode(i: i32): f64 {
  return 0.5 + (i & 1 ? 0.5 : -0.5) * load<f64>(NODES + 8 * (i >> 1));
}

export function gaussWeight(i: i32): f64 {
  return 0.5 * load<f64>(WEIGHTS + 8 * (i >> 1));
}
