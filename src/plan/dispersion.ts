// How much the number of stations in a large area varies, over its mean: 1 for a Poisson process.
// The simulation's far field needs it to about two digits. An intensity is π times a density.

/** The area shared by two unit discs whose centres are h apart, over π. */
function overlap(h: number): number {
  return (2 * Math.acos(h / 2) - (h / 2) * Math.sqrt(4 - h * h)) / Math.PI;
}

/** ∫ f(h)·2h dh, by the midpoint rule. */
function overRing(from: number, to: number, f: (h: number) => number): number {
  const step = (to - from) / 128;
  let sum = 0;
  for (let h = from + step / 2; h < to; h += step) sum += f(h) * 2 * h * step;
  return sum;
}

/** From the pair correlation of Matérn's second process. */
export function hardCoreDispersion(intensity: number, distance: number): number {
  const filled = intensity * distance * distance;
  const crowding = -Math.log1p(-filled);
  const correlation = (h: number): number => {
    const union = 2 - overlap(h);
    return (
      (2 * (union * filled + Math.expm1(-crowding * union))) /
      (union * (union - 1) * filled * filled)
    );
  };
  return filled < 1e-4 ? 1 : 1 - filled + filled * overRing(1, 2, (h) => correlation(h) - 1);
}

/** Of a tier with dispersion `deployed`, after a Poisson parent has cut its holes. */
export function holeDispersion(
  deployed: number,
  intensity: number,
  parentIntensity: number,
  radius: number,
): number {
  const holes = parentIntensity * radius * radius;
  const live = Math.exp(-holes);
  const together = overRing(0, 2, (h) => Math.exp(holes * (overlap(h) - 1)) - live);
  return 1 - live + live * deployed + intensity * radius * radius * together;
}
